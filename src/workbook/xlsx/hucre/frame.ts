// The one way into hucre. It writes all of a workbook but its cells, and the files beside this one mend what it cannot do.
import { strFromU8, strToU8, unzipSync } from "fflate";
import type { Cell, WriteOptions, WriteSheet } from "hucre";
import { writeXlsx } from "hucre/xlsx";
import { areaAddress, sheetPrefix } from "../../formula/address";
import { printAddress, wholeColumns } from "../../plan/print-address";
import type { FileSheet, FileStyle, FileWorkbook } from "../file";
import type { FileFormulas } from "../formulas";
import { editPart } from "../parts";
import { tableXml } from "../table";
import { drawnSeries, mendedChart, xlsxChart } from "./chart";
import { withUnstretchedPictures, xlsxPicture } from "./picture";
import { conditionalRules, dataValidation, sampleRules, takeSampleIds, withSchemaOrder } from "./rules";
import { FONT, xlsxStyle } from "./style";

const MARGINS_INCH = { top: 0.6, bottom: 0.7, left: 0.5, right: 0.5, header: 0.3, footer: 0.3 };

export interface FileFrame {
  /** By path. The sheets are among them, without their rows. */
  parts: Record<string, Uint8Array>;
  /** For each sheet, the XML before its rows and after them. */
  sheets: { path: string; before: string; after: string }[];
  styleIds: Map<FileStyle, string>;
}

async function xlsxSheet(sheet: FileSheet): Promise<WriteSheet> {
  const { name, columnWidths, hiddenColumns = [], print, filter } = sheet;
  const columns = Math.max(columnWidths.length, ...hiddenColumns.map((column) => column + 1));
  return {
    name,
    rows: [],
    columns: Array.from({ length: columns }, (_, at) => ({
      width: columnWidths[at],
      hidden: hiddenColumns.includes(at),
    })),
    hidden: sheet.isHidden,
    freezePane: sheet.frozen?.rows || sheet.frozen?.columns ? sheet.frozen : undefined,
    view: { showGridLines: sheet.showsGridLines ?? false },
    merges: sheet.merges?.map(({ row, column, rows, columns }) => ({
      startRow: row,
      startCol: column,
      endRow: row + rows - 1,
      endCol: column + columns - 1,
    })),
    autoFilter: filter && { range: areaAddress(filter) },
    // hucre links the tables' parts to the sheet. Their contents are replaced, as it knows no calculated columns.
    tables: sheet.tables?.map((table) => ({ name: table.name, range: areaAddress(table), columns: [] })),
    conditionalRules: conditionalRules(sheet),
    dataValidations: sheet.validations?.filter(({ rows }) => rows > 0).map(dataValidation),
    charts: sheet.charts.filter((chart) => drawnSeries(chart).length > 0).map(xlsxChart),
    images: await Promise.all((sheet.pictures ?? []).map((picture) => xlsxPicture(picture, sheet))),
    pageSetup: {
      paperSize: "a4",
      orientation: print?.landscape ? "landscape" : "portrait",
      fitToPage: true,
      fitToWidth: print?.pagesWide ?? 1,
      fitToHeight: print?.pagesTall ?? 0,
      margins: MARGINS_INCH,
    },
    rowBreaks: print?.pageStarts.map((row) => row - 1),
    headerFooter: { oddFooter: "&L&A&RPage &P of &N" },
  };
}

/** hucre's own print settings do not quote the sheet's name. */
function printNames({ name: scope, print }: FileSheet): NonNullable<WriteOptions["namedRanges"]> {
  const { area, titleRows, titleColumns } = print ?? {};
  const addresses = {
    "_xlnm.Print_Area": [area && printAddress(area)],
    "_xlnm.Print_Titles": [
      titleColumns && wholeColumns(0, titleColumns),
      titleRows && `$${titleRows.row + 1}:$${titleRows.row + titleRows.rows}`,
    ],
  };
  return Object.entries(addresses).flatMap(([name, each]) => {
    const range = each.flatMap((address) => (address ? sheetPrefix(scope) + address : [])).join();
    return range ? { name, scope, range } : [];
  });
}

/** `styles` and `formulas` are all that the cells use. */
export async function writeFrame(
  workbook: FileWorkbook,
  styles: readonly FileStyle[],
  formulas: FileFormulas,
): Promise<FileFrame> {
  const sheets: WriteSheet[] = [];
  for (const sheet of workbook.sheets) sheets.push(await xlsxSheet(sheet));
  // A sample cell of each style makes hucre list it and give it an id. The samples are then cut out.
  const samples = styles.map((style): Partial<Cell> => ({ value: 0, style: xlsxStyle(style) }));
  if (formulas.hasDynamicArrays)
    samples.push({ formula: "0", formulaType: "array", formulaRef: "A1", formulaDynamic: true });
  sheets[0].cells = new Map(samples.map((cell, row) => [`${row},0`, cell]));
  const tables = workbook.sheets.flatMap((sheet) => sheet.tables ?? []);
  const columnStyles = [
    ...new Set(tables.flatMap(({ tableColumns }) => tableColumns.flatMap(({ style }) => style ?? []))),
  ];
  sheets[0].conditionalRules!.push(...sampleRules(columnStyles));

  const names = (workbook.names ?? []).map(({ name, formula, sheet }) => ({
    name,
    scope: sheet,
    range: formulas.stored(formula).text,
  }));
  const parts = unzipSync(
    await writeXlsx({
      sheets,
      activeSheet: Math.max(
        0,
        sheets.findIndex(({ name }) => name === workbook.opensOn),
      ),
      namedRanges: [...workbook.sheets.flatMap(printNames), ...names],
      defaultFont: FONT,
      properties: { creator: "Rainfade" },
    }),
  );
  const charts = workbook.sheets.flatMap((sheet) => sheet.charts).filter((chart) => drawnSeries(chart).length > 0);
  charts.forEach((chart, index) =>
    editPart(parts, `xl/charts/chart${index + 1}.xml`, (xml) => mendedChart(xml, chart)),
  );
  for (const path of Object.keys(parts)) {
    if (/^xl\/drawings\/drawing\d+\.xml$/.test(path)) editPart(parts, path, withUnstretchedPictures);
  }
  editPart(parts, "xl/styles.xml", withSchemaOrder);
  const columnStyleIds = takeSampleIds(parts, "xl/worksheets/sheet1.xml", columnStyles);
  tables.forEach((table, index) => {
    parts[`xl/tables/table${index + 1}.xml`] = strToU8(tableXml(table, index + 1, formulas, columnStyleIds));
  });

  const sampleTags = strFromU8(parts["xl/worksheets/sheet1.xml"]).match(/<c [^>]*>/g) ?? [];
  return {
    parts,
    styleIds: new Map(styles.map((style, index) => [style, / s="(\d+)"/.exec(sampleTags[index])?.[1] ?? "0"])),
    sheets: workbook.sheets.map(({ size }, index) => {
      const path = `xl/worksheets/sheet${index + 1}.xml`;
      const used = areaAddress({ row: 0, column: 0, rows: size.rows || 1, columns: size.columns || 1 });
      const [before, after] = strFromU8(parts[path])
        .replace(/<dimension [^>]*>/, `<dimension ref="${used}"/>`)
        .split(/<sheetData\/>|<sheetData>.*<\/sheetData>/s);
      return { path, before: `${before}<sheetData>`, after: `</sheetData>${after}` };
    }),
  };
}
