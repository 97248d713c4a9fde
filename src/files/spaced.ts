// The columns of text in which only spaces part the cells.
import { cellPattern, commonestOf, isComment, isValue, kindOf, patternOf } from "./patterns";
import { MAX_COLUMNS, type Row, shareOf } from "./table";

/** A stretch of a line, by its characters. */
interface Span {
  from: number;
  to: number;
  text: string;
}

export interface Cutter {
  data: (row: Row) => Row;
  heading: (row: Row) => Row;
}

const MAX_WIDTH = 4000;
const WORD = /\S+/g;
/** A heading keeps the unit in brackets that follows it. */
const HEADING_WORD = /[^\s([]\S*(?: [([][^)\]]{0,30}[)\]])?|\S+/g;
const PHRASE = /\S+(?: \S+)*/g;

const spansOf = (line: string, part: RegExp): Span[] =>
  Array.from(line.slice(0, MAX_WIDTH).matchAll(part), ({ index, 0: text }) => ({
    from: index,
    to: index + text.length,
    text,
  })).slice(0, MAX_COLUMNS);
const textsOf = (spans: readonly Span[]): string[] => spans.map(({ text }) => text);
const isWord = (text: string): boolean => kindOf(text) === "w";
const overlap = (one: Span, other: Span): number => Math.min(one.to, other.to) - Math.max(one.from, other.from);

/** Each word in the first column that it overlaps, else with the word that it follows, else in the nearest column. */
function placed(words: readonly Span[], columns: readonly Span[]): string[] {
  const cells = columns.map(() => "");
  let column = 0;
  words.forEach((word, at) => {
    const overlaps = columns.map((each) => overlap(word, each));
    const most = Math.max(...overlaps);
    if (most > 0) column = overlaps.findIndex((size) => size > 0);
    else if (words[at - 1]?.to !== word.from - 1 || !isWord(words[at - 1].text)) {
      const isRemark = word.from > columns[columns.length - 1].to && isWord(word.text);
      column = isRemark ? columns.length : overlaps.indexOf(most);
    }
    cells[column] = `${cells[column] ?? ""} ${word.text}`.trim();
  });
  return cells;
}

/** The stretches between the blanks that run down all the rows, or nothing if the rows are not aligned. */
function alignedColumns(rows: readonly Row[], headings: readonly Span[]): Span[] | undefined {
  const isPadded = ({ text = "" }: Row): boolean => /^ | {2}\S/.test(text);
  if (!rows.some(isPadded)) return undefined;
  const usual = commonestOf(rows.slice(0, 1000).map(patternOf));
  // The dated title of a section runs across the columns, and has far fewer values than a row.
  const isInColumns = (row: Row): boolean =>
    isPadded(row) ? row.cells.length > usual.length / 2 : patternOf(row) === usual;
  const lines = rows.filter(isInColumns).map(({ text = "" }) => text.slice(0, MAX_WIDTH));
  const ink = Array<string>(MAX_WIDTH).fill(" ");
  for (const line of lines) for (let at = 0; at < line.length; at++) if (line[at] > " ") ink[at] = "x";
  const columns = spansOf(ink.join(""), WORD);
  const sample = lines.slice(0, 200).map((line) => placed(spansOf(line, WORD), columns));
  // Where the rows are not aligned, neighbouring columns run into one.
  const isMerged = (cell: string): boolean => cell.includes("  ") || /^[nd][nd]/.test(cellPattern(cell.split(" ")));
  const hasMerged = ({ text = "" }: Row): boolean =>
    columns.some(({ from, to }) => isMerged(text.slice(from, to).trim()));
  if (shareOf(rows.slice(0, 200), hasMerged) > 0.1) return undefined;

  // The blanks within names line up by chance in a short list. They are one wide, and no heading starts after them.
  const share = (at: number, test: (cell: string) => boolean): number => shareOf(sample, (cells) => test(cells[at]));
  for (let at = columns.length - 1; at > 0 && columns.length > headings.length; at--) {
    const startsHere = ({ from }: Span, order: number): boolean =>
      from === columns[at].from ||
      (from - headings[order - 1]?.to > 1 && from > columns[at].from && from < columns[at].to);
    const isNarrow = columns[at].from - columns[at - 1].to === 1 && !headings.some(startsHere);
    const followsName = share(at - 1, (cell) => cell.length > 1 && isWord(cell)) > 0;
    if (!isNarrow || !followsName || share(at, (cell) => isValue(kindOf(cell))) > 0.5) continue;
    columns[at - 1].to = columns.splice(at, 1)[0].to;
  }
  return columns;
}

/** A row that is not aligned, with the words of its name in one cell, so that it has `width` cells if it can. */
function withNameJoined(row: Row, width?: number): Row {
  const cells = row.cells.map(String);
  const runs = [...cellPattern(cells).matchAll(/w{2,}/g)].map(({ index, 0: run }) => [index, index + run.length]);
  const extra = width === undefined ? (runs[0]?.[1] ?? 1) - (runs[0]?.[0] ?? 0) - 1 : cells.length - width;
  if (extra <= 0) return row;
  const last = cells.length - extra - 1;
  const run = runs.find(([from, to]) => to - from > extra) ?? (isWord(cells[last]) ? [last, cells.length] : undefined);
  if (!run) return row;
  let [start] = run;
  // A code or a hemisphere before the name is a cell of its own.
  while (start + extra + 1 < run[1] && /\d|^\p{Lu}{1,2}$/u.test(cells[start])) start++;
  const end = start + extra + 1;
  return { ...row, cells: [...cells.slice(0, start), cells.slice(start, end).join(" "), ...cells.slice(end)] };
}

/** How to cut rows of data like these into cells, and the rows of headings above them. */
export function cutterOf(rows: readonly Row[], header?: Row): Cutter {
  const [first] = rows;
  // Any other separator has cut the cells already.
  if (first.text === undefined) return { data: (row) => row, heading: (row) => row };
  const withoutSign = (row: Row): string => {
    const { text = "", cells } = row;
    const numbersRows = /^\d+$/.test(String(first.cells[0])) && withNameJoined(first).cells.length === cells.length;
    return isComment(row) && !(cells[0] === "#" && numbersRows)
      ? text.replace(/\S+/, (sign) => " ".repeat(sign.length))
      : text;
  };
  const headings = header ? spansOf(withoutSign(header), HEADING_WORD) : [];
  const columns = alignedColumns(rows, headings);
  if (!columns) {
    // A date and its time of day are two cells under one heading.
    const clock = first.cells.length === headings.length + 1 ? cellPattern(first.cells).indexOf("dd") + 1 : 0;
    const heading = (row: Row): Row => {
      const cells = textsOf(spansOf(withoutSign(row), HEADING_WORD));
      if (clock > 0) cells.splice(clock, 0, "");
      return { ...row, cells };
    };
    const width = header && heading(header).cells.length;
    return { data: (row) => withNameJoined(row, width), heading };
  }
  const hasNames = rows.some(({ cells }) => cells.length > columns.length || /ww/.test(cellPattern(cells)));
  const fields = columns.map(({ from, to }, at) => ` {${from - (columns[at - 1]?.to ?? 0)}}(.{${to - from}})`);
  const inColumns = new RegExp(`^${fields.join("")} *$`);
  return {
    data(row) {
      if (!hasNames && row.cells.length === columns.length) return row;
      const { text = "" } = row;
      const cells = inColumns.exec(text.padEnd(columns[columns.length - 1].to))?.slice(1);
      return { ...row, cells: cells?.map((cell) => cell.trim()) ?? placed(spansOf(text, WORD), columns) };
    },
    heading(row) {
      const [phrases, words] = [PHRASE, HEADING_WORD].map((part) => spansOf(withoutSign(row), part));
      // In a padded header, a heading of two words may make up the count by chance.
      const isInPlace =
        phrases.length === 1 || words.every((word, at) => columns[at] && overlap(word, columns[at]) > -2);
      const fitting = (isInPlace ? [phrases, words] : [phrases]).find(({ length }) => length === columns.length);
      return { ...row, cells: fitting ? textsOf(fitting) : placed(words, columns) };
    },
  };
}
