import type { Position } from "../../geometry/earth";
import { KM_PER_DEGREE } from "../../climate/towns/town-tile";
import { type Bounds, boundsOf, framed, middleOf, nearMeridian, shrinkOf } from "./bounds";
import { countryName, findCountry } from "./country-names";
import type { Country, Landmass } from "./outlines";

/** What a map covers. */
export interface Region {
  readonly bounds: Bounds;
  readonly name?: string;
  /** Drawn with a heavier outline. */
  readonly country?: Country;
  /** The bands stop at the country's outline. Scattered islands would show too little of them, and get the whole box. */
  readonly isClipped?: boolean;
  readonly leavesOutDistantParts?: boolean;
}

/** A landmass belongs on a country's map if it lies this close to the rest, or is this large a share of the largest. */
const NEAR_DEG = 3;
const LARGE_SHARE = 0.25;
/** A speck of land must lie closer, or a reef would fill the frame with empty sea. */
const SPECK = { areaKm2: 20, nearDeg: 1 };
/** A country with no landmass as large as this is an archipelago, and its map shows every island. */
const SMALL_ISLAND_KM2 = 1500;
/** The bands are clipped to a country that has at least one of these areas, and fills that share of its box. */
const CLIPPED = [
  { areaKm2: 20_000, share: 0.06 },
  { areaKm2: 5000, share: 0.3 },
];

const PAGE_ASPECT = { min: 0.5, max: 2.6 };

/** The box of `other`, moved by whole turns to lie nearest to `bounds`. */
function beside(bounds: Bounds, other: Bounds): Bounds {
  const { longitudeDeg } = middleOf(other);
  const turnDeg = nearMeridian(longitudeDeg, middleOf(bounds).longitudeDeg) - longitudeDeg;
  return { ...other, westDeg: other.westDeg + turnDeg, eastDeg: other.eastDeg + turnDeg };
}

const gapDeg = (a: Bounds, b: Bounds): number =>
  Math.max(a.westDeg - b.eastDeg, b.westDeg - a.eastDeg, a.southDeg - b.northDeg, b.southDeg - a.northDeg);

const joined = (a: Bounds, b: Bounds): Bounds => ({
  westDeg: Math.min(a.westDeg, b.westDeg),
  southDeg: Math.min(a.southDeg, b.southDeg),
  eastDeg: Math.max(a.eastDeg, b.eastDeg),
  northDeg: Math.max(a.northDeg, b.northDeg),
});

/** The largest landmass and what goes with it: Chile without Easter Island, but Malaysia with Borneo. */
function mainPart([largest, ...others]: readonly Landmass[]): { bounds: Bounds; areaKm2: number; isWhole: boolean } {
  let { bounds, areaKm2 } = largest;
  const left = new Set(others);
  for (let countBefore = Infinity; left.size < countBefore;) {
    countBefore = left.size;
    for (const landmass of left) {
      const box = beside(bounds, landmass.bounds);
      const isLarge = landmass.areaKm2 >= LARGE_SHARE * largest.areaKm2 || largest.areaKm2 < SMALL_ISLAND_KM2;
      const nearDeg = landmass.areaKm2 < SPECK.areaKm2 ? SPECK.nearDeg : NEAR_DEG;
      if (!isLarge && gapDeg(bounds, box) > nearDeg) continue;
      bounds = joined(bounds, box);
      areaKm2 += landmass.areaKm2;
      left.delete(landmass);
    }
  }
  return { bounds, areaKm2, isWhole: left.size === 0 };
}

export function regionOfCountry(name: string): Region {
  const country = findCountry(name);
  const { bounds, areaKm2, isWhole } = mainPart(country.landmasses);
  const boxKm2 =
    (bounds.eastDeg - bounds.westDeg) * shrinkOf(bounds) * (bounds.northDeg - bounds.southDeg) * KM_PER_DEGREE ** 2;
  const holdsPole = bounds.southDeg === -90;
  return {
    bounds: holdsPole
      ? { westDeg: -180, southDeg: -90, eastDeg: 180, northDeg: Math.floor(bounds.northDeg) + 1 }
      : framed(bounds, { margin: 0.04, leastSideDeg: 0.8, aspect: PAGE_ASPECT }),
    name: countryName(country),
    country,
    isClipped: CLIPPED.some((least) => areaKm2 >= Math.max(least.areaKm2, least.share * boxKm2)),
    leavesOutDistantParts: !isWhole,
  };
}

export function regionAround(places: readonly Position[], aspect = { min: 0.8, max: 2 }): Region {
  return { bounds: framed(boundsOf(places), { margin: 0.09, leastSideDeg: 4, aspect }) };
}
