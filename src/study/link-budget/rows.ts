import type { Expression, Range } from "../../workbook/expression/expression";
import type { Entry, SheetBuilder } from "../../workbook/sheet-builder";
import { FORMAT, formatted, STYLE } from "../../workbook/layout/styles";
import { VALUE_COLUMN } from "../common/one-link";

/** Writes a budget's rows: a label, a cell for the downlink and one for the uplink, then a hint. */
export class BudgetRows {
  constructor(
    readonly sheet: SheetBuilder,
    /** 1 without an uplink. */
    readonly hops: number,
  ) {}

  /** A heading across the sheet, with a title over each hop's column. */
  section(heading: string, titles: readonly string[] = []): void {
    const { sheet, hops } = this;
    sheet.row++;
    sheet.values(VALUE_COLUMN, [Array.from({ length: hops }, (_, hop) => titles.at(hop) ?? null)], STYLE.header);
    sheet.value(VALUE_COLUMN + hops, null, STYLE.headerText);
    sheet.line(heading, STYLE.headerText);
  }

  /** One input, in the downlink's column unless `hop` is given. */
  input(label: string, value: number | string | undefined, entry: Entry, hint?: string, hop = 0): Range {
    const cell = this.sheet.value(VALUE_COLUMN + hop, value ?? null, STYLE.input);
    this.sheet.validate(cell, entry);
    this.finish(label, hint);
    return cell;
  }

  /** An input for each hop. */
  inputs(label: string, values: readonly (number | string | undefined)[], entry: Entry, hint?: string): Range[] {
    const cells = this.sheet.setting(VALUE_COLUMN, label, values.slice(0, this.hops), hint, entry);
    return Array.from({ length: this.hops }, (_, hop) => cells.column(hop));
  }

  result(label: string, value: Expression, hint?: string, format = FORMAT.decibels): Range {
    const cell = this.sheet.formula(VALUE_COLUMN, value, formatted(STYLE.figure, format));
    this.finish(label, hint);
    return cell;
  }

  /** A result for each hop, each in a formula of its own, so that either can be adapted. */
  results(label: string, valueOf: (hop: number) => Expression, hint?: string, format = FORMAT.decibels): Range[] {
    const cells = Array.from({ length: this.hops }, (_, hop) =>
      this.sheet.formula(VALUE_COLUMN + hop, valueOf(hop), formatted(STYLE.figure, format)),
    );
    this.finish(label, hint);
    return cells;
  }

  /** Text that runs on across the sheet. */
  remark(label: string, text: Expression): Range {
    const cell = this.sheet.formula(VALUE_COLUMN, text, { ...STYLE.note, align: "left" });
    this.finish(label);
    return cell;
  }

  private finish(label: string, hint?: string): void {
    if (hint) this.sheet.value(VALUE_COLUMN + this.hops, `  ${hint}`, STYLE.note);
    this.sheet.line(label, {});
  }
}
