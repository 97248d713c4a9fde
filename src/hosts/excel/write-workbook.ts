import type { WorkbookPlan } from "../../workbook/plan/plan";
import type { Progress } from "../host";
import { contentSteps } from "./blocks";
import { addColourRules, validationSteps } from "./cell-rules";
import { styleSteps } from "./cell-styles";
import { addCharts, deleteCharts } from "./charts";
import { Extras, mergeKinds } from "./extras";
import { deletePictures, placePicture } from "./pictures";
import { rangeOf, WHOLE_SHEET } from "./ranges";
import { layoutSteps, printSteps } from "./sheet-layout";
import { startWithWorkbook } from "./start-up";
import { runSteps, step } from "./steps";
import { deleteSheets, transact } from "./transaction";

/** Where the progress bar stands when the contents are in, and when their styles are. The rest is for the charts. */
const CONTENTS_SHARE = 0.6;
const STYLES_SHARE = 0.8;

const MANUAL_NOTE = "Calculation is set to manual in this workbook. Press F9 to update the study after each change.";

/** Resolves to notes for the user. */
export async function writeWorkbook(plan: WorkbookPlan, progress: Progress): Promise<string[]> {
  const names = plan.sheets.map(({ name }) => name);
  const replaced = plan.replaces ?? [];
  const reused = names.filter((name) => isAmong(name, replaced));
  const notes = await transact({
    newSheets: names.filter((name) => !reused.includes(name)),
    overwritten: reused.map((sheet) => ({ ...WHOLE_SHEET, sheet })),
    write: (context) => write(context, plan, reused, progress),
  });

  const unwanted = replaced.filter((name) => !isAmong(name, names));
  await deleteSheets(unwanted).catch(() => notes.push(`Delete what is out of date: ${unwanted.join(", ")}.`));
  notes.push(...(await startWithWorkbook()));
  progress(1);
  return notes;
}

const isAmong = (name: string, names: string[]): boolean =>
  names.some((other) => other.toLowerCase() === name.toLowerCase());

/** Only the contents must succeed. */
async function write(
  context: Excel.RequestContext,
  { sheets: plans, opensOn = plans[0].name }: WorkbookPlan,
  reusedNames: string[],
  progress: Progress,
): Promise<string[]> {
  const { worksheets } = context.workbook;
  const sheets = plans.map((plan) => ({
    plan,
    sheet: worksheets.getItem(plan.name),
    isReused: reusedNames.includes(plan.name),
  }));
  const reused = sheets.filter(({ isReused }) => isReused).map(({ sheet }) => sheet);
  for (const sheet of reused) rangeOf(sheet, WHOLE_SHEET).clear("All");
  const contents = contentSteps(sheets.map(({ sheet, plan }) => ({ sheet, blocks: plan.blocks })));
  await runSteps(context, contents, (share) => progress(share * CONTENTS_SHARE));
  await context.sync();

  const extras = new Extras(context);
  const looks = sheets.flatMap(({ sheet, plan, isReused }) => [
    layoutSteps(sheet, plan, isReused),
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
  const notes = await addCharts(extras, charts);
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
