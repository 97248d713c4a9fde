import { MEAN_RADIUS_KM, type Position } from "../../geometry/earth";
import { RADIANS_PER_DEGREE } from "../../core/constants";
import { SQUARE_DEG } from "../maps/layout";
import { seal, unseal } from "../maps/tile-codec";

/**
 * GeoNames' places, in tiles that come with Rainfade and not with the ITU's maps. There is a tile for each square of the
 * maps; a crowded one only says that it is split into parts. The number in the folder's name is the format's version.
 */
export const TOWNS_FOLDER = "heights-1";

/** A tile also holds the towns that lie this far outside it, so one tile answers for any position in it. */
export const TOWN_REACH_KM = 20;
export const PARTS_PER_SIDE = 6;
export const PART_DEG = SQUARE_DEG / PARTS_PER_SIDE;
/** A square's own tile is its part 0. The others count from 1, eastward and then northward. */
export const TILES_PER_SQUARE = 1 + PARTS_PER_SIDE ** 2;
export const KM_PER_DEGREE = MEAN_RADIUS_KM * RADIANS_PER_DEGREE;

const REACH_DEG = TOWN_REACH_KM / KM_PER_DEGREE;
/** Positions are kept to a thousandth of a degree, about 100 m. */
const STEPS_PER_DEGREE = 1000;
/** The terrain counts as much as a town 6.7 km away. */
const TERRAIN_WEIGHT = 0.01;
const LEAST_DISTANCE_KM = 0.05;

export interface Town extends Position {
  readonly name: string;
  readonly heightM: number;
}

export interface NearbyTown {
  readonly name: string;
  readonly heightM: number;
  readonly distanceKm: number;
}

/** As JSON, or null for a square that is split. The towns run from south to north, each latitude a step from the last. */
type Columns = [latitudeSteps: number[], longitudes: number[], heightsM: number[], names: string];

export const townTilePath = (square: number, part: number): string => `${TOWNS_FOLDER}/${square}-${part}.bin`;

export function encodeTownTile(path: string, towns: readonly Town[] | "split"): Uint8Array {
  return seal(path, new TextEncoder().encode(JSON.stringify(towns === "split" ? null : columnsOf(towns))));
}

function columnsOf(towns: readonly Town[]): Columns {
  const sorted = [...towns].sort((a, b) => a.latitudeDeg - b.latitudeDeg);
  const latitudes = sorted.map((town) => Math.round(town.latitudeDeg * STEPS_PER_DEGREE));
  return [
    latitudes.map((latitude, i) => latitude - (latitudes[i - 1] ?? 0)),
    sorted.map((town) => Math.round(town.longitudeDeg * STEPS_PER_DEGREE)),
    sorted.map((town) => town.heightM),
    sorted.map((town) => town.name).join("|"),
  ];
}

/** Undefined if the bytes are not this tile's. */
export function decodeTownTile(path: string, bytes: Uint8Array): TownTile | "split" | undefined {
  const json = unseal(path, bytes);
  if (!json) return undefined;
  const columns = JSON.parse(new TextDecoder().decode(json)) as Columns | null;
  return columns ? new TownTile(columns) : "split";
}

export interface TerrainHeights {
  heightM(position: Position): number;
}

const shrinkAt = ({ latitudeDeg }: Position): number => Math.cos(latitudeDeg * RADIANS_PER_DEGREE);

export class TownTile {
  private readonly latitudesDeg: Float64Array;
  private readonly longitudesDeg: Float64Array;
  private readonly heightsM: Int16Array;
  /** How far each town lies above the terrain; NaN until it is needed. */
  private readonly offsetsM: Float64Array;
  /** Split when first needed, as most calculations name no town. */
  private names: string | string[];

  constructor([latitudeSteps, longitudes, heightsM, names]: Columns) {
    let latitude = 0;
    this.latitudesDeg = new Float64Array(latitudeSteps.map((step) => (latitude += step) / STEPS_PER_DEGREE));
    this.longitudesDeg = new Float64Array(longitudes.map((longitude) => longitude / STEPS_PER_DEGREE));
    this.heightsM = new Int16Array(heightsM);
    this.offsetsM = new Float64Array(heightsM.length).fill(NaN);
    this.names = names;
  }

  /**
   * What to add to the terrain at a position: a mean of how far the towns around lie above it, weighted by
   * nearness. It gives a town its own height, and fades to 0 at the edge of the reach, so the ground has no steps.
   */
  correctionM(position: Position, terrain: TerrainHeights): number {
    const shrink = shrinkAt(position);
    let weights = TERRAIN_WEIGHT;
    let sumM = 0;
    const end = this.firstFrom(position.latitudeDeg + REACH_DEG);
    for (let town = this.firstFrom(position.latitudeDeg - REACH_DEG); town < end; town++) {
      const squaredDeg = this.squaredDeg(town, position, shrink);
      if (squaredDeg >= REACH_DEG ** 2) continue;
      const km = Math.sqrt(squaredDeg) * KM_PER_DEGREE;
      const weight = ((TOWN_REACH_KM - km) / (TOWN_REACH_KM * Math.max(km, LEAST_DISTANCE_KM))) ** 2;
      weights += weight;
      sumM += weight * this.offsetM(town, terrain);
    }
    return sumM / weights;
  }

  /** For when another terrain has been installed. */
  forgetTerrain(): void {
    this.offsetsM.fill(NaN);
  }

  /** The towns within reach, nearest first. */
  around(position: Position): NearbyTown[] {
    const names = (this.names = typeof this.names === "string" ? this.names.split("|") : this.names);
    const shrink = shrinkAt(position);
    const towns: NearbyTown[] = [];
    const end = this.firstFrom(position.latitudeDeg + REACH_DEG);
    for (let town = this.firstFrom(position.latitudeDeg - REACH_DEG); town < end; town++) {
      const apartDeg = Math.sqrt(this.squaredDeg(town, position, shrink));
      if (apartDeg > REACH_DEG) continue;
      towns.push({ name: names[town], heightM: this.heightsM[town], distanceKm: apartDeg * KM_PER_DEGREE });
    }
    return towns.sort((a, b) => a.distanceKm - b.distanceKm);
  }

  private offsetM(town: number, terrain: TerrainHeights): number {
    if (Number.isNaN(this.offsetsM[town])) {
      const position = { latitudeDeg: this.latitudesDeg[town], longitudeDeg: this.longitudesDeg[town] };
      this.offsetsM[town] = this.heightsM[town] - terrain.heightM(position);
    }
    return this.offsetsM[town];
  }

  /** The first town that is not south of a latitude. */
  private firstFrom(latitudeDeg: number): number {
    let first = 0;
    let end = this.latitudesDeg.length;
    while (first < end) {
      const middle = (first + end) >> 1;
      if (this.latitudesDeg[middle] < latitudeDeg) first = middle + 1;
      else end = middle;
    }
    return first;
  }

  /** The square of a town's distance, in degrees of latitude. The Earth is taken as flat over so short a way. */
  private squaredDeg(town: number, { latitudeDeg, longitudeDeg }: Position, shrink: number): number {
    const apartDeg = Math.abs(this.longitudesDeg[town] - longitudeDeg);
    const eastDeg = (apartDeg > 180 ? 360 - apartDeg : apartDeg) * shrink;
    const northDeg = this.latitudesDeg[town] - latitudeDeg;
    return eastDeg * eastDeg + northDeg * northDeg;
  }
}
