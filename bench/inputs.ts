import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { mersenne } from "pure-rand/generator/mersenne";

let generator = mersenne(1);

/** Starts the inputs again, so that a part does the same work alone as after the others. */
export const reseed = () => void (generator = mersenne(1));

export const between = (low, high) => low + uniformFloat64(generator) * (high - low);

/** Sites lie in one region, whose tiles fit the cache. */
export const fresh = {
  lat: () => between(-30, 50),
  lon: () => between(0, 60),
  frequencyGhz: () => between(10, 50),
  elevationDeg: () => between(10, 85),
  // Below 0.99, from where a bare number is refused as an availability.
  percent: () => 10 ** between(-3, -0.01),
  tiltDeg: () => between(0, 90),
  heightM: () => Math.round(between(0, 1500)),
  r001MmH: () => between(20, 140),
  rainHeightKm: () => between(2.5, 5.2),
  marginDb: () => between(8, 30),
};

export const column = (count, make) => Array.from({ length: count }, () => [make()]);
export const row = (count, make) => [Array.from({ length: count }, make)];

const { lat, lon, frequencyGhz, elevationDeg, percent, tiltDeg, heightM, r001MmH, rainHeightKm } = fresh;

/** What makes each of ITUR's arguments. */
export const ITUR_MAKERS = [lat, lon, frequencyGhz, elevationDeg, percent, tiltDeg, heightM, r001MmH, rainHeightKm];

export const links = (count) => Array.from({ length: count }, () => ITUR_MAKERS.map((make) => make()));
