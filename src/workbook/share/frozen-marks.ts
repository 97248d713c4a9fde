// A frozen cell looks like any other, so the copy tells its reader which they are: in italics, and in a box on the sheet.
import { areaAddress } from "../formula/address";
import type { Area } from "../plan/plan";
import type { Parts } from "./archive";
import { list } from "./report";
import { walkSheet } from "./sheet";
import { addTextBox, AFTER_DRAWING, drawingOf } from "./text-box";
import { XmlPart } from "./xml-part";

/** The children of a worksheet that come after its conditional formats. */
const AFTER_RULES = [
  ..."dataValidations hyperlinks printOptions pageMargins pageSetup headerFooter rowBreaks colBreaks".split(" "),
  ..."customProperties cellWatches ignoredErrors smartTags drawing".split(" "),
  ...AFTER_DRAWING,
];
/** Excel takes only so many areas in one rule. */
const AREAS_PER_RULE = 1000;

/** The box is on the first screen beneath a sheet of this many rows. */
const SHORT_SHEET_ROWS = 25;
const BOX_ROWS = 7;
/** A title in A1 runs over its neighbours. */
const TITLE_COLUMNS = 5;

/** Joins each area to the one that it continues along an axis. */
function joined(areas: readonly Area[], start: "row" | "column", count: "rows" | "columns"): Area[] {
  const lastOfLine = new Map<string, Area>();
  const result: Area[] = [];
  for (const area of [...areas].sort((a, b) => a[start] - b[start])) {
    const line = start === "row" ? `${area.column} ${area.columns}` : `${area.row} ${area.rows}`;
    const last = lastOfLine.get(line);
    if (last && last[start] + last[count] === area[start]) last[count] += area[count];
    else lastOfLine.set(line, result[result.push({ ...area }) - 1]);
  }
  return result;
}

/** Adds the style of italics to those that rules use, and gives its id. */
export function addItalicStyle(styles: XmlPart): number {
  const italics = (prefix: string): string =>
    `<${prefix}dxf><${prefix}font><${prefix}i/></${prefix}font></${prefix}dxf>`;
  const others = styles
    .find("dxf")
    .filter(({ parent }) => parent?.name === "dxfs" && parent.prefix === parent.parent?.prefix);
  const withOthers = (prefix: string): string =>
    `<${prefix}dxfs count="${others.length + 1}">${others.map(({ start, end }) => styles.text.slice(start, end)).join("")}${italics(prefix)}</${prefix}dxfs>`;
  const old = styles.find("dxfs").find(({ parent }) => parent?.name === "styleSheet");
  if (old) styles.replace(old, withOthers(old.prefix));
  else styles.addChild(withOthers, ["tableStyles", "colors", "extLst"]);
  styles.save();
  return others.length;
}

/** Beneath a short sheet, or else to the right of its first rows, clear of its cells and drawings. */
function freeCorner(parts: Parts, sheet: XmlPart): { row: number; column: number } {
  let [rows, topColumns] = [0, TITLE_COLUMNS];
  const cover = (top: number, bottom: number, right: number): void => {
    rows = Math.max(rows, bottom + 1);
    if (top < BOX_ROWS) topColumns = Math.max(topColumns, right + 1);
  };
  walkSheet(sheet, ({ row, column, formula, value, isInlineText }) => {
    if (formula ?? value ?? isInlineText) cover(row, row, column);
  });
  const corner = { from: { row: 0, col: 0 }, to: { row: 0, col: 0 } };
  drawingOf(parts, sheet)?.walk(({ name, parent, text }) => {
    if ((parent?.name === "from" || parent?.name === "to") && (name === "row" || name === "col")) {
      corner[parent.name][name] = Number(text);
    }
    if (name === "twoCellAnchor") cover(corner.from.row, corner.to.row, corner.to.col);
    // Its size is not given in cells, so it is taken to be as large as a map.
    if (name === "oneCellAnchor") cover(corner.from.row, corner.from.row + SHORT_SHEET_ROWS, corner.from.col + 10);
  });
  return rows <= SHORT_SHEET_ROWS ? { row: rows + 1, column: 0 } : { row: 0, column: topColumns + 1 };
}

/** `italicsId` is from `addItalicStyle`, and is missing in a workbook that has no styles. */
export function markFrozenCells(parts: Parts, path: string, frozen: readonly Area[], italicsId?: number): void {
  const areas = joined(joined(frozen, "row", "rows"), "column", "columns");
  const addresses = areas.sort((a, b) => a.row - b.row || a.column - b.column).map(areaAddress);
  const sheet = new XmlPart(parts, path);
  if (italicsId !== undefined) addItalicRules(sheet, addresses, italicsId);
  addTextBox(parts, sheet, {
    name: "Fixed values",
    ...freeCorner(parts, sheet),
    paragraphs: [
      "Some results on this sheet will not follow a change of any input.",
      `They are fixed values in this copy${italicsId === undefined ? "" : ", shown in italics"}: ${list(addresses)}. ` +
        "Whatever is worked out from them will not follow either. Ask the sender to calculate any other case.",
    ],
  });
  sheet.save();
}

/** They go above the sheet's own rules, since one of those may stop any that follow it. */
function addItalicRules(sheet: XmlPart, addresses: readonly string[], italicsId: number): void {
  const count = Math.ceil(addresses.length / AREAS_PER_RULE);
  sheet.rewrite(
    /(<[\w:]*cfRule\b[^>]*? priority=")(\d+)/g,
    ([, start, priority]) => start + (Number(priority) + count),
  );
  const rule = (prefix: string, index: number): string =>
    `<${prefix}conditionalFormatting sqref="${addresses.slice(index * AREAS_PER_RULE, (index + 1) * AREAS_PER_RULE).join(" ")}">` +
    `<${prefix}cfRule type="expression" dxfId="${italicsId}" priority="${index + 1}"><${prefix}formula>TRUE</${prefix}formula>` +
    `</${prefix}cfRule></${prefix}conditionalFormatting>`;
  sheet.addChild((prefix) => Array.from({ length: count }, (_, index) => rule(prefix, index)).join(""), AFTER_RULES);
}
