// A table is a run of rows with one pattern of dates, numbers and words. Its header is just above, and as wide.
import { areAlike, cellPattern, commonestOf, isComment, patternOf, valueColumns } from "./patterns";
import { type Cutter, spacedCutter } from "./spaced";
import { ChoiceNeeded, isFilled, type Row, type TableCell } from "./table";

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

/** How many cells of a row a reader knows as headings. It only decides between rows that have the table's shape. */
export type HeadingCount = (cells: readonly TableCell[]) => number;

/** Rows of one pattern, and the rows of words since the run before. */
interface Run {
  above: Row[];
  rows: Row[];
  pattern: string;
}

interface Candidate {
  row: Row;
  /** From 0 to `KNOWN`. */
  known: number;
  isAsWide: boolean;
  /** It lacks the first heading, or has units, so that the header proper may be above it. */
  isPartial: boolean;
}

const KNOWN = 2;
const SAMPLE_ROWS = 50;
const MAX_HEADER_DISTANCE = 30;
/** A table has at least so many rows, or a known header. Fewer may be a preamble of dates and positions. */
const PREAMBLE_ROWS = 6;
const UNIT =
  /^([([].*[)\]]|°.?|[%'"′″]|(decimal )?deg\w*|dd?|min\w*|sec\w*|[ckm]?m|mm\/\w+|in(ch\w*)?|(ft|feet|met(re|er)s|m?a?m?sl)\b.*|wgs.*)$/i;

const hasUnits = ({ cells }: Row): boolean => cells.some((cell) => UNIT.test(String(cell)));
const filledWidth = ({ cells }: Row): number => cells.map(isFilled).lastIndexOf(true) + 1;
const hasValues = (pattern: string): boolean => /[nd]/.test(pattern);
/** A name such as 1-2-3 passes for a date, so no row is parted from its table for that alone. */
const isAlikeNumbers = (one: string, other: string): boolean =>
  areAlike(one.replaceAll("d", "n"), other.replaceAll("d", "n"));

function cutterOf(rows: readonly Row[], header?: Row): Cutter {
  return rows[0].text === undefined ? { data: (row) => row, heading: (row) => row } : spacedCutter(rows, header);
}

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
    const isHeading = valueColumns(next).length > valueColumns(pattern).length && standsOver(pattern, next);
    const isData = hasValues(pattern) && !isHeading && row.line !== headerLine;
    const target = run.rows.length === 0 || (isData && goesOn) ? run : { above: [], rows: [], pattern };
    if (target !== run) runs.push(target);
    (isData ? target.rows : target.above).push(row);
    if (isData) last = target.pattern = pattern;
  });
  return runs;
}

/** Whether a row is the header rather than a nearer one. A whole row of words gives way only if it is quite unknown. */
function outranks(above: Candidate, nearer: Candidate): boolean {
  const lead = above.known - nearer.known + Number(above.isAsWide) - Number(nearer.isAsWide);
  if (nearer.isPartial || !nearer.isAsWide) return lead >= 0;
  return lead >= (hasValues(patternOf(nearer.row)) ? 1 : KNOWN);
}

/** The nearest row above a run that has headings over its values, unless it only continues a better one above it. */
function headerOf({ above, rows }: Run, countKnown: HeadingCount, isDelimited: boolean): Candidate | undefined {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const widest = Math.max(...sample.map(({ cells }) => cells.length));
  let best: Candidate | undefined;
  for (const row of above.slice(-MAX_HEADER_DISTANCE).reverse()) {
    const cutter = cutterOf(sample, row);
    const { cells } = cutter.heading(row);
    const columns = valueColumns(commonestOf(sample.map((each) => cellPattern(cutter.data(each).cells))));
    const headed = columns.filter((column) => isFilled(cells[column]));
    // A sheet keeps no empty cells at the end of a row, and prose has no wide gaps between its words.
    const isAsWide =
      !isDelimited ||
      /\S {2,}\S/.test(row.text ?? "") ||
      (cells.length > Math.max(...columns) && filledWidth(row) - Number(isComment(row)) <= widest);
    // A station may be called "X" or "Lat", so a cell counts by itself only over a column of values.
    const overValues = cells.map((cell, column) => (columns.includes(column) ? cell : "-"));
    const known = Math.min(countKnown(isAsWide && countKnown(cells) >= KNOWN ? cells : overValues), KNOWN);
    const isTitle = widest > 1 && !headed.some((column) => column > 0);
    if (known < KNOWN && (isTitle || (!isAsWide && headed.length < columns.length))) continue;
    const lacksFirst = headed[0] !== columns[0];
    const isPartial = lacksFirst || hasUnits({ ...row, cells });
    const candidate = { row, known, isAsWide, isPartial };
    if (!best || (!lacksFirst && outranks(candidate, best))) best = candidate;
  }
  return best;
}

/** Rows that belong together, before they are cut into columns. */
interface Block extends Run {
  header?: Candidate;
  /** The rows of `rows` that have values, and the length of their longest run. */
  dataRows: Row[];
  longest: number;
}

function startsTable(run: Run, header: Candidate | undefined, before: Block): boolean {
  const isKnown = before.header?.known === KNOWN;
  const isAlike = areAlike(run.pattern, before.pattern);
  // One odd row under a header as wide as the table is a row of formats or codes.
  const isFormats = before.header && before.dataRows.length === 1 && before.pattern.length === run.pattern.length;
  if (!header) return !isAlike && !isKnown && !isFormats && run.rows.length > before.dataRows.length;
  if (header.known === KNOWN && (header.isAsWide || !isAlike)) return true;
  return isKnown
    ? !isAlikeNumbers(run.pattern, before.pattern) && run.rows.length > 1
    : !isAlike || before.dataRows.length < PREAMBLE_ROWS;
}

function tableOf({ above, header: found, rows, dataRows }: Block, earlier: readonly Row[]): FoundTable {
  const cutter = cutterOf(dataRows, found?.row);
  const pattern = commonestOf(dataRows.slice(0, 1000).map((row) => cellPattern(cutter.data(row).cells)));
  const columns = valueColumns(pattern);
  const at = found ? above.indexOf(found.row) : above.length;
  const header = found && cutter.heading(found.row);
  const fits = (row: Row): boolean =>
    filledWidth(row) <= Math.max(header?.cells.length ?? 0, pattern.length) + Number(isComment(row)) &&
    columns.some((column) => column > 0 && isFilled(cutter.heading(row).cells[column]));
  // Under the header, a row with a name in it is a row of data that lacks its values.
  const hasName = (row: Row): boolean =>
    cutter.heading(row).cells.some((cell, column) => pattern[column] === "w" && isFilled(cell));
  const isSubheader = (row: Row): boolean =>
    fits(row) &&
    !isAlikeNumbers(patternOf(row), pattern) &&
    (hasUnits(row) || !(hasName(row) || /^#/.test(String(row.cells[0]))));
  const isGroupRow = (row: Row): boolean =>
    fits(row) && /^(|uni\w+|einheit)$/i.test(String(cutter.heading(row).cells[columns[0]]));
  let top = at;
  while (header && top > 0 && isGroupRow(above[top - 1])) top--;
  const below = above.slice(at + 1);
  const joined = (lines: readonly Row[]): string[] => {
    const cells = lines.map((line) => cutter.heading(line).cells);
    return Array.from({ length: Math.max(0, ...cells.map(({ length }) => length)) }, (_, column) =>
      cells
        .map((line) => line[column] ?? "")
        .join(" ")
        .trim(),
    );
  };
  const subheaders = new Set(below.slice(0, MAX_HEADER_DISTANCE).filter(isSubheader));
  return {
    titles: [...earlier, ...above.slice(0, top), ...below.filter(isComment)],
    header,
    headings: found ? joined([found.row, ...subheaders]) : [],
    groupNames: joined(above.slice(top, at)),
    rows: [...below.filter((row) => !subheaders.has(row)), ...rows].filter((row) => !isComment(row)).map(cutter.data),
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
          ? headerOf(run, countKnown, separator !== undefined)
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

const MAX_TITLES = 1000;
const MAX_TABLES = 1000;

/** The longest table, or the first of those like it if it goes on under another header. */
export function longestOf<Table extends FoundTable>(tables: readonly Table[]): Table | undefined {
  const [longest] = [...tables].sort((one, other) => other.rows.length - one.rows.length);
  return tables.find(
    (each) => each === longest || (each.rows.length >= PREAMBLE_ROWS && each.pattern === longest.pattern),
  );
}
