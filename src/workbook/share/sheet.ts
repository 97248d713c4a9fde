import { InputError } from "../../core/errors";
import { escapeXml } from "../../core/xml";
import { cellAddress } from "../formula/address";
import { addressArea } from "../formula/references";
import { parseTableReference } from "../formula/table-reference";
import { tokenise } from "../formula/tokens";
import type { SheetArea } from "../plan/plan";
import { damaged } from "../../files/zip";
import { copied, type WorkbookFormulas } from "./formulas";
import type { ShareReport } from "./report";
import { openingTag, type XmlElement, type XmlPart } from "./xml-part";

/** A cell as a file stores it. */
interface StoredCell {
  row: number;
  column: number;
  element: XmlElement;
  formula?: XmlElement;
  value?: XmlElement;
  isInlineText: boolean;
}

/** Conditional formats, validation rules and sparklines keep their formulas in these. */
const RULE_FORMULAS = ["formula", "formula1", "formula2", "f"];

export function walkSheet(
  part: XmlPart,
  onCell: (cell: StoredCell) => void,
  onRule?: (formula: XmlElement) => void,
): void {
  let [row, column, rowsSeen] = [0, -1, 0];
  let children: Partial<Record<string, XmlElement>> = {};
  part.walk((element) => {
    const { name, parent, attributes } = element;
    if (parent?.name === "c") children[name] = element;
    else if (name === "c" && parent?.name === "row") {
      // A cell without an address follows the one before.
      const at = attributes.r === undefined ? undefined : addressArea(attributes.r, "");
      row = at?.row ?? Number(parent.attributes.r ?? rowsSeen + 1) - 1;
      column = at?.column ?? column + 1;
      onCell({ row, column, element, formula: children.f, value: children.v, isInlineText: "is" in children });
      children = {};
    } else if (name === "row" && parent?.name === "sheetData") {
      [rowsSeen, column] = [Number(attributes.r ?? rowsSeen + 1), -1];
    } else if (RULE_FORMULAS.includes(name) && element.text.trim() !== "") onRule?.(element);
  });
}

/** Follows a sheet's shared formulas, whose text stands only in the first cell of each run. */
function formulaReader(): (cell: StoredCell) => { text: string; first?: StoredCell } {
  const firsts = new Map<string | undefined, StoredCell>();
  return (cell) => {
    const { text = "", attributes } = cell.formula ?? {};
    if (attributes?.t !== "shared") return { text };
    if (text !== "") firsts.set(attributes.si, cell);
    const first = firsts.get(attributes.si);
    if (!first) throw damaged(`the formula of ${cellAddress(cell.row, cell.column)} is missing`);
    return { text: first.formula!.text, first };
  };
}

/** Writes a cell as its saved value. Returns the error that it holds, if any. */
function freezeCell(part: XmlPart, { element, formula, value, isInlineText }: StoredCell): string | undefined {
  const { prefix, attributes } = element;
  const write = (type: string | undefined, content: string): void => {
    // cm marks a dynamic array, and vm an error's details. On any other value vm is a picture or a data type.
    const vm = type === "e" ? undefined : attributes.vm;
    part.replace(
      element,
      `${openingTag(element, { ...attributes, t: type, cm: undefined, vm })}${content}</${prefix}c>`,
    );
  };
  const tagged = (name: string, xml: string, more = ""): string => `<${prefix}${name}${more}>${xml}</${prefix}${name}>`;

  if (isInlineText) {
    if (formula) part.replace(formula, "");
    return undefined;
  }
  // Text stays text, even empty text: as a blank cell it would count as 0 in the user's own formulas.
  if (attributes.t === "str") {
    write("inlineStr", tagged("is", tagged("t", escapeXml(value?.text ?? ""), ' xml:space="preserve"')));
    return undefined;
  }
  // A cell of a spill that has no value must not pass for 0.
  const [type, text] = value?.text ? [attributes.t, value.text] : ["e", "#N/A"];
  write(type, tagged("v", escapeXml(text)));
  return type === "e" ? text : undefined;
}

/** What the sheets of one copy share. */
export interface Sharing {
  formulas: WorkbookFormulas;
  report: ShareReport;
  /** The file says that Excel has yet to work out its formulas, so its saved values are only placeholders. */
  isUncalculated: boolean;
}

/** Turns the formulas that `isFrozen` picks, with all that they spilled, into values. Gives the area of each. */
function freeze(
  part: XmlPart,
  sheet: string,
  { formulas, report, isUncalculated }: Sharing,
  isFrozen: (formula: string, area: SheetArea) => boolean,
): SheetArea[] {
  const formulaOf = formulaReader();
  const frozen: SheetArea[] = [];
  /** For each column, the last row of the frozen spill that covers it. Cells come row by row. */
  const frozenUntil: number[] = [];
  walkSheet(part, (cell) => {
    const { row, column, formula } = cell;
    const { text } = formulaOf(cell);
    if (text !== "") {
      const spill = formula?.attributes.t === "array" ? addressArea(formula.attributes.ref ?? "", sheet) : undefined;
      const area = spill ?? { sheet, row, column, rows: 1, columns: 1 };
      if (!isFrozen(text, area)) return;
      if (isUncalculated || !hasResult(cell)) throw neverCalculated(`${sheet}!${cellAddress(row, column)}`);
      formulas.addFrozenSpill(area);
      frozen.push(area);
      for (let across = 0; across < area.columns; across++) frozenUntil[column + across] = row + area.rows - 1;
      report.frozenFormulas++;
    } else if (!(frozenUntil[column] >= row)) return;

    report.frozenCells++;
    const code = freezeCell(part, cell);
    if (code) report.errors.push({ sheet, address: cellAddress(row, column), code });
  });
  part.save();
  return frozen;
}

/** Only a result that is text may be empty. */
const hasResult = ({ element, value, isInlineText }: StoredCell): boolean =>
  isInlineText || (value !== undefined && (value.text !== "" || element.attributes.t === "str"));

const neverCalculated = (cell: string): InputError =>
  new InputError(
    `${cell} calls Rainfade, but the file holds no result that Excel calculated for it, as when a script wrote it. ` +
      "Open it in Excel with Rainfade running, let it finish calculating, and save it.",
  );

/**
 * Freezes each formula that calls Rainfade, and gives the areas. The spills that label the rows of a frozen one from a
 * table are frozen with it: left live, they would follow a sort of the table, and name the wrong rows.
 */
export function freezeSheet(openPart: () => XmlPart, sheet: string, sharing: Sharing): SheetArea[] {
  const answers = new Map<string, boolean>();
  // Every row of a table's column has the same formula.
  const calls = freeze(
    openPart(),
    sheet,
    sharing,
    (formula) =>
      answers.get(formula) ?? answers.set(formula, sharing.formulas.callsRainfade(formula, sheet)).get(formula)!,
  );
  const spans = new Set(calls.flatMap(({ row, rows }) => (rows > 1 ? `${row} ${rows}` : [])));
  if (spans.size === 0) return calls;
  const labels = freeze(
    openPart(),
    sheet,
    sharing,
    (formula, { row, rows }) =>
      spans.has(`${row} ${rows}`) &&
      tokenise(formula).some(({ kind, text }) => kind === "word" && parseTableReference(text)),
  );
  return [...calls, ...labels];
}

/** Points the formulas that stay live at the ranges of frozen spills, and reports what a copy cannot mend. */
export function relinkSheet(part: XmlPart, sheet: string, { formulas, report }: Sharing): void {
  const formulaOf = formulaReader();
  const relinkCell = (cell: StoredCell): void => {
    const { row, column, formula } = cell;
    const { text, first } = formulaOf(cell);
    if (!formula) return;
    if (formulas.hasHiddenSpill(text)) report.hiddenSpills.push(`${sheet}!${cellAddress(row, column)}`);
    if (!/ANCHORARRAY/i.test(text)) return;
    // Each copy of a shared formula may refer to a spill of another size, so each gets its own text.
    const own = first ? copied(text, row - first.row, column - first.column) : text;
    const relinked = formulas.withFrozenSpillsAsRanges(own, sheet);
    if (first) part.setText(formula, relinked, { ...formula.attributes, t: undefined, si: undefined, ref: undefined });
    else if (relinked !== own) part.setText(formula, relinked);
  };
  walkSheet(part, relinkCell, (rule) => {
    if (formulas.callsRainfade(rule.text, sheet)) report.sheetsWithLiveRules.add(sheet);
    const relinked = formulas.withFrozenSpillsAsRanges(rule.text, sheet);
    if (relinked !== rule.text) part.setText(rule, relinked);
  });
  part.save();
}
