import { inOwnUnit, parseMeasure, quoted, units } from "../../core/notation/number";
import { InputError } from "../../core/errors";
import { attempt } from "../../files/values";
import { DAY_S, HOUR_S, MINUTE_S, MONTH_S } from "./calendar";
import type { GaugeAnswers, GaugeQuestion } from "./report";

/** The usual answers to each question, with their labels. A unit or an interval may be any other too. */
export const OPTIONS = {
  dates: {
    dmy: "Day first: 03/04 is 3 April",
    mdy: "Month first: 03/04 is 4 March",
    ymd: "Year first: 23/03/04 is 4 March",
  },
  absent: { dry: "Dry weather", gap: "A gap in the record" },
  blanks: { dry: "Dry weather", gap: "A gap in the record" },
  codes: { gap: "A gap in the record", rain: "Rain" },
  amounts: { each: "Each row holds its own rain", running: "A running total" },
  repeats: { add: "Add them up", first: "Keep the first" },
  unit: {
    mm: "Millimetres",
    in: "Inches",
    "mm/h": "A rate in mm/h",
    "mm/day": "A mean in mm a day",
    "0.1mm": "Tenths, or tips of 0.1 mm",
    "0.2mm": "Tips of 0.2 mm",
    "0.01in": "Tips of 0.01 inch",
    "0.5mm": "Tips of 0.5 mm",
  },
  interval: {
    tips: "A row is a tip",
    1: "1 minute",
    5: "5 minutes",
    10: "10 minutes",
    60: "1 hour",
    1440: "1 day",
    month: "1 month",
  },
} as const;

export function question(key: keyof typeof OPTIONS, text: string): { question: GaugeQuestion } {
  return {
    question: { key, text, options: Object.entries<string>(OPTIONS[key]).map(([value, label]) => ({ value, label })) },
  };
}

const given = (text: string | undefined): string | undefined => text?.trim().toLowerCase() || undefined;

/** The answer to a question that has only a few. */
export function choiceOf<Key extends "dates" | "absent" | "blanks" | "amounts" | "repeats" | "codes">(
  answers: GaugeAnswers,
  key: Key,
): keyof (typeof OPTIONS)[Key] | undefined {
  const answer = given(answers[key]);
  const values = Object.keys(OPTIONS[key]);
  if (answer === undefined || values.includes(answer)) return answer as keyof (typeof OPTIONS)[Key] | undefined;
  throw new InputError(`${key} is ${quoted(answer)}: use ${values.map(quoted).join(" or ")}.`);
}

export interface AmountUnit {
  sizeMm: number;
  /** Whether an amount is so many of them an hour. */
  isRate: boolean;
  /** Whether an amount counts tips, or tenths. */
  isCount: boolean;
}

const MILLIMETRES = units({ mm: 1, cm: 10, in: 25.4, inch: 25.4, inches: 25.4 });

export function parseUnit(text: string | undefined): AmountUnit | undefined {
  const unit = given(text);
  if (unit === undefined) return undefined;
  const [, length, per] = /^(.*?)(?:\/(hr?|min|d|day))?$/s.exec(unit) ?? [];
  const lengthMm = MILLIMETRES.get(length) ?? attempt(() => inOwnUnit(parseMeasure(length), MILLIMETRES));
  if (typeof lengthMm === "number" && lengthMm > 0 && lengthMm <= 100) {
    const timesAnHour = per === "min" ? 60 : per?.startsWith("d") ? 1 / 24 : 1;
    return { sizeMm: lengthMm * timesAnHour, isRate: per !== undefined, isCount: !MILLIMETRES.has(length) };
  }
  throw new InputError(
    `unit is ${quoted(unit)}: use mm, cm, in, a rate such as mm/h, or the size of a tip, such as 0.2mm.`,
  );
}

/** The interval of a record of tips. */
export const TIPS = 0;

const SECONDS = units({ min: MINUTE_S, s: 1, h: HOUR_S, d: DAY_S });

export function parseIntervalS(text: string | undefined): number | undefined {
  const interval = given(text);
  if (interval === undefined) return undefined;
  if (interval === "tips") return TIPS;
  if (interval === "month") return MONTH_S;
  const intervalS = attempt(() => {
    const { value, unit } = parseMeasure(interval);
    return Math.round(inOwnUnit({ value, unit: unit || "min" }, SECONDS));
  });
  if (typeof intervalS === "number" && intervalS >= 1 && intervalS <= DAY_S) return intervalS;
  throw new InputError(`interval is ${quoted(interval)}: use tips, month, or minutes up to 1440.`);
}
