import { beforeAll, expect, test } from "@jest/globals";
import { createWorksheet } from "../../../src/functions/worksheet";
import { PAPER_STUDY } from "../../../src/study/paper";
import { describeWith } from "../../support/describe-with";
import { referenceMaps } from "../../support/maps";
import { MIXED_STUDY, near, studySheets } from "./support";

const LONDON = { name: "London", latitudeDeg: 51.5, longitudeDeg: -0.14 };
const STUDY = {
  stations: [LONDON, MIXED_STUDY.stations[1]],
  pointing: { kind: "elevation", elevationDeg: 31 },
  frequenciesGhz: [14.25, 29],
  dishM: 1,
};
const MONTHS = { Months: "yes" };

test("the months are left out for a target of the worst month, and refused without the maps", async () => {
  const { plan } = await studySheets({ targetPeriod: "worst-month" }, { set: MONTHS, hasMaps: true });
  expect(plan.sheets.map(({ name }) => name)).not.toContain("Months");
  await expect(studySheets({}, { set: MONTHS })).rejects.toThrow("need the maps");
});

describeWith(["reference"], "a study with the maps", () => {
  let worksheet;
  beforeAll(() => {
    worksheet = createWorksheet(referenceMaps());
  }, 300_000);
  const sheetsOf = (change, set = {}) => studySheets({ ...STUDY, ...change }, { worksheet, hasMaps: true, set });

  test("a name and coordinates are enough, and the study shows what the maps gave", async () => {
    const { cell, cells } = await sheetsOf({});
    // ITU-R SG3's validation examples for P.837-7 and P.839-4.
    expect(await cell("Stations[R0.01 used]")).toBeCloseTo(26.48, 1);
    expect(await cells("Stations[Rain height used]")).toEqual(near([2.4527, 4.87], 3));
    expect(await cell("Year_pct")).toBeLessThan(await cell("Rain_alone_pct"));
  });

  test.each([
    [99.99, 13],
    [97, 13],
    [50, 13],
    [99.9, 14],
  ])(
    "the total is at the target of %d %% in edition %d, and each stacked column is as high",
    async (target, edition) => {
      const { cell, cells, charts, read } = await sheetsOf({ targetPercents: [target], edition });
      const heightsOf = async ({ series }) => {
        const parts = await Promise.all(series.map(async ({ values }) => (await read(values)).slice(0, 2)));
        return parts[0].map((_, index) => parts.reduce((sum, part) => sum + part[index], 0));
      };
      const path = (level) => [51.5, -0.14, 29, 31, level, "H", 1, null, null, null, null, edition];
      const totals = await cells("Total_dB");
      expect(totals[1]).toBeCloseTo(await worksheet["ITUR.TOTAL"](...path(100 - target)), 9);
      expect((await cells("Year_pct"))[1]).toBeCloseTo(await worksheet["ITUR.AVAILABILITY"](...path(15)), 4);
      expect(await cells("Needed1_dB")).toEqual(near(totals, 9));
      expect(await heightsOf(charts.at(-1))).toEqual(near(totals.slice(0, 2), 9));
      expect(await heightsOf(charts.at(-2))).toEqual(near([totals[1], totals[3]], 9));
      // The parts on the sheet make up the total by P.618 §2.5.
      expect(await cell("Gas_dB+SQRT((Rain_dB+Cloud_dB)^2+Scintillation_dB^2)")).toBeCloseTo(totals[0], 9);
    },
  );

  test("a margin inside the total's step at 5 % fails, as the margin needed says", async () => {
    const station = { name: "Kuala Lumpur", latitudeDeg: 3.141, longitudeDeg: 101.687 };
    const link = {
      pointing: PAPER_STUDY.pointing,
      frequenciesGhz: [30],
      dishM: 1.2,
      targetPercents: [95],
      marginDb: 3.5,
    };
    const { cell } = await sheetsOf({ ...link, stations: [station] });
    expect(await cell("Needed1_dB")).toBeGreaterThan(5);
    expect([await cell("Verdicts"), await cell("Meeting1")]).toEqual(["fails", 0]);
  });

  test("no part is drawn where the total has no value", async () => {
    const { charts, read } = await sheetsOf({ stations: [{ ...LONDON, rain: "no such curve" }] });
    expect(await read(charts.at(-1).series[0].values)).toEqual(["#N/A", "#N/A"]);
  });

  test("a row copied to Rome with its old heights is doubted", async () => {
    const rome = { ...PAPER_STUDY.stations[0], name: "Rome", latitudeDeg: 41.9, longitudeDeg: 12.5, heightM: 1700 };
    const { cell, cells } = await sheetsOf({ stations: [LONDON, rome] });
    expect(await cells("Stations[Check]")).toEqual(["ok", expect.stringMatching(/Height 1700 m.*[Rr]ain height/)]);
    expect(await cell("Doubted")).toBe(1);
  });

  test("Mumbai's July is that of a separate calculation, and gives way to a target of the worst month", async () => {
    const stations = [{ name: "Mumbai", latitudeDeg: 19.08, longitudeDeg: 72.88, heightM: 0 }];
    const link = { pointing: { kind: "elevation", elevationDeg: 40 }, frequenciesGhz: [12, 20], polarisation: "C" };
    const targets = { dishM: undefined, marginDb: 10, targetPercents: [99.9] };
    const { cell, cells, type } = await sheetsOf({ stations, ...link, ...targets }, MONTHS);
    const july = async (name) => (await cells(name))[6];
    expect([await july("Months_pct"), await july("Month_points")]).toEqual(near([98.5768, 1.4232], 2));
    type("Period", "worst month");
    expect(await cell("COUNT(Months_pct)")).toBe(0);
  });
});
