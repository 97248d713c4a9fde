import type { CellStyle as XlsxStyle, ConditionalRule, DataValidation } from "hucre";
import { areaAddress, cellAddress } from "../../formula/address";
import { sourceFormula } from "../../plan/list-sources";
import { numberRuleFormula, type Validation } from "../../plan/plan";
import type { FileSheet, FileStyle } from "../file";
import { editPart, type PartBytes } from "../parts";
import { storedFormula } from "../stored-formula";
import { colourOf, xlsxStyle } from "./style";

export function conditionalRules({ colourRules = [] }: FileSheet): ConditionalRule[] {
  return colourRules
    .filter(({ rows }) => rows > 0)
    .map((rule, index) => ({
      type: "expression",
      range: areaAddress(rule),
      priority: index + 1,
      stopIfTrue: true,
      formula: storedFormula(rule.formula),
      style: { font: { color: colourOf(rule.colour) }, fill: differentialFill(rule.fill) },
    }));
}

/** Excel paints the fill of a rule, or of a table's column, with its background colour. */
function differentialFill(fill: string | undefined): XlsxStyle["fill"] {
  return fill ? { type: "pattern", pattern: "solid", fgColor: colourOf(fill), bgColor: colourOf(fill) } : undefined;
}

/** No rule of a workbook's own has this range. */
const SAMPLES = "samples";

/** A table's column keeps its style among those of the rules. A sample rule makes hucre list it and give it an id. */
export function sampleRules(styles: readonly FileStyle[]): ConditionalRule[] {
  return styles.map((style) => ({
    type: "expression",
    range: SAMPLES,
    priority: 0,
    style: { ...xlsxStyle(style), fill: differentialFill(style.fill) },
  }));
}

/** Cuts the sample rules out of a sheet, and gives the id of each one's style. */
export function takeSampleIds(parts: PartBytes, path: string, styles: readonly FileStyle[]): Map<FileStyle, string> {
  const ids = new Map<FileStyle, string>();
  editPart(parts, path, (xml) =>
    xml.replace(new RegExp(`<conditionalFormatting sqref="${SAMPLES}">.*?</conditionalFormatting>`, "s"), (rules) => {
      [...rules.matchAll(/dxfId="(\d+)"/g)].forEach(([, id], index) => ids.set(styles[index], id));
      return "";
    }),
  );
  return ids;
}

/** hucre puts the border of a rule's style before its alignment, against the schema (ECMA-376 §18.8.14). */
export function withSchemaOrder(stylesXml: string): string {
  return stylesXml.replace(/<dxf>.*?<\/dxf>/gs, (dxf) => dxf.replace(/(<border\b.*)(<alignment [^>]*\/>)/s, "$2$1"));
}

export function dataValidation(validation: Validation): DataValidation {
  const { rule, message, row, column } = validation;
  const common = { range: areaAddress(validation), allowBlank: true, errorMessage: message };
  if (rule.kind === "number") {
    const formula1 = numberRuleFormula(rule, cellAddress(row, column));
    return { ...common, type: "custom", formula1, showErrorMessage: true };
  }
  const list = { ...common, type: "list", showErrorMessage: !rule.allowsOthers } as const;
  if (rule.source) return { ...list, formula1: sourceFormula(rule.source) };
  return { ...list, values: rule.choices.map((choice) => choice.replaceAll('"', '""')) };
}
