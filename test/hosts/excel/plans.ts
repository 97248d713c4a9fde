import { parseAddress } from "../../support/excel/address";

export const at = parseAddress;

const HEADING = { bold: true, italic: true, fontSizePt: 12, colour: "#FFFFFF", fill: "#102030", align: "center" };

export const LINES = {
  ...at("A8:F20"),
  kind: "log-x-lines",
  title: "Fade",
  x: { title: "Time (%)", values: at("Data!A2:A4"), log10Values: at("Data!D2:D4"), minimum: 0.001, maximum: 1 },
  y: { title: "Fade (dB)" },
  series: [
    { name: "Ipoh", values: at("Data!B2:B4"), colour: "#0000FF", nameCell: at("Data!B1"), dash: "dash", marker: "x" },
    { name: "=1+1", values: at("Data!C2:C4"), colour: "#FF0000", marker: "square" },
  ],
};

const COLUMNS = {
  ...at("H8:M20"),
  kind: "stacked-columns",
  title: "Parts",
  x: { title: "Station", values: at("Data!B1:C1") },
  y: { title: "dB" },
  series: [{ name: "Rain", values: at("Data!B2:C2"), colour: "#00FF00" }],
};

const bands = [99.9, 99, 0].map((atLeast, i) => ({
  ...at("B2:C4"),
  formula: `B2>=${atLeast}`,
  fill: `#00000${i}`,
  colour: `#FFFFF${i}`,
}));

/** The start of a PNG of 200 by 100 pixels. */
export const PNG = [...Buffer.from("89504e470d0a1a0a0000000d49484452000000c800000064", "hex")];

const RULES = {
  formats: [{ ...at("B3:C4"), style: { numberFormat: "0.000", align: "right" } }],
  colourRules: [
    { ...at("C3:C4"), formula: "C3>20", fill: "#FF0001" },
    { ...at("B3:C4"), formula: 'B3<>""', fill: "#FF0002", colour: "#000002" },
  ],
  validations: [
    { ...at("B3:B4"), rule: { kind: "number", min: -90, max: 90, allowsText: true }, message: "A latitude." },
    { ...at("C3"), rule: { kind: "list", choices: ["H", "V"], allowsOthers: true }, message: "H or V." },
  ],
};

/** A small plan that uses every feature. Its first sheet reads its second. */
export const PLAN = {
  opensOn: "Data",
  sheets: [
    {
      name: "O'Hare",
      columnWidths: [10, 20],
      rowHeightsPt: { 2: 30 },
      frozen: { rows: 1, columns: 1 },
      print: {
        landscape: true,
        pageStarts: [7],
        pagesWide: 2,
        titleRows: { row: 1, rows: 2 },
        titleColumns: 2,
        area: { ...at("A1:M20"), growsDown: true },
      },
      pictures: [{ ...at("C22:F31"), name: "Map", description: "Fades", png: PNG }],
      blocks: [{ ...at("B2:C4"), formula: "=Data!$B$2:$C$4", style: { numberFormat: "0.0", ruleBelow: "#CCCCCC" } }],
      colourRules: bands,
      charts: [LINES, COLUMNS],
    },
    {
      name: "Data",
      columnWidths: [],
      frozen: { rows: 1, columns: 0 },
      blocks: [
        { ...at("B2:C4"), formula: '=ITUR(3,101,{12,20},77,A2:A4,"H")' },
        { ...at("A1:C1"), values: [["p", "Ipoh", "=1+1"]], style: { ...HEADING, wrap: true } },
        { ...at("A2:A4"), values: [[0.001], [0.1], [1]] },
        { ...at("D2:D4"), formula: "=LOG10(A2:A4)" },
      ],
      charts: [],
      ...RULES,
    },
  ],
};

export const TABLE = {
  area: at("Sheet1!B2:D4"),
  columnWidths: { 1: 20, 2: 2 },
  blocks: [
    { ...at("B2:D2"), values: [["Station", null, "Fade"]], style: HEADING },
    { ...at("B3:B4"), values: [["Ipoh"], ["007"]] },
    { ...at("D3:D4"), formula: '=STATION(B3:B4,"lat")' },
  ],
};

const SITE_COLUMNS = [
  { heading: "Name", values: ["Ipoh", "007"], headingStyle: HEADING },
  { heading: "Lat deg", values: [4.6, 3] },
  { heading: "Fade", formula: '=ITUR([@[Lat deg]],101,Freq_GHz,77,0.1,"H")', style: { numberFormat: "0.0" } },
];

/** A table of two sites with these columns, a setting with a name, and a summary that reads both from an earlier sheet. */
export function sitesPlan(tableColumns = SITE_COLUMNS, names = [{ name: "Freq_GHz", area: at("Sites!B1") }]) {
  const table = { ...at("A3:A5"), columns: tableColumns.length, name: "Sites", hasFilter: false, tableColumns };
  const series = [{ name: "Lat", values: at("Sites!B4:B5"), colour: "#00FF00" }];
  return {
    names: [...names, { name: "Listed", area: at("Summary!A1:A2"), isSpill: true }],
    sheets: [
      {
        name: "Summary",
        columnWidths: [],
        blocks: [{ ...at("A1:A2"), formula: "=Sites[Name]" }],
        validations: [
          { ...at("C1"), rule: { kind: "list", choices: [], source: at("Sites!A4:A5") }, message: "A site." },
        ],
        charts: [{ ...COLUMNS, x: { title: "Site", values: at("Sites!A4:A5") }, series }],
      },
      {
        name: "Sites",
        columnWidths: [],
        blocks: [{ ...at("B1"), values: [[20]] }],
        tables: [table],
        colourRules: [{ ...at("B4:B5"), formula: "B4>4", fill: "#FF0001" }],
        charts: [],
      },
    ],
  };
}
