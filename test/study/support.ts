import { isCellError } from "../../src/functions/runtime/cells";
import { createWorksheet } from "../../src/functions/worksheet";
import { PAPER_STATIONS } from "../../src/stations/presets";
import { PAPER_STUDY } from "../../src/study/paper";
import { textInCopy } from "../../src/workbook/share/live-notes";
import { STYLE } from "../../src/workbook/layout/styles";
import { noMaps } from "../support/maps";

export const LIVE = { functionPrefix: "", takenSheetNames: [] };

export const withoutMaps = createWorksheet(noMaps());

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

export const blocksOf = (plan) => (plan.sheets ?? [plan]).flatMap((sheet) => sheet.blocks);
export const formulasOf = (plan) => blocksOf(plan).flatMap((block) => block.formula ?? []);
export const sheetOf = (plan, name) => plan.sheets.find((sheet) => sheet.name === name);

/** A sheet's cells as sparse rows. */
export async function cellsOf({ blocks }) {
  const rows = [];
  for (const block of blocks) {
    (block.values ?? (await block.calculate())).forEach((values, down) =>
      values.forEach((value, across) => ((rows[block.row + down] ??= [])[block.column + across] = value)),
    );
  }
  return rows;
}

export async function areaOf(plan, { sheet, row, column, rows, columns }) {
  const cells = await cellsOf(sheetOf(plan, sheet));
  return cells.slice(row, row + rows).map((line) => line.slice(column, column + columns));
}

/** The cells after a label in column A. */
export const labelled = (rows, label) => rows.find((row) => row?.[0] === label).slice(1);

export const codeOf = (cell) => (isCellError(cell) ? cell.code : cell);

/** The sheets that have shaded cells to type in, by whether a copy for sharing would tell its reader to leave them alone. */
export function inputSheetsOf(sheets) {
  const isNote = (cell) => typeof cell === "string" && textInCopy(cell) !== cell;
  const isShaded = (part) => (part.style ?? part).fill === STYLE.input.fill;
  const withInputs = sheets.filter(({ blocks, colourRules }) => [...blocks, ...colourRules].some(isShaded));
  const noted = withInputs.filter(({ blocks }) => blocks.some(({ values }) => values?.flat().some(isNote)));
  return { noted: noted.length, silent: withInputs.filter((sheet) => !noted.includes(sheet)).map(({ name }) => name) };
}
