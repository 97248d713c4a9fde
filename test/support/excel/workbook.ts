import { addressArea } from "../../../src/workbook/formula/references";
import { COLUMNS, contains, mapArea, parseAddress } from "./address";
import { interpret } from "./entry";
import { demand } from "./refusal";

const COLUMN_WIDTH_PT = 48;
const ROW_HEIGHT_PT = 15;

export class Sheet {
  /** Each { row, column, value?, formula?, isError?, format }. */
  cells = new Map();
  charts = [];
  pictures = [];
  conditionalFormats = [];
  validations = [];
  /** Each { name, headers, area }; the area is the data without the headers. */
  tables = [];
  names = new Map();
  columnWidthsPt = {};
  rowHeightsPt = {};
  frozen = { rows: 0, columns: 0 };
  print = { pageStarts: [] };
  visibility = "Visible";
  gridlines = true;
  enableCalculation = true;
  isProtected = false;

  constructor(
    readonly id,
    public name,
  ) {}

  at(row, column) {
    return this.cells.get(row * COLUMNS + column) ?? { row, column, format: {} };
  }

  /** Where an area is, in points. */
  boxOf({ row, column, rows, columns }) {
    const span = (sizes, usual, count) =>
      Object.entries<number>(sizes).reduce(
        (sum, [at, size]) => sum + (Number(at) < count ? size - usual : 0),
        count * usual,
      );
    const [left, right] = [column, column + columns].map((count) => span(this.columnWidthsPt, COLUMN_WIDTH_PT, count));
    const [top, bottom] = [row, row + rows].map((count) => span(this.rowHeightsPt, ROW_HEIGHT_PT, count));
    return { Left: left, Top: top, Width: right - left, Height: bottom - top };
  }

  put(cell) {
    const key = cell.row * COLUMNS + cell.column;
    if (cell.value === undefined && Object.keys(cell.format).length === 0) this.cells.delete(key);
    else this.cells.set(key, cell);
  }

  cellsIn(area) {
    return [...this.cells.values()].filter((cell) => contains(area, cell));
  }
}

/** The state of the stand-in's workbook. An address without a sheet is on the active one. */
export class Workbook {
  sheets: Sheet[] = [];
  active: Sheet;
  /** Areas of the active sheet; none while a chart is selected. */
  selection = [parseAddress("A1")];
  settings = new Map();
  xmlParts = new Map();
  /** The bytes that getFileAsync gives. They are not made from the sheets. */
  file = new Uint8Array();
  openFiles = new Set();
  /** The bytes of each workbook that the add-in opened. */
  opened = [];
  /** Whether opening the workbook starts the add-in. */
  startsAddIn = false;
  /** The kinds of event that the add-in has asked for. */
  watched = new Set();
  /** Whether the add-in has opened its own pane. */
  hasOpenedPane = false;
  /** A snapshot from before each step that Ctrl+Z can take back, the latest last. */
  undoStack = [];
  /** Defined names, and the formula of each. */
  names = new Map();
  calculationMode = "Automatic";
  calculationState = "Done";
  isStructureProtected = false;
  /** The add-in's functions, as its manifest spells them. */
  functionNames = [];
  private sheetsMade = 0;

  constructor() {
    this.active = this.addSheet("Sheet1");
  }

  findSheet(nameOrId) {
    const byId = this.sheets.find(({ id }) => id === nameOrId);
    return byId ?? this.sheets.find(({ name }) => name.toUpperCase() === nameOrId.toUpperCase());
  }

  checkSheetName(name) {
    const isValid = /^[^\\/?*:[\]]{1,31}$/.test(name) && !/^'|'$|^history$/i.test(name);
    demand(isValid, `"${name}" cannot name a sheet.`);
    demand(!this.findSheet(name), "A resource with the same name or identifier already exists.", "ItemAlreadyExists");
  }

  /** Tables and defined names share one set of names, and none may read as a cell. */
  checkName(name) {
    const isValid = /^[\p{L}_][\p{L}\d_.]{0,254}$/u.test(name) && !/^(R\d*)?(C\d*)?$/i.test(name);
    demand(isValid && !addressArea(name, ""), `"${name}" cannot be a name.`);
    const taken = [...this.names.keys(), ...this.definitions().tables.map((table) => table.name)];
    const isFree = taken.every((other) => other.toUpperCase() !== name.toUpperCase());
    demand(isFree, "A resource with the same name or identifier already exists.", "ItemAlreadyExists");
  }

  definitions() {
    return {
      names: new Map([...this.names].map(([name, formula]) => [name.toUpperCase(), formula])),
      tables: this.sheets.flatMap(({ name, tables }) =>
        tables.map((table) => ({ ...table, area: { ...table.area, sheet: name } })),
      ),
    };
  }

  addSheet(name) {
    this.checkSheetName(name);
    this.sheets.push(new Sheet(`{sheet-${++this.sheetsMade}}`, name));
    return this.sheets.at(-1);
  }

  enterAt(sheet, row, column, input) {
    const { format } = sheet.at(row, column);
    sheet.put({
      row,
      column,
      format,
      ...interpret(input, format.numberFormat, this, { sheet: sheet.name, row, column }),
    });
  }

  /** Types a value, or rows of them, as a user would, and then formats those cells. */
  enter(address, input, format = {}) {
    const rows = Array.isArray(input) ? input : [[input]];
    const { sheet, area } = this.locate(address);
    mapArea({ ...area, rows: rows.length, columns: rows[0].length }, (row, column, r, c) => {
      this.enterAt(sheet, row, column, rows[r][c]);
      const cell = sheet.at(row, column);
      sheet.put({ ...cell, format: { ...cell.format, ...format } });
    });
  }

  /** Like "A:C" or, for several areas, "A1:A9,C1:D9". */
  select(addresses) {
    const places = addresses.split(",").map((address) => this.locate(address));
    this.active = places[0].sheet;
    this.selection = places.map(({ area }) => area);
  }

  cell(address) {
    const { sheet, area } = this.locate(address);
    return sheet.at(area.row, area.column);
  }

  /** Every formula, as { sheet, row, column, formula, value }. */
  formulas() {
    return this.sheets.flatMap(({ name, cells }) =>
      [...cells.values()].filter((cell) => cell.formula).map((cell) => ({ sheet: name, ...cell })),
    );
  }

  /** A copy of all that a user could see, to compare with another. */
  snapshot() {
    const sheets = this.sheets.map((sheet) => ({ ...sheet, cells: Object.fromEntries(sheet.cells) }));
    const names = Object.fromEntries(this.names);
    return JSON.parse(JSON.stringify({ sheets, names, active: this.active.name, selection: this.selection }));
  }

  private locate(address) {
    const { sheet, ...area } = parseAddress(address);
    return { sheet: sheet ? this.findSheet(sheet) : this.active, area };
  }
}
