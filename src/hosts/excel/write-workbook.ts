import { referenceOf } from "../../workbook/plan/definitions";
import { withNamedSources } from "../../workbook/plan/list-sources";
import type { WorkbookPlan } from "../../workbook/plan/plan";
import type { Progress } from "../host";
import { contentSteps } from "./blocks";
import { addColourRules, validationSteps } from "./cell-rules";
import { styleSteps } from "./cell-styles";
import { addCharts, deleteCharts } from "./charts";
import { Extras, mergeKinds } from "./extras";
import { largeCallNotes } from "./large-calls";
import { isAmong, nameSteps, pointsInto, readNames } from "./names";
import { deletePictures, placePicture } from "./pictures";
import { rangeOf, WHOLE_SHEET } from "./ranges";
import { Replaced } from "./replaced";
import { runNow } from "./run";
import { layoutSteps, printSteps } from "./sheet-layout";
import { startWithWorkbook } from "./start-up";
import { runSteps, step } from "./steps";
import { dissolveTables, tableLookSteps } from "./tables";
import { deleteSheets, transact } from "./transaction";

/** Where the progress bar stands when the contents are in, and when their styles are. The rest is for the charts. */
const CONTENTS_SHARE = 0.6;
const STYLES_SHARE = 0.8;

const MANUAL_NOTE = "Calculation is set to manual in this workbook. Press F9 to update the study after each change.";

/** Resolves to notes for the user. */
export async function writeWorkbook(planned: WorkbookPlan, progress: Progress): Promise<string[]> {
  const plan = withNamedSources(planned);
  const names = plan.sheets.map(({ name }) => name);
  const replaced = plan.replaces ?? [];
  const reused = names.filter((name) => isAmong(name, replaced));
  const newSheets = names.filter((name) => !reused.includes(name));
  const old = replaced.length > 0 ? await runNow((context) => Replaced.survey(context, replaced)) : undefined;
  const notes = await transact({
    newSheets,
    overwritten: reused.map((sheet) => ({ ...WHOLE_SHEET, sheet })),
    async loosen(context, isSecondTry) {
      if (old || isSecondTry) await dissolveTables(context, [...replaced, ...names]);
    },
    async write(context, isSecondTry) {
      const used = isSecondTry ? names : reused;
      await writeContents(context, plan, used, old, (share) => progress(share * CONTENTS_SHARE));
      return writeExtras(context, plan, used, progress);
    },
    restore: old && ((context) => old.restore(context, newSheets)),
  });

  const unwanted = replaced.filter((name) => !isAmong(name, names));
  await deleteSheets(unwanted).catch(() => notes.push(`Delete what is out of date: ${unwanted.join(", ")}.`));
  notes.push(...largeCallNotes(plan), ...(await startWithWorkbook()));
  progress(1);
  return notes;
}

/** The cells, tables and names, which must all succeed. `used` are the sheets that have contents to be removed. */
async function writeContents(
  context: Excel.RequestContext,
  plan: WorkbookPlan,
  used: string[],
  old: Replaced | undefined,
  progress: Progress,
): Promise<void> {
  const { worksheets } = context.workbook;
  const ownSheets = [...used, ...(plan.replaces ?? [])];
  const oldNames = ownSheets.length > 0 ? (await readNames(context)).filter((name) => pointsInto(name, ownSheets)) : [];
  const names = (plan.names ?? []).map((defined) => ({ name: defined.name, formula: `=${referenceOf(defined)}` }));
  const sheets = plan.sheets.map((each) => ({ ...each, sheet: worksheets.getItem(each.name) }));
  const steps = [
    ...used.map((name) => step(2, () => rangeOf(worksheets.getItem(name), WHOLE_SHEET).clear("All"))),
    ...contentSteps(sheets, nameSteps(context, oldNames, names)),
    ...(old?.relinkSteps(context, plan) ?? []),
  ];
  await runSteps(context, steps, progress);
}

/** All that the numbers are complete without. Resolves to notes for the user. */
async function writeExtras(
  context: Excel.RequestContext,
  { sheets: plans, opensOn = plans[0].name }: WorkbookPlan,
  used: string[],
  progress: Progress,
): Promise<string[]> {
  const { worksheets } = context.workbook;
  const sheets = plans.map((plan) => ({
    plan,
    sheet: worksheets.getItem(plan.name),
    isReused: used.includes(plan.name),
  }));
  const reused = sheets.filter(({ isReused }) => isReused).map(({ sheet }) => sheet);
  const extras = new Extras(context);
  const looks = sheets.flatMap(({ sheet, plan, isReused }) => [
    layoutSteps(sheet, plan, isReused),
    tableLookSteps(sheet, plan.tables ?? []),
    styleSteps(sheet, plan),
    validationSteps(sheet, plan, isReused ? [WHOLE_SHEET] : []),
  ]);
  await extras.send(mergeKinds(looks));
  await addColourRules(extras, sheets);
  // Apart from the rest, since Excel often refuses these where there is no printer.
  await extras.send(mergeKinds(sheets.map(({ sheet, plan }) => printSteps(sheet, plan))));
  progress(STYLES_SHARE);

  await extras.run("removing the old charts and pictures, which are out of date", async () => {
    await deleteCharts(context, reused);
    for (const sheet of reused) await deletePictures(sheet);
  });
  const charts = sheets.flatMap(({ sheet, plan }) => plan.charts.map((chart) => ({ sheet, plan: chart })));
  const { missing, notes } = await addCharts(extras, charts);
  if (missing > 0) extras.skip(`${missing} of the ${charts.length} charts`);
  for (const { sheet, plan } of sheets) {
    for (const picture of plan.pictures ?? []) {
      await extras.run("pictures", async () => placePicture(sheet, { ...picture, png: await picture.png() }));
    }
  }

  const [showing, reading] = [`showing the sheet ${opensOn}`, "telling whether calculation is automatic"];
  await extras.send({
    [showing]: [step(1, () => worksheets.getItem(opensOn).activate())],
    [reading]: [step(1, () => context.application.load("calculationMode"))],
  });
  if (!extras.hasSkipped(reading) && context.application.calculationMode === "Manual") notes.push(MANUAL_NOTE);
  return [...extras.notes, ...notes];
}
