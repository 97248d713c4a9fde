import { createWorksheet } from "../../../src/functions/worksheet";
import { cellAddress } from "../../../src/workbook/formula/address";
import { PlanResults } from "../../../src/workbook/plan/results";
import { tableBlocks } from "../../../src/workbook/plan/table-blocks";
import { noMaps } from "../../support/maps";

export class SheetPage {
  clicks = 0;

  constructor(readonly page) {}

  until(isMet) {
    return this.page.waitForFunction(isMet);
  }

  async calculated() {
    await this.until(() => window.rainfadeSheet?.calculation.isCurrent);
  }

  async reload() {
    await this.page.reload();
    await this.calculated();
  }

  /** Runs in the page with Univer's active sheet and workbook, then waits for the results. */
  async edit(change, argument?) {
    await this.page.evaluate(`(() => {
      const workbook = rainfadeSheet.book.api.getActiveWorkbook();
      return Promise.resolve((${change})(workbook.getActiveSheet(), workbook, ${JSON.stringify(argument)})).then(() => {});
    })()`);
    await this.calculated();
  }

  /** Calls a method of the pane's host. */
  host(method, ...values) {
    return this.page.evaluate(([method, values]) => rainfadeSheet.host[method](...values, () => {}), [method, values]);
  }

  newSheet() {
    return this.edit((_, workbook) => workbook.insertSheet());
  }

  show(name) {
    return this.edit((_, workbook, name) => workbook.getSheetByName(name).activate(), name);
  }

  /** Like { A1: 2, B1: "=A1" }, on the active sheet; null clears a cell. */
  set(cells) {
    return this.edit((sheet, _, cells) => {
      for (const [address, value] of Object.entries(cells)) {
        if (value === null) sheet.getRange(address).clearContent();
        else sheet.getRange(address).setValue(value);
      }
    }, cells);
  }

  /** Unrounded values of areas, each "A1:B2" on the active sheet or a plan's area. An error is its code. */
  readAll(areas) {
    return this.page.evaluate((areas) => {
      const { book, readArea } = rainfadeSheet;
      const workbook = book.api.getActiveWorkbook();
      return areas.map((where) => {
        const sheet = where.sheet ? workbook.getSheetByName(where.sheet) : workbook.getActiveSheet();
        const range = where.sheet ? undefined : sheet.getRange(where);
        const area = range
          ? { row: range.getRow(), column: range.getColumn(), rows: range.getHeight(), columns: range.getWidth() }
          : where;
        return readArea(book, sheet.getSheetId(), area).map((row) => row.map((value) => value?.code ?? value));
      });
    }, areas);
  }

  async values(where) {
    return (await this.readAll([where]))[0];
  }

  async value(address) {
    return (await this.values(address))[0][0];
  }

  /** The middle of a cell of a sheet that is not scrolled. */
  middleOf(address) {
    return this.page.evaluate((address) => {
      const cell = rainfadeSheet.book.api.getActiveWorkbook().getActiveSheet().getRange(address).getCellRect();
      const canvas = document.querySelector("canvas[id^=univer-sheet-main-canvas]").getBoundingClientRect();
      return { x: canvas.x + cell.x + cell.width / 2, y: canvas.y + cell.y + cell.height / 2 };
    }, address);
  }

  async click(address) {
    const { x, y } = await this.middleOf(address);
    // Univer takes two clicks within 2 pixels and half a second for a double click, which opens the cell's editor.
    await this.page.mouse.click(x + (this.clicks++ % 2 ? 3 : -3), y);
  }

  select(address) {
    return this.edit((sheet, _, address) => sheet.getRange(address).activate(), address);
  }

  /** Types into a cell as a user does, and presses Enter. */
  async type(address, text) {
    await this.select(address);
    await this.page.keyboard.type(text);
    await this.enter();
  }

  async enter() {
    await this.page.keyboard.press("Enter");
    await this.until(() => !rainfadeSheet.book.api.getActiveWorkbook().isCellEditing());
    await this.calculated();
  }

  /** The fill, the number format and the text with which a cell is painted. */
  look(address) {
    return this.page.evaluate((address) => {
      const range = rainfadeSheet.book.api.getActiveWorkbook().getActiveSheet().getRange(address);
      const style = rainfadeSheet.book.workbook
        .getActiveSheet()
        .getComposedCellStyle(range.getRow(), range.getColumn());
      return { fill: style.bg?.rgb, format: style.n?.pattern, text: range.getDisplayValue() };
    }, address);
  }

  /** Leaves one new, empty sheet. */
  startAfresh() {
    return this.edit((_, workbook) => {
      const old = workbook.getSheets();
      workbook.insertSheet();
      old.forEach((each) => workbook.deleteSheet(each));
    });
  }

  /** Replaces all that the workbook holds with a plan's sheets. */
  async showOnly(plan) {
    const old = (await this.host("planContext")).takenSheetNames;
    await this.edit((_, workbook) => workbook.insertSheet(`Empty ${Date.now()}`));
    await this.host("deleteSheets", old);
    // A picture's function cannot be sent to the page.
    const sheets = plan.sheets.map((sheet) => ({ ...sheet, pictures: [] }));
    await this.host("writeWorkbook", JSON.parse(JSON.stringify({ ...plan, sheets })));
  }

  formula(address) {
    return this.page.evaluate(
      (address) => rainfadeSheet.book.api.getActiveWorkbook().getActiveSheet().getRange(address).getFormula(),
      address,
    );
  }

  /** Runs what one of Univer's menu items runs. */
  command(id) {
    return this.edit((_, __, id) => rainfadeSheet.book.api.executeCommand(id), id);
  }

  /** Presses Ctrl+C on an area, and resolves to the text on the clipboard. */
  async copy(address) {
    await this.select(address);
    await this.page.evaluate(() => navigator.clipboard.writeText("nothing yet"));
    await this.page.keyboard.press("Control+c");
    for (;;) {
      const text = await this.page.evaluate(() => navigator.clipboard.readText());
      if (text !== "nothing yet") return text;
    }
  }

  async paste(address, keys = "Control+v") {
    await this.select(address);
    await this.page.evaluate(() => {
      window.isPasted = false;
      const listener = rainfadeSheet.book.commands.onCommandExecuted(({ id }) => {
        if (id !== "sheet.mutation.set-range-values") return;
        listener.dispose();
        window.isPasted = true;
      });
    });
    await this.page.keyboard.press(keys);
    await this.until(() => window.isPasted);
    await this.calculated();
  }

  /** Changes the satellite on a study's Inputs sheet, which holds it at 91.5° E. */
  moveSatellite(inputsName, longitudeDeg) {
    return this.edit(
      (_, workbook, [name, longitudeDeg]) => {
        const inputs = workbook.getSheetByName(name);
        const rows = inputs.getRange("A1:H30").getRawValues();
        const row = rows.findIndex((cells) => cells.includes(91.5));
        inputs.getRange(row, rows[row].indexOf(91.5)).setValue(longitudeDeg);
      },
      [inputsName, longitudeDeg],
    );
  }

  undo() {
    return this.edit(() => rainfadeSheet.book.api.undo());
  }

  /** Each chart of the active sheet, as the table of numbers that it plots. */
  charts() {
    return this.page.$$eval(".chart-frame table", (tables) =>
      tables.map((table) => [...table.rows].map((row) => [...row.cells].map((cell) => cell.textContent))),
    );
  }
}

/** Node and the browser may differ in a number's last digit, which the text of a path shows. */
const rounded = (cell) => (typeof cell === "string" ? cell.replace(/(\.\d{9})\d+/g, "$1") : cell);

const isSame = (shown, expected) =>
  typeof expected === "number"
    ? typeof shown === "number" && Math.abs(shown - expected) <= 1e-9 * Math.abs(expected) + 1e-12
    : rounded(shown) === rounded(expected?.code ?? expected);

/** Compares every cell of a plan with the sheet. Resolves to the differences, and to how many numbers formulas gave. */
export async function compareWithPlan(sheet, plan, worksheet = createWorksheet(noMaps())) {
  const evaluated = new PlanResults(plan, worksheet);
  const differences = [];
  let results = 0;
  for (const { name, blocks, tables = [] } of plan.sheets) {
    const parts = [];
    for (const block of blocks) parts.push({ ...block, expected: await evaluated.ofBlock(block) });
    for (const part of tables.flatMap(tableBlocks).flatMap(({ heading, body }) => [heading, body])) {
      parts.push({ ...part, expected: await evaluated.read({ ...part, sheet: name }) });
    }
    // A block may have room for more than its formula spills, and those cells must be empty.
    const shown = await sheet.readAll(
      parts.map(({ row, column, rows, columns }) => ({ sheet: name, row, column, rows, columns })),
    );
    for (const [index, { row, column, formula, expected }] of parts.entries()) {
      if (formula) results += expected.flat().filter((cell) => typeof cell === "number").length;
      const wrong = shown[index].flatMap((cells, down) =>
        cells.flatMap((cell, across) => {
          const value = expected[down]?.[across] ?? null;
          // A formula that spills an empty cell shows 0 there.
          if (isSame(cell, value) || (formula && cell === null && (value === 0 || value === ""))) return [];
          return { at: `${name}!${cellAddress(row + down, column + across)}`, formula, shown: cell, expected: value };
        }),
      );
      differences.push(...wrong.slice(0, 1));
    }
  }
  return { differences: differences.slice(0, 12), results };
}
