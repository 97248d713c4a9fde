// The evaluator that writes files and the browser sheet's engine share no code, and must agree on every cell.
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { createWorksheet } from "../../../../src/functions/worksheet";
import { DECLARED_INSERTS } from "../../../../src/inserts/catalogue";
import { comparisonOf } from "../../../../src/inserts/comparison/comparison";
import { LOW_ORBIT } from "../../../../src/inserts/low-orbit/low-orbit";
import { PAPER_STUDY } from "../../../../src/study/paper";
import { inserted } from "../../../inserts/support";
import { TLE } from "../../../link/support";
import { describeWith } from "../../../support/describe-with";
import { noMaps, referenceMaps, referenceMapsHome } from "../../../support/maps";
import { compareWithPlan } from "../sheet-page";
import { startSite } from "../site";

/** Most inputs left to the maps, a rain curve, a bare R0.01, a station below the horizon, and a name like a formula. */
const FROM_COORDINATES = {
  stations: [
    { name: "Lagos", latitudeDeg: 6.45, longitudeDeg: 3.39 },
    { name: "=1+1", latitudeDeg: 51.5, longitudeDeg: -0.14, heightM: 0, rain: 28 },
    { name: "Nairobi *", latitudeDeg: -1.29, longitudeDeg: 36.82, heightM: 1700, rain: "ito 950 0.5" },
    { name: "Tokyo", latitudeDeg: 35.68, longitudeDeg: 139.69 },
  ],
  pointing: { kind: "satellite", satelliteLongitudeDeg: 9 },
  frequenciesGhz: [20, 30],
  polarisation: "C",
  dishM: 1.2,
};

const COMPARISON = comparisonOf({
  station: PAPER_STUDY.stations[0],
  pointing: PAPER_STUDY.pointing,
  polarisation: "H",
  frequencyGhz: 19.7,
  measured: [
    { timePercent: 0.01, fadeDb: 38 },
    { timePercent: 0.1, fadeDb: 21 },
    { timePercent: 3, fadeDb: 1.5 },
  ],
});

const CASES = [
  ...[...DECLARED_INSERTS, COMPARISON].map((insert) => [insert.noun, insert, {}]),
  ["low orbit study of a TLE", LOW_ORBIT, { Elements: TLE.join("\n") }],
];

function compareEach(mapsHome, maps, studies) {
  let site, sheet;
  beforeAll(async () => {
    site = await startSite(mapsHome());
    sheet = await site.openSheet();
  });
  afterAll(() => site?.close());

  test.each(CASES)("the %s", async (_, insert, set) => {
    const worksheet = createWorksheet(maps());
    for (const study of studies) {
      const { plan } = await inserted(insert, { study, set, worksheet, hasMaps: mapsHome() !== undefined });
      await sheet.showOnly(plan);
      const { differences, results } = await compareWithPlan(sheet, plan, worksheet);
      expect(differences).toEqual([]);
      expect(results).toBeGreaterThan(0);
    }
    expect(site.faults).toEqual([]);
  });
}

describeWith(["browser"], "each insert in the browser sheet, without maps", () =>
  compareEach(() => undefined, noMaps, [PAPER_STUDY, FROM_COORDINATES]),
);

describeWith(["browser", "reference"], "each insert in the browser sheet, from coordinates and with a dish", () =>
  compareEach(referenceMapsHome, referenceMaps, [FROM_COORDINATES]),
);
