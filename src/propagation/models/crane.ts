import { EFFECTIVE_EARTH_RADIUS_KM } from "../../core/constants";
import { InputError, rounded } from "../../core/errors";
import { interpolateInLogPercent } from "../../core/numerics/interpolate";
import { ABOVE_THE_RAIN, type FadeCurve, noFade, overlap, PAPER, type RainLink, type RainModel } from "../rain-model";
import { specificAttenuationDbKm } from "../specific-attenuation";
import type { Trace } from "../trace";

const LONGEST_PATH_KM = 22.5;

function groundPathKm({ site, beam }: RainLink): number {
  const { rainHeightKm, stationHeightKm } = site;
  const { elevationDeg, sinElevation, cosElevation } = beam;

  // Omotosho et al. (2017), eq. (14)
  if (elevationDeg >= 10) return ((rainHeightKm - stationHeightKm) * cosElevation) / sinElevation;

  // Omotosho et al. (2017), eq. (15), corrected
  const radiusKm = EFFECTIVE_EARTH_RADIUS_KM;
  const alongKm = (stationHeightKm + radiusKm) * sinElevation;
  const gapKm2 = 2 * radiusKm * (rainHeightKm - stationHeightKm) + rainHeightKm ** 2 - stationHeightKm ** 2;
  const slantKm = Math.sqrt(alongKm ** 2 + gapKm2) - alongKm;
  return radiusKm * Math.asin((cosElevation / (rainHeightKm + radiusKm)) * slantKm);
}

/** The integral of e^(rate x) from 0 to lengthKm. Crane's U and Y each pass through 0. */
function exponentialIntegralKm(ratePerKm: number, lengthKm: number): number {
  return ratePerKm === 0 ? lengthKm : Math.expm1(ratePerKm * lengthKm) / ratePerKm;
}

/** The ground length of uniform rain that fades as much as Crane's profile does over `groundKm`. */
export function equivalentGroundKm(rainRateMmH: number, alpha: number, groundKm: number, trace?: Trace): number {
  // Omotosho et al. (2017), eq. (18)
  const lnRate = Math.log(rainRateMmH);
  const x = 2.3 * Math.exp(-0.17 * lnRate);
  const y = 0.026 - 0.03 * lnRate;
  const z = 3.8 - 0.6 * lnRate;
  if (z <= 0) {
    throw new InputError(`the rate of ${rounded(rainRateMmH)} mm/h is beyond Crane's model, which ends at 563 mm/h.`, {
      quantity: "rain",
      value: rainRateMmH,
      allowed: { min: 0, max: 563 },
    });
  }
  const u = Math.log(x) / z + y;
  trace?.("X", x, "", `${PAPER} eq. (18)`);
  trace?.("Y", y, "1/km", `${PAPER} eq. (18)`);
  trace?.("Z", z, "km", `${PAPER} eq. (18)`);
  trace?.("U", u, "1/km", `${PAPER} eq. (18)`);

  // Omotosho et al. (2017), eq. (19), corrected
  if (groundKm <= z) return exponentialIntegralKm(u * alpha, groundKm);
  const beyondCellKm = x ** alpha * Math.exp(y * alpha * z) * exponentialIntegralKm(y * alpha, groundKm - z);
  return exponentialIntegralKm(u * alpha, z) + beyondCellKm;
}

/** Crane's own regions share these letters with the ITU's zones, but not their rain: his E is Florida. */
function checkZone(letter = ""): void {
  if (!/^[A-H]$/.test(letter)) return;
  throw new InputError(
    `"zone ${letter}" could be the ITU's zone or Crane's own region ${letter}, whose rain is quite different. For the ` +
      `ITU's, give "ITU zone ${letter}". For Crane's, type its rates as a curve, like "table 0.01:120 0.1:48 1:7".`,
    { quantity: "rain", value: letter },
  );
}

function prepare(link: RainLink, trace?: Trace): FadeCurve {
  const { site, beam, law } = link;
  const { rain } = site;
  checkZone(rain.bareZone);
  const depthKm = site.rainHeightKm - site.stationHeightKm;
  if (depthKm <= 0) return noFade(crane.timePercent, ABOVE_THE_RAIN, trace);

  const groundKm = groundPathKm(link);
  trace?.("Ground path D", groundKm, "km", `${PAPER} eq. (14) and (15), corrected`);

  // Omotosho et al. (2017), eq. (20): a longer path is cut short, and takes a rarer rain rate instead
  const stretch = Math.max(1, groundKm / LONGEST_PATH_KM);
  if (stretch > 1 && rain.isSingleRate) {
    throw new InputError(
      `one rate is not enough, since at ${rounded(beam.elevationDeg)}° the path is over ${LONGEST_PATH_KM} km ` +
        `long and Crane then needs the rate at another percentage. Give a rain curve, such as "ito 2800 0.95".`,
      { quantity: "rain" },
    );
  }

  const fadeDb = (timePercent: number): number => {
    const rateMmH = rain.rateMmH(timePercent / stretch);
    trace?.(`Rain rate R(${rounded(timePercent / stretch)})`, rateMmH, "mm/h", rain.source);
    if (rateMmH === 0) return 0;
    const equivalentKm = equivalentGroundKm(rateMmH, law.alpha, groundKm / stretch, trace);
    const effectiveKm = beam.elevationDeg === 90 ? depthKm : equivalentKm / beam.cosElevation;
    const gammaDbKm = specificAttenuationDbKm(law, rateMmH);
    trace?.("Specific attenuation γ", gammaDbKm, "dB/km", "ITU-R P.838-3");
    trace?.("Effective path", effectiveKm, "km", `${PAPER} eq. (19), corrected`);
    return gammaDbKm * effectiveKm;
  };
  const reach = { min: rain.timePercent.min * stretch, max: rain.timePercent.max * stretch };
  return { timePercent: overlap(crane.timePercent, reach), fadeDb };
}

export const crane: RainModel = {
  name: "CRANE",
  title: "Crane",
  source: `Crane's global model, ${PAPER} eq. (14) to (20)`,
  frequencyGhz: { min: 1, max: 100 },
  timePercent: { min: 0.001, max: 5 },
  minElevationDeg: 0,
  usesRainHeight: true,
  rate: "rate_at_p",
  prepare,
};

// Omotosho et al. (2017) §2.2.2 step 7: one standard deviation, as a share of the mean
const BOUND_PERCENTS = [0.001, 0.01, 0.1, 1];
const BOUND_SHARES = [0.39, 0.32, 0.32, 0.39];

function bound(title: string, sign: number): RainModel {
  const timePercent = { min: 0.001, max: 1 };
  const prepareBound = (link: RainLink): FadeCurve => {
    const mean = prepare(link);
    return {
      timePercent: overlap(timePercent, mean.timePercent),
      fadeDb: (p) => mean.fadeDb(p) * (1 + sign * interpolateInLogPercent(BOUND_PERCENTS, p, (i) => BOUND_SHARES[i])),
    };
  };
  return { ...crane, title, timePercent, prepare: prepareBound };
}

export const CRANE_BOUNDS = { mean: crane, low: bound("Crane's low bound", -1), high: bound("Crane's high bound", 1) };
