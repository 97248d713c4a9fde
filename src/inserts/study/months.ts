// Each station's twelve months, at one frequency.
import { inQuotes } from "../../workbook/formula/rewrite";
import { beside, chart, formula, gap, stack } from "../../workbook/layout/sections";
import { FORMAT, SHADE } from "../../workbook/layout/styles";
import type { Given } from "../given";
import type { InsertSheet } from "../insert";
import { rows } from "../rows";
import { WARNING_STYLE } from "../status";
import { CHART, stationPoints, stationSeries, type StudyChart } from "./charts";
import { rainArguments } from "./formulas";
import { hasDish } from "./settings";
import { resultSheet, stationGrid } from "./sheet";

export const MONTH_NAMES = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const MONTHS_A_YEAR = MONTH_NAMES.length;

export const MONTH_POINTS: Pick<StudyChart, "caption" | "points"> = {
  caption: '"Outage by month, %"',
  points: stack(
    beside(gap(), formula(`SEQUENCE(1,${MONTHS_A_YEAR})`, { name: "Month_numbers", columns: MONTHS_A_YEAR })),
    stationPoints("INDEX(100-Months_pct,Charted,Month_numbers)", "Month_points", MONTHS_A_YEAR),
  ),
};

export function monthsSheet(given: Given): InsertSheet {
  const ofFrequency = (row: string): string => `XLOOKUP(Months_freq,Freqs_used,${row})`;
  const frequency = 'IF(Period<>"year",NA(),IF(Months_GHz="",MAX(Freqs_used),Months_GHz))';
  const warning =
    'IF(Period<>"year","Named months are milder than the worst month, so they are not given for such a target.",' +
    'IF(ISNA(Months_model),"The frequency of the months is not one of the study\'s.",""))';
  return resultSheet(
    "Months",
    "The twelve months",
    "Each calendar month of an average year, with the season from the maps. This is Rainfade's own method, and is not the worst month of a contract. #N/A is a month that is worse than the model or the rain curve can tell." +
      (hasDish(given) ? " It is for rain alone, and so more hopeful than the study's total." : ""),
    formula(warning, { style: WARNING_STYLE }),
    beside(
      rows(given, [
        { label: "Frequency", unit: "GHz", name: "Months_freq", formula: frequency },
        { label: "Model", name: "Months_model", formula: ofFrequency("Models_used") },
        { label: "Target", unit: "%", name: "Months_target", formula: "Target1_pct" },
        { label: "Margin", unit: "dB", formula: "Margin_dB" },
        {
          label: "It bears",
          unit: "dB",
          name: "Months_bearable",
          formula: ofFrequency("Bearable_dB"),
          format: FORMAT.decibels,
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
        headings: `{${MONTH_NAMES.map(inQuotes).join()}}`,
        columns: MONTHS_A_YEAR,
        name: "Months_pct",
        title: '"Available with the margin, % of the month"',
        formula: `RAIN.AVAILABILITY(Months_model,${rainArguments("Months_freq", "Months_bearable")},Month_numbers)`,
        format: "0.0000",
        shades: [{ when: "AND(ISNUMBER(This),This<Months_target)", ...SHADE.bad }],
      },
    ]),
  );
}
