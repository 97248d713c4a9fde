// In Excel, a drop-down grows with a table on its own sheet. It grows with one on another sheet only through a defined name.
import { contains } from "../formula/references";
import { sheetAddress } from "../formula/address";
import { definitionsOf } from "./definitions";
import type { DefinedName, SheetArea, Validation, WorkbookPlan } from "./plan";

type ListSource = SheetArea & { name?: string };

/** What a drop-down reads, without "=". */
export const sourceFormula = (source: ListSource): string => source.name ?? sheetAddress(source);

/** The plan with a name for each column of a table that a drop-down on another sheet lists. */
export function withNamedSources(plan: WorkbookPlan): WorkbookPlan {
  const { tables } = definitionsOf(plan);
  const added = new Map<string, DefinedName>();
  function named(validation: Validation, sheet: string): Validation {
    const { rule } = validation;
    if (rule.kind !== "list" || !rule.source || rule.source.sheet === sheet) return validation;
    const area = rule.source;
    const table = tables.find((each) => contains(each.area, area));
    if (!table) return validation;
    const name = `${table.name}_choices_${area.column - table.area.column + 1}`;
    added.set(name, { name, area });
    const source: ListSource = { ...area, name };
    return { ...validation, rule: { ...rule, source } };
  }
  const sheets = plan.sheets.map((sheet) => ({
    ...sheet,
    validations: sheet.validations?.map((validation) => named(validation, sheet.name)),
  }));
  return { ...plan, sheets, names: [...(plan.names ?? []), ...added.values()] };
}
