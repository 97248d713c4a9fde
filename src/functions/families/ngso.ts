import { TOTAL_TIME_PERCENT } from "../../propagation/atmosphere/total";
import { InputError, rounded, shown } from "../../core/errors";
import type { ElevationShare } from "../../geometry/circular-orbit";
import type { PathBand } from "../../link/path";
import { itur } from "../../propagation/models/itur";
import { beamAt } from "../../propagation/specific-attenuation";
import { optional, type Value, whole } from "../arguments/argument";
import { ATMOSPHERE_ELEVATION_DEG, DISH_READING, EDITION, EFFICIENCY } from "../arguments/atmosphere";
import { DEGREES, quantity } from "../arguments/parsers";
import { frequencyArgument, POLARISATION } from "../arguments/path";
import { checkedPercent, PERCENT, percentArgument } from "../arguments/percent";
import { HEIGHT, LATITUDE, LONGITUDE, R001, RAIN_HEIGHT } from "../arguments/site";
import { describeFunction } from "../runtime/description";
import { derive } from "../runtime/field";
import { stepwise } from "../runtime/stepwise";
import { loadLinks } from "./links";
import { bandField, ITUR_MODEL, ITUR_SITE_NAMES, placeField, siteField } from "../paths/rain-path";

const MAX_ELEVATIONS = 200;

const parseElevationDeg = quantity(DEGREES, { min: 0, max: 90, above: true, unit: "°" });
const parseSharePercent = quantity(PERCENT, { min: 0, max: 100, unit: " %" });

function parseElevations(table: (Value | undefined)[][]): ElevationShare[] {
  const rows = table.filter((row) => row.some((cell) => cell !== undefined));
  if (rows.length > MAX_ELEVATIONS)
    throw new InputError(`has ${rows.length} rows, but the limit is ${MAX_ELEVATIONS}.`);
  const bands = rows.map(([elevation, share, ...more]) => {
    if (elevation === undefined || share === undefined || more.length > 0) {
      throw new InputError(
        "must be two full columns, elevation in degrees and share of the time, as SAT.DISTRIBUTION gives.",
      );
    }
    return { elevationDeg: parseElevationDeg(elevation), share: parseSharePercent(share) };
  });
  const sum = bands.reduce((total, { share }) => total + share, 0);
  // Any other sum is a table cut short, or one with its columns swapped.
  if (Math.abs(sum / 100 - 1) > 0.01 && Math.abs(sum - 1) > 0.01) {
    throw new InputError(`its shares add up to ${rounded(sum)}, but they must add up to 100, or to 1.`);
  }
  return bands
    .filter(({ share }) => share > 0)
    .map(({ elevationDeg, share }) => ({ elevationDeg, share: share / sum }));
}

function checkElevationOfTotal(elevationDeg: number): void {
  if (elevationDeg >= ATMOSPHERE_ELEVATION_DEG.min) return;
  throw new InputError(
    `${shown(elevationDeg)}° is too low for the total, which holds from ${ATMOSPHERE_ELEVATION_DEG.min}°.`,
    { argument: "elevations" },
  );
}

export const NGSO = describeFunction({
  name: "ITUR.NGSO",
  family: "Orbits",
  summary:
    "The fade in dB exceeded for p_pct percent of the time on a path whose elevation changes: rain alone, or with dish_m the total. ITU-R P.618-14 §8.",
  unit: "dB",
  example: `=ITUR.NGSO(51.5, -0.14, 20, SAT.DISTRIBUTION(51.5, 1200, 87.9, 25), 0.1, "C", 31, 26.5, 2.45)`,
  notes:
    "It sums each elevation's exceedance, weighted by its share of the time; it does not average dB, and it leaves out " +
    "the changing range, which LINK.FADE adds. Where an elevation's exceedance lies beyond the method's range, it follows " +
    "the LINK functions: never rarer than 0.001 %, and rain that falls to 0 dB at 25 %. But if the worst case for such " +
    "elevations raises the fade by 5 % or less, it gives that.",
  arguments: [
    LATITUDE,
    LONGITUDE,
    frequencyArgument(itur.frequencyGhz),
    whole({
      name: "elevations",
      description: `Two columns: elevation in degrees, and its share of the time, adding up to 100 or to 1. At most ${MAX_ELEVATIONS} rows.`,
      parse: parseElevations,
    }),
    percentArgument(TOTAL_TIME_PERCENT, "0.001 to 5 (with dish_m, to 50)"),
    POLARISATION,
    HEIGHT,
    R001,
    RAIN_HEIGHT,
    optional(DISH_READING, undefined, "rain alone"),
    EFFICIENCY,
    EDITION,
  ],
  isSlow: true,
  load: loadLinks,
  build(
    [lat, lon, frequency, elevations, percent, tilt, heightM, rain, rainHeightKm, diameter, efficiencies, editions],
    maps,
    { boundedFadeSteps, FadeDistribution, StationSky },
  ) {
    const places = placeField(lat, lon, maps);
    const dishes = derive([places, diameter, efficiencies], (place, diameterM, efficiency) => {
      if (diameterM === undefined) return undefined;
      // No argument can stand in for a total's own maps, so they are asked for before those of the site.
      place.wetRefractivity();
      return { diameterM, efficiency };
    });
    const sites = siteField(ITUR_MODEL, { place: places, heightM, rain, rainHeightKm, names: ITUR_SITE_NAMES });
    const skies = derive([places, sites, bandField(ITUR_MODEL, frequency), editions], (...of) => new StationSky(...of));

    const paths = stepwise([dishes, skies, elevations, tilt], function* (dish, sky, shares, tiltDeg) {
      const bands: PathBand[] = [];
      for (const { elevationDeg, share } of shares) {
        if (dish) checkElevationOfTotal(elevationDeg);
        bands.push({
          share,
          rangeLossDb: 0,
          fade: new FadeDistribution(sky.curve(beamAt(elevationDeg, tiltDeg), dish)),
        });
        yield;
      }
      return bands;
    });
    const percents = derive([diameter, percent], (diameterM, timePercent) =>
      diameterM === undefined ? checkedPercent(timePercent, itur.timePercent, "rain alone") : timePercent,
    );
    return stepwise([percents, paths], (timePercent, bands) => boundedFadeSteps(bands, timePercent));
  },
});
