import { ZERO_CELSIUS_K } from "../core/constants";
import type { Position } from "../geometry/earth";
import { interpolateInLogPercent } from "../core/numerics/interpolate";
import type { AnnualClimate } from "../propagation/rates/p837-6";
import * as layout from "./maps/layout";
import type { Maps } from "./maps/maps";
import { bicubic, bilinear, blend, cellAt } from "./maps/sample";
import { Terrain } from "./terrain";
import { type NearbyTown, PART_DEG, PARTS_PER_SIDE, type TownTile } from "./towns/town-tile";

/** No shore lies lower than the Dead Sea's. */
const LOWEST_GROUND_M = -430;
/** A point this close to a town may be on its shore, whatever the terrain says. */
const COAST_KM = 10;

/** The maps' values at one position. A method throws TileNeeded until its tile is loaded; creating a Place loads nothing. */
export class Place implements Position {
  private spot: layout.SquareSpot | undefined = undefined;

  /** The longitude runs from −180 to 360. */
  constructor(
    private readonly maps: Maps,
    readonly latitudeDeg: number,
    readonly longitudeDeg: number,
  ) {}

  // ITU-R P.839-4
  rainHeightKm(): number {
    return this.value(layout.ISOTHERM_HEIGHT) + 0.36;
  }

  /** ITU-R P.1511-1. Slightly negative near some coasts, where the interpolation overshoots. */
  terrainKm(): number {
    return bicubic(this.tileOf(layout.TERRAIN), layout.TERRAIN, this.onTile.northDeg, this.onTile.eastDeg);
  }

  get terrain(): Terrain {
    return new Terrain(this.maps);
  }

  /** The terrain's height, corrected by those of the towns around, in whole metres. */
  groundHeightM(): number {
    const { terrain } = this;
    const heightM = terrain.heightM(this) + this.townTile().correctionM(this, terrain);
    // Math.round alone gives −0 just below the sea.
    return Math.max(LOWEST_GROUND_M, Math.round(heightM) || 0);
  }

  /** Whether there is neither land in the terrain nor a town nearby. An islet may be missed, and the coarse grid cannot tell. */
  isAtSea(): boolean {
    const { terrain } = this;
    const isWater = terrain.nodesAroundM(this, 0).every((heightM) => heightM === 0) && !terrain.isCoarse;
    return isWater && !(this.townsAround()[0]?.distanceKm < COAST_KM);
  }

  /** Nearest first. They need no installed maps. */
  townsAround(): NearbyTown[] {
    return this.townTile().around(this);
  }

  /** ITU-R P.678-3: how much the rain varies from one year to the next, as a share of its mean. */
  climaticRatio(): number {
    return this.value(layout.CLIMATIC_RATIO);
  }

  // ITU-R P.1510-1
  temperatureK(): number {
    return this.value(layout.ANNUAL_TEMPERATURE);
  }

  monthlyTemperaturesC(): number[] {
    return this.values(layout.MONTHLY_TEMPERATURE).map((kelvin) => kelvin - ZERO_CELSIUS_K);
  }

  // ITU-R P.837-7
  monthlyRainfallMm(): number[] {
    return this.values(layout.MONTHLY_RAINFALL);
  }

  // ITU-R P.837-6
  annualClimate(): AnnualClimate {
    return {
      annualRainfallMm: this.value(layout.ANNUAL_RAINFALL),
      thunderRatio: this.value(layout.THUNDER_RATIO),
      rainyPeriodsPercent: this.value(layout.RAINY_PERIODS),
    };
  }

  // ITU-R P.453-14, the median
  wetRefractivity(): number {
    return this.value(layout.WET_REFRACTIVITY);
  }

  vapourDensityGM3(timePercent: number, heightKm: number): number {
    return this.vapour(layout.VAPOUR_DENSITY, timePercent, heightKm);
  }

  vapourContentKgM2(timePercent: number, heightKm: number): number {
    return this.vapour(layout.VAPOUR_CONTENT, timePercent, heightKm);
  }

  // ITU-R P.840-8
  reducedCloudWaterKgM2(timePercent: number): number {
    return interpolateInLogPercent(layout.PERCENT_LEVELS, timePercent, (level) => this.value(layout.CLOUD_8, level));
  }

  // ITU-R P.840-9
  cloudWaterKgM2(timePercent: number): number {
    return interpolateInLogPercent(layout.CLOUD_9_LEVELS, timePercent, (level) => this.value(layout.CLOUD_9, level));
  }

  // ITU-R P.836-6: each node is scaled to the station's height before the four are blended
  private vapour(map: layout.MapSet, timePercent: number, heightKm: number): number {
    const tile = this.tileOf(map);
    const cell = cellAt(map, this.onTile.northDeg, this.onTile.eastDeg);
    const { side } = cell;
    const node = cell.index - map.offset;
    return interpolateInLogPercent(layout.PERCENT_LEVELS, timePercent, (level) => {
      const scaled = (at: number): number => {
        const aboveNodeKm = heightKm - tile[layout.VAPOUR_NODE_HEIGHT.offset + at];
        const scaleHeightKm = tile[layout.VAPOUR_SCALE_HEIGHT.offset + level * side * side + at];
        return tile[map.offset + level * side * side + at] * Math.exp(-aboveNodeKm / scaleHeightKm);
      };
      return blend(cell, scaled(node), scaled(node + 1), scaled(node + side), scaled(node + side + 1));
    });
  }

  private get onTile(): layout.SquareSpot {
    return (this.spot ??= layout.spotOf(this));
  }

  private townTile(): TownTile {
    const { square, northDeg, eastDeg } = this.onTile;
    const whole = this.maps.townTile(square, 0);
    if (whole !== "split") return whole;
    const partAt = (deg: number): number => Math.min(Math.floor(deg / PART_DEG), PARTS_PER_SIDE - 1);
    return this.maps.townTile(square, 1 + partAt(northDeg) * PARTS_PER_SIDE + partAt(eastDeg)) as TownTile;
  }

  private tileOf(map: layout.MapSet): Float64Array {
    return this.maps.tile(map.family, this.onTile.square);
  }

  private value(map: layout.MapSet, layer = 0): number {
    return bilinear(this.tileOf(map), cellAt(map, this.onTile.northDeg, this.onTile.eastDeg), layer);
  }

  private values(map: layout.MapSet): number[] {
    const tile = this.tileOf(map);
    const cell = cellAt(map, this.onTile.northDeg, this.onTile.eastDeg);
    return map.files.map((_, layer) => bilinear(tile, cell, layer));
  }
}
