import { InputError } from "../../core/errors";
import { TOTAL_TIME_PERCENT } from "../../propagation/atmosphere/total";
import { RAIN_MODELS } from "../../propagation/rain-models";
import { optional, required, type Value, whole } from "../arguments/argument";
import { DISH_READING, parseShare } from "../arguments/atmosphere";
import { asGiven, readLater, type ValueRows } from "../arguments/deferred";
import { AVAILABILITY_TARGET, LINK_ARGUMENTS, PATH, POINTING_NAME, REQUIRED_CN } from "../arguments/link";
import { choice } from "../arguments/parsers";
import { decibelArgument, modelFrequencyArgument, POLARISATION } from "../arguments/path";
import { percentArgument } from "../arguments/percent";
import {
  HEIGHT,
  LATITUDE,
  LONGITUDE,
  RAIN_FROM_THE_MAPS,
  RAIN_HEIGHT,
  rainReading,
  unlessPlainZero,
} from "../arguments/site";
import type * as LinkCode from "../links/code";
import { parseModelName } from "../links/path-models";
import { describeFunction } from "../runtime/description";
import { derive } from "../runtime/field";
import { stepwise } from "../runtime/stepwise";

export const loadLinks = (): Promise<typeof LinkCode> => import("../links/code");

const UP = `LINK.PATH(3.141, 101.687, 14, 77.5, "H", , 56, 144, 4.87)`;
const DOWN = `LINK.PATH(4.686, 118.249, 12, 58.3, "H", , 10, 104, 4.87)`;
const TWO_HOPS = `${DOWN}, 14, 130, ${UP}, 22, 6, 25`;

const POINTING = required({
  name: POINTING_NAME,
  description: `A plain number is an elevation in degrees. A geostationary satellite's longitude needs its letter, such as "91.5E" or "30W". Or give an orbit from SAT.ORBIT.`,
  parse: asGiven<Value>,
});
const POL = required({ name: POLARISATION.name, description: POLARISATION.description, parse: asGiven<Value> });
/** A path's text holds a curve as it was typed, so the function reads the cell itself. */
const RAIN = optional({ ...rainReading("rain"), parse: asGiven<Value> }, undefined, RAIN_FROM_THE_MAPS);

const LINK_PATH = describeFunction({
  name: "LINK.PATH",
  family: "Links",
  summary:
    "Describes the path between a station and a satellite as text, for the other LINK functions: rain alone, or with dish_m the total attenuation.",
  unit: "text",
  example: `=LINK.PATH(3.141, 101.687, 14, "91.5E", "H", , 56, 144, 4.87)`,
  notes:
    `With a satellite's longitude, "H" and "V" are the satellite's, and arrive skewed as SAT.TILT gives; a number is ` +
    "always the tilt at the station. The text holds the inputs as given, so whatever is left out still follows the maps.",
  arguments: [
    LATITUDE,
    LONGITUDE,
    modelFrequencyArgument("within the model's range"),
    POINTING,
    POL,
    optional(DISH_READING, undefined, "rain alone"),
    HEIGHT,
    RAIN,
    RAIN_HEIGHT,
    optional(
      {
        name: "model",
        description: `${RAIN_MODELS.map(({ name }) => `"${name}"`).join(", ")}, or "ITUR-14" for edition 14 of the total. Only ITU-R has a total.`,
        parse: parseModelName,
      },
      undefined,
      `"ITUR"`,
    ),
    optional(
      { name: "efficiency", description: "Aperture efficiency as a share, above 0 and up to 1.", parse: parseShare },
      undefined,
      "0.5",
    ),
  ],
  load: loadLinks,
  build([lat, lon, frequency, pointingCells, pol, dish, height, rainCells, ...rest], _, code) {
    const pointings = readLater(POINTING, pointingCells, code.parsePointing);
    const polarisations = readLater(POL, pol, code.parsePolarisation);
    const rains = readLater(RAIN, rainCells, unlessPlainZero(code.parseRainAsGiven));
    return derive(
      [lat, lon, frequency, pointings, polarisations, dish, height, rains, ...rest],
      (latitudeDeg, longitudeDeg, frequencyGhz, pointing, polarisation, dishM, heightM, rain, ...more) => {
        const [rainHeightKm, model, efficiency] = more;
        const where = { latitudeDeg, longitudeDeg, heightM, rain, rainHeightKm };
        return code.pathText(
          code.checkPath({ ...where, frequencyGhz, pointing, polarisation, dishM, model, efficiency }),
        );
      },
    );
  },
});

const FADE = describeFunction({
  name: "LINK.FADE",
  family: "Links",
  summary:
    "The attenuation in dB that a path exceeds for p_pct percent of an average year. For an orbit: of the time in contact, with the extra range loss.",
  unit: "dB",
  example: `=LINK.FADE(${UP}, 0.1)`,
  notes:
    "For a fixed path this is what ITUR, RAIN.FADE or ITUR.TOTAL gives. Beyond the common end of its method, rain " +
    "alone falls to 0 dB at 25 %. For an orbit it is the margin needed at the " +
    "zenith: the attenuation plus the loss from the longer range. ITUR.NGSO gives the attenuation alone.",
  arguments: [PATH, percentArgument(TOTAL_TIME_PERCENT)],
  load: loadLinks,
  build([texts, percent], maps, { fadeSteps, pathInputsOf }) {
    const paths = derive([texts], (text) => pathInputsOf(text, PATH.name));
    return stepwise([texts, paths, percent], (text, path, timePercent) => fadeSteps(text, path, timePercent, maps));
  },
});

const AVAILABILITY = describeFunction({
  name: "LINK.AVAILABILITY",
  family: "Links",
  summary:
    "The percent of an average year in which C/(N+I) meets required_dB, over a downlink, an uplink or both, with the rise in noise, power control and interference.",
  unit: "%",
  example: `=LINK.AVAILABILITY(5, ${TWO_HOPS})`,
  notes:
    "Time rarer than the range of a path's method counts as outage, so one hop never gives more than 99.999. Commoner " +
    "than that range, rain alone falls to 0 dB at 25 % of the year; its curve must reach 1 %. With an orbit, which " +
    "only one hop may follow, it is a percent of the time in contact.",
  arguments: [REQUIRED_CN, ...LINK_ARGUMENTS],
  isSlow: true,
  load: loadLinks,
  build: (fields, maps, { availabilitySteps }) =>
    stepwise(fields, (requiredDb, ...link) => availabilitySteps(requiredDb, link, maps)),
});

const CNI = describeFunction({
  name: "LINK.CNI",
  family: "Links",
  summary: "The C/(N+I) in dB that a link is below for p_pct percent of an average year.",
  unit: "dB",
  example: `=LINK.CNI(0.3, ${TWO_HOPS})`,
  notes:
    "Through a linear transponder, more transmit power raises the whole C/(N+I) alike, so the power to add is the " +
    "required C/(N+I) less this.",
  arguments: [percentArgument(TOTAL_TIME_PERCENT), ...LINK_ARGUMENTS],
  isSlow: true,
  load: loadLinks,
  build: (fields, maps, { linkSteps, cniSteps }) =>
    stepwise(fields, function* (timePercent, ...link) {
      return yield* cniSteps(yield* linkSteps(link, maps), timePercent);
    }),
});

const SHORTFALL = describeFunction({
  name: "LINK.SHORTFALL",
  family: "Links",
  summary:
    "How many dB the uplink's or the downlink's C/N must gain to reach an availability. A negative number is spare.",
  unit: "dB",
  example: `=LINK.SHORTFALL(99.7, 5, "down", ${TWO_HOPS})`,
  notes: "Only that hop's C/N changes. Where no gain is enough it gives #N/A, and says what limits the link.",
  arguments: [
    AVAILABILITY_TARGET,
    REQUIRED_CN,
    required({
      name: "hop",
      description: `The hop whose C/N is to change: "up" or "down".`,
      parse: choice({ up: "up", down: "down", uplink: "up", downlink: "down" } as const),
    }),
    ...LINK_ARGUMENTS,
  ],
  isSlow: true,
  load: loadLinks,
  build: (fields, maps, { linkSteps, shortfallSteps }) =>
    stepwise(fields, function* (wantedPercent, requiredDb, hop, ...values) {
      const link = yield* linkSteps(values, maps);
      if (link[hop]) return yield* shortfallSteps(link, wantedPercent, requiredDb, hop);
      throw new InputError(`it is "${hop}", but ${hop}_path is empty.`, { argument: "hop", value: hop });
    }),
});

const MODCOD_TABLE = whole({
  name: "modcods",
  description: `"DVB-S2", "DVB-S2X", or a modem's own table. Headings find its Es/N0 or Eb/N0 in dB and its bits a symbol, among any other columns. With no headings: a name or none, Es/N0, then bits.`,
  parse: asGiven<ValueRows>,
});

const THROUGHPUT = describeFunction({
  name: "LINK.THROUGHPUT",
  family: "Links",
  summary:
    "The mean bits a symbol that a link carries under adaptive coding. Times the symbol rate, it is the mean data rate.",
  unit: "bits a symbol",
  example: `=LINK.THROUGHPUT("DVB-S2", 1, ${TWO_HOPS})`,
  notes:
    "At each moment the link uses the best MODCOD whose Es/N0 plus the margin is met, and carries nothing if none is. " +
    "C/N must be in a bandwidth of the symbol rate. With an orbit, the mean is over the time in contact.",
  arguments: [
    MODCOD_TABLE,
    decibelArgument("margin_dB", "The dB to add to every MODCOD's Es/N0, for the modem's losses and its switching."),
    ...LINK_ARGUMENTS,
  ],
  isSlow: true,
  load: loadLinks,
  build: ([table, ...fields], maps, { linkSteps, parseModcods, throughputSteps }) =>
    stepwise([readLater(MODCOD_TABLE, table, parseModcods), ...fields], function* (modcods, marginDb, ...link) {
      return yield* throughputSteps(yield* linkSteps(link, maps), modcods, marginDb);
    }),
});

const STANDARD = required({ name: "standard", description: `"DVB-S2" or "DVB-S2X".`, parse: asGiven<Value> });

const MODCODS = describeFunction({
  name: "LINK.MODCODS",
  family: "Links",
  summary: "The MODCODs of DVB-S2 or DVB-S2X: rows of name, Es/N0 in dB and bits a symbol, with no header.",
  unit: "table",
  example: `=LINK.MODCODS("DVB-S2")`,
  notes:
    "Normal frames with no pilots, on an ideal linear channel (ETSI EN 302 307). DVB-S2X includes the rows of DVB-S2.",
  arguments: [STANDARD],
  takesSingleValues: true,
  load: loadLinks,
  build: ([standard], _, { parseStandard }) =>
    derive([readLater(STANDARD, standard, parseStandard)], (modcods) =>
      modcods.map(({ name = "", esN0Db, bitsPerSymbol }) => [name, esN0Db, bitsPerSymbol]),
    ),
});

export const LINK_FUNCTIONS = [LINK_PATH, FADE, AVAILABILITY, CNI, SHORTFALL, THROUGHPUT, MODCODS];
