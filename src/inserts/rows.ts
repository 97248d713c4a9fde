// Labelled rows of settings and of named figures.
import { absoluteAddress, sheetAddress } from "../workbook/formula/address";
import { inQuotes } from "../workbook/formula/rewrite";
import type { Section } from "../workbook/layout/draft";
import type { Shade } from "../workbook/layout/rules";
import { beside, formula, gap, stack, value, values } from "../workbook/layout/sections";
import { SHADE, STYLE } from "../workbook/layout/styles";
import type { CellStyle } from "../workbook/plan/plan";
import type { Given } from "./given";
import { allowedBy, constantsOf, labelOf, startsAsExample, type Setting } from "./setting";

/** One step of a calculation, in a cell with a name. */
export interface Figure {
  label: string;
  unit?: string;
  name?: string;
  /** Without its "=". */
  formula: string;
  /** How many cells it spills along its row. */
  columns?: number;
  /** Its name stands for all that it spills, which may be fewer cells. */
  isSpill?: boolean;
  format?: string;
  style?: CellStyle;
  shades?: readonly Shade[];
  hint?: string;
  isLiveOnly?: boolean;
}

type Item = Setting | Figure;

/** A row of one item, or of several side by side, as for an uplink and a downlink. It takes its words from the first. */
export type LabelledRow = Item | readonly (Item | null)[];

const REFUSED = "refused";
const VALUE_WIDTH = 11;

const isFigure = (item: Item): item is Figure => "formula" in item;

/** A formula that is true while the setting's cells hold what it takes. Pasting gets past a cell's validation. */
function validity({ name, min, max, choices, choicesFrom, allowsText, isOptional, spareCells }: Setting): string {
  if (spareCells !== undefined) {
    const words = (choices ?? []).map((choice) => `+COUNTIF(${name},${inQuotes(choice)})`).join("");
    const inRange = `COUNTIFS(${name},">="&${min},${name},"<="&${max})${words}=COUNTA(${name})`;
    return min === undefined ? "TRUE" : isOptional ? inRange : `AND(COUNT(${name})>0,${inRange})`;
  }
  const listed = choicesFrom ?? (choices && `{${choices.map(inQuotes).join(",")}}`);
  const asText = listed && !allowsText ? `OR(${name}&""=${listed})` : `${name}<>""`;
  const inRange = `${name}>=${min},${name}<=${max}`;
  const filled =
    min === undefined
      ? asText
      : listed || allowsText
        ? `IF(ISNUMBER(${name}),AND(${inRange}),${asText})`
        : `AND(ISNUMBER(${name}),${inRange})`;
  if (isOptional && allowsText && min !== undefined) return `IF(ISNUMBER(${name}),AND(${inRange}),TRUE)`;
  return isOptional ? `OR(${name}="",${filled})` : filled;
}

/** One cell that says whether the settings hold what they take. `REFUSED_SETTINGS` counts these. */
export function settingCheck(...settings: Setting[]): Section {
  const tests = settings.map(validity);
  const cell = formula(`IF(${tests.length > 1 ? `AND(${tests.join(",")})` : tests[0]},"ok","${REFUSED}")`, {
    style: { ...SHADE.quiet, align: "center" },
    shades: [{ when: `This="${REFUSED}"`, ...SHADE.worst }],
    isLiveOnly: true,
  });
  return (sheet, at) => {
    const last = sheet.checks.find(({ column }) => column === at.column);
    if (last) last.rows = at.row + 1 - last.row;
    else sheet.checks.push({ ...at, rows: 1, columns: 1 });
    return cell(sheet, at);
  };
}

/** A setting's input cells, with their names. */
export function settingCells(given: Given, setting: Setting, width = VALUE_WIDTH): Section {
  const { name, spareCells = 0, format } = setting;
  const cells = [...constantsOf(setting, given.of(setting)), ...Array<null>(spareCells).fill(null)];
  const [example] = constantsOf(setting, setting.start(given));
  const isStillExample = `This=${typeof example === "number" ? example : inQuotes(example ?? "")}`;
  const section = values([cells], {
    name,
    width,
    style: { ...STYLE.input, numberFormat: format },
    allows: allowedBy(setting),
    shades: startsAsExample(setting, given) ? [{ when: isStillExample, ...SHADE.doubt }] : [],
  });
  return (sheet, at) => {
    cells.forEach((_, index) => {
      const area = { sheet: sheet.name, row: at.row, column: at.column + index, rows: 1, columns: 1 };
      if (setting.cellName) sheet.names.push({ name: setting.cellName(index + 1), area });
    });
    return section(sheet, at);
  };
}

function figureCells({ formula: text, format, style, ...options }: Figure): Section {
  return formula(text, { ...options, width: VALUE_WIDTH, style: { ...STYLE.figure, numberFormat: format, ...style } });
}

/** Each row is a label, its cells, the check of its settings, and a hint. A setting that does not apply is left out. */
export function rows(given: Given, listed: readonly (LabelledRow | false | undefined)[]): Section {
  const sections = listed.map((row) => {
    const items = [row || []].flat().map((item) => (item && (isFigure(item) || given.uses(item)) ? item : null));
    const first = items.find((item) => item !== null);
    if (!first) return undefined;
    const settings = items.filter((item): item is Setting => item !== null && !isFigure(item));
    const [label, isLiveOnly] = [labelOf(first), isFigure(first) && first.isLiveOnly];
    return beside(
      value(label, { style: STYLE.text, width: label.length + 1, isLiveOnly }),
      ...items.map((item) => (item === null ? gap() : isFigure(item) ? figureCells(item) : settingCells(given, item))),
      settings.length > 0 && settingCheck(...settings),
      first.hint !== undefined && value(`  ${first.hint}`, { style: STYLE.note, isLiveOnly }),
    );
  });
  return stack(...sections);
}

/** The row that counts the settings which are empty or out of range. Results stop while it is above 0. Place it once. */
export const REFUSED_SETTINGS: Section = (sheet, at) => {
  sheet.deferred.push((book) => {
    const counts = book.sheets.flatMap(({ name, checks }) =>
      checks.map((area) => (name === sheet.name ? absoluteAddress(area) : sheetAddress({ ...area, sheet: name }))),
    );
    block.formula = `=${counts.map((cells) => `COUNTIF(${cells},"${REFUSED}")`).join("+")}`;
  });
  const area = { ...at, column: at.column + 1, rows: 1, columns: 1 };
  const block = { ...area, formula: "", style: { ...STYLE.figure, ...SHADE.quiet }, isLiveOnly: true };
  sheet.parts.blocks.push(block);
  sheet.names.push({ name: "Refused_settings", area: { ...area, sheet: sheet.name } });
  value("Settings refused", { style: { ...STYLE.text, ...SHADE.quiet }, isLiveOnly: true })(sheet, at);
  return { rows: 1, columns: 2 };
};
