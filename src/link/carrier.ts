import { DEFAULT_MEDIUM_K, skyNoiseK } from "../propagation/effects/sky-noise";

/**
 * A linear transponder passes an uplink fade on to the downlink. One with automatic level control holds its output.
 *
 * @example
 * const path = linkPath("path lat=4.686 lon=118.249 freq=12GHz elev=58.3 pol=H alt=10m rain=104 rain_height=4.87km");
 * const transponder: Transponder = "alc";
 * linkAvailabilityPercent({ down: { path, cnDb: 14, systemK: 130 }, transponder }, 5).toFixed(3); // → "99.815"
 */
export type Transponder = "linear" | "alc";

/** A carrier with none of its paths' attenuation. A hop that is left out has an infinite C/N. */
export interface ClearSky {
  readonly upCnDb: number;
  readonly downCnDb: number;
  readonly ciDb: number;
  readonly systemK: number;
  readonly powerControlDb: number;
  readonly transponder: Transponder;
}

/** How much noisier an opaque sky is than an empty one. ITU-R P.618-14 §3. */
export const OPAQUE_SKY_RISE_K = DEFAULT_MEDIUM_K - skyNoiseK(0, DEFAULT_MEDIUM_K);

export const ratioOf = (decibels: number): number => Math.exp((Math.LN10 / 10) * decibels);
export const decibelsOf = (ratio: number): number => 10 * Math.log10(ratio);

/**
 * How the two attenuations act on one carrier. All noise is a ratio to the carrier:
 * (N+I)/C = u (1/Cu + 1/I) + u d / Cd, where u is the uplink fade that power control leaves, and d is the downlink fade
 * times the rise in noise. With level control, u leaves the last term.
 */
export class CarrierBudget {
  private readonly upNoise: number;
  private readonly downNoise: number;
  private readonly opaqueRise: number;
  private readonly powerControlDb: number;
  private readonly isLinear: boolean;

  constructor({ upCnDb, downCnDb, ciDb, systemK, powerControlDb, transponder }: ClearSky) {
    this.upNoise = ratioOf(-upCnDb) + ratioOf(-ciDb);
    this.downNoise = ratioOf(-downCnDb);
    this.opaqueRise = OPAQUE_SKY_RISE_K / systemK;
    this.powerControlDb = powerControlDb;
    this.isLinear = transponder === "linear";
  }

  noise(upFadeDb: number, downFadeDb: number): number {
    const up = upFadeDb > this.powerControlDb ? ratioOf(upFadeDb - this.powerControlDb) : 1;
    const down = (1 + this.opaqueRise) * ratioOf(downFadeDb) - this.opaqueRise;
    return up * this.upNoise + (this.isLinear ? up : 1) * down * this.downNoise;
  }

  /** The uplink fade at which the noise reaches a limit while the downlink is clear; −1 if it is always past it. */
  upMarginDb(noiseLimit: number): number {
    const { upNoise, downNoise } = this;
    if (upNoise + downNoise > noiseLimit) return -1;
    const up = this.isLinear ? noiseLimit / (upNoise + downNoise) : (noiseLimit - downNoise) / upNoise;
    return this.powerControlDb + Math.max(0, decibelsOf(up));
  }

  /** The same for the downlink, while the uplink is clear. */
  downMarginDb(noiseLimit: number): number {
    const { upNoise, downNoise, opaqueRise } = this;
    if (upNoise + downNoise > noiseLimit) return -1;
    return Math.max(0, decibelsOf(((noiseLimit - upNoise) / downNoise + opaqueRise) / (1 + opaqueRise)));
  }
}
