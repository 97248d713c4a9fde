import { expect, test } from "@jest/globals";
import { cautionOf } from "../../src/functions/paths/explain";
import { createWorksheet } from "../../src/functions/worksheet";
import { explanationOf } from "../../src/taskpane/functions/explanation";
import { descriptionOf } from "../../src/workbook/audit/calls";
import { describeWith } from "../support/describe-with";
import { raise } from "../support/excel/events";
import { noMaps, referenceMaps } from "../support/maps";
import { usePanes } from "./support/use-panes";

const NAIROBI = [-1.286, 36.817];
const SWAPPED = [36.817, -1.286];
const LINK = [20, 60, 0.1, "H"];

/** The cautions that stand before the first step. */
async function cautionsOf(maps, name, ...inputs) {
  const rows = await explanationOf({ description: descriptionOf(name), inputs }, createWorksheet(maps), maps);
  return rows
    .slice(
      0,
      rows.findIndex((row) => !cautionOf(row)),
    )
    .map(([, text]) => text);
}

test("without the maps, the working still doubts a height and finds swapped coordinates", async () => {
  const cautions = (...site) => cautionsOf(noMaps(), "ITUR", site[0], site[1], ...LINK, site[2], 60, 4.9);
  expect(await cautions(...NAIROBI, 2)).toEqual(["Height 2 m, but Nairobi is at 1684 m."]);
  expect(await cautions(...SWAPPED, 1700)).toEqual(["With lat and lon swapped, the point would be in Nairobi."]);
  expect(await cautions(...NAIROBI, 1700)).toEqual([]);
});

describeWith(["reference"], "the working's cautions", () => {
  test.each([
    ["a sound station", ["ITUR", ...NAIROBI, ...LINK], []],
    ["swapped coordinates", ["ITUR", ...SWAPPED, ...LINK], [/at sea/, /swapped.* in Nairobi/]],
    ["a height of 2", ["RAIN.FADE", "CRANE", ...NAIROBI, ...LINK, 2], [/^Height 2 m, but Nairobi/]],
    ["a point in the Atlantic", ["ITUR.TOTAL", 30, -40, ...LINK, 1.2], [/at sea/]],
    ["a port", ["ITUR", 1.264, 103.82, ...LINK], []],
    ["a rain far from the map's", ["ITUR", ...NAIROBI, ...LINK, null, 10], [/^R\(0.01\) 10 mm\/h/]],
    [
      "the second of two sites",
      ["ITUR.DIVERSITY", -1.2, 36.7, 60, 9, ...NAIROBI, 60, 9, 20, "H", null, 2],
      [/^Site 2: Height 2 m/],
    ],
  ])("for %s", async (_, call, expected) => {
    expect(await cautionsOf(referenceMaps(), ...call)).toEqual(expected.map((text) => expect.stringMatching(text)));
  });
});

describeWith(["browser"], "the working of a call inside a formula", () => {
  const open = usePanes();

  test.each(["MAX(5,77.5)", "MEDIAN(5,77.5,80)"])("whose elevation is %s", async (elevation) => {
    const pane = await open();
    const fadeAt = async (deg) =>
      (await pane.excel.call("ITUR", 3.141, 101.687, 20, deg, 0.1, "H", 56, 95, 4.87))[0][0];
    const fadeDb = await fadeAt(77.5);
    // Another cell's call came later.
    await fadeAt(30);
    const formula = `=40-ITUR(3.141,101.687,20,${elevation},0.1,"H",56,95,4.87)`;
    pane.workbook.active.put({ row: 0, column: 0, formula, value: 40 - fadeDb, format: {} });
    await pane.tab("Functions");
    await pane.view.getByText("Working of the selected cell").click();
    await raise(pane, "selection", "Sheet1!A1");
    await pane.shows("Working: ITUR in Sheet1!A1");
    const facts = await pane.facts();
    expect([facts.Elevation, parseFloat(facts["Rain fade"])]).toEqual(["77.5 °", expect.closeTo(fadeDb, 3)]);
  });
});
