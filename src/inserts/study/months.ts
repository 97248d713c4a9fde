// Each station's twelve months, at one frequency.
import { inQuotes } from "../../workbook/formula/rewrite";
import type { Shade } from "../../workbook/layout/rules";
import { beside, chart, formula, gap, stack } from "../../workbook/layout/sections";
import { FORMAT, SHADE, STYLE } from "../../workbook/layout/styles";
import type { Given } from "../given";
import type { InsertSheet } from "../insert";
import { rows } from "../rows";
import { WARNING_STYLE } from "../status";
import { CHART, stationPoints, stationSeries, type Figure } from "./charts";
import { outageOf, rainArguments, withNoise } from "./formulas";
import { hasDish } from "./settings";
import { resultSheet, stationGrid } from "./sheet";

export const MONTH_NAMES = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const MONTHS_A_YEAR = MONTH_NAMES.length;

export const MONTH_POINTS: Pick<Figure, "caption" | "points"> = {
  caption: '"Outage by month, %"',
  points: stack(
    beside(gap(), formula(`SEQUENCE(1,${MONTHS_A_YEAR})`, { name: "Month_numbers", columns: MONTHS_A_YEAR })),
    stationPoints("INDEX(100-Months_pct,Charted,Month_numbers)", "Month_points", MONTHS_A_YEAR),
  ),
};

export function monthsSheet(given: Given): InsertSheet {
  const ofFrequency = (row: string): string => `XLOOKUP(Months_freq,Freqs_used,${row})`;
  const call = (name: string, level: string): string =>
    `${name}(Months_model,${rainArguments("Months_freq", level)},Month_numbers)`;
  const byMonth = { headings: `{${MONTH_NAMES.map(inQuotes).join()}}`, columns: MONTHS_A_YEAR };
  const shade = (when: string): Shade[] => [{ when: `AND(ISNUMBER(This),${when})`, ...SHADE.bad }];
  const frequency = 'IF(Period<>"year",NA(),IF(Months_GHz="",MAX(Freqs_used),Months_GHz))';
  const warning =
    'IF(Period<>"year","Named months are milder than the worst month, so they are not given for such a target.",' +
    'IF(ISNA(Months_model),"The frequency of the months is not one of the study\'s.",""))';
  return resultSheet(
    "Months",
    "The twelve months",
    "Each calendar month of an average year, with the season from the maps. This is Rainfade's own method, and is not the worst month of a contract. An error is a month beyond the range of the model or the rain curve." +
      (hasDish(given) ? " It is for rain alone, and so more hopeful than the study's total." : ""),
    formula(warning, { style: WARNING_STYLE }),
    beside(
      rows(given, [
        { label: "Frequency", unit: "GHz", name: "Months_freq", formula: frequency },
        { label: "Model", name: "Months_model", formula: ofFrequency("Models_used") },
        { label: "Target", unit: "%", name: "Months_target", formula: "Target1_pct" },
        { label: "Margin", unit: "dB", name: "Months_margin", formula: "Margin_dB" },
        {
          label: "It bears",
          unit: "dB",
          name: "Months_bearable",
          formula: ofFrequency("Bearable_dB"),
          format: FORMAT.decibels,
        },
        {
          label: "Noise ratio",
          name: "Months_noise",
          formula: ofFrequency("Noise_ratio"),
          format: "0.00",
          style: STYLE.note,
        },
      ]),
      gap(),
      chart(CHART.rows, MONTHS_A_YEAR - 2, (find) => ({
        kind: "lines",
        title: "Outage with the margin, by month",
        x: { title: "Month", values: find("Month_numbers"), minimum: 1, maximum: MONTHS_A_YEAR },
        y: { title: "Outage (% of the month)" },
        series: stationSeries(given, find, "Month_points"),
      })),
    ),
    gap(),
    stationGrid(given, [
      {
        ...byMonth,
        name: "Months_pct",
        title: '"Available with the margin, % of the month"',
        formula: call("RAIN.AVAILABILITY", "Months_bearable"),
        format: "0.0000",
        shades: shade("This<Months_target"),
      },
      {
        ...byMonth,
        name: "Months_dB",
        title: '"dB needed for "&Target1_pct&" % of the month"',
        formula: `LET(fade,${call("RAIN.FADE", outageOf(1))},${withNoise("fade", "Months_noise")})`,
        format: FORMAT.decibels,
        shades: shade("This>Months_margin"),
      },
    ]),
  );
}
