// A study as text for the terminal, from the same cells as its sheets.
import { doubtsIn } from "../../climate/site-check-text";
import { isCellError } from "../../functions/runtime/cells";
import { rainOf, type Station } from "../../stations/station";
import { modelAt, PAPER, PAPER_CHOICE } from "../../study/models";
import { systemNoiseK, type Study } from "../../study/study";
import { textOf, type Matrix, type Scalar } from "../../workbook/formula/values";
import { wrapped } from "../../workbook/layout/sections";
import type { PlannedInsert } from "../plan-insert";
import { reconstructedNotes } from "../station-inputs";
import { isDoubt } from "../station-steps";
import { fadesName } from "./formulas";
import { MONTH_NAMES } from "./months";
import { PERIODS } from "../link-settings";
import { SENTENCES } from "./summary";

const LINE_WIDTH = 100;
const MAX_NAME_WIDTH = 30;
const MAX_REASONS = 10;
const MAX_DOUBTS = 20;

/** A study whose lists are in rising order, as `checked` leaves them, and its sheets. */
export interface PlannedStudy extends PlannedInsert {
  study: Study;
  hasMonths?: boolean;
}

/** `cells` is a formula with a row for each station. */
type Column = [heading: string, cells: string | Matrix, digits: number];

interface Table {
  title: string;
  columns: Column[];
}

const titleOf = (model: string): string =>
  model === PAPER ? `the paper's choice (${PAPER_CHOICE})` : modelAt(model, 0).title;

const byFrequency = ({ frequenciesGhz }: Study, name: string, digits: number): Column[] =>
  frequenciesGhz.map((ghz, index) => [`${ghz} GHz`, `INDEX(${name},0,${index + 1})`, digits]);

function fadeTable({ frequenciesGhz, timePercents }: Study, model: string, percent: number): Table {
  const column = timePercents.indexOf(percent) + 1;
  return {
    title: `Rain fade exceeded for ${percent} % of a year by ${titleOf(model)}, dB`,
    columns: frequenciesGhz.map((ghz, index) => [
      `${ghz} GHz`,
      `INDEX(${fadesName(modelAt(model, ghz), index + 1)},0,${column})`,
      1,
    ]),
  };
}

function rainKindOf(station: Station): string {
  if (station.rain === undefined) return rainOf(station) === undefined ? "maps" : "M and β";
  return /^\p{L}/u.test(String(station.rain)) ? "curve" : "R0.01 only";
}

function monthsTable({ frequenciesGhz, marginDb }: Study): Table {
  return {
    title: `Availability against rain with a margin of ${marginDb} dB at ${frequenciesGhz.at(-1)} GHz, % of each month`,
    columns: MONTH_NAMES.map((name, index) => [name, `INDEX(Months_pct,0,${index + 1})`, 3]),
  };
}

function tablesOf({ study, hasMonths }: PlannedStudy, everyFade: boolean): Table[] {
  const period = PERIODS[study.targetPeriod];
  const stations: Column[] = [
    ["Elev. °", "Stations[Elevation]", 1],
    ["Pol.", "Stations[Tilt]", 1],
    ["Height m", "Stations[Alt]", 0],
    ["Rain ht km", "Stations[Rain height used]", 2],
    ["R0.01 mm/h", "Stations[R0.01 used]", 1],
    ["Rain from", study.stations.map((station) => [rainKindOf(station)]), 0],
  ];
  const models = everyFade ? [...new Set(study.models)] : [];
  const [target] = study.targetPercents;
  const total = `Total attenuation for ${target} % of the ${period}, by ITU-R P.618-${study.edition} with a ${study.dishM} m dish, dB`;
  return [
    { title: "Stations", columns: stations },
    ...models.flatMap((model) => study.timePercents.map((percent) => fadeTable(study, model, percent))),
    ...(study.dishM === undefined ? [] : [{ title: total, columns: byFrequency(study, "Total_dB", 1) }]),
    ...study.targetPercents.map((own, index) => ({
      title: `Margin needed for ${own} % of the ${period}, dB`,
      columns: byFrequency(study, `Needed${index + 1}_dB`, 1),
    })),
    ...(hasMonths ? [monthsTable(study)] : []),
    {
      title: `Availability with a margin of ${study.marginDb} dB, % of the ${period}`,
      columns: [
        ...byFrequency(study, study.targetPeriod === "year" ? "Year_pct" : "Worst_month_pct", 4),
        [`For ${target} %`, "Verdicts", 0],
      ],
    },
  ];
}

/** Control characters in a name would break the table, or drive the terminal. */
function printable(name: string): string {
  const letters = [...name.replace(/\p{Cc}/gu, " ")];
  return letters.length > MAX_NAME_WIDTH ? `${letters.slice(0, MAX_NAME_WIDTH - 1).join("")}…` : letters.join("");
}

function aligned(columns: string[][]): string {
  const widths = columns.map((cells) => Math.max(...cells.map(({ length }) => length)));
  const line = (name: string, row: number): string =>
    columns
      .map((cells, index) => (index === 0 ? name.padEnd(widths[0]) : cells[row].padStart(widths[index])))
      .join("  ");
  return columns[0].map(line).join("\n");
}

/** A title and the first of its lines, or nothing where there are none. */
function listing(title: string, lines: string[], most: number): string[] {
  const more = lines.length > most ? [`And ${lines.length - most} more, which a written file lists.`] : [];
  return lines.length > 0 ? [[title, ...lines.slice(0, most), ...more].join("\n")] : [];
}

/** The tables, each under its title, and then why any of their cells has no value. */
async function tablesText(
  { study, evaluate }: PlannedStudy,
  tables: Table[],
  progress?: (share: number) => void,
): Promise<string[]> {
  const names = study.stations.map(({ name }) => printable(name));
  const reasons = new Map<string, string>();
  const shown = (cell: Scalar, row: number, digits: number): string => {
    if (!isCellError(cell)) return typeof cell === "number" ? cell.toFixed(digits) : textOf(cell);
    if (!reasons.has(cell.message)) reasons.set(cell.message, `${cell.code} (first at ${names[row]}): ${cell.message}`);
    return cell.code;
  };
  const parts: string[] = [];
  for (const { title, columns } of tables) {
    const texts = [["", ...names]];
    for (const [heading, source, digits] of columns) {
      const cells = typeof source === "string" ? await evaluate(source) : source;
      texts.push([heading, ...cells.map(([cell], row) => shown(cell, row, digits))]);
    }
    parts.push(`${title}\n${aligned(texts)}`);
    progress?.(parts.length / tables.length);
  }
  return [...parts, ...listing("Why some cells have no value", [...reasons.values()], MAX_REASONS)];
}

/** What the Check column doubts at each station. */
export async function stationDoubts({ evaluate }: PlannedStudy): Promise<string[]> {
  const checks = await evaluate(`IF(${isDoubt("Stations[Check]")},Stations[Check],"")`);
  return checks.map(([check]) => doubtsIn(textOf(check)).join("; "));
}

/** The first sheet in a few lines: the answer, the link, its warnings, the counts and the doubts. */
export async function answerText(planned: PlannedStudy): Promise<string> {
  const { study, evaluate } = planned;
  const textsIn = async (name: string): Promise<string[]> =>
    (await evaluate(name))[0].map((cell) => (isCellError(cell) ? cell.code : textOf(cell)));
  const sentences = [...(await Promise.all(SENTENCES.map(textsIn))).flat(), ...reconstructedNotes(study.stations)];
  const meeting = await Promise.all(study.targetPercents.map((_, index) => textsIn(`Meeting${index + 1}`)));
  const counts = study.frequenciesGhz.map((ghz, index) => {
    const systemK = systemNoiseK(study, ghz);
    return [`${ghz} GHz`, systemK === undefined ? "not counted" : `${systemK} K`, ...meeting.map((row) => row[index])];
  });
  const labels = ["", "Rise in noise", ...study.targetPercents.map((target) => `Stations that meet ${target} %`)];
  const doubts = (await stationDoubts(planned)).flatMap((doubt, row) =>
    doubt ? `${printable(study.stations[row].name)}: ${doubt}` : [],
  );
  return [
    sentences.flatMap((sentence) => wrapped(sentence, LINE_WIDTH)).join("\n"),
    aligned([labels, ...counts]),
    ...listing("Doubts about the inputs", doubts, MAX_DOUBTS),
  ].join("\n\n");
}

/** The tables and then the answer, which so stays in view. `everyFade` adds a table for each model and percentage. */
export async function studyText(
  planned: PlannedStudy,
  everyFade = false,
  progress?: (share: number) => void,
): Promise<string> {
  const tables = await tablesText(planned, tablesOf(planned, everyFade), progress);
  return `${[...tables, await answerText(planned)].join("\n\n")}\n`;
}

/** One table: the fade by the design model at one of the study's percentages. */
export async function fadeText(planned: PlannedStudy, percent: number): Promise<string> {
  return (await tablesText(planned, [fadeTable(planned.study, planned.study.designModel, percent)])).join("\n\n");
}
