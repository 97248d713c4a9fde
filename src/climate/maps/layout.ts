/**
 * How the maps' grids are cut into tiles. A tile holds one square of the Earth for one family of maps, so a cell loads
 * only what its function needs. A family may be added; any other change here is a new tile format: see TILE_FORMAT.
 */
import type { Position } from "../../geometry/earth";

/** A multiple of every grid's spacing, so that no interpolation needs two tiles. */
export const SQUARE_DEG = 9;
export const SQUARE_ROWS = 180 / SQUARE_DEG;
export const SQUARE_COLUMNS = 360 / SQUARE_DEG;
export const SQUARE_COUNT = SQUARE_ROWS * SQUARE_COLUMNS;

/** Every install has these. */
export const BASE_FAMILIES = ["rain", "air", "cloud8", "cloud9"] as const;
/** An earlier install lacks these, and answers all that does not need them. */
export const ADDED_FAMILIES = ["variability", "terrain"] as const;
export const FAMILIES = [...BASE_FAMILIES, ...ADDED_FAMILIES] as const;
export type MapFamily = (typeof FAMILIES)[number];

/** Node [i][j] of a source file lies at firstLatitudeDeg ± i stepDeg, firstLongitudeDeg + j stepDeg. */
export interface Grid {
  readonly rows: number;
  readonly columns: number;
  readonly stepDeg: number;
  readonly firstLatitudeDeg: number;
  readonly firstLongitudeDeg: number;
  /** How far the nodes reach beyond the poles and the seam, and so beyond a tile's square. */
  readonly marginDeg: number;
}

function grid(stepDeg: number, firstLatitudeDeg: number, firstLongitudeDeg: number): Grid {
  const marginDeg = Math.abs(firstLatitudeDeg) - 90;
  const nodes = (spanDeg: number): number => Math.round((spanDeg + 2 * marginDeg) / stepDeg) + 1;
  return { rows: nodes(180), columns: nodes(360), stepDeg, firstLatitudeDeg, firstLongitudeDeg, marginDeg };
}

/** Maps of one quantity on one grid: a layer for each month, or for each percentage of time. */
export interface MapSet {
  readonly family: MapFamily;
  readonly grid: Grid;
  /** One source file a layer; none for a layer that is derived while cutting. */
  readonly files: readonly (string | undefined)[];
  /** Nodes along a side of the tile. They run from the south-west corner, row by row, layer by layer. */
  readonly side: number;
  /** Where the first layer starts among the tile's values. */
  readonly offset: number;
}

export const MAP_SETS: MapSet[] = [];
export const TILE_LENGTH: Record<MapFamily, number> = {
  rain: 0,
  air: 0,
  cloud8: 0,
  cloud9: 0,
  variability: 0,
  terrain: 0,
};

function mapSet(family: MapFamily, on: Grid, files: readonly (string | undefined)[]): MapSet {
  const side = Math.round((SQUARE_DEG + 2 * on.marginDeg) / on.stepDeg) + 1;
  const set = { family, grid: on, files, side, offset: TILE_LENGTH[family] };
  TILE_LENGTH[family] += side * side * files.length;
  MAP_SETS.push(set);
  return set;
}

export const PERCENT_LEVELS = [0.1, 0.2, 0.3, 0.5, 1, 2, 3, 5, 10, 20, 30, 50, 60, 70, 80, 90, 95, 99];
export const CLOUD_9_LEVELS = [0.01, 0.02, 0.03, 0.05, ...PERCENT_LEVELS, 100];

const byMonth = (stem: string): string[] =>
  Array.from({ length: 12 }, (_, i) => `${stem}${String(i + 1).padStart(2, "0")}.npz`);
const byLevel = (stem: string, levels: number[]): string[] =>
  levels.map((p) => `${stem}${String(p).replace(".", "")}.npz`);

const ERA_40 = grid(1.125, 90, 0);
const ERA_INTERIM = grid(0.75, -90, -180);

export const MONTHLY_RAINFALL = mapSet("rain", grid(0.25, -90.125, -180.125), byMonth("837/v7_mt_month"));
export const MONTHLY_TEMPERATURE = mapSet("rain", ERA_INTERIM, byMonth("1510/v1_t_month"));
export const ANNUAL_TEMPERATURE = mapSet("rain", ERA_INTERIM, ["1510/v1_t_annual.npz"]);
export const ISOTHERM_HEIGHT = mapSet("rain", grid(1.5, 90, 0), ["839/v4_esa0height.npz"]);
export const TERRAIN = mapSet("rain", grid(0.5, 90.5, -0.5), ["1511/v1_topo_0dot5.npz"]);
export const ANNUAL_RAINFALL = mapSet("rain", ERA_40, ["837/esarain_mt_v5.npz"]);
export const THUNDER_RATIO = mapSet("rain", ERA_40, ["837/esarain_beta_v5.npz"]);
export const RAINY_PERIODS = mapSet("rain", ERA_40, ["837/esarain_pr6_v5.npz"]);

export const VAPOUR_DENSITY = mapSet("air", ERA_40, byLevel("836/v6_rho_", PERCENT_LEVELS));
export const VAPOUR_CONTENT = mapSet("air", ERA_40, byLevel("836/v6_v_", PERCENT_LEVELS));
export const VAPOUR_SCALE_HEIGHT = mapSet("air", ERA_40, byLevel("836/v6_vsch_", PERCENT_LEVELS));
/** The terrain at the nodes of the vapour maps. */
export const VAPOUR_NODE_HEIGHT = mapSet("air", ERA_40, [undefined]);
export const WET_REFRACTIVITY = mapSet("air", ERA_INTERIM, ["453/v13_nwet_annual_50.npz"]);

export const CLOUD_8 = mapSet("cloud8", ERA_40, byLevel("840/v7_lred_", PERCENT_LEVELS));
export const CLOUD_9 = mapSet("cloud9", grid(0.25, 90, 0), byLevel("840/v9_l_", CLOUD_9_LEVELS));

// The sources of these two stop short of the poles, and the terrain's of the seam too. Cutting adds the rim.
export const CLIMATIC_RATIO = mapSet("variability", grid(0.5, 90.25, -0.25), ["678/v3_climatic_ratio.npz"]);
/** pvlib's altitude map, in metres. Only the sea is at exactly 0. */
export const FINE_TERRAIN = mapSet("terrain", grid(1 / 12, 90 + 1 / 24, -180 - 1 / 24), ["terrain/Altitude.h5"]);

/** Squares are numbered from 90° S, 180° W: eastward, then northward. */
export function squareCorner(square: number): { southDeg: number; westDeg: number } {
  return {
    southDeg: Math.floor(square / SQUARE_COLUMNS) * SQUARE_DEG - 90,
    westDeg: (square % SQUARE_COLUMNS) * SQUARE_DEG - 180,
  };
}

/** A square, and how far a position lies from its south-west corner. */
export interface SquareSpot {
  readonly square: number;
  readonly northDeg: number;
  readonly eastDeg: number;
}

/** The longitude runs from −180 to 360. */
export function spotOf({ latitudeDeg, longitudeDeg }: Position): SquareSpot {
  const fromPoleDeg = latitudeDeg + 90;
  const fromSeamDeg = longitudeDeg >= 180 ? longitudeDeg - 180 : longitudeDeg + 180;
  const row = Math.min(Math.floor(fromPoleDeg / SQUARE_DEG), SQUARE_ROWS - 1);
  const column = Math.min(Math.floor(fromSeamDeg / SQUARE_DEG), SQUARE_COLUMNS - 1);
  return {
    square: row * SQUARE_COLUMNS + column,
    northDeg: Math.max(0, fromPoleDeg - row * SQUARE_DEG),
    eastDeg: Math.max(0, fromSeamDeg - column * SQUARE_DEG),
  };
}

export function tilePath(family: MapFamily, square: number): string {
  return `${family}/${square}.bin`;
}
