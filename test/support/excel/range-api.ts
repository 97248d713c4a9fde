import { boundsOf, COLUMNS, encloses, mapArea, overlap, ROWS } from "./address";
import { demand, isColour, isFlag, oneOf, within, withProperties } from "./refusal";
import { conditionalFormatsApi, validationApi, without } from "./rules-api";
import { tableApi } from "./table-api";

const typeOf = ({ value, isError }) =>
  isError ? "Error" : { undefined: "Empty", number: "Double", string: "String", boolean: "Boolean" }[typeof value];

/** Excel.Range. Members in capitals are what office.js may ask for; any other is refused by the protocol. */
export class RangeApi {
  constructor(
    readonly owner,
    readonly area,
  ) {
    const { row, column, rows, columns } = area;
    const isOnSheet = row >= 0 && column >= 0 && row + rows <= ROWS && column + columns <= COLUMNS;
    const isWhole = [row, column, rows, columns].every(Number.isInteger) && rows > 0 && columns > 0;
    demand(isOnSheet && isWhole, `No range is at ${JSON.stringify(area)}.`);
    const place = { RowIndex: row, ColumnIndex: column, RowCount: rows, ColumnCount: columns, Worksheet: owner };
    for (const [name, value] of Object.entries(place)) Object.defineProperty(this, name, { value });
  }

  get sheet() {
    return this.owner.sheet;
  }

  get Values() {
    return this.read((cell) => cell.value ?? "");
  }
  set Values(rows) {
    this.write(rows, (row, column, input) => this.owner.workbook.enterAt(this.sheet, row, column, input));
  }

  get Formulas() {
    return this.read((cell) => cell.formula ?? cell.value ?? "");
  }
  set Formulas(rows) {
    this.Values = rows;
  }

  get ValueTypes() {
    return this.read(typeOf);
  }

  get NumberFormat() {
    return this.read((cell) => cell.format.numberFormat ?? "General");
  }
  set NumberFormat(rows) {
    if (rows.length === 1 && rows[0].length === 1) this.formatAll("numberFormat", rows[0][0]);
    else this.write(rows, (row, column, code) => this.formatCell(row, column, "numberFormat", code));
  }

  get Format() {
    const apply = (key, value) => this.formatAll(key, value);
    const part = (prefix, checks) => withProperties({}, checks, (key, value) => apply(`${prefix}.${key}`, value));
    const parts = {
      Font: part("font", { Bold: isFlag, Italic: isFlag, Size: within(1, 409), Color: isColour }),
      Fill: part("fill", { Color: isColour }),
      Borders: { GetItem: (edge) => this.border(edge) },
    };
    const layout = {
      HorizontalAlignment: oneOf("Left", "Center", "Right"),
      VerticalAlignment: oneOf("Top", "Center", "Bottom"),
      WrapText: isFlag,
    };
    const sizes = { ColumnWidth: within(0, 1342.5), RowHeight: within(0, 409) };
    const sizeOf = (key) =>
      this.sheet.boxOf({ ...this.area, rows: 1, columns: 1 })[key === "columnWidth" ? "Width" : "Height"];
    return withProperties(
      withProperties(parts, layout, apply),
      sizes,
      (key, points) => this.resize(key, points),
      sizeOf,
    );
  }

  get ConditionalFormats() {
    return conditionalFormatsApi(this);
  }

  get DataValidation() {
    return validationApi(this);
  }

  get Left() {
    return this.sheet.boxOf(this.area).Left;
  }
  get Top() {
    return this.sheet.boxOf(this.area).Top;
  }
  get Width() {
    return this.sheet.boxOf(this.area).Width;
  }
  get Height() {
    return this.sheet.boxOf(this.area).Height;
  }

  /** Takes away the cells' own formats, and leaves conditional ones. */
  set Style(name) {
    demand(name === "Normal", `The style ${name} is not modelled.`, "ApiNotFound");
    const { sheet, area } = this;
    this.owner.checkUnprotected();
    for (const cell of sheet.cellsIn(area)) sheet.put({ ...cell, format: {} });
  }

  /** No cells are ever merged here. */
  Unmerge() {
    this.owner.checkUnprotected();
  }

  Select() {
    demand(this.owner.workbook.active === this.sheet, "Only a range of the active sheet can be selected.");
    this.owner.workbook.selection = [this.area];
  }

  Clear(what = "All") {
    demand(["All", "Contents", "Formats"].includes(what), `Clear(${what}) is not modelled.`, "ApiNotFound");
    const { sheet, area } = this;
    this.owner.checkUnprotected();
    this.refuseWholeTables();
    if (what !== "Formats")
      for (const { row, column, format } of sheet.cellsIn(area)) sheet.put({ row, column, format });
    if (what === "Contents") return;
    this.Style = "Normal";
    sheet.conditionalFormats = without(sheet.conditionalFormats, area);
  }

  /** Modelled only for the same cells of another sheet, where no reference shifts, and without their rules. */
  CopyFrom(source, what) {
    const isSamePlace = ["row", "column", "rows", "columns"].every((key) => source.area[key] === this.area[key]);
    demand(isSamePlace, "A copy to other cells is not modelled.", "ApiNotFound");
    source.refuseWholeTables();
    this.Clear(what);
    for (const cell of source.sheet.cellsIn(this.area)) this.sheet.put({ ...cell });
  }

  // office.js uses these three to assign an array of over 1,500 cells in pieces.
  _ValidateArraySize(rows, columns) {
    demand(rows === this.area.rows && columns === this.area.columns, "The array does not match the range's size.");
  }
  GetRow(index) {
    return new RangeApi(this.owner, { ...this.area, row: this.area.row + index, rows: 1 });
  }
  GetBoundingRect({ area }) {
    const corners = [this.area, area].flatMap((a) => [
      a,
      { row: a.row + a.rows - 1, column: a.column + a.columns - 1 },
    ]);
    return new RangeApi(this.owner, boundsOf(corners));
  }

  GetTables() {
    const touched = () =>
      this.sheet.tables.filter(({ area }) => overlap({ ...area, row: area.row - 1, rows: area.rows + 1 }, this.area));
    return { GetCount: () => touched().length, items: () => touched().map((table) => tableApi(this.owner, table)) };
  }

  /** The block of filled cells that touch this range, at a side or a corner. */
  GetSurroundingRegion() {
    const { row, column, rows, columns } = this.area;
    const around = { row: row - 1, column: column - 1, rows: rows + 2, columns: columns + 2 };
    const filled = this.sheet.cellsIn(around).filter(({ value }) => value !== undefined);
    const grown = boundsOf([this.area, { row: row + rows - 1, column: column + columns - 1 }, ...filled]);
    return encloses(this.area, grown) ? this : new RangeApi(this.owner, grown).GetSurroundingRegion();
  }

  GetUsedRangeOrNullObject(valuesOnly) {
    const cells = this.sheet.cellsIn(this.area).filter((cell) => !valuesOnly || cell.value !== undefined);
    return cells.length > 0 ? new RangeApi(this.owner, boundsOf(cells)) : null;
  }

  /** Excel deletes a table that is cleared whole, and makes a second one of a table that is copied. */
  private refuseWholeTables() {
    const hasTable = this.sheet.tables.some(({ area }) => encloses(this.area, { ...area, row: area.row - 1 }));
    demand(!hasTable, "Clearing or copying a whole table is not modelled.", "ApiNotFound");
  }

  private read(pick) {
    const isSmall = this.area.rows * this.area.columns <= 5_000_000;
    demand(isSmall, "The range has more than 5,000,000 cells.", "RangeExceedsLimit");
    return mapArea(this.area, (row, column) => pick(this.sheet.at(row, column)));
  }

  /** One value fills the range, any other array must have its shape, and null leaves a cell alone. */
  private write(rows, setCell) {
    this.owner.checkUnprotected();
    const hasShape = (height, width) => rows.length === height && rows.every((row) => row.length === width);
    const isSingle = hasShape(1, 1);
    demand(isSingle || hasShape(this.area.rows, this.area.columns), "The array does not match the range's size.");
    mapArea(this.area, (row, column, r, c) => {
      const input = isSingle ? rows[0][0] : rows[r][c];
      if (input !== null) setCell(row, column, input);
    });
  }

  private formatAll(key, value) {
    const { rows, columns } = this.area;
    demand(rows * columns <= 1_000_000, "Formatting so many cells is refused as too large.", "RangeExceedsLimit");
    this.write([[value]], (row, column) => this.formatCell(row, column, key, value));
  }

  private formatCell(row, column, key, value) {
    const cell = this.sheet.at(row, column);
    this.sheet.put({ ...cell, format: { ...cell.format, [key]: value } });
  }

  private border(edge) {
    demand(["EdgeBottom", "InsideHorizontal"].includes(edge), `The border ${edge} is not modelled.`, "ApiNotFound");
    const { row, rows } = this.area;
    const above = { ...this.area, ...(edge === "EdgeBottom" ? { row: row + rows - 1, rows: 1 } : { rows: rows - 1 }) };
    return withProperties({}, { Style: oneOf("Continuous"), Color: isColour }, (key, value) => {
      this.owner.checkUnprotected();
      mapArea(above, (r, c) => this.formatCell(r, c, `bottom.${key}`, value));
    });
  }

  private resize(key, points) {
    this.owner.checkUnprotected();
    const { row, column, rows, columns } = this.area;
    if (key === "columnWidth") for (let c = 0; c < columns; c++) this.sheet.columnWidthsPt[column + c] = points;
    else for (let r = 0; r < rows; r++) this.sheet.rowHeightsPt[row + r] = points;
  }
}
