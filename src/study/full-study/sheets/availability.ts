import { absoluteAddress } from "../../../workbook/formula/address";
import { IF, IFERROR, ISNUMBER, LEFT, required, ROUND } from "../../../workbook/expression/built-ins";
import type { Expression, Range } from "../../../workbook/expression/expression";
import { atLeast, equal, joined } from "../../../workbook/expression/operators";
import { ResultsSheet } from "../../../workbook/results-table";
import type { SheetBuilder } from "../../../workbook/sheet-builder";
import { DECIBEL_FIGURE, FORMAT, formatted, STYLE } from "../../../workbook/layout/styles";
import { availabilityNumber, bearableAttenuation, outageOf, worstMonthOf } from "../../common/availability";
import { rainAttenuation } from "../../common/link";
import { PERIODS } from "../../common/settings";
import { isYearly } from "./inputs";
import { writeRow, type Margins } from "./margins";
import { groupWidth, titledSheet, type SheetName, type StudySources } from "./parts";
import { writeColourKey } from "./target-colours";

export const AVAILABILITY_FIGURE = formatted(STYLE.figure, FORMAT.availability);
export const MEETS = { yes: "yes", no: "no", unknown: "?" };

/** Each is stations × frequencies. */
export interface Availabilities {
  year: Range;
  month: Range;
  /** With a dish: what the rain alone would leave. */
  rainAlone?: Range;
  /** Whether the first target is met, as one of MEETS. */
  meets: Range;
}

/** The availability of the period that the targets are of, at all frequencies or at one. */
export function reachedOf(
  { inputs }: StudySources,
  { year, month }: Pick<Availabilities, "year" | "month">,
  index?: number,
): Expression {
  const [inYear, inMonth] = [year, month].map((cells) => (index === undefined ? cells : cells.column(index)));
  return IF(isYearly(inputs), inYear, inMonth);
}

/** One of MEETS. Where the target is outside the method's range there is no margin needed, and so no answer. */
export function meetsTarget(reached: Expression, needed: Range, target: Range): Expression {
  const isMet = IF(equal(LEFT(reached, 1), "<"), 0, atLeast(ROUND(availabilityNumber(reached), 4), target));
  return IF(ISNUMBER(needed), IFERROR(IF(isMet, MEETS.yes, MEETS.no), MEETS.unknown), MEETS.unknown);
}

export function availabilitySheet(
  name: SheetName,
  sources: StudySources,
  margins: Margins,
): [SheetBuilder, Availabilities] {
  const { study, inputs, sites } = sources;
  const { frequencies } = inputs;
  const sheet = titledSheet(name, sources, [
    'The time for which the loss stays within the margin. "<95" or "<99" is off the scale: worse than the method can tell, by any amount.',
  ]);
  sheet.row--;
  const bearable = writeRow(
    sheet,
    "Attenuation borne, dB",
    bearableAttenuation(required(inputs.margin), inputs.systemK),
    DECIBEL_FIGURE,
  );
  const period = absoluteAddress(writeRow(sheet, "Targets are of the", inputs.period).area);
  const shadings = writeColourKey(sheet, inputs.targets);

  const table = new ResultsSheet(sheet, sites.rows);
  const add = (group: string, value: Expression, style = AVAILABILITY_FIGURE): Range =>
    table.add(joined(frequencies, " GHz"), value, { style, group, width: groupWidth(group.length, frequencies) });
  const year = add("Of the year, %", margins.loss.availability(bearable));
  const month = add("Worst month, %", worstMonthOf(year));
  for (const [cells, word] of [
    [year, PERIODS.year],
    [month, PERIODS["worst-month"]],
  ] as const) {
    table.shade(
      cells,
      shadings.map((shading) => ({ ...shading, holds: (cell) => `AND(${period}="${word}",${shading.holds(cell)})` })),
    );
  }
  add("Outage, h a year", outageOf(year), DECIBEL_FIGURE);
  const rainAlone =
    study.dishM === undefined
      ? undefined
      : add("Year, rain alone, %", rainAttenuation(margins.models, sites.link, frequencies).availability(bearable));
  const target = inputs.targets.column(0);
  const meets = table.add(
    joined(frequencies, " GHz"),
    meetsTarget(reachedOf(sources, { year, month }), margins.needed[0], target),
    {
      group: joined("Meets ", target, " %"),
      width: groupWidth("Meets 99.999 %".length, frequencies),
    },
  );
  table.finish();
  return [sheet, { year, month, rainAlone, meets }];
}
