import { cellAddress } from "../../workbook/formula/address";
import { sourceFormula } from "../../workbook/plan/list-sources";
import { type CellRules, type ColourRule, numberRuleFormula, type Validation } from "../../workbook/plan/plan";
import type { Extras, StepsByKind } from "./extras";
import { rangeOf } from "./ranges";
import { attempt } from "./run";
import { rangeStep, runSteps, step } from "./steps";

export function validationSteps(sheet: Excel.Worksheet, { validations = [] }: CellRules): StepsByKind {
  return {
    "lists and limits of the input cells": validations.flatMap((validation) =>
      rangeStep(sheet, validation, 6, (range) => validate(range.dataValidation, validation)),
    ),
  };
}

function validate(target: Excel.DataValidation, { rule, message, row, column }: Validation): void {
  target.clear();
  target.rule =
    rule.kind === "list"
      ? { list: { inCellDropDown: true, source: rule.source ? `=${sourceFormula(rule.source)}` : rule.choices.join() } }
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
  const { context } = extras;
  const rules = sheets.flatMap(({ sheet, plan: { colourRules = [] } }) =>
    colourRules.map((rule) => ({ rule, formats: () => rangeOf(sheet, rule).conditionalFormats })),
  );
  // Each goes to the top, so the last goes first.
  const steps = rules.reverse().map(({ rule, formats }) => step(8, () => addRule(formats(), rule)));
  await extras.run("colours that follow the results", () =>
    runSteps(context, steps).catch(async (error: unknown) => {
      // Without the rules above it, one that is in place might colour a failure as a pass.
      await attempt(context, () => rules.forEach(({ formats }) => formats().clearAll()));
      throw error;
    }),
  );
}

/** A rule's id is its priority, so once it has moved, or another is added, its object stands for another rule. */
function addRule(formats: Excel.ConditionalFormatCollection, { formula, fill, colour }: ColourRule): void {
  const format = formats.add("Custom");
  format.custom.rule.formula = `=${formula}`;
  if (fill) format.custom.format.fill.color = fill;
  if (colour) format.custom.format.font.color = colour;
  format.stopIfTrue = true;
  format.priority = 0;
}
