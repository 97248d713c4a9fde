import { expect, test } from "@jest/globals";
import { comparisonOf } from "../../src/inserts/comparison/comparison";
import { PAPER_STUDY } from "../../src/study/paper";
import { inserted, notLoaded, withoutMaps } from "./support";

const station = PAPER_STUDY.stations[2];
const LINK = { station, pointing: { kind: "elevation", elevationDeg: 60 }, frequencyGhz: 20, polarisation: "H" };

const compare = (points, change = {}) =>
  inserted(
    comparisonOf({ ...LINK, measured: points.map(([timePercent, fadeDb]) => ({ timePercent, fadeDb })), ...change }),
  );
const ranksOf = ({ cell }) => Promise.all(["ITUR", "CRANE", "GARCIA", "KARASAWA"].map((name) => cell(`${name}_rank`)));
const scoresOf = async ({ cells }, name) => (await cells(`${name}_scores`)).slice(0, 3);
const near = (values) => values.map((value) => expect.closeTo(value, 9));
const garcia = (percent) => withoutMaps.GARCIA(3.141, 101.687, 20, 60, percent, "H", 56, "ito 2800 0.95");

test("measurements 10 % under a model rank it first, with the P.311 score ln 1.1", async () => {
  const points = await Promise.all([0.1, 0.001, 0.01].map(async (p) => [p, (await garcia(p)) / 1.1]));
  // No model but ITU-R reaches this point from this curve, so it must not count against ITU-R.
  const sheet = await compare([...points, [3, 0.01]]);
  expect(await scoresOf(sheet, "GARCIA")).toEqual(near([Math.log(1.1), 0, Math.log(1.1)]));
  const ranks = await ranksOf(sheet);
  expect([ranks[2], ranks.sort()]).toEqual([1, [1, 2, 3, 4]]);
  expect(await scoresOf(sheet, "ITUR")).toEqual(await scoresOf(await compare(points), "ITUR"));
  expect(await sheet.cells("Points[Time pct]")).toEqual([0.001, 0.01, 0.1, 3]);
  expect((await sheet.cells("Points[Plot García]")).at(-1)).toBe("#N/A");
});

test("a point at 0.993 % is scored like any other", async () => {
  const [mean] = await scoresOf(await compare([[0.993, 3]]), "GARCIA");
  expect(mean).toBeCloseTo(Math.log((await garcia("0.993%")) / 3) * 0.3 ** 0.2, 9);
});

test("a model with no answer is not ranked, and the rest are", async () => {
  const [itur, ...others] = await ranksOf(await compare([[0.1, 60]], { frequencyGhz: 60 }));
  expect([itur, others.sort()]).toEqual(["not ranked", [1, 2, 3]]);
});

test("a comparison needs measurements", () => expect(compare([])).rejects.toThrow("measured points"));

test("the scores are P.311's, with its lighter weight below 10 dB", async () => {
  const [deep, shallow] = [Math.log((await garcia(0.01)) / 30), Math.log((await garcia(1)) / 2) * 0.2 ** 0.2];
  const scores = [(deep + shallow) / 2, Math.abs(deep - shallow) / 2, Math.hypot(deep, shallow) / Math.SQRT2];
  expect(
    await scoresOf(
      await compare([
        [0.01, 30],
        [1, 2],
      ]),
      "GARCIA",
    ),
  ).toEqual(near(scores));
});

test("with R0.01 alone, a model that answers at one point does not shrink the others' test to it", async () => {
  const points = [0.001, 0.01, 0.1].map((percent, index) => [percent, 60 - 20 * index]);
  const sheet = await compare(points, { station: { ...station, rain: 120 } });
  const [itur] = await withoutMaps.ITUR(3.141, 101.687, 20, 60, [[0.001, 0.01, 0.1]], "H", 56, 120, 4.87);
  const mean = itur.reduce((sum, fadeDb, index) => sum + Math.log(fadeDb / points[index][1]), 0) / 3;
  expect((await scoresOf(sheet, "ITUR"))[0]).toBeCloseTo(mean, 9);
  expect((await ranksOf(sheet)).slice(0, 2)).toEqual([1, "not ranked"]);
});

test("a cleared setting, or an Excel without Rainfade, gives no ranking", async () => {
  const [cleared, unloaded] = [await compare([[0.1, 20]]), await compare([[0.1, 20]])];
  cleared.type("Site_lat_deg", null);
  unloaded.calculateWith(notLoaded);
  expect(await cleared.cell("Points[ITU-R]")).toBe("#N/A");
  for (const sheet of [cleared, unloaded]) expect(await ranksOf(sheet)).toEqual(["", "", "", ""]);
});
