import { quoted } from "../../core/notation/number";
import { InputError } from "../../core/errors";
import { columnLetters, type Row, shareOf, valuesOf } from "../../files/table";
import { measuresOf, wordsOf } from "../../files/values";

export interface FadeColumn {
  index: number;
  /** Its heading in quotes, or "column C". */
  label: string;
  /** Of its heading, and "pct" or "db" where its cells carry that unit. */
  words: string;
  values: number[];
}

const PERCENT = /\b(pct|percent\w*)\b/;
const TIME = /\b(p|probability|fraction|exceedance|time|availability|outage)\b/;
const FADE = /\b(db|fade|att|atten\w*|a|margin|measured)\b/;
const MEASURED = /\b(meas\w*|observed|beacon)\b/;
/** Rain rates, durations and counts, which often stand beside a distribution. */
const OTHER = /\b(mm|rate|hours?|hrs?|min|minutes?|seconds?|count|samples|events|no)\b/;

function columnsOf(headings: readonly string[], rows: readonly Row[]): FadeColumn[] {
  return [...rows[0].cells.keys()].flatMap((index) => {
    const measures = measuresOf(valuesOf(rows, index), "point");
    const inCells = ["%", "db"].filter((unit) => shareOf(measures, (each) => each.unit === unit) > 0.5);
    const words = wordsOf(`${inCells.join(" ")} ${headings[index]}`);
    const label = headings[index] ? quoted(headings[index]) : `column ${columnLetters(index)}`;
    const isOther = OTHER.test(words) && !PERCENT.test(words) && !/\bdb\b/.test(words);
    const values = measures.map(({ value }) => value);
    return measures.length > rows.length / 2 && !isOther ? [{ index, label, words, values }] : [];
  });
}

/** The columns that the first pattern to match any of them matches. */
function headedAs(columns: readonly FadeColumn[], ...patterns: RegExp[]): FadeColumn[] {
  const matches = patterns.map((pattern) => columns.filter(({ words }) => pattern.test(words)));
  return matches.find((found) => found.length > 0) ?? [];
}

function onlyOne(columns: readonly FadeColumn[], what: string): FadeColumn {
  if (columns.length === 1) return columns[0];
  if (columns.length === 0) throw new InputError("It needs two columns: percent of time, and fade in dB.");
  const labels = columns.slice(0, 10).map(({ label }) => label);
  throw new InputError(
    `Several columns may hold the ${what}: ${labels.join(", ")}. Keep only the one to compare with.`,
  );
}

/** Percentages reach far lower than fades do, and availabilities lie near 100. */
function likelierTime(columns: readonly FadeColumn[]): FadeColumn[] {
  const lowest = ({ values }: FadeColumn): number =>
    Math.min(...values.map((value) => Math.min(value, 100 - value)).filter((value) => value > 0));
  return [...columns].sort((one, other) => lowest(one) - lowest(other)).slice(0, 1);
}

/** The columns of percentages and of fades: by heading or unit, else by their values. */
export function findFadeColumns(
  headings: readonly string[],
  rows: readonly Row[],
  notes: string[],
): { time: FadeColumn; fade: FadeColumn } {
  const columns = columnsOf(headings, rows);
  const notInDb = columns.filter(({ words }) => !/\bdb\b/.test(words));
  const times = headedAs(notInDb, PERCENT, TIME);
  const others = columns.filter((column) => !times.includes(column));
  const fades = headedAs(others, FADE);
  const unheaded = others.filter((column) => !fades.includes(column));
  // An availability beside the percentages says the same again.
  const exceedances = times.filter(({ words }) => !words.includes("availab"));
  const time = onlyOne([exceedances, times].find((found) => found.length > 0) ?? likelierTime(unheaded), "percentages");
  const fade = onlyOne(
    fades.length > 0 ? headedAs(fades, MEASURED, FADE) : unheaded.filter((column) => column !== time),
    "fades",
  );
  if (columns.length > 2 || times.length === 0 || fades.length === 0) {
    notes.push(`The percentages are from ${time.label}, and the fades from ${fade.label}.`);
  }
  return { time, fade };
}

/** What to multiply a column's values by to have percentages of a year. */
export function percentScale({ label, words, values }: FadeColumn, notes: string[]): number {
  if (/\bworst\b/.test(words)) {
    throw new InputError(`${label} is of the worst month, but the models are of a year. Convert it with ITUR.ANNUAL.`);
  }
  if (PERCENT.test(words) && !words.includes("availab")) return 1;
  const highest = Math.max(...values);
  if (/\bfraction\b/.test(words) || (words.includes("availab") && highest <= 1)) {
    notes.push(`${label} holds fractions, so each was multiplied by 100.`);
    return 100;
  }
  if (!/\bprobability\b/.test(words) || highest > 0.2) return 1;
  throw new InputError(`${label} may hold percentages or fractions. Add "%" or "fraction" to its heading.`);
}
