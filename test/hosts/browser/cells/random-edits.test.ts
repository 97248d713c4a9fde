import { beforeAll, expect, test } from "@jest/globals";
import fc from "fast-check";
import { createWorksheet } from "../../../../src/functions/worksheet";
import { planStudy } from "../../../../src/study/full-study/plan-study";
import { PAPER_STUDY } from "../../../../src/study/paper";
import { planStationTable } from "../../../../src/study/station-table/station-table";
import { cellAddress } from "../../../../src/workbook/formula/address";
import { describeWith } from "../../../support/describe-with";
import { noMaps } from "../../../support/maps";
import { emptySheet } from "../use-sheet";

/** RAINFADE_EDIT_SEEDS=1,2,3 tries other sequences. */
const SEEDS = (process.env.RAINFADE_EDIT_SEEDS ?? "11").split(",").map(Number);
const library = createWorksheet(noMaps());
const CONTEXT = { functionPrefix: "", takenSheetNames: [] };
const STUDY = {
  ...PAPER_STUDY,
  frequenciesGhz: [12, 20],
  timePercents: [0.01, 0.1],
  models: ["ITUR", "CRANE"],
  designModel: "ITUR",
  polarisation: "V",
  polarisationAt: "satellite",
};

/** No two share a number, so a row that reads another's input cannot give the right result. */
const station = (n) => ({
  name: `${"QBMXDT"[n % 6]}site ${n}`,
  latitudeDeg: ((n * 17) % 61) - 30,
  longitudeDeg: 65 + ((n * 23) % 53),
  heightM: 10 + 37 * n,
  rain: `ito ${900 + 40 * n} 0.5`,
  rainHeightKm: (300 + 3 * n) / 100,
});
const cellsOf = ({ name, latitudeDeg, longitudeDeg, heightM, rain, rainHeightKm }) => [
  name,
  latitudeDeg,
  longitudeDeg,
  heightM,
  "",
  "",
  rain,
  rainHeightKm,
];

const INSERTS = {
  "a station table": {
    plan(study) {
      const anchor = { sheet: "Table", row: 1, column: 0, rows: 1, columns: 1 };
      return { sheets: [{ name: "Table", ...planStationTable(study, anchor, CONTEXT, library) }] };
    },
    async write(sheet, { sheets: [table] }) {
      await sheet.edit((active) => active.setName("Table"));
      await sheet.host("writeCells", JSON.parse(JSON.stringify(table)));
    },
  },
  "a full study": {
    plan: (study) => planStudy(study, CONTEXT, library),
    write: (sheet, plan) => sheet.host("writeWorkbook", JSON.parse(JSON.stringify(plan))),
  },
};

/** The list on the sheet, and beside it what it should hold: a station, or null for an empty row. */
class List {
  made = 0;
  rows = [0, 1, 2].map(() => this.next());

  constructor(sheet) {
    this.sheet = sheet;
  }

  next() {
    return station(++this.made);
  }

  get stations() {
    return this.rows.filter(Boolean);
  }

  /** Empty rows at the end are no part of the list. */
  trim() {
    while (this.rows.at(-1) === null) this.rows.pop();
  }

  cell = (index, column = 0) => cellAddress(this.firstRow + index, column);
  wholeRow = (index) => `${this.firstRow + index + 1}:${this.firstRow + index + 1}`;

  async paste(index, count) {
    const added = Array.from({ length: count }, () => this.next());
    await this.sheet.page.evaluate(
      (text) => navigator.clipboard.writeText(text),
      added.map((each) => cellsOf(each).join("\t")).join("\n"),
    );
    await this.sheet.paste(this.cell(index));
    this.rows.splice(index, count, ...added);
  }

  async remove(index) {
    await this.sheet.select(this.wholeRow(index));
    await this.sheet.command("sheet.command.remove-row-confirm");
    this.rows.splice(index, 1);
  }

  async insert(index) {
    await this.sheet.select(this.wholeRow(index));
    await this.sheet.edit((active, _, row) => active.insertRowBefore(row), this.firstRow + index);
    this.rows.splice(index, 0, null);
  }
}

/** Each takes the list and a row of it. */
const EDITS = {
  async "type under the last row"(list) {
    const added = list.next();
    for (const [column, value] of cellsOf(added).entries()) {
      if (column === 0) await list.sheet.type(list.cell(list.rows.length), value);
      else if (value !== "") await list.sheet.set({ [list.cell(list.rows.length, column)]: value });
    }
    list.rows.push(added);
  },
  "paste under the last row": (list) => list.paste(list.rows.length, 3),
  "paste over a row": (list, index) => list.paste(index, 1),
  "insert an empty row": (list, index) => list.insert(index),
  async "insert a first row"(list) {
    await list.insert(0);
    await list.paste(0, 1);
  },
  "delete a row": (list, index) => list.remove(index),
  "delete the first row": (list) => list.remove(0),
  "delete the last row": (list) => list.remove(list.rows.length - 1),
  async "copy a whole row, and move the station"(list, index) {
    const source = list.stations[index % list.stations.length];
    await list.sheet.copy(list.wholeRow(list.rows.indexOf(source)));
    await list.sheet.paste(list.cell(list.rows.length));
    const { name, latitudeDeg } = list.next();
    await list.sheet.set({ [list.cell(list.rows.length)]: name, [list.cell(list.rows.length, 1)]: latitudeDeg });
    list.rows.push({ ...source, name, latitudeDeg });
  },
  async "sort whole rows by name"(list) {
    await list.sheet.select(`${list.firstRow + 1}:${list.firstRow + list.rows.length}`);
    await list.sheet.command("sheet.command.sort-range-asc");
    list.rows = list.stations.sort((a, b) => a.name.localeCompare(b.name));
  },
  async "sort from one cell by longitude"(list) {
    // An empty row ends the block that is sorted.
    const end = [...list.rows, null].indexOf(null);
    if (end < 2) return;
    await list.sheet.select(list.cell(0, 2));
    await list.sheet.command("sheet.command.sort-range-desc-ext");
    list.rows.splice(0, end, ...list.rows.slice(0, end).sort((a, b) => b.longitudeDeg - a.longitudeDeg));
  },
  async "clear a row"(list, index) {
    await list.sheet.select(list.wholeRow(index));
    await list.sheet.command("sheet.command.clear-selection-content");
    list.rows[index] = null;
  },
  async "delete a row, and undo"(list, index) {
    const before = [...list.rows];
    await list.remove(index);
    await list.sheet.undo();
    list.rows = before;
  },
};

const isSame = (shown, expected) =>
  typeof expected === "number"
    ? Math.abs(shown - expected) <= 1e-10 * Math.abs(expected) && typeof shown === "number"
    : (shown ?? "") === (expected?.code ?? expected ?? "");

const formulaBlocks = (plan) =>
  plan.sheets.flatMap(({ name, blocks }) =>
    blocks.filter(({ formula }) => formula).map((block) => ({ ...block, sheet: name })),
  );
const sameFormula = (a) => (b) =>
  a.sheet === b.sheet && a.row === b.row && a.column === b.column && a.formula === b.formula;

/** The plan's formulas, each with whether it gains a row when the list does. */
async function writtenFormulas(planOf, stations) {
  const [blocks, longer] = [stations, [...stations, station(0)]].map((some) =>
    formulaBlocks(planOf({ ...STUDY, stations: some })),
  );
  const height = async (block) => (await block?.calculate())?.length;
  return Promise.all(
    blocks.map(async (block) => ({
      ...block,
      grows: (await height(longer.find(sameFormula(block)))) > (await height(block)),
    })),
  );
}

/**
 * Compares the workbook with what the library gives for a new insert of the same stations. A block with a row for each
 * station must have an empty row wherever the list has one, and nothing after its last.
 */
async function differences(list, planOf, written) {
  const { rows, stations } = list;
  const compared = [];
  for (const block of formulaBlocks(planOf({ ...STUDY, stations }))) {
    const { grows } = written.find(sameFormula(block)) ?? {};
    if (grows === undefined) continue;
    const grid = await block.calculate();
    // The others may count rows, so they are compared only while the list has no gap.
    if (!grows && rows.includes(null)) continue;
    const blank = Array(block.columns).fill("");
    const heading = grid.slice(0, grid.length - stations.length);
    const body = grid.slice(heading.length);
    const isNumbering = body.every((cells, index) => cells.length === 1 && cells[0] === index + 1);
    const rowFor = (each, index) => (!each ? blank : isNumbering ? [index + 1] : body[stations.indexOf(each)]);
    compared.push({ block, grows, expected: grows ? [...heading, ...rows.map(rowFor), blank] : grid });
  }
  const shown = await list.sheet.readAll(
    compared.map(({ block: { sheet, row, column, columns }, expected }) => ({
      sheet,
      row,
      column,
      columns,
      rows: expected.length,
    })),
  );
  const found = compared.flatMap(({ block, expected }, index) =>
    expected.flatMap((cells, down) =>
      cells.flatMap((cell, across) => {
        const at = `${block.sheet}!${cellAddress(block.row + down, block.column + across)}`;
        return isSame(shown[index][down][across], cell)
          ? []
          : [{ at, shown: shown[index][down][across], expected: cell }];
      }),
    ),
  );

  // The plan's own evaluator is not the only witness: each row's fade is also worked out here, from the functions alone.
  for (const [index, each] of rows.entries()) {
    if (!each) continue;
    const place = [each.latitudeDeg, each.longitudeDeg];
    const [elevation, tilt] = [
      await library["SAT.ELEVATION"](...place, 91.5, each.heightM),
      await library["SAT.TILT"](...place, 91.5, "V"),
    ];
    const fadeDb = await library.ITUR(...place, 20, elevation, 0.01, tilt, each.heightM, each.rain, each.rainHeightKm);
    const inRow = compared.flatMap(({ grows }, block) => (grows ? shown[block].at(index - rows.length - 1) : []));
    if (!inRow.some((cell) => isSame(cell, fadeDb))) found.push({ at: each.name, expected: fadeDb });
  }
  return found.slice(0, 5);
}

describeWith(["browser"], "random edits in the browser sheet", () => {
  let sheet;
  beforeAll(async () => void (sheet = await emptySheet()));

  test.each(Object.keys(INSERTS).flatMap((name) => SEEDS.map((seed) => [name, seed])))(
    "every row of %s holds the library's numbers after each edit (seed %i)",
    async (name, seed) => {
      const list = new List(sheet);
      const plan = INSERTS[name].plan({ ...STUDY, stations: list.rows });
      const written = await writtenFormulas(INSERTS[name].plan, list.rows);
      await sheet.startAfresh();
      await sheet.click("A1");
      await INSERTS[name].write(sheet, plan);
      const isNames = (block) => block.values?.[1]?.[0] === list.rows[1].name;
      const inputs = plan.sheets.find(({ blocks }) => blocks.some(isNames));
      list.firstRow = inputs.blocks.find(isNames).row;
      await sheet.show(inputs.name);
      // A study names the station that it charts on its own, and a new one would name the first.
      const charted = inputs.blocks.find(({ values }) => values?.join() === list.rows[0].name);

      // Every kind of edit comes once, in a random order and at a random row.
      const kinds = Object.keys(EDITS);
      const sequence = fc.tuple(
        fc.shuffledSubarray(kinds, { minLength: kinds.length }),
        fc.infiniteStream(fc.nat(999)),
      );
      const [[order, picks]] = fc.sample(fc.noBias(sequence), { seed: seed + name.length, numRuns: 1 });
      const done = [];
      for (const kind of order) {
        if (list.stations.length < 2) await list.paste(list.rows.length, 2);
        const index = picks.next().value % list.rows.length;
        done.push(`${kind} (${index})`);
        await EDITS[kind](list, index);
        list.trim();
        if (charted && list.stations.length > 0)
          await sheet.set({ [cellAddress(charted.row, charted.column)]: list.stations[0].name });
        const names = await sheet.values({
          sheet: inputs.name,
          row: list.firstRow,
          column: 0,
          rows: list.rows.length + 1,
          columns: 1,
        });
        expect({ done, names: names.flat() }).toEqual({
          done,
          names: [...list.rows.map((each) => each?.name ?? null), null],
        });
        expect({ done, wrong: await differences(list, INSERTS[name].plan, written) }).toEqual({ done, wrong: [] });
      }
    },
    300_000,
  );
});
