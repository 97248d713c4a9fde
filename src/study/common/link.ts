// The formulas that every plan shares: from a station's input cells to its fade.
import { SECONDS_PER_YEAR } from "../../core/constants";
import type { RainModel } from "../../propagation/rain-model";
import { TOTAL_TIME_PERCENT } from "../../propagation/atmosphere/total";
import { PAPER_SWITCH_GHZ, RAIN_MODELS } from "../../propagation/rain-models";
import { IF, IFERROR, ISNUMBER, LEFT, NA, optional } from "../../workbook/expression/built-ins";
import { call, type Expression, type Operand, type Range } from "../../workbook/expression/expression";
import { equal, greater, joined, less, minus, plus, times, unequal } from "../../workbook/expression/operators";
import { PAPER, PAPER_HIGH_MODEL, PAPER_LOW_MODEL } from "../models";
import { meantPercent } from "./percent";
import type { StationInputs } from "./station-inputs";
import type { Study } from "../study";

export const HOURS_A_YEAR = SECONDS_PER_YEAR / 3600;

export const RAIN_KINDS = { maps: "maps", rainfall: "M and β", curve: "curve", rate: "R0.01 only" };

export const POLARISATION_HINT = "H, V, C or a tilt in degrees, as it arrives at the station";

/** The arguments that all the fade functions share. */
export interface Link {
  latitude: Expression;
  longitude: Expression;
  elevation: Range;
  polarisation: Expression;
  height: Expression;
  rain: Expression;
  rainHeight: Expression;
}

/** The label and value of the input cell that says where the dishes point. */
export function pointingInput(pointing: Study["pointing"]): [string, number] {
  return pointing.kind === "elevation"
    ? ["Elevation, °", pointing.elevationDeg]
    : ["Satellite longitude, °E", pointing.satelliteLongitudeDeg];
}

/** The study's polarisation for a path. There a letter is the satellite's, so one that is the station's becomes its tilt. */
export function pathPolarisation({
  polarisation,
  polarisationAt,
  pointing,
}: Pick<Study, "polarisation" | "polarisationAt" | "pointing">): number | string {
  if (polarisationAt === "satellite" || pointing.kind === "elevation") return polarisation;
  return { H: 0, V: 90 }[String(polarisation)[0].toUpperCase()] ?? polarisation;
}

export { elevationDegOf } from "../study";

export function elevationOf(
  stations: Pick<StationInputs, "latitude" | "longitude" | "height">,
  pointing: Study["pointing"],
  cell: Range,
): Expression {
  const { latitude, longitude, height } = stations;
  if (pointing.kind === "elevation") return IF(equal(latitude, ""), "", optional(cell));
  return call("SAT.ELEVATION", [latitude, longitude, cell, height].map(optional));
}

/** The `rain` argument. RAIN.CURVE makes the text, as joining numbers to it would follow the user's locale. */
export function rainUsed({ ownRain, annualRainfall, thunderRatio }: StationInputs): Expression {
  const ito = call("RAIN.CURVE", ["ito", optional(annualRainfall), optional(thunderRatio)]);
  // Without M that curve is "ito" from the maps, and the default there is P.837-7.
  return IF(equal(ownRain, ""), IF(equal(annualRainfall, ""), "", ito), ownRain);
}

/** Every curve starts with a letter, so whatever sorts before "a" is a rate, as a number or as text like "95 mm/h". */
export function rainKindOf({ ownRain, annualRainfall }: StationInputs): Expression {
  const { maps, rainfall, curve, rate } = RAIN_KINDS;
  return IF(equal(ownRain, ""), IF(equal(annualRainfall, ""), maps, rainfall), IF(less(ownRain, "a"), rate, curve));
}

export function linkOf(
  stations: Pick<StationInputs, "latitude" | "longitude" | "height" | "rainHeight">,
  cells: Pick<Link, "elevation" | "polarisation" | "rain">,
): Link {
  const { latitude, longitude, height, rainHeight } = stations;
  return {
    latitude: optional(latitude),
    longitude: optional(longitude),
    height: optional(height),
    rainHeight: optional(rainHeight),
    ...cells,
  };
}

/** The six arguments that come first in each fade function and its inverse. */
const pathOf = (link: Link, frequency: Operand, level: Operand): Operand[] => [
  link.latitude,
  link.longitude,
  frequency,
  link.elevation,
  level,
  link.polarisation,
];

/** A call of the model's own function. One that reads a number as the rate at p is never given R0.01 at another p. */
export function modelFade(
  model: RainModel,
  link: Link,
  rainKind: Expression,
  frequency: Operand,
  percent: Operand,
): Expression {
  const refusal = NA(
    `${model.title} needs the rain rate at each percentage, and R0.01 alone does not give it. Give a rain curve, or M and β, in its place.`,
  );
  const rain =
    model.rate === "r001"
      ? link.rain
      : IF(times(equal(rainKind, RAIN_KINDS.rate), unequal(percent, 0.01)), refusal, link.rain);
  const rainHeight = model.usesRainHeight ? [link.rainHeight] : [];
  return call(model.name, [...pathOf(link, frequency, percent), link.height, rain, ...rainHeight]);
}

/** Whether a cell names the model, as it is displayed or as its function is spelled. */
export function namesModel(cell: Operand, { name, title }: RainModel): Expression {
  return name === title.toUpperCase() ? equal(cell, title) : plus(equal(cell, title), equal(cell, name));
}

/** The title of the model that a cell chooses at each frequency. "PAPER" chooses between two. */
export function modelTitles(choice: Range, frequencies: Range): Expression {
  const paper = IF(less(frequencies, PAPER_SWITCH_GHZ), PAPER_LOW_MODEL.title, PAPER_HIGH_MODEL.title);
  const named = RAIN_MODELS.reduceRight<Operand>(
    (otherwise, model) => IF(namesModel(choice, model), model.title, otherwise),
    choice,
  );
  // The condition has a cell for each frequency, so that the result has too.
  return IF(times(equal(choice, PAPER), ISNUMBER(frequencies)), paper, named);
}

/** A loss and its inverse, at given frequencies. */
export interface Attenuation {
  fade(percent: Operand): Expression;
  /** Worse than the method's range is text such as "<95", which reads better in a table than #N/A. */
  availability(marginDb: Operand): Expression;
}

type ByLevel = (level: Operand) => Expression;

/** `commonest` is the whole percentage at which the method's range ends. */
function attenuation(fade: ByLevel, inverse: ByLevel, commonest: Operand): Attenuation {
  const worse = (marginDb: Operand): Expression =>
    IF(
      greater(fade(commonest), marginDb),
      typeof commonest === "number" ? `<${100 - commonest}` : joined("<", minus(100, commonest)),
      NA("There is no availability for this margin within the range of the model and the rain curve."),
    );
  return {
    fade: (percent) => fade(meantPercent(percent)),
    availability: (marginDb) => IFERROR(inverse(marginDb), worse(marginDb)),
  };
}

/** Most rain curves end at 1 %, and so does a model that needs the rate there. The maps' curves go further. */
function commonestPercent(model: Operand, rain: Expression): Operand {
  const reachesFurther = plus(equal(rain, ""), equal(LEFT(rain, 4), "p837"), equal(LEFT(rain, 7), "monthly"));
  return RAIN_MODELS.filter(({ timePercent }) => timePercent.max > 1).reduceRight<Operand>((otherwise, each) => {
    const isNamed = namesModel(model, each);
    return IF(each.rate === "r001" ? isNamed : times(isNamed, reachesFurther), each.timePercent.max, otherwise);
  }, 1);
}

/** Give `model` through `modelTitles`: "PAPER" works too, but then no bound is lower than "<99". */
export function rainAttenuation(model: Operand, link: Link, frequency: Operand): Attenuation {
  const by = (name: string) => (level: Operand) =>
    call(name, [model, ...pathOf(link, frequency, level), link.height, link.rain, link.rainHeight]);
  return attenuation(by("RAIN.FADE"), by("RAIN.AVAILABILITY"), commonestPercent(model, link.rain));
}

export interface Dish {
  diameter: Range;
  efficiency: Range;
  edition?: Range;
}

export function totalAttenuation(dish: Dish, link: Link, frequency: Operand): Attenuation {
  const by = (name: string) => (level: Operand) =>
    call(name, [
      ...pathOf(link, frequency, level),
      dish.diameter,
      link.height,
      link.rain,
      link.rainHeight,
      dish.efficiency,
      ...(dish.edition ? [dish.edition] : []),
    ]);
  return attenuation(by("ITUR.TOTAL"), by("ITUR.AVAILABILITY"), TOTAL_TIME_PERCENT.max);
}
