import type { ConditionalRule, DataValidation } from "hucre";
import { areaAddress, cellAddress } from "../../formula/address";
import { numberRuleFormula, type Validation } from "../../plan/plan";
import type { FileSheet } from "../file";
import { storedFormula } from "../stored-formula";
import { colourOf } from "./style";

export function conditionalRules({ colourRules = [] }: FileSheet): ConditionalRule[] {
  return colourRules
    .filter(({ rows }) => rows > 0)
    .map((rule, index) => ({
      type: "expression",
      range: areaAddress(rule),
      priority: index + 1,
      stopIfTrue: true,
      formula: storedFormula(rule.formula),
      style: {
        font: { color: colourOf(rule.colour) },
        // Excel paints a conditional fill with its background colour.
        fill: rule.fill
          ? { type: "pattern", pattern: "solid", fgColor: colourOf(rule.fill), bgColor: colourOf(rule.fill) }
          : undefined,
      },
    }));
}

export function dataValidation(validation: Validation): DataValidation {
  const { rule, message, row, column } = validation;
  const common = { range: areaAddress(validation), allowBlank: true, errorMessage: message };
  if (rule.kind === "number") {
    const formula1 = numberRuleFormula(rule, cellAddress(row, column));
    return { ...common, type: "custom", formula1, showErrorMessage: true };
  }
  const values = rule.choices.map((choice) => choice.replaceAll('"', '""'));
  return { ...common, type: "list", values, showErrorMessage: !rule.allowsOthers };
}
