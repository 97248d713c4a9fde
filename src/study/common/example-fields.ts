// Rows of inputs that start as example figures, which are shaded until they are replaced.
import { MODCODS } from "../../link/modcods";
import { cellAddress } from "../../workbook/formula/address";
import { COUNT, MAX, MIN } from "../../workbook/expression/built-ins";
import type { Expression, Range } from "../../workbook/expression/expression";
import { atLeast, atMost, equal, plus, unequal } from "../../workbook/expression/operators";
import { type Entry, numberEntry, type SheetBuilder } from "../../workbook/sheet-builder";
import { SHADE } from "../../workbook/layout/styles";

export const FIGURES = { examples: "examples", own: "our own" };
export const ATTENUATIONS = { 13: "total P.618-13", 14: "total P.618-14", rain: "rain alone" };

/** The C/I that stands for none: it costs a carrier under a millionth of a dB. */
export const NO_INTERFERENCE_DB = 100;

/** A list in Excel holds 255 characters, so the rest of the table's names are typed. */
export const LISTED_MODCODS = MODCODS["DVB-S2"]
  .map(({ name = "" }) => name)
  .filter((name) => !/^32|8\/9|9\/10/.test(name));

export type Value = number | string | undefined;

export interface Field<Example> {
  label: string;
  example: Example;
  entry: Entry;
  hint?: string;
  isOptional?: boolean;
}

export const between = (min: number, max: number, unit: string): Entry =>
  numberEntry(min, max, `Give a number from ${min} to ${max}${unit && ` ${unit}`}.`);

/** Writes rows of example figures, and keeps account of the cells that must not be empty. */
export class FieldWriter {
  /** The conditions that those cells are filled, with what their validation allows. */
  readonly filled: Expression[] = [];

  constructor(
    private readonly sheet: SheetBuilder,
    private readonly figures: Range,
  ) {}

  /** Pasting gets past validation, so the rule is checked here too: a target pasted as 99.7% is 0.997, which all sites meet. */
  require(cells: Range, { rule }: Entry): Range {
    if (rule.kind === "number") {
      this.filled.push(equal(COUNT(cells), cells.columns), atLeast(MIN(cells), rule.min), atMost(MAX(cells), rule.max));
      return cells;
    }
    const isListed = (cell: Range): Expression => plus(0, ...rule.choices.map((choice) => equal(cell, choice)));
    this.filled.push(...cells.eachColumn().map((cell) => (rule.allowsOthers ? unequal(cell, "") : isListed(cell))));
    return cells;
  }

  write<Key extends string>(fields: Record<Key, Field<Value[]>>, firstColumn = 1): Record<Key, Range> {
    const { sheet, figures } = this;
    const rows = Object.entries<Field<Value[]>>(fields).map(([key, { label, example, entry, hint, isOptional }]) => {
      const cells = sheet.setting(firstColumn, label, example, hint, entry);
      example.forEach((value, index) => {
        if (value === undefined) return;
        const { row, column } = cells.column(index).area;
        const isExample = `${cellAddress(row, column)}=${JSON.stringify(value)}`;
        const formula = `AND(${figures.text(sheet.scope)}="${FIGURES.examples}",${isExample})`;
        sheet.colourRules.push({ row, column, rows: 1, columns: 1, formula, ...SHADE.doubt });
      });
      return [key, isOptional ? cells : this.require(cells, entry)];
    });
    return Object.fromEntries(rows) as Record<Key, Range>;
  }
}
