import type { TableCell } from "../../files/table";
import { wordsOf } from "../../files/values";
import { DAY_S, HOUR_S, MINUTE_S } from "./calendar";

// The patterns are for a heading's `wordsOf`.
export const RAIN =
  /\b(rain(fall|rate|gauge|gage|\d+)?|precip\w*|prectot\w*|prcp|ppt|pcp|rr|tips?|lluvia|chuva|pluie|pioggia|niederschlag\w*|neerslag\w*|nedb[oø]rd?|opady?|regen\w*|hujan|event)\b|rain(in|mm)$|осадк|降水|雨量/;
export const AMOUNT = /\b(mm|inch|inches|value|amount|total|depth)\b/;
/** Headings of counts and times, unless they also name a unit of depth. */
const NOT_AN_AMOUNT = /\b(days?|duration|hours|type|lat\w*|lon\w*|record|no|index)\b/;
/** What else is measured in mm or inches. */
const OTHER_DEPTH =
  /\b(snow(fall|depth)?|nieve|neige|\w*schnee(hoe?he)?|evap\w*|verdunstung|et[0o]?|soil|water level|(mm|in) ?hg)\b/;
/** What else a weather station measures, by its name in several languages or by its unit. */
const OTHER_QUANTITY = new RegExp(
  String.raw`\b(${[
    String.raw`batt\w*|volt\w*`,
    String.raw`temp(?!o\b|s\b)\w*|\w+temperatur|t(max|min|mean|avg|air|2m)|suhu|dew\w*|deg ?[cf]?|celsius|fahrenheit`,
    String.raw`hum|hmd|humid\w*|humed\w*|umid\w*|\w*feucht\w*|\w*vochtig\w*|kelemba\w*|rel ?hum\w*|rh\d*m?|pct`,
    String.raw`wind(speed|dir\w*|gust|run|geschw\w*|richt\w*|snelheid)?|gusts?|vi?ento?|angin|w[sd]\d*m?|wspd|mph|km ?h|kph|m s|knots?|kts?`,
    String.raw`press\w*|presion|\w*druck|baro\w*|hpa|kpa|mbar|solar|sun(shine)?|radia\w*|w m2`,
  ].join("|")})\b|湿度|[风風]速|[气気]温|влажн|ветр|ветер|температур`,
);

/** Whether a heading is of something other than amounts of rain. */
export function isNotRain(words: string): boolean {
  const hasDepthUnit = /\b(mm|inch|inches)\b/.test(words);
  if (OTHER_DEPTH.test(words)) return !(RAIN.test(words) && hasDepthUnit);
  // A gauge may be named after a town such as Tempe, but no temperature is in mm.
  return !hasDepthUnit && (OTHER_QUANTITY.test(words) || NOT_AN_AMOUNT.test(words));
}

/** The heading of a column that says which quantity each row holds. */
export const QUANTITY = /^(param\w*|variab\w*|element\w*|quantity|measure\w*|metric)( (name|code|id))?$/;
export const PEAK = /\b(max\w*|peak|highest)\b|最大/;
export const COUNTER = /^(id|no|record|index|row)$/;
export const GAUGE =
  /^(rain ?)?(station|gauge|gage|site|sensor|logger|device|serial|pluviomet\w+|stn|estacion|estacao|location)s? ?(id|name|code|no|number)?$/;
export const FLAG = /\b(flags?|quality|qc|qa|status|gap|missing|valid)\b|flag$/;

/** The unit of amounts that only the user can name: counts of tips, tenths, or rates of some kind. */
export const UNSTATED = "unstated";

/** What a heading says of the amounts under it. */
export interface AmountHeading {
  /** As `parseUnit` takes it, or UNSTATED. */
  unit?: string;
  /** The time that each amount covers, as in "Rain last hour"; Infinity for a running total. */
  windowS?: number;
  /** Whether a title speaks of daily rain, which monthly rows may then be the means of. */
  mayBeDailyMeans?: boolean;
}

export const mentionsInches = (text: TableCell): boolean =>
  /\binch|\bin( (per )?(h|hr|hour|min|day|tot|total))?$|rainin$/.test(wordsOf(text)) ||
  /[([] ?in\b(?! [cm]m)|(^|[ ([])["″][)\]]?$/i.test(String(text).slice(0, 100));

const TENTHS =
  /\b(0 1|1 10|tenths?|dixiemes?|decim[ao]s?|zehntel|tienden?) ?(of |an? |de |van |een )*(mm|millim|milim)|\bmm (x ?10|10)$/;
const HUNDREDTHS = /\b(0 01|1 100|hundredths?) ?(of |an? )*in/;
const PER =
  /(?:\/ ?|\b(?:per|por|par|pro) )(min|d|jour|j|tag|giorno|hari)(?:ut[eo]|ay|[ií]a|ag)?\b|\b(min|d)(?:ay)?\^?[-−⁻][1¹]/i;

function unitOf(heading: string): string | undefined {
  const words = wordsOf(heading);
  const isMm = /\b(mm|mill?imet\w+|(l|kg) m ?2)|\d ?mm\b|rainmm$/.test(words);
  const whole = isMm ? "mm" : /\bcm\b/.test(words) ? "cm" : mentionsInches(heading) ? "in" : undefined;
  // Some archives keep tenths of a millimetre, or hundredths of an inch.
  const part = TENTHS.test(words) ? "0.1mm" : HUNDREDTHS.test(words) ? "0.01in" : undefined;
  if (!part && /\b(tenths?|0 1|1 10|hundredths?)\b/.test(words)) return UNSTATED;
  const length = part ?? whole;
  const per = PER.exec(heading.slice(0, 100));
  if (length && per) return `${length}/${/^min/i.test(per[1] ?? per[2]) ? "min" : "d"}`;
  if (length && /\b(mm|cm|in|inch|inches) ?(p[eoa]r )?(h|hr|hour|hora|heure|std)\b/.test(words)) return `${length}/h`;
  if (/rate\b|\bintensity\b|\b(m ?2|mm) s\b/.test(words)) return UNSTATED;
  return length ?? (/\b(tips?|counts?|pulses?|units|m)\b/.test(words) ? UNSTATED : undefined);
}

function windowOf(words: string): number | undefined {
  if (/\b(cum|cumul\w*|running|since|to date)\b/.test(words)) return Infinity;
  if (/daily|\b(today|diari[ao]|journalier\w*|taglich\w*|harian)\b/.test(words)) return DAY_S;
  if (/hourly|\b(last|past) hour\b/.test(words)) return HOUR_S;
  const [, count, unit] = /\b(\d+) ?(h|min)(?:r|ours?|utes?|s)?\b/.exec(words) ?? [];
  return count ? Number(count) * (unit === "h" ? HOUR_S : MINUTE_S) : undefined;
}

export function amountHeading(heading: string): AmountHeading {
  const unit = unitOf(heading);
  return { unit, windowS: unit?.includes("/") ? undefined : windowOf(wordsOf(heading)) };
}
