import { IF, IFERROR, ISNUMBER } from "../../../workbook/expression/built-ins";
import { call, type Expression, type Operand, type Range } from "../../../workbook/expression/expression";
import { equal, joined, plus, times } from "../../../workbook/expression/operators";
import type { CellStyle } from "../../../workbook/plan/plan";
import { ResultsSheet } from "../../../workbook/results-table";
import type { SheetBuilder } from "../../../workbook/sheet-builder";
import { DECIBEL_FIGURE, formatted, STYLE } from "../../../workbook/layout/styles";
import { durationText, timePercentOf, withNoiseRise } from "../../common/availability";
import { modelTitles, rainAttenuation, totalAttenuation, type Attenuation } from "../../common/link";
import { meantPercent } from "../../common/percent";
import { allowedHours, isYearly } from "./inputs";
import { FIRST_FIGURE, groupWidth, titledSheet, type SheetName, type StudySources } from "./parts";

export interface Margins {
  /** The design model's title at each frequency. */
  models: Range;
  /** For each target, the percentage of a year for which it may be missed. */
  percents: Range;
  /** What the margin must cover: the total with a dish, or else the rain by the design model. */
  loss: Attenuation;
  /** Stations × frequencies, for each target. */
  needed: Range[];
  /** What ranks the stations: the margin needed for the first target, summed over the frequencies that have one. */
  severity: Range;
}

const LONGEST_HEADING = "99.999 % (87.7 h)".length;

function lossOf({ inputs: { dish, frequencies }, sites: { link } }: StudySources, models: Range): Attenuation {
  const rain = rainAttenuation(models, link, frequencies);
  if (!dish) return rain;
  const total = totalAttenuation(dish, link, frequencies);
  const either =
    (part: keyof Attenuation) =>
    (level: Operand): Expression =>
      IF(equal(dish.diameter, ""), rain[part](level), total[part](level));
  return { fade: either("fade"), availability: either("availability") };
}

/** Writes a label and a row of cells that line up with the table's first figures, and moves past them. */
export function writeRow(
  sheet: SheetBuilder,
  label: string,
  cells: Expression,
  style: CellStyle = STYLE.figure,
): Range {
  sheet.values(0, [[label, null]], { ...STYLE.text, ...STYLE.note });
  const row = sheet.formula(FIRST_FIGURE, cells, style);
  for (let index = 0; index < row.columns; index++) sheet.widen(FIRST_FIGURE + index, 10);
  sheet.row++;
  return row;
}

export function marginsSheet(name: SheetName, sources: StudySources): [SheetBuilder, Margins] {
  const { study, inputs, sites } = sources;
  const { frequencies, targets, systemK } = inputs;
  const sheet = titledSheet(name, sources, [
    "The loss that a link must stand to meet each target: the rain fade or, with a dish, the total attenuation, and the rise in noise where a receiver's noise is given. The outage allowed is in brackets.",
  ]);
  sheet.row--;
  const outage = timePercentOf(targets);
  const annual = IF(isYearly(inputs), outage, call("ITUR.ANNUAL", [meantPercent(outage)]));
  const percents = writeRow(sheet, "Outages, % of a year", annual, formatted(STYLE.figure, "0.0###"));
  const models = writeRow(sheet, "Models of rain alone", modelTitles(inputs.designModel, frequencies));
  const loss = lossOf(sources, models);

  const table = new ResultsSheet(sheet, sites.rows);
  const needed = study.targetPercents.map((_, index) => {
    const target = targets.column(index);
    return table.add(joined(frequencies, " GHz"), withNoiseRise(loss.fade(percents.column(index)), systemK), {
      style: DECIBEL_FIGURE,
      group: joined(target, " % (", durationText(allowedHours(inputs, target)), ")"),
      width: groupWidth(LONGEST_HEADING, frequencies),
    });
  });
  const columns = needed[0].eachColumn();
  const sum = IF(
    plus(0, ...columns.map(ISNUMBER)),
    plus(0, ...columns.map((cells) => IFERROR(times(cells, 1), 0))),
    "",
  );
  const severity = sheet.valuesOnly
    ? sheet.unwritten(sum)
    : table.add("Sum, for ranking", sum, { style: { ...DECIBEL_FIGURE, ...STYLE.note } });
  table.finish();
  return [sheet, { models, percents, loss, needed, severity }];
}
