import { withNamedSources } from "../../workbook/plan/list-sources";
import type { WorkbookPlan } from "../../workbook/plan/plan";
import type { Progress } from "../host";
import { contentSteps } from "./blocks";
import { addColourRules, validationSteps } from "./cell-rules";
import { styleSteps } from "./cell-styles";
import { addCharts } from "./charts";
import { Extras, mergeKinds } from "./extras";
import { largeCallNotes } from "./large-calls";
import { nameSteps } from "./names";
import { placePicture } from "./pictures";
import { layoutSteps, printSteps } from "./sheet-layout";
import { startWithWorkbook } from "./start-up";
import { runSteps, step } from "./steps";
import { tableLookSteps } from "./tables";
import { transact } from "./transaction";

/** Where the progress bar stands when the contents are in, and when their styles are. The rest is for the charts. */
const CONTENTS_SHARE = 0.6;
const STYLES_SHARE = 0.8;

const MANUAL_NOTE = "Calculation is set to manual in this workbook. Press F9 to update the study after each change.";

/** Resolves to notes for the user. */
export async function writeWorkbook(planned: WorkbookPlan, progress: Progress): Promise<string[]> {
  const plan = withNamedSources(planned);
  const notes = await transact({
    newSheets: plan.sheets.map(({ name }) => name),
    overwritten: [],
    async write(context) {
      const sheets = plan.sheets.map((each) => ({ ...each, sheet: context.workbook.worksheets.getItem(each.name) }));
      const contents = contentSteps(sheets, nameSteps(context, plan.names));
      await runSteps(context, contents, (share) => progress(share * CONTENTS_SHARE));
      return writeExtras(context, plan, progress);
    },
  });
  notes.push(...largeCallNotes(plan), ...(await startWithWorkbook()));
  progress(1);
  return notes;
}

/** All that the numbers are complete without. Resolves to notes for the user. */
async function writeExtras(
  context: Excel.RequestContext,
  { sheets: plans, opensOn = plans[0].name }: WorkbookPlan,
  progress: Progress,
): Promise<string[]> {
  const { worksheets } = context.workbook;
  const sheets = plans.map((plan) => ({ plan, sheet: worksheets.getItem(plan.name) }));
  const extras = new Extras(context);
  const looks = sheets.flatMap(({ sheet, plan }) => [
    layoutSteps(sheet, plan),
    tableLookSteps(sheet, plan.tables ?? []),
    styleSteps(sheet, plan),
    validationSteps(sheet, plan),
  ]);
  await extras.send(mergeKinds(looks));
  await addColourRules(extras, sheets);
  // Apart from the rest, since Excel often refuses these where there is no printer.
  await extras.send(mergeKinds(sheets.map(({ sheet, plan }) => printSteps(sheet, plan))));
  progress(STYLES_SHARE);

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
