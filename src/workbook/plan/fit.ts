// A plan is laid out with plain names. This fits it into a workbook that may have some of them already.
import { rewriteWords } from "../formula/rewrite";
import type { PlanContext, WorkbookPlan } from "./plan";

/** "" while all the names are free, and else the first of "_2", "_3" and so on that frees them all. */
export function freeSuffix(plan: WorkbookPlan, taken: readonly string[] = []): string {
  const used = new Set(taken.map((name) => name.toUpperCase()));
  for (let copy = 1; ; copy++) {
    const suffix = copy === 1 ? "" : `_${copy}`;
    if (!namesOf(plan).some((name) => used.has((name + suffix).toUpperCase()))) return suffix;
  }
}

export const namesOf = ({ sheets, names = [] }: WorkbookPlan): string[] =>
  [...names, ...sheets.flatMap(({ tables = [] }) => tables)].map(({ name }) => name);

/** A word of a formula, with the suffix after the name or the table that it starts with, if that is one of `own`. */
export const withSuffix = (word: string, own: ReadonlySet<string>, suffix: string): string =>
  word.replace(/^[^[#]+/, (name) => (own.has(name) ? name + suffix : name));

/** The plan with the suffix on each of its names and tables, and the workbook's prefix on each of our functions. */
export function fitted(
  plan: WorkbookPlan,
  suffix: string,
  { functionPrefix }: PlanContext,
  isOurs: (functionName: string) => boolean,
): WorkbookPlan {
  const own = new Set(namesOf(plan));
  const respell = (word: string, isCall: boolean): string => {
    if (isCall) return isOurs(word) ? functionPrefix + word : word;
    return withSuffix(word, own, suffix);
  };
  const refit = <Part extends object>(part: Part): Part =>
    "formula" in part ? { ...part, formula: rewriteWords(part.formula as string, respell) } : part;
  return {
    ...plan,
    names: plan.names?.map((defined) => ({ ...defined, name: defined.name + suffix })),
    sheets: plan.sheets.map((sheet) => ({
      ...sheet,
      blocks: sheet.blocks.map(refit),
      tables: sheet.tables?.map((table) => ({
        ...table,
        name: table.name + suffix,
        tableColumns: table.tableColumns.map(refit),
      })),
    })),
  };
}
