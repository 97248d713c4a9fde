import type { RainModel } from "../../../propagation/rain-model";
import type { Range } from "../../../workbook/expression/expression";
import { joined } from "../../../workbook/expression/operators";
import { ResultsSheet } from "../../../workbook/results-table";
import type { SheetBuilder } from "../../../workbook/sheet-builder";
import { DECIBEL_FIGURE } from "../../../workbook/layout/styles";
import { modelFade } from "../../common/link";
import { rangeOf } from "../../models";
import { titledSheet, type SheetName, type StudySources } from "./parts";

/** For each model, a table of stations × percentages at each frequency. */
export type Fades = ReadonlyMap<RainModel, Range[]>;

export function fadesSheet(name: SheetName, sources: StudySources, model: RainModel): [SheetBuilder, Range[]] {
  const { study, inputs, sites } = sources;
  const sheet = titledSheet(name, sources, [
    "The fade exceeded for each percentage of an average year.",
    `The model covers ${rangeOf(model)}; outside that, a cell shows an error.`,
  ]);
  const table = new ResultsSheet(sheet, sites.rows);
  const fades = study.frequenciesGhz.map((_, index) => {
    const frequency = inputs.frequencies.column(index);
    const fade = modelFade(model, sites.link, sites.rainKind, frequency, inputs.percents);
    const width = inputs.percents.columns > 1 ? 8.5 : 11;
    return table.add(joined(inputs.percents, " %"), fade, {
      style: DECIBEL_FIGURE,
      group: joined(frequency, " GHz"),
      width,
    });
  });
  table.finish();
  return [sheet, fades];
}
