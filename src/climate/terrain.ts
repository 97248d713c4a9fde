import type { Position } from "../geometry/earth";
import { FINE_TERRAIN, spotOf, TERRAIN } from "./maps/layout";
import type { Maps } from "./maps/maps";
import { bicubic, bilinear, cellAt } from "./maps/sample";

/** The fine terrain, or the ITU's grid in an install that lacks it. A method throws TileNeeded until its tiles are loaded. */
export class Terrain {
  constructor(private readonly maps: Maps) {}

  get isCoarse(): boolean {
    return this.maps.lacksFineTerrain;
  }

  heightM(position: Position): number {
    const { square, northDeg, eastDeg } = spotOf(position);
    if (!this.isCoarse) return bilinear(this.maps.tile("terrain", square), cellAt(FINE_TERRAIN, northDeg, eastDeg));
    // The interpolation overshoots below the sea near some coasts.
    return 1000 * Math.max(0, bicubic(this.maps.tile(TERRAIN.family, square), TERRAIN, northDeg, eastDeg));
  }

  /** The heights of the four nodes around a position, and of `rings` of nodes around those, in whole metres. */
  nodesAroundM(position: Position, rings: number): number[] {
    const { stepDeg, marginDeg } = (this.isCoarse ? TERRAIN : FINE_TERRAIN).grid;
    const nodesDeg = (deg: number): number[] => {
      const first = Math.floor((deg + marginDeg) / stepDeg) - rings;
      return Array.from({ length: 2 + 2 * rings }, (_, i) => (first + i) * stepDeg - marginDeg);
    };
    const longitudesDeg = nodesDeg(position.longitudeDeg).map((deg) => (deg + 360) % 360);
    return nodesDeg(position.latitudeDeg)
      .filter((deg) => Math.abs(deg) <= 90)
      .flatMap((latitudeDeg) =>
        longitudesDeg.map((longitudeDeg) => Math.round(this.heightM({ latitudeDeg, longitudeDeg }))),
      );
  }
}
