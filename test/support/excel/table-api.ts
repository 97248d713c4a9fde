import { encloses, mapArea, overlap } from "./address";
import { demand, isFlag, withFields } from "./refusal";

/** Ways in which a table might fail to grow. */
export interface TableFaults {
  /** A new row gets no formulas, or a chart keeps to the old rows. */
  tableGrowth?: "no formulas" | "chart stays";
}

const withHeadings = ({ area }) => ({ ...area, row: area.row - 1, rows: area.rows + 1 });
let tablesMade = 0;

/** Excel.TableCollection, of these sheets. */
export function tablesApi(sheetsOf) {
  const items = () => sheetsOf().flatMap((owner) => owner.sheet.tables.map((table) => tableApi(owner, table)));
  return {
    items,
    GetItem(key) {
      const table = items().find(({ Id, Name }) => Id === key || Name.toUpperCase() === key.toUpperCase());
      demand(table, "The requested resource doesn't exist.", "ItemNotFound");
      return table;
    },
    Add({ owner, sheet, area, Values: [headers] }, hasHeaders) {
      demand(hasHeaders && area.rows > 1, "A table without headings or rows is not modelled.", "ApiNotFound");
      owner.checkUnprotected();
      const isApart = sheet.tables.every((other) => !overlap(withHeadings(other), area));
      demand(isApart, "A table can't overlap another table.", "InvalidOperation");
      const distinct = new Set(headers.map((heading) => heading.toUpperCase?.()).filter(Boolean));
      demand(distinct.size === headers.length, "Excel would change headings that are not distinct texts.");
      const body = { ...area, row: area.row + 1, rows: area.rows - 1 };
      const look = { style: "TableStyleMedium2", showBandedRows: true, showFilterButton: true };
      const table = { name: `Table${++tablesMade}`, headers, area: body, ...look };
      sheet.tables.push(Object.defineProperty(table, "id", { value: `{table-${tablesMade}}` }));
      return tableApi(owner, table);
    },
  };
}

export function tableApi(owner, table) {
  const rangeOf = ({ row, column, rows, columns }) => owner.GetRangeByIndexes(row, column, rows, columns);
  const api = {
    className: "Table",
    Id: table.id ?? table.name,
    get Name() {
      return table.name;
    },
    set Name(name) {
      owner.workbook.checkName(name);
      table.name = name;
    },
    Worksheet: owner,
    ShowTotals: false,
    Columns: { items: () => table.headers.map((Name) => ({ Name })) },
    GetRange: () => rangeOf(withHeadings(table)),
    GetDataBodyRange: () => rangeOf(table.area),
    Rows: {
      get Count() {
        return table.area.rows;
      },
      Add(index, rows) {
        demand(index === -1, "A row in the middle of a table is not modelled.", "ApiNotFound");
        addRows(owner, table, rows);
        return {};
      },
      GetItemAt: (index) => ({ Delete: () => deleteRow(owner, table, index) }),
    },
  };
  const isStyle = (name) => /^TableStyle(Light|Medium|Dark)\d+$/.test(name);
  return withFields(api, table, { Style: isStyle, ShowBandedRows: isFlag, ShowFilterButton: isFlag });
}

/** The rules and the series that cover all the rows of a column follow the table. */
function resize({ workbook, sheet, faults }, table, rows) {
  const charts = faults.tableGrowth === "chart stays" ? [] : workbook.sheets.flatMap(({ charts }) => charts);
  const plotted = charts.flatMap(({ series }) => series.flatMap(({ x, values }) => [x, values]));
  const areas = [
    ...[...sheet.conditionalFormats, ...sheet.validations].map(({ area }) => area),
    ...plotted.filter((area) => area?.sheet === sheet.name),
  ];
  const followers = areas.filter((area) => encloses(table.area, area) && area.rows === table.area.rows);
  for (const area of [table.area, ...followers]) area.rows = rows;
}

/** A new row has the formats of the last. Where it is given null, it has the formula that its whole column has. */
function addRows(owner, table, rows) {
  const { workbook, sheet, faults } = owner;
  owner.checkUnprotected();
  const { area } = table;
  const fits = rows.every(({ length }) => length === area.columns);
  demand(fits, "The array does not match the table's size.");
  const added = { ...area, row: area.row + area.rows, rows: rows.length };
  const isFree = sheet.cellsIn(added).every(({ value }) => value === undefined);
  demand(isFree, "This would move cells of another table.", "InsertDeleteConflict");
  const formulas = table.headers.map((_, across) => {
    const cells = mapArea({ ...area, column: area.column + across, columns: 1 }, (r, c) => sheet.at(r, c).formula);
    return new Set(cells.flat()).size === 1 && faults.tableGrowth !== "no formulas" ? cells[0][0] : undefined;
  });
  resize(owner, table, area.rows + rows.length);
  mapArea(added, (row, column, down, across) => {
    sheet.put({ row, column, format: sheet.at(added.row - 1, column).format });
    workbook.enterAt(sheet, row, column, rows[down][across] ?? formulas[across] ?? "");
  });
}

function deleteRow(owner, table, index) {
  const { sheet } = owner;
  const { area } = table;
  owner.checkUnprotected();
  demand(index >= 0 && index < area.rows && area.rows > 1, `The table cannot lose row ${index}.`);
  mapArea({ ...area, row: area.row + index, rows: area.rows - index }, (row, column) =>
    sheet.put({ ...sheet.at(row + 1, column), row, column }),
  );
  resize(owner, table, area.rows - 1);
}
