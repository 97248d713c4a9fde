import { cellAddress } from "../../../src/workbook/formula/address";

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

const isSame = (shown, expected) =>
  typeof expected === "number"
    ? typeof shown === "number" && Math.abs(shown - expected) <= 1e-12 * Math.abs(expected)
    : shown === (expected?.code ?? expected);

/** Compares every cell of a plan with the sheet. Resolves to the differences, and to how many numbers formulas gave. */
export async function compareWithPlan(sheet, plan) {
  const differences = [];
  let results = 0;
  for (const { name, blocks } of plan.sheets) {
    const grids = await Promise.all(blocks.map((block) => block.values ?? block.calculate()));
    // A formula in a growing table's header spills further than its block.
    const areas = blocks.map(({ row, column, columns }, index) => ({
      sheet: name,
      row,
      column,
      rows: grids[index].length,
      columns,
    }));
    const shown = await sheet.readAll(areas);
    for (const [index, block] of blocks.entries()) {
      const expected = grids[index];
      if (block.formula) results += expected.flat().filter((cell) => typeof cell === "number").length;
      shown[index].forEach((cells, row) =>
        cells.forEach((cell, column) => {
          // A plan pads with "" a spill that is narrower than its block.
          if (isSame(cell ?? (block.formula && column > 0 ? "" : null), expected[row][column])) return;
          const at = `${name}!${cellAddress(block.row + row, block.column + column)}`;
          differences.push({ at, formula: block.formula, shown: cell, expected: expected[row][column] });
        }),
      );
    }
  }
  return { differences: differences.slice(0, 5), results };
}
