// The cost of a cell through the built library's worksheet functions.
import { createRequire } from "node:module";
import path from "node:path";
import { column, fresh, ITUR_MAKERS, links, row } from "./inputs";
import { printRatios } from "./ratios";

const { worksheet } = createRequire(__filename)(path.resolve("dist/index.js"));

const CELLS = 100_000;
const STATIONS = 1000;
const SITES = 10_000;

const columns = (count, makers) => makers.map((make) => column(count, make));
const spill = (name) => (inputs) => worksheet[name](...inputs);

/** The stations down, and one of ITUR's arguments across. */
const table = (across) => () => {
  const inputs = columns(STATIONS, ITUR_MAKERS);
  [inputs[2], inputs[4]] = [fresh.frequencyGhz(), fresh.percent()];
  inputs[across] = row(CELLS / STATIONS, ITUR_MAKERS[across]);
  return inputs;
};

async function singly(calls) {
  const results = new Array(calls.length);
  for (let i = 0; i < calls.length; i++) results[i] = await worksheet.ITUR(...calls[i]);
  return results;
}

const fromMaps = () => columns(SITES, ITUR_MAKERS.slice(0, 6));

const CASES = [
  ["ITUR, every input varying", 2, CELLS, () => columns(CELLS, ITUR_MAKERS), spill("ITUR")],
  ["ITUR, 1,000 stations × 100 frequencies", 0.55, CELLS, table(2), spill("ITUR")],
  ["ITUR, 1,000 stations × 100 percentages", 0.26, CELLS, table(4), spill("ITUR")],
  // Excel passes every argument as a range of one cell.
  ["ITUR, one call a cell", 4.8, CELLS, () => links(CELLS).map((link) => link.map((value) => [[value]])), singly],
  [
    "RAIN.AVAILABILITY, every input varying",
    6.6,
    SITES,
    () => ["ITUR", ...columns(SITES, ITUR_MAKERS.with(4, fresh.marginDb))],
    spill("RAIN.AVAILABILITY"),
  ],
  ["ITUR, a new site from the maps", 20, SITES, fromMaps, spill("ITUR")],
  ["ITUR.TOTAL, a new site from the maps", 31, SITES, () => [...fromMaps(), 1.2], spill("ITUR.TOTAL")],
  ["ITUR.SERIES, a million samples", 0.35, 1e6, () => [3, 101, 20, 60, "H", 1e6, 1], spill("ITUR.SERIES")],
].map(([name, usual, units, makeInputs, run]) => ({ name, usual, units, makeInputs, run }));

export const benchCells = () => printRatios("A cell", CASES);
