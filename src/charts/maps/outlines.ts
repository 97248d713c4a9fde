import { geoArea } from "d3-geo";
import type { FeatureCollection, MultiLineString, MultiPolygon, Polygon } from "geojson";
import { feature } from "topojson-client";
import atlas from "world-atlas/countries-50m.json" with { type: "json" };
import { MEAN_RADIUS_KM } from "../../geometry/earth";
import { type Bounds, nearMeridian } from "./bounds";

/** An island, or a country's part of a continent. */
export interface Landmass {
  readonly polygon: Polygon;
  /** Its coasts and borders. */
  readonly outline: MultiLineString;
  readonly bounds: Bounds;
  readonly areaKm2: number;
}

export interface Country {
  /** As Natural Earth abbreviates it. */
  readonly shortName: string;
  /** ISO 3166-1 numeric. */
  readonly code?: string;
  /** Largest first. */
  readonly landmasses: readonly Landmass[];
}

/** Follows each ring across the date line. One that does not come back to its start goes round the South Pole. */
function boundsOfRings(rings: Polygon["coordinates"]): Bounds {
  const [[[startDeg]]] = rings;
  const bounds = { westDeg: startDeg, southDeg: 90, eastDeg: startDeg, northDeg: -90 };
  for (const ring of rings) {
    let longitudeDeg = startDeg;
    for (const [eastDeg, northDeg] of ring) {
      longitudeDeg = nearMeridian(eastDeg, longitudeDeg);
      bounds.westDeg = Math.min(bounds.westDeg, longitudeDeg);
      bounds.eastDeg = Math.max(bounds.eastDeg, longitudeDeg);
      bounds.southDeg = Math.min(bounds.southDeg, northDeg);
      bounds.northDeg = Math.max(bounds.northDeg, northDeg);
    }
  }
  return bounds.eastDeg - bounds.westDeg > 359 ? { ...bounds, westDeg: -180, eastDeg: 180, southDeg: -90 } : bounds;
}

/** Natural Earth cuts its polygons along the date line and round the South Pole, where there is no coast. */
function withoutCuts(ring: number[][]): number[][][] {
  const isOnCut = ([eastDeg, northDeg]: number[]): boolean => Math.abs(eastDeg) > 179.999 || northDeg < -89.9;
  const lines = [[ring[0]]];
  for (let i = 1; i < ring.length; i++) {
    if (isOnCut(ring[i - 1]) && isOnCut(ring[i])) lines.push([]);
    lines[lines.length - 1].push(ring[i]);
  }
  return lines.filter((line) => line.length > 1);
}

function landmassOf(coordinates: Polygon["coordinates"]): Landmass {
  const polygon: Polygon = { type: "Polygon", coordinates };
  const outline: MultiLineString = { type: "MultiLineString", coordinates: coordinates.flatMap(withoutCuts) };
  return { polygon, outline, bounds: boundsOfRings(coordinates), areaKm2: geoArea(polygon) * MEAN_RADIUS_KM ** 2 };
}

let countries: readonly Country[] | undefined;

/** Natural Earth's outlines at 1:50 million, which are in the public domain. */
export function allCountries(): readonly Country[] {
  if (countries) return countries;
  const topology = atlas as unknown as Parameters<typeof feature>[0];
  const { features } = feature(topology, topology.objects.countries) as FeatureCollection<Polygon | MultiPolygon>;
  return (countries = features.map(({ id, properties, geometry }) => ({
    shortName: String(properties?.name),
    code: id?.toString(),
    landmasses: (geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates)
      .map(landmassOf)
      .sort((a, b) => b.areaKm2 - a.areaKm2),
  })));
}
