import { InputError, rounded, shown } from "../../core/errors";
import { quoted } from "../../core/notation/number";
import { decibelsOf, ratioOf } from "../../link/carrier";
import { type Modcod, MODCODS } from "../../link/modcods";
import type { Value } from "../arguments/argument";
import { choice, DECIBELS, limited, NO_UNITS, numberIn } from "../arguments/parsers";

type Row = readonly (Value | undefined)[];

const MAX_MODCODS = 500;
const LAYOUT =
  `Head one column "Es/N0" or "Eb/N0" and one "Bits a symbol", or give just Es/N0 in dB and bits a symbol, with or ` +
  "without a column of names before them.";

export const parseStandard = choice(MODCODS);

// Headings are matched in lower case, without spaces or punctuation.
const ES_N0 = /esn[0o]|^(req\w*|min\w*|threshold)?(cnr?|snr)(db|req|thr|min|$)/;
const EB_N0 = /ebn[0o]/;
const BITS = /b(its?|ps)?(per|a)?sym/;
const EFFICIENCY = /efficien|hz$|η|^(se|eff|bits)$/;
/** A data rate or a bandwidth, which is no efficiency. */
const RATE = /[kmg](bit|bps|bs|hz)/;

/** Where a table keeps its figures. */
interface Columns {
  readonly threshold: number;
  readonly bits: number;
  /** The threshold is Eb/N0, and not Es/N0. */
  readonly isPerBit: boolean;
}

const isHeading = (row: Row): boolean => row.every((cell) => typeof cell !== "number" && !/^\W*\d/.test(cell ?? ""));
const isFigure = (cell: Value | undefined): boolean => /^\W*[\d.,]+(e-?\d+)? *(db)? *$/i.test(String(cell));

/** Finds the columns by their headings. Where those say nothing, a narrow table ends in Es/N0 and bits. */
function columnsOf(headingRows: readonly Row[], rows: readonly Row[]): Columns {
  const width = rows[0].length;
  const titleOf = (column: number): string => headingRows.flatMap((row) => row[column] ?? []).join(" ");
  const keyOf = (column: number): string =>
    titleOf(column)
      .normalize("NFKC")
      .toLowerCase()
      .replace(/[^\p{L}\d]/gu, "");
  const figures = [...rows[0].keys()].filter((column) => rows.some((row) => isFigure(row[column])));
  const headed = (pattern: RegExp): number[] =>
    figures.filter((column) => pattern.test(keyOf(column)) && !RATE.test(keyOf(column)));
  const only = (...choices: number[][]): number | undefined => {
    const found = choices.find((columns) => columns.length > 0) ?? [];
    if (found.length <= 1) return found.at(0);
    throw new InputError(
      `the columns ${found.map((column) => quoted(titleOf(column))).join(" and ")} could each be meant: leave one out.`,
    );
  };

  // Beside an efficiency, whole bits a symbol are those of the modulation, before its coding.
  const isCoded = (column: number): boolean => rows.some((row) => !Number.isInteger(Number(row[column])));
  const headedThreshold = only(headed(ES_N0), headed(EB_N0));
  const headedBits = only(headed(BITS).filter(isCoded), headed(EFFICIENCY), headed(BITS));
  const unheaded =
    width > 3
      ? []
      : [width - 2, width - 1].filter((i) => i !== headedThreshold && i !== headedBits && !RATE.test(keyOf(i)));
  const threshold = headedThreshold ?? unheaded.shift();
  const bits = headedBits ?? unheaded.pop();
  if (threshold === undefined || bits === undefined)
    throw new InputError(`it has no column of ${threshold === undefined ? "Es/N0" : "bits a symbol"}. ${LAYOUT}`);
  return { threshold, bits, isPerBit: !ES_N0.test(keyOf(threshold)) && EB_N0.test(keyOf(threshold)) };
}

function modcodIn(row: Row, columns: Columns): Modcod {
  const [threshold, bits] = [row[columns.threshold], row[columns.bits]];
  if (threshold === undefined || bits === undefined) throw new InputError(`it needs both numbers. ${LAYOUT}`);
  const thresholdDb = limited(numberIn(threshold, DECIBELS), { min: -100, max: 100, unit: " dB" });
  const bitsPerSymbol = numberIn(bits, NO_UNITS);
  const esN0Db = thresholdDb + (columns.isPerBit && bitsPerSymbol > 0 ? decibelsOf(bitsPerSymbol) : 0);
  const mostBits = Math.log2(1 + ratioOf(esN0Db));
  if (bitsPerSymbol > 0 && bitsPerSymbol <= mostBits) return { esN0Db, bitsPerSymbol };
  throw new InputError(
    `no modem carries ${shown(bitsPerSymbol)} bits a symbol at an Es/N0 of ${rounded(esN0Db)} dB: it must be above 0, and ` +
      `Shannon's limit is ${rounded(mostBits)}. The columns may be swapped, or hold Eb/N0 or Mbit/s. ${LAYOUT}`,
  );
}

/** A standard's name, or a modem's own table. Empty rows are skipped. */
export function parseModcods(rows: readonly Row[]): readonly Modcod[] {
  const [[first]] = rows;
  const width = rows[0].length;
  if (rows.length === 1 && width === 1 && first !== undefined) return parseStandard(first);
  const used = rows.flatMap((row, i) => (row.some((cell) => cell !== undefined) ? [{ row, number: i + 1 }] : []));
  const start = used.findIndex(({ row }) => !isHeading(row));
  if (start < 0 || width < 2) throw new InputError(`give "DVB-S2", "DVB-S2X" or a modem's own table. ${LAYOUT}`);
  const headingRows = used.splice(0, start).map(({ row }) => row);
  if (used.length > MAX_MODCODS) throw new InputError(`it has ${used.length} rows, but the limit is ${MAX_MODCODS}.`);
  const columns = columnsOf(
    headingRows,
    used.map(({ row }) => row),
  );
  return used.map(({ row, number }) => {
    try {
      return modcodIn(row, columns);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`in row ${number}, ${error.reason}`) : error;
    }
  });
}
