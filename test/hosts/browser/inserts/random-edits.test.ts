// Edits each insert's list as people do, in a seeded random order. After each edit, every cell of every sheet must be
// what the evaluator gives for a list that was inserted with those rows.
import { beforeAll, expect, test } from "@jest/globals";
import fc from "fast-check";
import { DECLARED_INSERTS } from "../../../../src/inserts/catalogue";
import { PAPER_STATIONS } from "../../../../src/stations/presets";
import { areaAddress } from "../../../../src/workbook/formula/address";
import { inserted } from "../../../inserts/support";
import { describeWith } from "../../../support/describe-with";
import { compareWithPlan } from "../sheet-page";
import { emptySheet } from "../use-sheet";

/** RAINFADE_EDIT_SEEDS=1,2,3 tries other sequences. */
const SEEDS = (process.env.RAINFADE_EDIT_SEEDS ?? "11").split(",").map(Number);
const LIMIT_MS = 400_000;

/** An insert's list in the page, and the inputs that its rows should hold. */
class EditedList {
  history = [];
  made = 0;

  constructor(sheet, insert, plan) {
    const home = plan.sheets.find(({ tables }) => tables.some(({ name }) => name === insert.list.table));
    const table = home.tables.find(({ name }) => name === insert.list.table);
    const inputs = table.tableColumns.flatMap(({ heading, values }, across) =>
      values ? { heading, values, across } : [],
    );
    const rows = inputs[0].values.map((_, down) =>
      Object.fromEntries(inputs.map(({ heading, values }) => [heading, values[down]])),
    );
    Object.assign(this, { sheet, insert, plan, home, table, inputs, rows, originals: rows });
  }

  address(down, across = 0, rows = 1, columns = 1) {
    return areaAddress({ row: this.table.row + 1 + down, column: this.table.column + across, rows, columns });
  }

  wholeRow(down) {
    return this.address(down, 0, 1, this.table.columns);
  }

  across(heading) {
    return this.table.tableColumns.findIndex((column) => column.heading === heading);
  }

  newRow(pick) {
    const row = this.originals[pick % this.originals.length];
    return { ...row, [this.insert.list.nameHeading]: `New ${++this.made}`, Lat: row.Lat + this.made / 8 };
  }

  /** Enters a row's inputs one cell at a time. */
  fill(down, row) {
    const filled = this.inputs.filter(({ heading }) => row[heading] !== null);
    return this.sheet.set(
      Object.fromEntries(filled.map(({ heading, across }) => [this.address(down, across), row[heading]])),
    );
  }

  /** The first plan, with these rows in its list and room for what they spill. */
  async expectedPlan() {
    const stations = this.rows.map((_, index) => ({ ...PAPER_STATIONS[index % 6], name: `Site ${index}` }));
    const sized = (await inserted(this.insert, { study: { stations } })).plan;
    const roomFor = ({ formula }, name) =>
      Math.max(
        ...sized.sheets
          .flatMap((sheet) => (sheet.name === name ? sheet.blocks : []))
          .map((block) => (block.formula === formula ? block.rows : 0)),
      );
    const tableColumns = this.table.tableColumns.map((column) =>
      column.values ? { ...column, values: this.rows.map((row) => row[column.heading]) } : column,
    );
    const sheets = this.plan.sheets.map((sheet) => ({
      ...sheet,
      blocks: sheet.blocks.map((block) =>
        block.formula ? { ...block, rows: Math.max(block.rows, roomFor(block, sheet.name)) } : block,
      ),
      tables: sheet.tables.map((table) =>
        table === this.table ? { ...table, rows: this.rows.length + 1, tableColumns } : table,
      ),
    }));
    return { ...this.plan, sheets };
  }
}

/** Each makes its edit at the row `at`, and resolves to the rows that the list should then have. */
const EDITS = {
  async "type a row beneath"(list, at) {
    const row = list.newRow(at);
    await list.sheet.type(list.address(list.rows.length), row[list.insert.list.nameHeading]);
    await list.fill(list.rows.length, row);
    return [...list.rows, row];
  },
  async "paste two rows of text beneath"(list, at) {
    const added = [list.newRow(at), list.newRow(at + 1)];
    const headings = list.table.tableColumns.slice(0, list.inputs.at(-1).across + 1).map(({ heading }) => heading);
    const text = added.map((row) => headings.map((heading) => row[heading] ?? "").join("\t")).join("\n");
    await list.sheet.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await list.sheet.paste(list.address(list.rows.length));
    return [...list.rows, ...added];
  },
  async "copy a row to the end"(list, at) {
    await list.sheet.copy(list.wholeRow(at));
    await list.sheet.paste(list.address(list.rows.length));
    return [...list.rows, list.rows[at]];
  },
  async "insert a row and fill it"(list, at) {
    const row = list.newRow(at);
    await list.sheet.select(list.wholeRow(at));
    await list.sheet.command("sheet.command.insert-range-move-down");
    await list.fill(at, row);
    return list.rows.toSpliced(at, 0, row);
  },
  async "delete a row"(list, at) {
    await list.sheet.select(list.wholeRow(at));
    await list.sheet.command("sheet.command.delete-range-move-up");
    return list.rows.toSpliced(at, 1);
  },
  async "delete a row of the sheet, and undo that"(list, at) {
    await list.sheet.edit((active, _, row) => active.deleteRow(row), list.table.row + 1 + at);
    await list.sheet.undo();
    return list.rows;
  },
  async "change a latitude"(list, at) {
    const Lat = 10 + at;
    await list.sheet.type(list.address(at, list.across("Lat")), String(Lat));
    return list.rows.with(at, { ...list.rows[at], Lat });
  },
  async "move a station out of view"(list, at) {
    await list.sheet.set({ [list.address(at, list.across("Lon"))]: -60 });
    return list.rows.with(at, { ...list.rows[at], Lon: -60 });
  },
  async "clear a row's inputs"(list, at) {
    await list.sheet.set(Object.fromEntries(list.inputs.map(({ across }) => [list.address(at, across), null])));
    return list.rows.with(at, Object.fromEntries(list.inputs.map(({ heading }) => [heading, null])));
  },
  async "sort by latitude"(list, at) {
    await list.sheet.select(list.address(at, list.across("Lat")));
    await list.sheet.command("sheet.command.sort-range-asc");
    return list.rows.toSorted((one, other) => (one.Lat ?? 999) - (other.Lat ?? 999));
  },
};

describeWith(["browser"], "random edits to an insert's list", () => {
  let sheet;
  beforeAll(async () => {
    sheet = await emptySheet();
  });

  const lists = DECLARED_INSERTS.filter(({ list }) => list);
  test.each(lists.flatMap((insert, index) => SEEDS.map((seed) => [insert.noun, seed + 1000 * index, insert])))(
    "the %s, with seed %i",
    async (_, seed, insert) => {
      const { plan } = await inserted(insert);
      await sheet.showOnly(plan);
      const list = new EditedList(sheet, insert, plan);
      await sheet.show(list.home.name);
      const names = Object.keys(EDITS);
      const [order] = fc.sample(fc.shuffledSubarray(names, { minLength: names.length }), { seed, numRuns: 1 });
      const picks = fc.sample(fc.nat(999), { seed, numRuns: order.length });
      for (const [step, name] of order.entries()) {
        const at = picks[step] % list.rows.length;
        list.rows = await EDITS[name](list, at);
        list.history.push(`${name} at ${at}`);
        const { differences } = await compareWithPlan(sheet, await list.expectedPlan());
        expect({ differences, after: list.history }).toEqual({ differences: [], after: list.history });
      }
    },
    LIMIT_MS,
  );
});
