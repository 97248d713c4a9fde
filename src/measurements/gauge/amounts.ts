import { quoted } from "../../core/notation/number";
import { InputError } from "../../core/errors";
import { type TableCell, isFilled } from "../../files/table";
import { attempt, type DecimalMark, isNoValue, measureOf, plainDigits } from "../../files/values";
import { type AmountHeading, UNSTATED } from "./headings";
import type { FlagColumn } from "./layout";
import type { LayoutChoices } from "./report";
import { BLANK, MISSING } from "./series";

const GAP_FLAGS = ["m", "v", "gap", "missing", "bad", "invalid", "error", "fault", "void"];
/** These mark a gap, and so does any negative amount. */
const NO_VALUE_AMOUNTS = [999.9, 999.99];
const TRACE = /^(t|tr|tra[cçz]\w+|ip|spur(en)?|微量|сл|< ?0[.,]\d+)\.?$/i;
const MAX_FLAGS_LISTED = 10;
const CELL_UNITS = new Map(
  Object.entries({ mm: "mm", cm: "cm", in: "in", inch: "in", inches: "in", '"': "in", "mm/h": "mm/h" }),
);

const flagText = (cell: TableCell): string => plainDigits(String(cell)).toLowerCase().replace(/\.$/, "");

/** Reads the amounts and flags of a record's rows. */
export class AmountReader {
  /** The first few flags that mark no gap. */
  readonly otherFlags = new Set<string>();
  private readonly gapFlags: Set<string>;
  private readonly dryFlags: Set<string>;
  private readonly gapAmounts: Set<number>;

  constructor(
    private readonly decimalMark: DecimalMark | undefined,
    { gapFlags = [], dryFlags = [] }: LayoutChoices,
    private readonly hasTraceCode = false,
  ) {
    const more = gapFlags.map(flagText).filter(isFilled);
    this.dryFlags = new Set(dryFlags.map(flagText));
    this.gapFlags = new Set([...GAP_FLAGS, ...more]);
    // The user's flags may be amounts such as 99.9, but a flag of 1 or 9 must not make gaps of real rain.
    this.gapAmounts = new Set([...NO_VALUE_AMOUNTS, ...more.map(Number).filter((amount) => amount >= 99)]);
  }

  isGapFlag(cell: TableCell): boolean {
    return this.gapFlags.has(flagText(cell));
  }

  isFlaggedGap(cells: readonly TableCell[], flags: readonly FlagColumn[]): boolean {
    for (const { column, gapMarks } of flags) {
      if (!isFilled(cells[column])) continue;
      const flag = flagText(cells[column]);
      if (this.gapFlags.has(flag) || gapMarks.includes(flag)) return true;
      if (this.otherFlags.size < MAX_FLAGS_LISTED) this.otherFlags.add(flag.toUpperCase());
    }
    return false;
  }

  /** The amount, MISSING or BLANK; else why it cannot be read. The first unit in a cell becomes the heading's. */
  read(cell: TableCell | undefined, heading: AmountHeading): number | InputError {
    // Nearly every row is dry.
    if (cell === "0" || cell === "0.0" || cell === "0,0") return 0;
    if (this.dryFlags.size > 0 && isFilled(cell) && this.dryFlags.has(flagText(cell))) return 0;
    if (!isFilled(cell) || cell === "-") return BLANK;
    if (isNoValue(cell)) return MISSING;
    const text = String(cell);
    if (this.hasTraceCode && text === "-1") return 0;
    const isPlain = this.decimalMark !== "comma" && /^\d{1,6}(\.\d+)?$/.test(text);
    const measure = isPlain ? { value: Number(cell), unit: "" } : attempt(() => measureOf(cell, this.decimalMark));
    if (measure instanceof InputError) return this.isGapFlag(cell) ? MISSING : TRACE.test(text) ? 0 : measure;
    // A sign after an amount marks it as estimated or provisional.
    if (!/^[*#]*$/.test(measure.unit)) {
      const unit = CELL_UNITS.get(measure.unit);
      if (unit && (heading.unit ?? UNSTATED) === UNSTATED) heading.unit = unit;
      if (!unit || unit !== heading.unit) return new InputError(`${quoted(text)} is not in the column's unit.`);
    }
    return measure.value >= 0 && measure.value < 1e7 && !this.gapAmounts.has(measure.value) ? measure.value : MISSING;
  }
}
