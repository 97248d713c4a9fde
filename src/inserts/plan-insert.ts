import type { JudgedStation } from "../charts/maps/station-map";
import { InputError } from "../core/errors";
import { attempt } from "../files/values";
import type { Station } from "../stations/station";
import { rewriteWords } from "../workbook/formula/rewrite";
import type { Matrix } from "../workbook/formula/values";
import { layOut } from "../workbook/layout/lay-out";
import { value } from "../workbook/layout/sections";
import { STYLE } from "../workbook/layout/styles";
import { fitted, freeSuffix, namesOf, withSuffix } from "../workbook/plan/fit";
import type { PlanContext, ValueBlock, WorkbookPlan } from "../workbook/plan/plan";
import { PlanResults } from "../workbook/plan/results";
import { sheetMark } from "./existing/find";
import type { Given } from "./given";
import type { Insert } from "./insert";
import { cellValue, constantsOf, labelOf } from "./setting";
import { judgedStations, MAP, MAP_SUMS } from "./verdict-map";

export type MapDrawer = (stations: readonly JudgedStation[]) => Promise<Uint8Array>;

export interface PlannedInsert {
  plan: WorkbookPlan;
  results: PlanResults;
  /** What a formula gives that is written with the declaration's names, which have no suffix. */
  evaluate: (formula: string) => Promise<Matrix>;
}

const TITLE_PT = 24;

export const limitText = ({ noun, list }: Insert): string =>
  `The ${noun} takes up to ${list!.limit.toLocaleString("en")} stations.`;

export const stationsOf = (insert: Insert, given: Given): readonly Station[] =>
  insert.stations?.(given) ?? given.study.stations;

/** Why it cannot be inserted, as a sentence. */
export function obstacleTo(insert: Insert, given: Given): string | undefined {
  const { list, noun } = insert;
  if (given.study.stations.length === 0) return `The ${noun} needs a station.`;
  if (list && stationsOf(insert, given).length > list.limit) return limitText(insert);
  for (const setting of insert.settings.filter((each) => each.min !== undefined && given.uses(each))) {
    const cells = constantsOf(setting, given.of(setting));
    const refusal = attempt(() => (cells.length > 0 ? cells : [null]).map((cell) => cellValue(setting, cell)));
    if (refusal instanceof InputError) return `${labelOf(setting)}: ${refusal.reason}`;
  }
  return insert.obstacle?.(given);
}

/** The insert's sheets, with names that the workbook does not have yet. Without `drawMap`, a map's place stays empty. */
export async function planInsert(
  insert: Insert,
  given: Given,
  context: PlanContext,
  drawMap?: MapDrawer,
): Promise<PlannedInsert> {
  const obstacle = obstacleTo(insert, given);
  if (obstacle) throw new InputError(obstacle);
  const layouts = (await insert.sheets(given))
    .filter((sheet) => sheet !== false)
    .map(({ title, sections, ...sheet }, index) => ({
      ...sheet,
      sections: [
        value(title, { name: sheetMark(insert, index + 1), style: STYLE.title, heightPt: TITLE_PT }),
        ...sections,
      ],
    }));
  const plain = layOut(layouts, context.takenSheetNames);
  const [suffix, own] = [freeSuffix(plain, context.takenNames), new Set(namesOf(plain))];
  const plan = fitted(plain, suffix, context, (name) => name in given.worksheet);
  const results = new PlanResults(plan, given.worksheet);
  const evaluate = (formula: string): Promise<Matrix> =>
    results.evaluate(rewriteWords(formula, (word) => withSuffix(word, own, suffix)));
  if (insert.map) await completeMap(insert, { plan, results, evaluate }, suffix, drawMap);
  return { plan, results, evaluate };
}

async function completeMap(
  insert: Insert,
  { plan, evaluate }: PlannedInsert,
  suffix: string,
  drawMap?: MapDrawer,
): Promise<void> {
  for (const sheet of plan.sheets) {
    sheet.pictures = sheet.pictures?.flatMap((picture) => {
      if (picture.name !== MAP.name) return picture;
      return drawMap ? { ...picture, png: async () => drawMap(await judgedStations(insert, evaluate)) } : [];
    });
  }
  const { sheet, row, column } = plan.names!.find(({ name }) => name === MAP_SUMS.drawn + suffix)!.area;
  const { blocks } = plan.sheets.find(({ name }) => name === sheet)!;
  const drawn = blocks.find((block) => block.row === row && block.column === column) as ValueBlock;
  const [[sum]] = await evaluate(MAP_SUMS.now);
  drawn.values[0][0] = typeof sum === "number" ? sum : 0;
}
