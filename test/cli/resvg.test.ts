import { expect, test } from "@jest/globals";
import { Resvg } from "@resvg/resvg-wasm";
import { clipped, filled, lettered, ringOf } from "../../src/charts/drawing/shapes";
import { pngByResvg } from "../../src/cli/resvg";

const pngOf = async (...shapes) => Buffer.from(await pngByResvg({ width: 80, height: 20, description: "", shapes }, 1));
const square = (left, top, side) => ringOf({ left, top, width: side, height: side });
const named = (text, look = {}) => pngOf({ ...lettered(text, [2, 10], 12), ...look });

test("a drawing keeps its holes and its clip, on white", async () => {
  const png = await pngOf(clipped([square(0, 0, 10)], [filled([square(0, 0, 20), square(2, 2, 2)], "#0000ff")]));
  const image = `<image width="80" height="20" href="data:image/png;base64,${png.toString("base64")}"/>`;
  const { pixels } = new Resvg(
    `<svg xmlns="http://www.w3.org/2000/svg" width="80" height="20">${image}</svg>`,
  ).render();
  const colourOnDiagonal = (i) => Buffer.from(pixels).toString("hex", 4 * 81 * i, 4 * 81 * i + 4);
  expect([0, 3, 8, 15].map(colourOnDiagonal)).toEqual(["0000ffff", "ffffffff", "0000ffff", "ffffffff"]);
});

// A missing letter would be the same empty box in both names.
test.each([
  ["Đà Nẵng", "Đà Nẳng"],
  ["Łódź", "Łódż"],
  ["Омск-1", "Орск-1"],
  ["Ρόδος 2", "Ρόδας 2"],
])("%s is lettered, and differs from %s", async (one, other) => {
  expect((await named(one)).equals(await named(other))).toBe(false);
});

test("a title is bold, and a name that the font lacks is left off", async () => {
  expect((await named("Rain", { isBold: true })).equals(await named("Rain"))).toBe(false);
  expect((await named("東京")).equals(await pngOf())).toBe(true);
});
