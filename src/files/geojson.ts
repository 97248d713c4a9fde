import { InputError } from "../core/errors";
import { type PointFeature, tableOfPlaces } from "./places";
import { type TableCell, type RawTable, toCell } from "./table";

type Json = Record<string, unknown>;

const isObject = (value: unknown): value is Json => typeof value === "object" && value !== null;
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const cellOf = (value: unknown): TableCell =>
  typeof value === "number" || typeof value === "string" ? toCell(value) : "";
const typeOf = (value: Json): string => String(cellOf(value.type)).toLowerCase();

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const reason = (error as Error).message.replace(/\s+/g, " ");
    const position = /position (\d+)/.exec(reason)?.[1];
    const line = position ? ` at line ${text.slice(0, Number(position)).split(/\r\n?|\n/).length}` : "";
    throw new InputError(`The file is not valid JSON${line}, which allows no comment or trailing comma: ${reason}`);
  }
}

/** The points of a geometry; none for a line or an area. */
function pointsOf(geometry: Json): unknown[] {
  if (typeOf(geometry) === "point") return [geometry.coordinates];
  if (typeOf(geometry) === "multipoint") return listOf(geometry.coordinates);
  const members = listOf(geometry.geometries).filter(isObject);
  return members.filter((member) => typeOf(member) === "point").map((member) => member.coordinates);
}

const objectOf = (keys: readonly unknown[], values: unknown): Json =>
  Object.fromEntries(listOf(values).map((value, index) => [String(cellOf(keys[index])), value]));

/** An object for each row of a table that is keyed by column, and then by row. */
function transposed(columns: readonly [string, Json][]): Json[] {
  const rows = new Map<string, [string, unknown][]>();
  for (const [heading, cells] of columns) {
    for (const [key, value] of Object.entries(cells)) {
      if (!rows.get(key)?.push([heading, value])) rows.set(key, [[heading, value]]);
    }
  }
  return [...rows].map(([key, cells]) => ({ id: key, ...Object.fromEntries(cells) }));
}

/** The stations of GeoJSON, of a list, or of a data frame in any of the ways that one is written. */
function featuresOf(root: unknown): unknown[] {
  if (!isObject(root)) return [];
  if (Array.isArray(root)) {
    const [header, ...rows] = root as unknown[];
    return Array.isArray(header) ? rows.map((row) => objectOf(header, row)) : root;
  }
  if ("geometry" in root || "coordinates" in root) return [root];
  if ("features" in root) return listOf(root.features);
  if (Array.isArray(root.columns)) return listOf(root.data).map((row) => objectOf(listOf(root.columns), row));
  const nested = Object.entries(root).filter((entry): entry is [string, Json] => isObject(entry[1]));
  const list = nested.find(([, value]) => listOf(value).some(isObject));
  if (list) return featuresOf(list[1]);
  const hasLatitude = (value: Json): boolean =>
    Object.keys(value).some((key) => /^(geo)?_?lat(itud.?)?(\b|_)/i.test(key));
  if (hasLatitude(root) && !nested.some(([key]) => /lat/i.test(key))) return [root];
  if (nested.some(([, value]) => hasLatitude(value))) return nested.map(([id, value]) => ({ id, ...value }));
  return transposed(nested);
}

/** The points of GeoJSON (RFC 7946), or a plain list of objects that have coordinates among their keys. */
export function geojsonTable(json: unknown, checkCount: (count: number) => void): RawTable {
  const places: PointFeature[] = [];
  let shapeCount = 0;
  featuresOf(json).forEach((item, index) => {
    const feature = isObject(item) ? item : {};
    const isFeature = "geometry" in feature || typeOf(feature) === "feature";
    const geometry = isFeature ? feature.geometry : typeOf(feature) === "point" ? feature : undefined;
    const given = isFeature ? { id: feature.id, ...(isObject(feature.properties) && feature.properties) } : feature;
    const entries = Object.entries(given).map(([key, value]) => [key, cellOf(value)] as const);
    const properties = new Map(entries.filter(([, cell]) => cell !== ""));
    const isShape = isObject(geometry) && /line|polygon|collection/.test(typeOf(geometry));
    const points = isObject(geometry) ? pointsOf(geometry) : [];
    if (points.length === 0 && isShape) shapeCount++;
    else if (points.length === 0) places.push({ line: index + 1, properties });
    checkCount(places.length + points.length);
    for (const point of points) places.push({ line: index + 1, point: listOf(point).map(cellOf), properties });
  });
  return tableOfPlaces(places, "Feature", shapeCount);
}
