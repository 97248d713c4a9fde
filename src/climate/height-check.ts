// What SITE.CHECK makes of a station's height. The limits are Rainfade's own: see scripts/height-trial.ts.
import type { Place } from "./place";
import { type SiteFinding, NEEDS_MAPS } from "./site-check-text";
import type { NearbyTown } from "./towns/town-tile";

const TOLERANCE_M = 200;
/** A station may be as high or as low as any town this close. */
const NEAR_TOWN_KM = 5;
/** The relief counts for nothing at a town, whose height is known, and in full from this far away. */
const OPEN_COUNTRY_KM = 4;
/** The terrain map flattens summits far more than it fills valleys. */
const RELIEFS_ABOVE = 3;
const RELIEFS_BELOW = 0.75;
const STEEP_RELIEF_M = 600;

const IN_TOWN_KM = 1;
/** About the rise from Chamonix to the Aiguille du Midi. */
const STEEPEST_M_PER_KM = 600;
const METRES_PER_FOOT = 0.3048;

const metres = (heightM: number): string => `${Math.round(heightM)} m`;

const nearHeightsM = (towns: readonly NearbyTown[]): number[] =>
  towns.filter(({ distanceKm }) => distanceKm <= NEAR_TOWN_KM).map(({ heightM }) => heightM);

/** How much the ground varies around a place, as far as that makes its height uncertain. Without maps, only the towns tell. */
function reliefM(place: Place, towns: readonly NearbyTown[], hasMaps: boolean): number {
  const heightsM = hasMaps
    ? [...place.terrain.nodesAroundM(place, 1), ...nearHeightsM(towns)]
    : towns.map(({ heightM }) => heightM);
  const openness = Math.min(1, (towns.at(0)?.distanceKm ?? Infinity) / OPEN_COUNTRY_KM);
  return openness * (Math.max(...heightsM) - Math.min(...heightsM));
}

function groundInWords(place: Place, town: NearbyTown | undefined, hasMaps: boolean): string {
  if (town && town.distanceKm <= IN_TOWN_KM) return `${town.name} is at ${metres(town.heightM)}`;
  if (town && !hasMaps) return `${town.name}, ${Math.round(town.distanceKm)} km away, is at ${metres(town.heightM)}`;
  if (place.isAtSea()) return "the point is at sea";
  const advice = place.terrain.isCoarse ? ' by the coarse grid ("rainfade maps" adds a finer one)' : "";
  return `the ground is at about ${metres(place.groundHeightM())}${advice}`;
}

export function checkGivenHeight(place: Place, heightM: number, hasMaps: boolean): SiteFinding {
  const towns = place.townsAround();
  const town = towns.at(0);
  const expectedM = hasMaps ? place.groundHeightM() : town?.heightM;
  if (expectedM === undefined) return NEEDS_MAPS;

  const knownM = [expectedM, ...nearHeightsM(towns)];
  const relief = reliefM(place, towns, hasMaps);
  const excessM = heightM - Math.max(...knownM) - TOLERANCE_M;
  const shortfallM = Math.min(...knownM) - TOLERANCE_M - heightM;
  if (excessM <= RELIEFS_ABOVE * relief && shortfallM <= RELIEFS_BELOW * relief) return undefined;

  const isLikeFeet = Math.abs(heightM * METRES_PER_FOOT - expectedM) < 0.15 * expectedM;
  // The towns alone cannot rule out a mountain between them.
  const awayKm = town?.distanceKm ?? 0;
  const mayBeSummit = awayKm > IN_TOWN_KM && excessM > 0 && excessM < STEEPEST_M_PER_KM * awayKm && !isLikeFeet;
  if (!hasMaps && mayBeSummit) return NEEDS_MAPS;
  return `Height ${metres(heightM)}${isLikeFeet ? " (feet?)" : ""}, but ${groundInWords(place, town, hasMaps)}`;
}

export function checkDefaultHeight(place: Place, hasMaps: boolean): SiteFinding {
  const towns = place.townsAround();
  if (!hasMaps) return towns[0]?.distanceKm <= NEAR_TOWN_KM ? undefined : NEEDS_MAPS;
  if (reliefM(place, towns, hasMaps) <= STEEP_RELIEF_M) return undefined;
  return `No height given in steep country: ${metres(place.groundHeightM())} is a guess`;
}
