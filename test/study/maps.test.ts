import { beforeAll, expect, test } from "@jest/globals";
import { createWorksheet } from "../../src/functions/worksheet";
import { FILE_CONTEXT } from "../../src/workbook/plan/plan";
import { PAPER_STUDY } from "../../src/study/paper";
import { layOutStudy } from "../../src/study/full-study/plan-study";
import { describeWith } from "../support/describe-with";
import { referenceMaps } from "../support/maps";
import { areaOf, cellsOf, LIVE, MIXED_STUDY, sheetOf } from "./support";

const LONDON = { name: "London", latitudeDeg: 51.5, longitudeDeg: -0.14 };
const STUDY = {
  ...PAPER_STUDY,
  stations: [LONDON, MIXED_STUDY.stations[1]],
  pointing: { kind: "elevation", elevationDeg: 31 },
  frequenciesGhz: [14.25, 29],
  dishM: 1,
};

describeWith(["reference"], "a study with the maps", () => {
  let worksheet;
  beforeAll(() => {
    worksheet = createWorksheet(referenceMaps());
  }, 300_000);

  test("a name and coordinates are enough, and the study shows what the maps gave", async () => {
    const { plan, sites } = layOutStudy(STUDY, LIVE, worksheet);
    expect((await Promise.all(plan.sheets.slice(0, -1).map(cellsOf))).flat(2).filter((cell) => cell?.code)).toEqual([]);
    // ITU-R SG3's validation examples for P.837-7 and P.839-4.
    expect((await sites.r001.evaluate())[0][0]).toBeCloseTo(26.48, 1);
    expect(await sites.rainHeight.evaluate()).toEqual([[expect.closeTo(2.4527, 3)], [4.87]]);
    expect((await sites.rainKind.evaluate()).flat()).toEqual(["maps", "M and β"]);
  });

  test.each([
    [99.99, 13],
    [99.7, 13],
    [97, 13],
    [99.9, 14],
  ])(
    "the total is at the target of %d %% in edition %d, and each stacked column is as high",
    async (target, edition) => {
      const { plan, total, margins } = layOutStudy(
        { ...STUDY, targetPercents: [target], edition },
        FILE_CONTEXT,
        worksheet,
      );
      const partsOf = ({ series }) =>
        Promise.all(series.map(async ({ values }) => (await areaOf(plan, values)).flat()));
      const heights = (parts) => parts[0].map((_, index) => parts.reduce((sum, part) => sum + part[index], 0));
      const totals = await total.total.evaluate();
      const close = (values) => values.map((value) => expect.closeTo(value, 9));
      const inputs = [51.5, -0.14, 29, 31, 100 - target, "H", 1, null, null, null, null, edition];
      expect(totals[0][1]).toBeCloseTo(await worksheet["ITUR.TOTAL"](...inputs), 9);
      expect((await margins.needed[0].evaluate())[0]).toEqual(close(totals[0]));
      const [byStation, byFrequency] = await Promise.all(sheetOf(plan, "Charts").charts.slice(-2).map(partsOf));
      expect(heights(byFrequency)).toEqual(close(totals[0]));
      expect(heights(byStation)).toEqual(close(totals.map((row) => row[1])));
      // The parts on the sheet make up the total by P.618 §2.5.
      const [, rain, gas, cloud, scintillation] = (await cellsOf(sheetOf(plan, "Total")))
        .find((row) => row?.[1] === "London")
        .slice(2)
        .filter((_, index) => index % 2 === 1);
      expect(gas + Math.hypot(rain + cloud, scintillation)).toBeCloseTo(totals[0][1], 9);
    },
  );

  test("no part is drawn where the total has no value", async () => {
    const { plan } = layOutStudy({ ...STUDY, stations: [{ ...LONDON, rain: "no such curve" }] }, LIVE, worksheet);
    const [gas] = await areaOf(plan, sheetOf(plan, "Charts").charts.at(-1).series[0].values);
    expect(gas.map(({ code }) => code)).toEqual(["#N/A", "#N/A"]);
  });

  test("what the pane filled from the maps follows a station that is moved, and what was typed stays", async () => {
    const moved = { ...LONDON, heightM: 100, rainHeightKm: 4.864, origins: { height: "typed", rainHeight: "maps" } };
    const study = { ...STUDY, stations: [STUDY.stations[1], STUDY.stations[1], moved, STUDY.stations[1]] };
    const { sites } = layOutStudy(study, LIVE, worksheet);
    expect((await sites.rainHeight.evaluate()).flat()).toEqual([4.87, 4.87, expect.closeTo(2.4527, 3), 4.87]);
    expect((await sites.height.evaluate()).flat()).toEqual([56, 56, 100, 56]);
  });

  test("the total leaves less availability than rain alone", async () => {
    const { year, rainAlone } = layOutStudy(STUDY, LIVE, worksheet).availabilities;
    expect((await year.evaluate())[0][1]).toBeLessThan((await rainAlone.evaluate())[0][1]);
  });

  test("Singapore, looking at 166° E in the satellite's V, gets 40.9 dB and not 35.0", async () => {
    const link = {
      ...PAPER_STUDY,
      stations: [{ name: "Singapore", latitudeDeg: 1.35, longitudeDeg: 103.82, heightM: 11 }],
      pointing: { kind: "satellite", satelliteLongitudeDeg: 166 },
      frequenciesGhz: [20],
      polarisation: "V",
    };
    const neededDb = async (polarisationAt) =>
      (await layOutStudy({ ...link, polarisationAt }, LIVE, worksheet).margins.needed[1].evaluate())[0][0];
    expect([await neededDb("station"), await neededDb("satellite")].map((db) => db.toFixed(1))).toEqual([
      "35.0",
      "40.9",
    ]);
  });

  test("a row copied to Rome with its old heights is doubted, on the summary too", async () => {
    const rome = { ...PAPER_STUDY.stations[0], name: "Rome", latitudeDeg: 41.9, longitudeDeg: 12.5, heightM: 1700 };
    const { plan, inputs } = layOutStudy({ ...STUDY, stations: [LONDON, rome] }, LIVE, worksheet);
    const [[london], [doubt]] = await inputs.check.evaluate();
    expect([london, doubt]).toEqual(["ok", expect.stringMatching(/Height 1700 m.*[Rr]ain height/)]);
    expect(await cellsOf(sheetOf(plan, "Summary"))).toContainEqual([2, "Rome", doubt]);
  });
});
