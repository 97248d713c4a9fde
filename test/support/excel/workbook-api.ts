import { addressArea } from "../../../src/workbook/formula/references";
import { COLUMNS, ROWS } from "./address";
import { addChart, chartApi } from "./chart-api";
import { eventsApi } from "./events";
import { namesApi } from "./names-api";
import { RangeApi } from "./range-api";
import { demand, isFlag, oneOf, withFields } from "./refusal";
import { shapesApi } from "./shapes-api";
import { settingsApi, xmlPartsApi } from "./storage-api";
import { tablesApi } from "./table-api";

const found = (item) => {
  demand(item, "The requested resource doesn't exist.", "ItemNotFound");
  return item;
};
const checkStructure = (workbook) =>
  demand(!workbook.isStructureProtected, "You cannot perform the requested operation.", "AccessDenied");

/** Excel.Workbook over the model. A collection lists its members in `items`. */
export function workbookApi(workbook, faults) {
  const apiOf = (sheet) => (sheet ? sheetApi(workbook, sheet, faults) : null);
  const open = (base64) => void workbook.opened.push(Buffer.from(base64, "base64"));
  const application = {
    CreateWorkbook: (base64) => ({ Open: () => open(base64) }),
    Calculate(type) {
      if (type !== "Full") throw new Error(`The stand-in does not model a calculation of the type ${type}.`);
      workbook.isFullCalculationWanted = true;
      for (const sheet of workbook.sheets) sheet.isCalculationWanted = true;
    },
    get CalculationState() {
      return workbook.calculationState;
    },
  };
  return {
    Application: withFields(application, workbook, { CalculationMode: oneOf("Automatic", "Manual") }),
    Worksheets: {
      items: () => workbook.sheets.map(apiOf),
      Add(name) {
        checkStructure(workbook);
        return apiOf(workbook.addSheet(name));
      },
      GetItem: (key) => found(apiOf(workbook.findSheet(key))),
      GetItemOrNullObject: (key) => apiOf(workbook.findSheet(key)),
      GetActiveWorksheet: () => apiOf(workbook.active),
      ...eventsApi(workbook),
    },
    GetSelectedRanges() {
      demand(workbook.selection.length > 0, "The current selection is invalid.", "InvalidSelection");
      return { Areas: { items: () => workbook.selection.map((area) => new RangeApi(apiOf(workbook.active), area)) } };
    },
    Names: namesApi(workbook, workbook),
    Tables: tablesApi(() => workbook.sheets.map(apiOf)),
    Settings: settingsApi(workbook, faults),
    CustomXmlParts: xmlPartsApi(workbook),
    // On the web, office.js opens a workbook by this one call.
    CreateAndOpenWorkbook: open,
  };
}

function sheetApi(workbook, sheet, faults) {
  const freeze = (rows, columns) => {
    demand(rows + columns > 0, "There is nothing to freeze.");
    sheet.frozen = { rows, columns };
  };
  const printAddress = (key, pattern) => (address) => {
    demand(pattern.test(address), `${address} cannot be the ${key}.`);
    sheet.print[key] = address;
  };
  const printRanges = {
    SetPrintTitleRows: printAddress("titleRows", /^\$\d+:\$\d+$/),
    SetPrintTitleColumns: printAddress("titleColumns", /^\$[A-Z]+:\$[A-Z]+$/),
    SetPrintArea: printAddress("area", /^\$[A-Z]+(\$\d+)?(:\$[A-Z]+(\$\d+)?)?$/),
  };
  const api = {
    className: "Worksheet",
    workbook,
    faults,
    get sheet() {
      return found(workbook.findSheet(sheet.id));
    },
    checkUnprotected: () => demand(!sheet.isProtected, "You cannot perform the requested operation.", "AccessDenied"),

    get Name() {
      return sheet.name;
    },
    set Name(name) {
      checkStructure(workbook);
      workbook.checkSheetName(name);
      sheet.name = name;
    },
    Names: namesApi(workbook, sheet),
    Calculate: () => void (sheet.isCalculationWanted = true),
    Tables: tablesApi(() => [api]),
    Protection: { Protected: sheet.isProtected },
    get Shapes() {
      return shapesApi(api);
    },
    Charts: {
      items: () => sheet.charts.map((chart) => chartApi(api, chart)),
      Add: (...args) => addChart(api, ...args),
      GetItem: (key) => chartApi(api, found(sheet.charts.find(({ id }) => id === key))),
    },
    PageLayout: withFields(printRanges, sheet.print, {
      Orientation: oneOf("Landscape", "Portrait"),
      Zoom: (zoom) => zoom.horizontalFitToPages > 0,
    }),
    HorizontalPageBreaks: {
      RemovePageBreaks: () => void (sheet.print.pageStarts = []),
      Add({ area }) {
        demand(area.row > 0, "A page cannot break above the first row.");
        sheet.print.pageStarts.push(area.row);
        return {};
      },
    },
    FreezePanes: {
      FreezeAt: ({ area }) => freeze(area.row + area.rows, area.column + area.columns),
      FreezeRows: (count) => freeze(count, 0),
      FreezeColumns: (count) => freeze(0, count),
    },
    GetRangeByIndexes: (row, column, rows, columns) => new RangeApi(api, { row, column, rows, columns }),
    GetUsedRangeOrNullObject: (valuesOnly) =>
      api.GetRangeByIndexes(0, 0, ROWS, COLUMNS).GetUsedRangeOrNullObject(valuesOnly),
    Activate() {
      demand(api.sheet.visibility === "Visible", "A hidden sheet cannot be activated.", "InvalidOperation");
      if (workbook.active !== sheet) workbook.selection = [{ row: 0, column: 0, rows: 1, columns: 1 }];
      workbook.active = sheet;
    },
    Delete() {
      checkStructure(workbook);
      const others = workbook.sheets.filter((other) => other !== api.sheet);
      const visible = others.findLast((other) => other.visibility === "Visible");
      demand(visible, "A workbook must contain at least one visible worksheet.", "InvalidOperation");
      workbook.sheets = others;
      for (const [name, formula] of workbook.names) {
        if (addressArea(formula.slice(1), "")?.sheet === sheet.name) workbook.names.set(name, "=#REF!");
      }
      if (workbook.active === sheet) workbook.active = visible;
    },
  };
  Object.defineProperty(api, "Id", { value: sheet.id });
  const fields = { Visibility: oneOf("Visible", "Hidden"), Gridlines: isFlag, EnableCalculation: isFlag };
  return withFields(api, sheet, fields);
}
