import { SHEET_ROWS } from "../../../src/workbook/formula/address";

const area = (row, column, rows = 1, columns = 1) => ({ row, column, rows, columns });
const down = (row, column) => area(row, column, SHEET_ROWS - row);
const column = (letter) => `INDEX($${letter}:$${letter},$B$1):INDEX($${letter}:$${letter},$C$1)`;

export const PIXEL_PNG =
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";
export const [GREEN, RED] = ["#A9DDB4", "#F8C9C4"];

/** A list as they were before tables: a limit in A1, headings in row 3, names and longitudes in A and B, results in E and F. */
export const growingSheet = (name) => ({
  name,
  columnWidths: [14, 10, 8, 2, 10, 10],
  blocks: [
    { ...area(0, 0), values: [[60]] },
    { ...area(0, 1), formula: "=ROW($A$3)+1" },
    { ...area(0, 2), formula: "=MAX($B$1,IF(ISBLANK($A:$B),0,ROW($A:$B)))" },
    { ...area(2, 0, 1, 3), values: [["Station", "Lon", "Pol"]], style: { bold: true } },
    {
      ...area(3, 0, 3, 2),
      values: [
        ["b", 100],
        ["c", 140],
        ["a", 110],
      ],
    },
    {
      ...area(2, 4),
      formula: `=VSTACK("Elevation",IF(${column("B")}="","",SAT.ELEVATION(0,${column("B")},100)))`,
      style: { bold: true },
    },
    { ...area(2, 5), formula: `=IFERROR(INDEX(E3#,0,1)*2,"")` },
    { ...area(0, 7, 1, 5), formula: `=IFERROR(INDEX(E3#,{2,3,4,5,6},1),"")` },
    { ...area(1, 7, 1, 5), formula: `=IFERROR(INDEX(${column("A")},{1,2,3,4,5},1),"")` },
  ],
  formats: [{ ...down(3, 4), style: { numberFormat: "0.0" } }],
  colourRules: [
    { ...down(3, 4), formula: "AND(ISNUMBER(E4),E4>=$A$1)", fill: GREEN },
    { ...down(3, 4), formula: "AND(ROW()>ROW($A$3),ROW(E4)<=$C$1,NOT(ISBLANK($A4)))", fill: RED },
  ],
  validations: [
    { ...area(3, 1, 9), rule: { kind: "number", min: -180, max: 360, allowsText: true }, message: "Give a longitude." },
    { ...area(3, 2, 9), rule: { kind: "list", choices: ["H", "V"] }, message: "Give H or V." },
  ],
  charts: [
    {
      ...area(3, 7, 14, 6),
      kind: "stacked-columns",
      sideBySide: true,
      title: "Elevations",
      x: { title: "Station", values: { sheet: name, ...area(1, 7, 1, 5) } },
      y: { title: "°" },
      series: [{ name: "Elevation", colour: "#0072B2", values: { sheet: name, ...area(0, 7, 1, 5) } }],
    },
  ],
});
