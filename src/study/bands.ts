// The satellite bands, and the receiver's noise that a downlink starts with.
import { contains } from "../core/range";
import { systemNoiseK, type Study, type SystemNoise } from "./study";

/** Each band's usual downlink and uplink. */
export const BANDS_GHZ = { C: [4, 6], Ku: [12, 14], Ka: [20, 30], "Q/V": [40, 50] };

/** In "20,30" the 30 is a band's usual figure, so that is two frequencies. "11,7" and "14,25" may well be one. */
export const isUsualFrequency = (digits: string): boolean =>
  digits.length > 1 && Object.values(BANDS_GHZ).flat().includes(Number(digits));

/**
 * The space-to-Earth bands in GHz, each with our figure for a good receiver under a clear sky. A quiet receiver loses
 * the most to rain's noise, so these err on the safe side.
 */
export const DOWNLINK_BANDS = [
  { min: 3.4, max: 4.8, systemK: 80 },
  { min: 7.25, max: 7.75, systemK: 100 },
  { min: 10.7, max: 12.75, systemK: 130 },
  { min: 17.7, max: 22, systemK: 150 },
  { min: 25.5, max: 27, systemK: 250 },
  { min: 37.5, max: 42.5, systemK: 300 },
];

/** Undefined outside the downlink bands. */
export function typicalNoiseK(frequencyGhz: number): number | undefined {
  return DOWNLINK_BANDS.find((band) => contains(band, frequencyGhz))?.systemK;
}

/** A study's `systemNoise`, from the noise at each frequency or undefined for none. */
export function noiseAtEach(
  frequenciesGhz: readonly number[],
  noiseK: (frequencyGhz: number, index: number) => number | undefined = typicalNoiseK,
): SystemNoise[] {
  return frequenciesGhz.flatMap((frequencyGhz, index) => {
    const systemK = noiseK(frequencyGhz, index);
    return systemK === undefined ? [] : [{ frequencyGhz, systemK }];
  });
}

/**
 * The noise once the frequencies are edited. One that stays keeps its noise, or its lack of any. A new one takes the
 * user's own figure from the nearest that it replaces, but a downlink's never passes to an uplink. Else it is typical.
 */
export function noiseAfterEdit(
  before: Pick<Study, "frequenciesGhz" | "systemNoise">,
  frequenciesGhz: readonly number[],
): SystemNoise[] {
  const isDownlink = (frequencyGhz: number): boolean => typicalNoiseK(frequencyGhz) !== undefined;
  const replaced = before.frequenciesGhz.filter((old) => !frequenciesGhz.includes(old));
  return noiseAtEach(frequenciesGhz, (frequencyGhz) => {
    if (before.frequenciesGhz.includes(frequencyGhz)) return systemNoiseK(before, frequencyGhz);
    const [nearest] = replaced
      .filter((old) => isDownlink(old) === isDownlink(frequencyGhz))
      .sort((a, b) => Math.abs(a - frequencyGhz) - Math.abs(b - frequencyGhz));
    const ownK = systemNoiseK(before, nearest);
    return ownK === undefined || ownK === typicalNoiseK(nearest) ? typicalNoiseK(frequencyGhz) : ownK;
  });
}
