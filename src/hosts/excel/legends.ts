import { sheetAddress } from "../../workbook/formula/address";
import type { ChartPlan } from "../../workbook/plan/plan";
import type { Extras } from "./extras";
import { attempt } from "./run";

const MAX_CAPTION_LENGTH = 255;
const ZERO_WIDTH_SPACE = "\u200b";

/** Chart text that starts with "=" could be taken for a formula, and an apostrophe would show. Excel names a "" itself. */
export function caption(text: string): string {
  return text.replace(/^=|^$/, `${ZERO_WIDTH_SPACE}$&`).slice(0, MAX_CAPTION_LENGTH);
}

/**
 * Makes series names follow their cells, and resolves to whether they do. The API has no call for that, so a
 * reference is assigned as in Excel's own dialog. Where it reads back as it was spelled, the plain name returns.
 */
export async function linkLegends(extras: Extras, charts: { chart: Excel.Chart; plan: ChartPlan }[]): Promise<boolean> {
  const { context } = extras;
  const links = charts.flatMap(({ chart, plan }) =>
    plan.series.flatMap(({ name, nameCell }, index) =>
      nameCell ? { name, reference: `=${sheetAddress(nameCell)}`, series: () => chart.series.getItemAt(index) } : [],
    ),
  );
  let readBack: Excel.ChartSeries[] = [];
  const isRead = await attempt(context, () => {
    for (const { series, reference } of links) series().name = reference;
    readBack = links.map(({ series }) => series().load("name"));
  });

  // The cell may still be calculating, so its name cannot be expected yet.
  const unlinked = links.filter(({ reference }, index) => !isRead || readBack[index].name === reference);
  await extras.run("names in the legends", () => {
    for (const { series, name } of unlinked) series().name = caption(name);
    return context.sync();
  });
  return unlinked.length === 0;
}
