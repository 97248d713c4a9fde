// The first sheet: the answer, the link, the worst stations, the doubts, and a row for each station.
import type { Station } from "../../../stations/station";
import { COUNT, IF, IFERROR, LEFT, SEQUENCE } from "../../../workbook/expression/built-ins";
import type { Expression, Operand, Range } from "../../../workbook/expression/expression";
import { equal, greater, joined, minus, plus, textOf, times } from "../../../workbook/expression/operators";
import { atRows, countWhere, rankedRows } from "../../../workbook/expression/summaries";
import type { CellStyle } from "../../../workbook/plan/plan";
import { ResultsSheet, shadeCells, type Shading } from "../../../workbook/results-table";
import type { SheetBuilder } from "../../../workbook/sheet-builder";
import { DECIBEL_FIGURE, formatted, SHADE, STYLE } from "../../../workbook/layout/styles";
import { mapCheckSum, positionKey, warnIfStale } from "../../common/map-check-sum";
import { isDoubt, isUnchecked } from "../../common/station-check";
import { AVAILABILITY_FIGURE, MEETS, meetsTarget, reachedOf, type Availabilities } from "./availability";
import { isYearly } from "./inputs";
import { linkSentences, linkWarnings } from "./link-words";
import type { Margins } from "./margins";
import { FIRST_FIGURE, GIGAHERTZ_HEADER, groupWidth, titledSheet, type SheetName, type StudySources } from "./parts";
import { writeColourKey } from "./target-colours";

/** With more frequencies, a verdict counts those that fail, and does not name them. */
const MOST_NAMED_FREQUENCIES = 3;
const VERDICT_WIDTH = 22;
const AFTER_VERDICT = FIRST_FIGURE + 1;
const LISTED = 5;
export const MAP_ROWS = 18;
export const MAP_HEADING = "The stations by verdict";
export const MAP_PICTURE = {
  name: "Station map",
  description: "A map of the stations, coloured by whether they meet the target.",
};
export const CHECK_SUM_LABEL = "Check sum of the stations, and of the map";
/** That of the stations, from the label's column. The map's is in the next. */
export const CHECK_SUM_COLUMN = AFTER_VERDICT;
export const CHECK_SUM_STYLE = formatted(STYLE.note, "0");
export const VERDICT_HEADING = "Verdict";
/** With more, the table is too wide for an upright page. */
const MOST_PORTRAIT_FREQUENCIES = 4;
const VERDICT = { meets: "meets", fails: "fails", partly: "fails at ", unknown: "no result" };
const WARNING: CellStyle = { colour: "#9A4A00" };

const VERDICT_SHADINGS: Shading[] = [
  { holds: (cell) => `${cell}="${VERDICT.meets}"`, ...SHADE.best },
  { holds: (cell) => `LEFT(${cell},${VERDICT.fails.length})="${VERDICT.fails}"`, ...SHADE.bad },
  { holds: (cell) => `${cell}="${VERDICT.unknown}"`, ...SHADE.doubt },
];

export type JudgedStation = Pick<Station, "name" | "latitudeDeg" | "longitudeDeg"> & { verdict: keyof typeof VERDICT };

/** Gives a PNG of the stations, coloured by verdict. */
export type DrawMap = (stations: JudgedStation[]) => Promise<Uint8Array>;

export interface Summary {
  /** The answer, then the link and its warnings. One that does not apply is "". */
  sentences: Range[];
  /** For each target, how many stations meet it at each frequency. */
  counts: Range[][];
  verdicts: Range;
  /** For a live study with a map. Await it before the plan is written, or the sheet calls its map out of date. */
  recordMap?: () => Promise<void>;
}

function verdictOf(frequencies: Range, meets: Range): Expression {
  const columns = meets.eachColumn();
  const count = (answer: string): Expression => plus(0, ...columns.map((cells) => equal(cells, answer)));
  const failing = columns.map((cells, index) => IF(equal(cells, MEETS.no), joined(frequencies.column(index), " "), ""));
  const which =
    meets.columns > MOST_NAMED_FREQUENCIES ? [count(MEETS.no), ` of ${meets.columns}`] : [...failing, "GHz"];
  const fails = IF(equal(count(MEETS.no), meets.columns), VERDICT.fails, joined(VERDICT.partly, ...which));
  return IF(count(MEETS.no), fails, IF(count(MEETS.unknown), VERDICT.unknown, VERDICT.meets));
}

function sentence(sheet: SheetBuilder, text: Expression, style?: CellStyle): Range {
  const cell = sheet.formula(0, text, style);
  sheet.row++;
  return cell;
}

function writeCounts(
  sheet: SheetBuilder,
  sources: StudySources,
  margins: Margins,
  availabilities: Availabilities,
): Range[][] {
  const { frequencies, targets, systemK } = sources.inputs;
  sheet.values(0, [["Frequency", null, null]], STYLE.headerText);
  sheet.formula(AFTER_VERDICT, frequencies, GIGAHERTZ_HEADER);
  sheet.row++;
  sheet.values(0, [["Rise in noise, for a receiver of", null, null]], STYLE.text);
  sheet.formula(AFTER_VERDICT, IF(equal(systemK, ""), "not counted", systemK), formatted(STYLE.figure, 'General" K"'));
  sheet.row++;
  return targets.eachColumn().map((target, row) => {
    sheet.formula(0, joined("Stations that meet ", target, " %"), STYLE.text);
    sheet.values(1, [[null, null]], STYLE.text);
    const cells = margins.needed[row].eachColumn().map((needed, index) => {
      const meets = meetsTarget(reachedOf(sources, availabilities, index), needed, target);
      return sheet.formula(AFTER_VERDICT + index, countWhere(equal(meets, MEETS.yes)), STYLE.figure);
    });
    sheet.row++;
    return cells;
  });
}

/** A column or a group of the table of stations. */
interface Column {
  heading: Operand;
  cells: Expression;
  style: CellStyle;
  width: number;
  group?: Operand;
  shadings?: Shading[];
}

function writeWorst(sheet: SheetBuilder, { sites }: StudySources, severity: Expression, columns: Column[]): void {
  const { numbers, names } = sites.rows;
  sheet.line("The stations that need the most margin");
  const top = sheet.row;
  sheet.row = top + 1;
  sheet.values(0, [["No.", "Station"]], STYLE.headerText);
  sheet.row++;
  const rows = sheet.formula(0, rankedRows(numbers, severity, SEQUENCE(LISTED)), { ...STYLE.text, ...STYLE.note });
  sheet.formula(1, atRows(names, rows), STYLE.text);
  let column = FIRST_FIGURE;
  for (const { heading, cells, style, group, shadings = [] } of columns) {
    sheet.row = top;
    if (group !== undefined) sheet.group(column, cells.columns, group);
    sheet.row++;
    sheet.put(column, heading, { ...STYLE.header, align: style.align });
    sheet.row++;
    const picked = sheet.formula(
      column,
      atRows(cells, rows, cells.columns > 1 ? SEQUENCE(1, cells.columns) : 1),
      style,
    );
    shadeCells(sheet, picked, shadings);
    column += cells.columns;
  }
  sheet.row += LISTED + 1;
}

function writeDoubts(sheet: SheetBuilder, { study, inputs, sites }: StudySources): void {
  const { numbers, names } = sites.rows;
  const [doubted, unchecked] = [countWhere(isDoubt(inputs.check)), countWhere(isUnchecked(inputs.check))];
  const listed = sheet.valuesOnly ? Math.min(LISTED, study.stations.length) : LISTED;
  sheet.line("Doubts about the inputs");
  const some = joined(
    "At ",
    doubted,
    " of the stations",
    IF(greater(doubted, listed), `. The Check column of the inputs has those after these ${listed}.`, ":"),
  );
  const none = IF(
    unchecked,
    joined("None found, but ", unchecked, " of the stations could not be fully checked without the maps."),
    "None found.",
  );
  sentence(sheet, IF(doubted, some, none));
  const rows = sheet.formula(
    0,
    rankedRows(numbers, IF(isDoubt(inputs.check), minus(0, numbers), ""), SEQUENCE(listed)),
    { ...STYLE.note, align: "left" },
  );
  sheet.formula(1, atRows(names, rows), { align: "left" });
  sheet.formula(FIRST_FIGURE, atRows(inputs.check, rows), WARNING);
  sheet.row += listed;
}

export const verdictKindOf = (text: string): JudgedStation["verdict"] =>
  (["partly", "fails", "meets"] as const).find((kind) => text.startsWith(VERDICT[kind])) ?? "unknown";

/** Leaves room for the map, and in a live study for a warning above it and its check sums under it. Gives its first row. */
function reserveMap(sheet: SheetBuilder): number {
  const extraRow = sheet.valuesOnly ? 0 : 1;
  sheet.keepTogether(1 + MAP_ROWS + 2 * extraRow);
  sheet.line(MAP_HEADING);
  const row = sheet.row + extraRow;
  sheet.row = row + MAP_ROWS + extraRow;
  return row;
}

function checkSumOf({ sites }: StudySources, verdicts: Range): Expression {
  const { latitude, longitude, elevation } = sites.link;
  // Coordinates that are typed as text cannot be added, so the elevation and the row stand in for them.
  const standIn = times(100, plus(IFERROR(elevation, 0), sites.rows.numbers));
  return mapCheckSum(IFERROR(positionKey(latitude, longitude), standIn), [
    equal(verdicts, VERDICT.meets),
    equal(verdicts, VERDICT.fails),
    equal(LEFT(verdicts, VERDICT.partly.length), VERDICT.partly),
  ]);
}

function placeMap(
  sheet: SheetBuilder,
  row: number,
  sources: StudySources,
  verdicts: Range,
  drawMap: DrawMap,
): Summary["recordMap"] {
  sheet.pictures.push({
    ...{ row, column: 0, rows: MAP_ROWS, columns: sheet.columnWidths.length },
    ...MAP_PICTURE,
    async png() {
      const texts = await verdicts.evaluate();
      return drawMap(
        sources.study.stations.map(({ name, latitudeDeg, longitudeDeg }, index) => ({
          name,
          latitudeDeg,
          longitudeDeg,
          verdict: verdictKindOf(textOf(texts[index][0])),
        })),
      );
    },
  });
  if (sheet.valuesOnly) return undefined;

  sheet.row = row + MAP_ROWS;
  sheet.value(0, CHECK_SUM_LABEL, STYLE.note);
  const current = sheet.formula(CHECK_SUM_COLUMN, checkSumOf(sources, verdicts), CHECK_SUM_STYLE);
  const recorded = [[0]];
  const drawn = sheet.values(CHECK_SUM_COLUMN + 1, recorded, CHECK_SUM_STYLE);
  sheet.row = row - 1;
  warnIfStale(sheet, 0, [current, drawn], "Full study");
  return async () => {
    recorded[0][0] = Number((await current.evaluate())[0][0]);
  };
}

export function summarySheet(
  name: SheetName,
  sources: StudySources,
  margins: Margins,
  availabilities: Availabilities,
  drawMap?: DrawMap,
): [SheetBuilder, Summary] {
  const { study, inputs, sites } = sources;
  const { frequencies } = inputs;
  const target = inputs.targets.column(0);
  const verdict = verdictOf(frequencies, availabilities.meets);
  const heading = joined(frequencies, " GHz");
  const availabilityShadings: Shading[] = [];
  const columns: Column[] = [
    {
      heading: VERDICT_HEADING,
      cells: verdict,
      style: STYLE.remark,
      width: VERDICT_WIDTH,
      shadings: VERDICT_SHADINGS,
    },
    {
      heading,
      cells: margins.needed[0],
      style: DECIBEL_FIGURE,
      group: joined("dB needed for ", target, " %"),
      width: groupWidth(24, frequencies, 11),
    },
    {
      heading,
      cells: reachedOf(sources, availabilities),
      style: AVAILABILITY_FIGURE,
      group: joined("Available, % of ", IF(isYearly(inputs), "year", "month")),
      width: groupWidth(24, frequencies),
      shadings: availabilityShadings,
    },
  ];
  const widths = [
    5,
    sites.rows.nameWidth,
    ...columns.flatMap(({ cells, width }) => Array<number>(cells.columns).fill(width)),
  ];
  const sheet = titledSheet(
    name,
    sources,
    [],
    widths,
    frequencies.columns > MOST_PORTRAIT_FREQUENCIES ? "landscape" : "portrait",
  );

  const isMet = times(1, ...availabilities.meets.eachColumn().map((cells) => equal(cells, MEETS.yes)));
  const answer = joined(
    countWhere(isMet),
    " of ",
    COUNT(sites.rows.numbers),
    " stations meet ",
    target,
    " % of the ",
    inputs.period,
    " with a margin of ",
    inputs.margin,
    frequencies.columns > 1 ? " dB at every frequency." : " dB.",
  );
  sheet.rowHeightsPt[sheet.row] = 21;
  const sentences = [
    sentence(sheet, answer, { ...STYLE.heading, fontSizePt: 12 }),
    ...linkSentences(sources).map((text) => sentence(sheet, text)),
    ...linkWarnings(sources, margins).map((text) => sentence(sheet, text, WARNING)),
  ];
  sheet.row++;
  const counts = writeCounts(sheet, sources, margins, availabilities);
  sheet.row++;
  availabilityShadings.push(...writeColourKey(sheet, inputs.targets, AFTER_VERDICT));
  sheet.row++;
  if (!sheet.valuesOnly || study.stations.length > 2 * LISTED) writeWorst(sheet, sources, margins.severity, columns);
  writeDoubts(sheet, sources);
  const map = drawMap && { row: reserveMap(sheet), draw: drawMap };

  sheet.row++;
  sheet.keepTogether(study.stations.length + 4);
  sheet.line("Every station");
  const table = new ResultsSheet(sheet, sites.rows);
  const verdicts = columns.map(({ heading: text, cells, shadings = [], ...options }) => {
    const added = table.add(text, cells, options);
    table.shade(added, shadings);
    return added;
  })[0];
  table.finish();
  const recordMap = map && placeMap(sheet, map.row, sources, verdicts, map.draw);
  // A frozen column would cut through the sentences.
  sheet.frozen = { rows: 0, columns: 0 };
  return [sheet, { sentences, counts, verdicts, recordMap }];
}
