import { expect } from "@jest/globals";
import { FULL_STUDY } from "../../../src/inserts/study/study";
import { PAPER_STATIONS } from "../../../src/stations/presets";
import { PAPER_STUDY } from "../../../src/study/paper";
import { PlanResults } from "../../../src/workbook/plan/results";
import { inserted, withoutMaps } from "../support";

const KUALA_LUMPUR = { latitudeDeg: 3.141, longitudeDeg: 101.687, heightM: 56, rainHeightKm: 4.87 };

/** One station of each kind, one that cannot see the satellite first. */
export const MIXED_STUDY = {
  ...PAPER_STUDY,
  stations: [
    { name: "=1+1", latitudeDeg: 51.5, longitudeDeg: -0.14, heightM: 0, rain: "zone F", rainHeightKm: 2.45 },
    { name: "<b>Rainfall</b> & co", ...KUALA_LUMPUR, annualRainfallMm: 2800, thunderRatio: 0.95 },
    { name: "Curve", ...KUALA_LUMPUR, rain: "Table 0.001:190 0.01:120 0.1:48 1:7" },
    { name: "#N/A", ...KUALA_LUMPUR, rain: 120 },
    { name: "Rate as text", ...KUALA_LUMPUR, rain: "120 mm/h" },
    { name: "Nothing", latitudeDeg: 1.35, longitudeDeg: 103.82 },
  ],
  frequenciesGhz: [20, 60],
  timePercents: [0.01, 0.1, 3],
};

export const manyStations = (count) =>
  Array.from({ length: count }, (_, index) => ({
    ...PAPER_STATIONS[0],
    name: `Site ${index + 1}`,
    annualRainfallMm: 1000 + ((index * 37) % count) * (3000 / count),
    origins: undefined,
  }));

/** The paper's study with some changes, as sheets to read and to type into. */
export async function studySheets(study = {}, options = {}) {
  const sheets = await inserted(FULL_STUDY, { study, ...options });
  const charts = sheets.plan.sheets.flatMap((sheet) => sheet.charts);
  const read = async (area) =>
    (await new PlanResults(sheets.plan, options.worksheet ?? withoutMaps).read(area))
      .flat()
      .flatMap((cell) => cell?.code ?? cell ?? []);
  return { ...sheets, charts, read };
}

export const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));
