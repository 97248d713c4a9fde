import { cellAddress } from "../../workbook/formula/address";
import {
  type Area,
  type CellRules,
  type ColourRule,
  numberRuleFormula,
  type Validation,
} from "../../workbook/plan/plan";
import type { Extras, StepsByKind } from "./extras";
import { fullArea, rangeOf } from "./ranges";
import { rangeStep, runSteps, step } from "./steps";

/** The `cleared` areas first lose their old validations. */
export function validationSteps(sheet: Excel.Worksheet, { validations = [] }: CellRules, cleared: Area[]): StepsByKind {
  return {
    "lists and limits of the input cells": [
      ...cleared.flatMap((area) => rangeStep(sheet, area, 2, (range) => range.dataValidation.clear())),
      ...validations.flatMap((validation) =>
        rangeStep(sheet, fullArea(validation), 6, (range) => validate(range.dataValidation, validation)),
      ),
    ],
  };
}

function validate(target: Excel.DataValidation, { rule, message, row, column }: Validation): void {
  target.clear();
  target.rule =
    rule.kind === "list"
      ? { list: { inCellDropDown: true, source: rule.choices.join() } }
      : { custom: { formula: `=${numberRuleFormula(rule, cellAddress(row, column))}` } };
  target.ignoreBlanks = true;
  const showAlert = !(rule.kind === "list" && rule.allowsOthers);
  target.errorAlert = { showAlert, style: "Stop", title: "Rainfade", message };
}

interface SheetRules {
  sheet: Excel.Worksheet;
  plan: CellRules;
}

/** These are sent once only, since each call adds another rule. */
export async function addColourRules(extras: Extras, sheets: SheetRules[]): Promise<void> {
  const steps = sheets.flatMap(({ sheet, plan: { colourRules = [] } }) =>
    colourRules.length > 0 ? step(8 * colourRules.length, () => addRules(sheet, colourRules)) : [],
  );
  await extras.run("colours that follow the results", () => runSteps(extras.context, steps));
}

/** No rule has a colour until all are in place, so that a refusal cannot leave a cell in a later rule's colour. */
function addRules(sheet: Excel.Worksheet, rules: ColourRule[]): void {
  // Each goes to the top, so the last goes first.
  const added = [...rules].reverse().map((rule) => {
    const format = rangeOf(sheet, fullArea(rule)).conditionalFormats.add("Custom");
    format.custom.rule.formula = `=${rule.formula}`;
    format.stopIfTrue = true;
    format.priority = 0;
    return { rule, look: format.custom.format };
  });
  for (const { rule, look } of added.reverse()) {
    if (rule.fill) look.fill.color = rule.fill;
    if (rule.colour) look.font.color = rule.colour;
  }
}
