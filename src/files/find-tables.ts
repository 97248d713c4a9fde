// A table is a run of rows with one pattern of dates, numbers and words. Its header is just above, and as wide.
import { type HeaderRow, headerOf, type HeadingCount, headingsAround, KNOWN } from "./header";
import {
  areAlike,
  areAlikeButForDates,
  cellPattern,
  commonestOf,
  hasValues,
  isComment,
  kindOf,
  patternOf,
  valueColumns,
} from "./patterns";
import { type Cutter, cutterOf } from "./spaced";
import { ChoiceNeeded, type Row } from "./table";

export interface FoundTable {
  /** The rows above the header. */
  titles: Row[];
  header?: Row;
  /** Each column's heading, with any units under it. Empty without a header. */
  headings: string[];
  /** What stands over each column in further rows of headings above the header. */
  groupNames: string[];
  rows: Row[];
  /** The commonest pattern of its rows. */
  pattern: string;
  /** Cuts a later line of the file into this table's columns. */
  cut: Cutter["data"];
}

/** Rows of one pattern, and the rows of words since the run before. */
interface Run {
  above: Row[];
  rows: Row[];
  pattern: string;
}

const MAX_TITLES = 1000;
const MAX_TABLES = 1000;
/** A table has at least so many rows, or a known header. Fewer may be a preamble of dates and positions. */
const PREAMBLE_ROWS = 6;
/** Whether a row has words over the first values of another, as a header has even where some headings are numbers. */
function standsOver(above: string, below: string): boolean {
  const [first, second = first] = valueColumns(below);
  return above[first] === "w" && (above[second] === "w" || !areAlike(above, below));
}

function runsOf(rows: readonly Row[], headerLine: number | undefined): Run[] {
  const patterns = rows.map(patternOf);
  const runs: Run[] = [{ above: [], rows: [], pattern: "" }];
  let last = "";
  rows.forEach((row, at) => {
    const [pattern, run] = [patterns[at], runs[runs.length - 1]];
    const goesOn = pattern === last || (areAlike(pattern, last) && !standsOver(pattern, last));
    const next = goesOn || headerLine === 0 ? "" : (patterns.slice(at + 1, at + 3).find(hasValues) ?? "");
    // Between spaces a pattern has no words, so there a word over a date shows a header of numbers, such as hours.
    const isHeading =
      next !== "" &&
      (row.text !== undefined && next.startsWith("d")
        ? !pattern.includes("d") && kindOf(row.cells[0]) === "w"
        : valueColumns(next).length > valueColumns(pattern).length && standsOver(pattern, next));
    const isData = hasValues(pattern) && !isHeading && row.line !== headerLine;
    const target = run.rows.length === 0 || (isData && goesOn) ? run : { above: [], rows: [], pattern };
    if (target !== run) runs.push(target);
    (isData ? target.rows : target.above).push(row);
    if (isData) last = target.pattern = pattern;
  });
  return runs;
}

/** Rows that belong together, before they are cut into columns. */
interface Block extends Run {
  header?: HeaderRow;
  /** The rows of `rows` that have values, and the length of their longest run. */
  dataRows: Row[];
  longest: number;
}

function startsTable(run: Run, header: HeaderRow | undefined, before: Block): boolean {
  const isKnown = before.header?.known === KNOWN;
  const isAlike = areAlike(run.pattern, before.pattern);
  // Odd rows of the same width under a header are formats, or codes for missing values.
  const goesOn = isKnown || (before.header && before.pattern.length === run.pattern.length);
  if (!header) return !isAlike && !goesOn && run.rows.length > before.dataRows.length;
  if (header.known === KNOWN && (header.isAsWide || !isAlike)) return true;
  return isKnown
    ? !areAlikeButForDates(run.pattern, before.pattern) && run.rows.length > 1
    : !isAlike || before.dataRows.length < PREAMBLE_ROWS;
}

function tableOf({ above, header: found, rows, dataRows }: Block, earlier: readonly Row[]): FoundTable {
  const cutter = cutterOf(dataRows, found?.row);
  const pattern = commonestOf(dataRows.slice(0, 1000).map((row) => cellPattern(cutter.data(row).cells)));
  const { titles, rest, ...heading } = found
    ? headingsAround(found.row, above, pattern, cutter)
    : { titles: above, rest: [], headings: [], groupNames: [] };
  return {
    ...heading,
    titles: [...earlier, ...titles],
    rows: [...rest, ...rows].filter((row) => !isComment(row)).map(cutter.data),
    pattern,
    cut: cutter.data,
  };
}

/**
 * The tables among some rows, from the top. A header that only repeats starts none. `headerLine` is the user's choice of
 * a header, or 0 for none; with it there is one table at most.
 */
export function findTables(
  { rows, separator }: { rows: readonly Row[]; separator?: string },
  countKnown: HeadingCount,
  headerLine?: number,
): FoundTable[] {
  const chosen = rows.find(({ line }) => line === headerLine);
  if (headerLine && !chosen) throw new ChoiceNeeded(`Row ${headerLine} is empty, so it is no header.`, "headerRow");
  const blocks: Block[] = [];
  const keyOf = ({ cells }: Row): string => String(cells).toLowerCase().replace(/,+$/, "");
  let repeated = new Set<string>();
  const skipped = chosen ? rows.slice(0, rows.indexOf(chosen)) : [];
  for (const written of runsOf(rows.slice(skipped.length), headerLine)) {
    const before = blocks.at(-1);
    const run = { ...written, above: written.above.filter((row) => !repeated.has(keyOf(row))) };
    const seeks = run.rows.length > 0 && headerLine !== 0;
    const header =
      chosen && !before
        ? { row: chosen, known: KNOWN, isAsWide: true, isPartial: false }
        : seeks
          ? headerOf(run.above, run.rows, countKnown, separator !== undefined)
          : undefined;
    if (run.rows.length > 0 && (!before || startsTable(run, header, before))) {
      blocks.push({ ...run, header, dataRows: [...run.rows], longest: run.rows.length });
      repeated = new Set(run.above.map(keyOf));
    } else if (before) {
      for (const row of [...run.above, ...run.rows]) before.rows.push(row);
      for (const row of run.rows) before.dataRows.push(row);
      if (run.rows.length > before.longest) [before.pattern, before.longest] = [run.pattern, run.rows.length];
    }
  }
  const earlier = (block: Block): Row[] => {
    const { line } = block.above.at(0) ?? block.rows[0];
    return rows.slice(0, MAX_TITLES).filter((row) => row.line < line);
  };
  const tables = (chosen ? blocks.slice(0, 1) : blocks.slice(0, MAX_TABLES)).map((block) =>
    tableOf(block, earlier(block)),
  );
  return headerLine === 0 ? [longestOf(tables) ?? []].flat() : tables;
}

/** The longest table, or the first of those like it if it goes on under another header. */
export function longestOf<Table extends FoundTable>(tables: readonly Table[]): Table | undefined {
  const [longest] = [...tables].sort((one, other) => other.rows.length - one.rows.length);
  return tables.find(
    (each) => each === longest || (each.rows.length >= PREAMBLE_ROWS && each.pattern === longest.pattern),
  );
}
