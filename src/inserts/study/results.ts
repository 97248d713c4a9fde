// The sheets of results. Each group of figures is one formula over the table of stations.
import { WORST_MONTH_CLIMATES } from "../../propagation/effects/worst-month";
import { itur } from "../../propagation/models/itur";
import type { RainModel } from "../../propagation/rain-model";
import { rangeOf } from "../../study/models";
import type { Group } from "../../workbook/layout/grid";
import type { Shade } from "../../workbook/layout/rules";
import { beside, formula, gap, value } from "../../workbook/layout/sections";
import { FORMAT, SHADE, STYLE } from "../../workbook/layout/styles";
import type { Given } from "../given";
import type { InsertSheet } from "../insert";
import { rows } from "../rows";
import { fadesName, loss, outageOf, path, rainArguments, site, unlessEmpty, withNoise } from "./formulas";
import { HOURS_A_YEAR } from "./inputs";
import { FREQUENCIES, hasDish, placesOf, TARGETS, TIMES } from "./settings";
import { FREQUENCY_HEADINGS, resultSheet, stationGrid, TIME_HEADINGS } from "./sheet";

/** The methods end at 99.999 %, so that figure is a bound. */
export const AVAILABILITY_FORMAT = '[>=99.999]"≥"0.000;0.0000';

/** From the highest target met down. Any further targets share the last. */
const MET = [SHADE.best, SHADE.good, SHADE.fair, SHADE.doubt];

type GroupOptions = Partial<Group> & Pick<Group, "formula" | "title">;

/** A group with a column for each frequency. */
export const byFrequency = (given: Given, group: GroupOptions): Group => ({
  headings: FREQUENCY_HEADINGS,
  columns: given.of(FREQUENCIES).length,
  spareColumns: FREQUENCIES.spareCells,
  format: FORMAT.decibels,
  ...group,
});

const byTime = (given: Given, group: GroupOptions): Group => ({
  headings: TIME_HEADINGS,
  columns: given.of(TIMES).length,
  spareColumns: TIMES.spareCells,
  format: FORMAT.decibels,
  ...group,
});

/** A group that is blank while a cell of a list is empty. */
const following = (cell: string, isSpare: boolean, group: Group): Group => ({
  ...group,
  title: unlessEmpty(cell, group.title!),
  headings: unlessEmpty(cell, group.headings),
  formula: unlessEmpty(cell, group.formula),
  isSpare,
});

export function marginsSheet(given: Given): InsertSheet {
  const byTarget = (group: (place: number, target: string) => GroupOptions): Group[] =>
    placesOf(given, TARGETS).map((place) => {
      const target = TARGETS.cellName!(place);
      const own = byFrequency(given, group(place, target));
      // The verdict is for the first, so without that the results are errors.
      return place === 1 ? own : following(target, place > given.of(TARGETS).length, own);
    });
  const needed = byTarget((place, target) => ({
    name: `Needed${place}_dB`,
    title: `${target}&" % ("&FIXED(Outage${place}_pct/100*${HOURS_A_YEAR},1)&" h)"`,
    formula: withNoise(`Loss${place}_dB`),
  }));
  const losses = byTarget((place, target) => ({
    name: `Loss${place}_dB`,
    title: `"Before noise, "&${target}&" %"`,
    formula: loss(given, place),
    isLiveOnly: true,
  }));
  const count = (name: string, heading: string, weights: string, test: string): Group => ({
    name,
    headings: `"${heading}"`,
    formula: `MMULT(IFERROR(1*(Needed1_dB${test}Margin_dB),0),TRANSPOSE(${weights}))`,
    width: 12,
    isLiveOnly: true,
  });
  return resultSheet(
    "Margins",
    "Margin needed, dB",
    `The loss that a link must stand to meet each target: the ${hasDish(given) ? "total attenuation" : "rain fade"}, and the rise in noise where a receiver's noise is given. The outage allowed in a year is in brackets.`,
    stationGrid(given, [
      ...needed,
      ...losses,
      { ...count("Freqs_met", "Met", "SIGN(Freqs_used)", "<="), title: '"Frequencies, for the verdict"' },
      count("Freqs_failed", "Failed", "SIGN(Freqs_used)", ">"),
      count("Failed_GHz", "Their sum", "Freqs_used", ">"),
    ]),
  );
}

/** LINK.AVAILABILITY gives a number for a margin of any size. With one hop that needs 0 dB, its C/N is the margin. */
const availability = (dish: string, model: string): string =>
  `LINK.AVAILABILITY(0,,,,LINK.PATH(${path("Freqs_used")},Stations[Tilt],${dish},${site()},${model}),Bearable_dB)`;

/** ITU-R P.841 for the whole globe. ITUR.WORSTMONTH gives the same, but would be a fourth level of our functions. */
function worstMonthOf(year: string): string {
  const { q1, beta } = WORST_MONTH_CLIMATES.global;
  return `LET(p,100-${year},q,${q1}/IF(p<3,p,3)^${beta},ROUND(100-p*q*IF(p>30,(p/30)^(LN(q)/LN(0.3)),1),9))`;
}

export function availabilitySheet(given: Given): InsertSheet {
  const colours = placesOf(given, TARGETS).map((place) => ({ place, shade: MET[Math.min(place, MET.length) - 1] }));
  const key = colours.map(({ place, shade }) =>
    formula(`IFERROR(LARGE(Targets_pct,${place}),"")`, {
      name: `Key${place}_pct`,
      style: { align: "right", numberFormat: '"≥ "General' },
      shades: [{ when: 'This<>""', ...shade }],
    }),
  );
  const shades = (period: string): Shade[] =>
    [...colours.map(({ place, shade }) => ({ least: `Key${place}_pct`, shade })), { least: "0", shade: SHADE.bad }].map(
      ({ least, shade }) => ({ when: `AND(Key_period="${period}",COUNT(This,${least})=2,This>=${least})`, ...shade }),
    );
  const percents = (group: GroupOptions): Group =>
    byFrequency(given, { format: AVAILABILITY_FORMAT, width: 10, ...group });
  const rainAlone = availability("", "Models_used");
  const total = availability("Dish_m", 'IF(Edition=14,"ITUR-14","ITUR"),Efficiency');
  return resultSheet(
    "Availability",
    "Availability with the margin",
    "The time for which the loss stays within the margin. Where the model or the rain curve ends, a figure errs on the safe side: see Methods.",
    beside(
      value("Key, % of the", { style: STYLE.note }),
      formula("Period", { name: "Key_period", style: STYLE.note }),
      value("lower", { style: { ...SHADE.bad, align: "right" } }),
      ...key,
    ),
    gap(),
    stationGrid(given, [
      percents({
        name: "Year_pct",
        title: '"Of the year, %"',
        formula: hasDish(given) ? total : rainAlone,
        shades: shades("year"),
      }),
      percents({
        name: "Worst_month_pct",
        title: '"Worst month, %"',
        formula: worstMonthOf("Year_pct"),
        shades: shades("worst month"),
        format: "0.0000",
      }),
      byFrequency(given, {
        name: "Outage_h",
        title: '"Outage, h a year"',
        formula: `(100-Year_pct)/100*${HOURS_A_YEAR}`,
        width: 10,
      }),
      hasDish(given) && percents({ name: "Rain_alone_pct", title: '"Year, rain alone, %"', formula: rainAlone }),
    ]),
  );
}

export function totalSheet(given: Given): InsertSheet {
  const [where, outage] = [path("Freqs_used"), outageOf(1)];
  const rain = `IF(Outage1_pct>${itur.timePercent.max},0*Total_dB,ITUR(${rainArguments("Freqs_used", outage)}))`;
  const parts = Object.entries({
    Total: "Loss1_dB",
    Rain: rain,
    Gas: `ITUR.GAS(${where},Held_pct,Stations[Alt])`,
    Cloud: `ITUR.CLOUD(${where},Held_pct,Edition)`,
    Scintillation: `ITUR.SCINT(${where},${outage},Dish_m,Efficiency)`,
  });
  return resultSheet(
    "Total",
    "Total attenuation and its parts, dB",
    "The parts do not simply add: the total is gas + √((rain + cloud)² + scintillation²).",
    rows(given, [
      { label: "Exceeded for", unit: "% of a year", formula: "Outage1_pct", format: "0.0###" },
      // ITU-R P.618 §2.5: at rare times, the rain prediction already holds much of the gas and cloud.
      {
        label: "Gas and cloud at",
        unit: "%",
        name: "Held_pct",
        formula: "MAX(Outage1_pct,IF(Edition=14,5,1))",
        format: "0.0###",
      },
    ]),
    gap(),
    stationGrid(
      given,
      parts.map(([part, text]) => byFrequency(given, { name: `${part}_dB`, title: `"${part}"`, formula: text })),
    ),
  );
}

export function ratesSheet(given: Given): InsertSheet {
  const rates = "RAIN.RATE(Stations[Rain],IF(unknown,0.01,Times_used),Stations[Lat],Stations[Lon])";
  return resultSheet(
    "Rain rates",
    "Rain rate, mm/h",
    'The one-minute rate exceeded for each percentage of an average year. A gauge\'s curve shows an error beyond its ends. R0.01 alone says nothing of the others, and serves only ITU-R. The other models need M and β, or a curve such as "moupfouma 95" for an R0.01 of 95.',
    stationGrid(given, [
      byTime(given, {
        name: "Rates_mm_h",
        title: '"Time exceeded"',
        formula: `LET(unknown,ISNUMBER(Stations[Rain])*(Times_used<>0.01),IF(unknown,"",${rates}))`,
        format: "0.0",
      }),
    ]),
  );
}

export function fadesSheet(given: Given, model: RainModel): InsertSheet {
  // RAIN.FADE takes a number as R0.01, as the list does. The other models' own functions take it as the rate at p.
  const start = model.rate === "r001" ? `${model.name}(` : `RAIN.FADE("${model.name}",`;
  const groups = placesOf(given, FREQUENCIES).map((place) => {
    const frequency = FREQUENCIES.cellName!(place);
    const fades = `${start}${rainArguments(frequency, "Times_used")})`;
    const group = byTime(given, { name: fadesName(model, place), title: `${frequency}&" GHz"`, formula: fades });
    return following(frequency, place > given.of(FREQUENCIES).length, group);
  });
  return resultSheet(
    model.title,
    `Rain fade by ${model.title}, dB`,
    `The fade exceeded for each percentage of an average year. The model covers ${rangeOf(model)}. A cell shows an error outside that, or where the station's rain curve lacks a rate that the model needs.`,
    stationGrid(given, groups),
  );
}
