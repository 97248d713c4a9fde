import type { Worksheet } from "../../functions/worksheet";
import type { RainModel } from "../../propagation/rain-model";
import { RAIN_MODELS } from "../../propagation/rain-models";
import { freeSheetNames } from "../../workbook/formula/address";
import type { PlanContext, SheetPlan, WorkbookPlan } from "../../workbook/plan/plan";
import type { SheetBuilder } from "../../workbook/sheet-builder";
import { checked } from "../check";
import type { InputPlaces } from "../common/existing";
import { modelsOf } from "../models";
import type { Study } from "../study";
import { availabilitySheet, type Availabilities } from "./sheets/availability";
import { ChartData } from "./sheets/chart-data";
import { fadesSheet, type Fades } from "./sheets/fades";
import { figuresSheet, hasPapersFigures } from "./sheets/figures";
import { INPUTS_TITLE, inputsSheet, type Inputs } from "./sheets/inputs";
import { marginsSheet, type Margins } from "./sheets/margins";
import { methodsSheet } from "./sheets/methods";
import type { SheetName } from "./sheets/parts";
import { stationsSheet, type Sites } from "./sheets/stations";
import { summarySheet, type DrawMap, type Summary } from "./sheets/summary";
import { totalSheet, type Total } from "./sheets/total";

export const SUMMARY_TITLE = "Summary";

const SHEETS = {
  summary: { name: "Summary", title: SUMMARY_TITLE },
  inputs: { name: "Inputs", title: INPUTS_TITLE },
  stations: { name: "Stations", title: "Paths and rain" },
  charts: { name: "Charts", title: "Charts" },
  margins: { name: "Margins", title: "Margin needed, dB" },
  availability: { name: "Availability", title: "Availability with the margin" },
  total: { name: "Total", title: "Total attenuation and its parts, dB" },
  methods: { name: "Methods", title: "Methods and sources" },
  data: { name: "Chart data", title: "Chart data" },
};
const modelSheet = ({ title }: RainModel): SheetName => ({ name: title, title: `Rain fade by ${title}, dB` });
const ALL_SHEETS = [...Object.values(SHEETS), ...RAIN_MODELS.map(modelSheet)];

/** The title that a sheet of results was written with, from the texts at its top or else from its name. */
export function sheetTitleOf(sheetName: string, texts: readonly string[]): string | undefined {
  const sheet =
    ALL_SHEETS.find(({ title }) => texts.includes(title)) ??
    ALL_SHEETS.find(({ name }) => sheetName.replace(/ \d+$/, "") === name);
  return sheet?.title;
}

/** A study that a workbook holds. */
export interface ExistingStudy {
  inputs: InputPlaces;
  /** The names of its sheets of results, by title. */
  sheets: ReadonlyMap<string, string>;
}

export interface StudyOptions {
  drawMap?: DrawMap;
  /** The results then read these inputs, and take the names of the sheets that they replace. */
  existing?: ExistingStudy;
}

/** A study's plan, and where in it the results are. Nothing is calculated until it is read. */
export interface StudyLayout {
  study: Study;
  plan: WorkbookPlan;
  inputsPage: SheetBuilder;
  inputs: Inputs;
  sites: Sites;
  fades: Fades;
  margins: Margins;
  availabilities: Availabilities;
  total?: Total;
  summary: Summary;
}

function namer({ takenSheetNames }: PlanContext, existing?: ExistingStudy): (sheet: SheetName) => SheetName {
  const free = freeSheetNames(
    ALL_SHEETS.map(({ name }) => name),
    takenSheetNames,
  );
  return ({ name, title }) => {
    if (!existing) return { name: free[ALL_SHEETS.findIndex((sheet) => sheet.title === title)], title };
    const kept = title === INPUTS_TITLE ? existing.inputs.sheet : existing.sheets.get(title);
    return { name: kept ?? freeSheetNames([name], takenSheetNames)[0], title };
  };
}

/** In characters: on a page turned sideways, that is as large as the tables of fades print. */
const WIDEST_ON_ONE_PAGE = 230;

/** A live table cannot fold, and a second page would cut a group of columns off from its heading. */
function planOf(page: SheetBuilder): SheetPlan {
  if (page.valuesOnly || page.width <= page.pageWidth || page.width > WIDEST_ON_ONE_PAGE) return page.plan();
  page.page = "landscape";
  const plan = page.plan();
  return { ...plan, print: plan.print && { ...plan.print, pagesWide: 1 } };
}

export function layOutStudy(
  given: Study,
  context: PlanContext,
  worksheet: Worksheet,
  options: StudyOptions = {},
): StudyLayout {
  const study = checked(given);
  const target = { context, worksheet };
  const named = namer(context, options.existing);

  const [inputsPage, inputs] = inputsSheet(named(SHEETS.inputs).name, target, study, options.existing?.inputs);
  const [stationsPage, sites] = stationsSheet(named(SHEETS.stations), { target, study, inputs });
  const sources = { target, study, inputs, sites };
  const models = modelsOf(study);
  const byModel = models.map((model) => fadesSheet(named(modelSheet(model)), sources, model));
  const fades = new Map(models.map((model, index) => [model, byModel[index][1]]));
  const [marginsPage, margins] = marginsSheet(named(SHEETS.margins), sources);
  const [availabilityPage, availabilities] = availabilitySheet(named(SHEETS.availability), sources, margins);
  const [totalPage, total] =
    inputs.dish && study.dishM !== undefined ? totalSheet(named(SHEETS.total), sources, inputs.dish, margins) : [];
  const [summaryPage, summary] = summarySheet(named(SHEETS.summary), sources, margins, availabilities, options.drawMap);
  const data = new ChartData(named(SHEETS.data), sources, margins.severity);
  const chartsPage = figuresSheet(named(SHEETS.charts), { ...sources, data }, fades, margins, total);

  const pages = [
    summaryPage,
    inputsPage,
    stationsPage,
    chartsPage,
    marginsPage,
    availabilityPage,
    ...(totalPage ? [totalPage] : []),
    ...byModel.map(([page]) => page),
    methodsSheet(named(SHEETS.methods), sources),
  ];
  // In a file the points only repeat the tables, so they are neither shown nor printed.
  const sheets = [...pages.map(planOf), { ...data.sheet.plan(), isHidden: context.valuesOnly }];
  const opensOn = !context.valuesOnly && hasPapersFigures(study) ? chartsPage.name : undefined;
  return {
    study,
    plan: { sheets, opensOn },
    inputsPage,
    inputs,
    sites,
    fades,
    margins,
    availabilities,
    total,
    summary,
  };
}

/** The layout with a map of the verdicts on its summary. In a live study, that calculates them. */
export async function layOutWithMap(
  study: Study,
  context: PlanContext,
  worksheet: Worksheet,
  drawMap: DrawMap,
): Promise<StudyLayout> {
  const layout = layOutStudy(study, context, worksheet, { drawMap });
  await layout.summary.recordMap?.();
  return layout;
}

/** The whole study, on new sheets. Throws an InputError for one that is empty or too large. */
export function planStudy(
  study: Study,
  context: PlanContext,
  worksheet: Worksheet,
  options?: Pick<StudyOptions, "drawMap">,
): WorkbookPlan {
  return layOutStudy(study, context, worksheet, options).plan;
}
