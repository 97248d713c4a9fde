import { RADIANS_PER_DEGREE } from "../core/constants";
import type { Range } from "../core/range";

export const P838_FREQUENCY_GHZ: Range = { min: 1, max: 1000 };

/** What P.838 needs of a frequency: computed once, whatever the path. */
export interface Carrier {
  readonly frequencyGhz: number;
  readonly kH: number;
  readonly kV: number;
  readonly alphaH: number;
  readonly alphaV: number;
}

/** Specific attenuation is k R^α dB/km. */
export interface PowerLaw {
  readonly k: number;
  readonly alpha: number;
}

interface Coefficients {
  a: readonly number[];
  b: readonly number[];
  c: readonly number[];
  slope: number;
  offset: number;
}

// ITU-R P.838-3, tables 1 to 4
const LOG_K_H: Coefficients = {
  a: [-5.3398, -0.35351, -0.23789, -0.94158],
  b: [-0.10008, 1.2697, 0.86036, 0.64552],
  c: [1.13098, 0.454, 0.15354, 0.16817],
  slope: -0.18961,
  offset: 0.71147,
};
const LOG_K_V: Coefficients = {
  a: [-3.80595, -3.44965, -0.39902, 0.50167],
  b: [0.56934, -0.22911, 0.73042, 1.07319],
  c: [0.81061, 0.51059, 0.11899, 0.27195],
  slope: -0.16398,
  offset: 0.63297,
};
const ALPHA_H: Coefficients = {
  a: [-0.14318, 0.29591, 0.32177, -5.3761, 16.1721],
  b: [1.82442, 0.77564, 0.63773, -0.9623, -3.2998],
  c: [-0.55187, 0.19822, 0.13164, 1.47828, 3.4399],
  slope: 0.67849,
  offset: -1.95537,
};
const ALPHA_V: Coefficients = {
  a: [-0.07771, 0.56727, -0.20238, -48.2991, 48.5833],
  b: [2.3384, 0.95545, 1.1452, 0.791669, 0.791459],
  c: [-0.76284, 0.54039, 0.26809, 0.116226, 0.116479],
  slope: -0.053739,
  offset: 0.83433,
};

// ITU-R P.838-3, eq. (2) and (3)
function evaluate({ a, b, c, slope, offset }: Coefficients, logFrequency: number): number {
  let sum = slope * logFrequency + offset;
  for (let j = 0; j < a.length; j++) sum += a[j] * Math.exp(-(((logFrequency - b[j]) / c[j]) ** 2));
  return sum;
}

// Both are twice as quick as `**`.
const power = (base: number, exponent: number): number => Math.exp(exponent * Math.log(base));
const tenToThe = (exponent: number): number => Math.exp(Math.LN10 * exponent);

export function carrierAt(frequencyGhz: number): Carrier {
  const logFrequency = Math.log10(frequencyGhz);
  return {
    frequencyGhz,
    kH: tenToThe(evaluate(LOG_K_H, logFrequency)),
    kV: tenToThe(evaluate(LOG_K_V, logFrequency)),
    alphaH: evaluate(ALPHA_H, logFrequency),
    alphaV: evaluate(ALPHA_V, logFrequency),
  };
}

/** The direction of a path and of its polarisation, with the trigonometry that every model repeats. */
export interface Beam {
  readonly elevationDeg: number;
  readonly tiltDeg: number;
  readonly sinElevation: number;
  readonly cosElevation: number;
  /** cos²θ cos 2τ: 1 where the rain acts as on horizontal polarisation, −1 as on vertical. */
  readonly horizontality: number;
}

export function beamAt(elevationDeg: number, tiltDeg: number): Beam {
  const sinElevation = Math.sin(elevationDeg * RADIANS_PER_DEGREE);
  const cosElevation = Math.cos(elevationDeg * RADIANS_PER_DEGREE);
  const horizontality = cosElevation * cosElevation * Math.cos(2 * tiltDeg * RADIANS_PER_DEGREE);
  return { elevationDeg, tiltDeg, sinElevation, cosElevation, horizontality };
}

// ITU-R P.838-3, eq. (4) and (5)
export function powerLaw({ kH, kV, alphaH, alphaV }: Carrier, { horizontality }: Beam): PowerLaw {
  const k = (kH + kV + (kH - kV) * horizontality) / 2;
  const alpha = (kH * alphaH + kV * alphaV + (kH * alphaH - kV * alphaV) * horizontality) / (2 * k);
  return { k, alpha };
}

// ITU-R P.838-3, eq. (1)
export function specificAttenuationDbKm({ k, alpha }: PowerLaw, rainRateMmH: number): number {
  return k * power(rainRateMmH, alpha);
}
