import { itur } from "../../../propagation/models/itur";
import { IF, ROUND } from "../../../workbook/expression/built-ins";
import { call, type Expression, type Range } from "../../../workbook/expression/expression";
import { equal, greater, joined } from "../../../workbook/expression/operators";
import { ResultsSheet } from "../../../workbook/results-table";
import type { SheetBuilder } from "../../../workbook/sheet-builder";
import { DECIBEL_FIGURE, STYLE } from "../../../workbook/layout/styles";
import { totalAttenuation, type Dish } from "../../common/link";
import { meantPercent } from "../../common/percent";
import type { Margins } from "./margins";
import { groupWidth, titledSheet, type SheetName, type StudySources } from "./parts";

/** Each is stations × frequencies, at the first target. */
export interface Total {
  total: Range;
  gas: Range;
  cloud: Range;
  rain: Range;
  heading: Range;
}

export function totalSheet(
  name: SheetName,
  sources: StudySources,
  dish: Required<Dish>,
  margins: Margins,
): [SheetBuilder, Total] {
  const { inputs, sites } = sources;
  const { link } = sites;
  const sheet = titledSheet(name, sources, [
    "The parts do not simply add: the total is gas + √((rain + cloud)² + scintillation²). For rarer times, gas and cloud are held at their values for 1 % (edition 13) or 5 % (edition 14).",
  ]);
  const percent = margins.percents.column(0);
  const heading = sheet.formula(
    0,
    joined(
      "Total attenuation exceeded for ",
      ROUND(percent, 4),
      " % of a year, by ITU-R P.618-",
      dish.edition,
      " with a ",
      dish.diameter,
      " m dish",
    ),
    STYLE.heading,
  );
  sheet.row++;

  const table = new ResultsSheet(sheet, sites.rows);
  const add = (group: string, value: Expression): Range =>
    table.add(joined(inputs.frequencies, " GHz"), value, {
      style: DECIBEL_FIGURE,
      group,
      width: groupWidth(group.length, inputs.frequencies),
    });
  const path = [link.latitude, link.longitude, inputs.frequencies, link.elevation];
  // ITU-R P.618 §2.5: at rare times, the rain prediction already holds much of the gas and cloud.
  const floor = IF(equal(joined(dish.edition, ""), "14"), 5, 1);
  const held = IF(greater(percent, floor), percent, floor);
  const meant = meantPercent(percent);
  const fade = call("ITUR", [...path, meant, link.polarisation, link.height, link.rain, link.rainHeight]);

  const total = add("Total", totalAttenuation(dish, link, inputs.frequencies).fade(percent));
  const rain = add("Rain", IF(greater(percent, itur.timePercent.max), 0, fade));
  const gas = add("Gas", call("ITUR.GAS", [...path, held, link.height]));
  const cloud = add("Cloud", call("ITUR.CLOUD", [...path, held, dish.edition]));
  add("Scintillation", call("ITUR.SCINT", [...path, meant, dish.diameter, dish.efficiency]));
  table.finish();
  return [sheet, { total, gas, cloud, rain, heading }];
}
