import { InputError } from "../../core/errors";
import type { GaugeAnswers } from "../../measurements/gauge/report";
import { type Argument, optional, type Value, whole } from "../arguments/argument";
import { choice, NO_UNITS, numberIn } from "../arguments/parsers";
import { describeFunction } from "../runtime/description";
import { stepwise } from "../runtime/stepwise";

/** A column or a row of a record. */
function series(name: string, description: string): Argument<(Value | undefined)[]> {
  return whole({
    name,
    description,
    parse(rows) {
      if (rows[0].length === 1) return rows.map(([cell]) => cell);
      if (rows.length === 1) return rows[0];
      throw new InputError(`is ${rows.length} × ${rows[0].length}, but it must be one column or one row.`);
    },
  });
}

function answer(name: keyof GaugeAnswers, description: string): Argument<string | undefined> {
  return optional({ name, description, parse: String }, undefined, "as the rows show, or an error that asks");
}

function coefficient(name: string): Argument<number | undefined> {
  const description = `For totals coarser than a minute: your own ${name} of R(1 min) = a × R^b, both in mm/h.`;
  // Older Excel sends an empty cell as 0, which no coefficient is.
  return optional(
    { name, description, parse: (value) => numberIn(value, NO_UNITS) || undefined },
    undefined,
    "built in, for totals of up to 30 minutes",
  );
}

const RESULT = optional(
  {
    name: "result",
    description: `"table" for the one-minute curve, "monthly" for the curve of monthly totals, or "report" for the coverage, gaps and cautions.`,
    parse: choice({ table: "table", monthly: "monthly", report: "report" }),
  },
  undefined,
  `"table", or "monthly" for rows of months`,
);

export const GAUGE = describeFunction({
  name: "RAIN.GAUGE",
  family: "Rain curves",
  summary: "The one-minute rain curve of a rain-gauge record: time-stamped tips, or totals at fixed intervals.",
  unit: "text",
  example: `=RAIN.GAUGE({"2024-01-31 14:05";"2024-01-31 14:06";"2024-01-31 14:07";"2024-01-31 14:08"}, {0;0.4;1.2;0}, "report")`,
  notes: `An empty amount marks a gap. Read the result "report" once: a curve has no room for its cautions.`,
  takesSingleValues: true,
  arguments: [
    series("times", "The time of each row: Excel dates, or text such as 2024-01-31 14:05."),
    series("mm", "The rain of each row, in mm unless unit says otherwise. Empty or negative marks a gap."),
    RESULT,
    answer("absent", `What an interval without a row is: "dry" or "gap".`),
    answer("dates", `For text such as 03/04/2024: "dmy", "mdy" or "ymd".`),
    coefficient("a"),
    coefficient("b"),
    optional(
      { name: "unit", description: `"mm", "in", "mm/h", or the size of a tip such as "0.2mm".`, parse: String },
      undefined,
      `"mm"`,
    ),
    answer("interval", `"tips", "month", or the minutes that a row covers.`),
    answer("amounts", `"each" if a row holds its own rain, "running" for a running total.`),
    answer("repeats", `Rows with the same time: "add" them, or keep the "first".`),
    answer("blanks", `What a row with a time and no amount is: "dry" or "gap".`),
    answer("codes", `What an amount such as 999 or 8888 is: "gap" or "rain".`),
  ],
  load: () => import("../paths/gauge-record"),
  build: (fields, _, { gaugeSteps }) =>
    stepwise(fields, (times, mm, result, absent, dates, a, b, unit, interval, amounts, repeats, blanks, codes) =>
      gaugeSteps({ times, mm, result, a, b }, { absent, dates, unit, interval, amounts, repeats, blanks, codes }),
    ),
});
