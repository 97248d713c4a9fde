// A study as text for the terminal, from the same cells as its sheets.
import { doubtsIn } from "../../climate/site-check-text";
import { isCellError, type ResultCell } from "../../functions/runtime/cells";
import type { Worksheet } from "../../functions/worksheet";
import type { Range } from "../../workbook/expression/expression";
import { textOf } from "../../workbook/expression/operators";
import { FILE_CONTEXT } from "../../workbook/plan/plan";
import { wrapped } from "../../workbook/sheet-builder";
import { PERIODS } from "../common/settings";
import { NO_DOUBT } from "../common/station-check";
import { reconstructedNotes } from "../common/station-inputs";
import { modelAt, PAPER, PAPER_CHOICE } from "../models";
import { systemNoiseK, type Study } from "../study";
import { layOutStudy, type StudyLayout } from "./plan-study";

const LINE_WIDTH = 100;
const MAX_NAME_WIDTH = 30;
const MAX_REASONS = 10;
const MAX_DOUBTS = 20;

interface Column {
  heading: string;
  cells: Range;
  digits: number;
}

interface Table {
  title: string;
  columns: Column[];
}

const titleOf = (model: string): string =>
  model === PAPER ? `the paper's choice (${PAPER_CHOICE})` : modelAt(model, 0).title;

const byFrequency = ({ frequenciesGhz }: Study, table: Range, digits: number): Column[] =>
  frequenciesGhz.map((ghz, index) => ({ heading: `${ghz} GHz`, cells: table.column(index), digits }));

function fadeTable({ study, fades }: StudyLayout, model: string, percent: number): Table {
  const column = study.timePercents.indexOf(percent);
  return {
    title: `Rain fade exceeded for ${percent} % of a year by ${titleOf(model)}, dB`,
    columns: study.frequenciesGhz.map((ghz, index) => ({
      heading: `${ghz} GHz`,
      cells: fades.get(modelAt(model, ghz))![index].column(column),
      digits: 1,
    })),
  };
}

async function tablesOf(layout: StudyLayout, everyFade: boolean): Promise<Table[]> {
  const { study, sites, margins, availabilities, total, summary } = layout;
  const period = PERIODS[study.targetPeriod];
  const stations = [
    { heading: "Elev. °", cells: sites.link.elevation, digits: 1 },
    { heading: "Pol.", cells: sites.link.polarisation, digits: 1 },
    { heading: "Height m", cells: sites.height, digits: 0 },
    { heading: "Rain ht km", cells: sites.rainHeight, digits: 2 },
    { heading: "R0.01 mm/h", cells: sites.r001, digits: 1 },
    { heading: "Rain from", cells: sites.rainKind, digits: 0 },
  ];
  const models = everyFade ? [...new Set(study.models)] : [];
  const reached = study.targetPeriod === "year" ? availabilities.year : availabilities.month;
  return [
    { title: "Stations", columns: stations },
    ...models.flatMap((model) => study.timePercents.map((percent) => fadeTable(layout, model, percent))),
    ...(total ? [{ title: `${await textIn(total.heading)}, dB`, columns: byFrequency(study, total.total, 1) }] : []),
    ...study.targetPercents.map((target, index) => ({
      title: `Margin needed for ${target} % of the ${period}, dB`,
      columns: byFrequency(study, margins.needed[index], 1),
    })),
    {
      title: `Availability with a margin of ${study.marginDb} dB, % of the ${period}`,
      columns: [
        ...byFrequency(study, reached, 4),
        { heading: `For ${study.targetPercents[0]} %`, cells: summary.verdicts, digits: 0 },
      ],
    },
  ];
}

const textIn = async (cell: Range): Promise<string> => textOf((await cell.evaluate())[0][0]);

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

/** The tables, each under its title, and then why any of their cells has no value. */
async function tablesText({ stations }: Study, tables: Table[], progress?: (share: number) => void): Promise<string[]> {
  const names = stations.map(({ name }) => printable(name));
  const reasons = new Map<string, string>();
  const shown = (cell: ResultCell | null, row: number, digits: number): string => {
    if (!isCellError(cell)) return typeof cell === "number" ? cell.toFixed(digits) : (cell ?? "");
    if (!reasons.has(cell.message)) reasons.set(cell.message, `${cell.code} (first at ${names[row]}): ${cell.message}`);
    return cell.code;
  };
  const parts: string[] = [];
  for (const { title, columns } of tables) {
    const texts = [["", ...names]];
    for (const { heading, cells, digits } of columns) {
      texts.push([heading, ...(await cells.evaluate()).map(([cell], row) => shown(cell, row, digits))]);
    }
    parts.push(`${title}\n${aligned(texts)}`);
    progress?.(parts.length / tables.length);
  }
  const more =
    reasons.size > MAX_REASONS ? [`And ${reasons.size - MAX_REASONS} more reasons, which a written file lists.`] : [];
  if (reasons.size > 0)
    parts.push(["Why some cells have no value", ...[...reasons.values()].slice(0, MAX_REASONS), ...more].join("\n"));
  return parts;
}

/** What the Check column doubts at each station. */
export async function stationDoubts({ inputs }: StudyLayout): Promise<string[]> {
  const checks = (await inputs.check.evaluate()).map(([cell]) => textOf(cell));
  return checks.map((check) => (check === NO_DOUBT ? "" : doubtsIn(check).join("; ")));
}

/** The first sheet in a few lines: the answer, the link, its warnings, the counts and the doubts. */
export async function answerText(layout: StudyLayout): Promise<string> {
  const { study, summary } = layout;
  const sentences = [...(await Promise.all(summary.sentences.map(textIn))), ...reconstructedNotes(study.stations)];
  const counts = [["", "Rise in noise", ...study.targetPercents.map((target) => `Stations that meet ${target} %`)]];
  for (const [index, ghz] of study.frequenciesGhz.entries()) {
    const systemK = systemNoiseK(study, ghz);
    const noise = systemK === undefined ? "not counted" : `${systemK} K`;
    counts.push([`${ghz} GHz`, noise, ...(await Promise.all(summary.counts.map((cells) => textIn(cells[index]))))]);
  }
  const doubts = (await stationDoubts(layout)).flatMap((doubt, row) =>
    doubt ? `${printable(study.stations[row].name)}: ${doubt}` : [],
  );
  const more =
    doubts.length > MAX_DOUBTS ? [`And ${doubts.length - MAX_DOUBTS} more, which a written file lists.`] : [];
  return [
    sentences.flatMap((sentence) => wrapped(sentence, LINE_WIDTH)).join("\n"),
    aligned(counts),
    ...(doubts.length > 0 ? [["Doubts about the inputs", ...doubts.slice(0, MAX_DOUBTS), ...more].join("\n")] : []),
  ].join("\n\n");
}

/** The tables and then the answer, which so stays in view. `everyFade` adds a table for each model and percentage. */
export async function studyText(
  layout: StudyLayout,
  everyFade = false,
  progress?: (share: number) => void,
): Promise<string> {
  const tables = await tablesText(layout.study, await tablesOf(layout, everyFade), progress);
  return `${[...tables, await answerText(layout)].join("\n\n")}\n`;
}

/** One table: the fade by the design model at a percentage. */
export async function fadeText(study: Study, worksheet: Worksheet, percent: number): Promise<string> {
  const layout = layOutStudy({ ...study, timePercents: [percent] }, FILE_CONTEXT, worksheet);
  return (await tablesText(study, [fadeTable(layout, study.designModel, percent)])).join("\n\n");
}
