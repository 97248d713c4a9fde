import { InputError } from "../../core/errors";
import type { Position } from "../../geometry/earth";
import { walkXml } from "../xml";
import { decimalOf, positionOf } from "./beam";

export interface Outline {
  readonly points: readonly Position[];
  readonly isHole: boolean;
}

/** A folder of a map file. Two folders may have one name. */
export interface Folder {
  name: string;
  readonly parent?: Folder;
}

/** A placemark or feature with its rings and lines. Points are only labels, and are left out. */
export interface MapFeature {
  /** Where the user finds it, to start a message. */
  readonly where: string;
  readonly folder?: Folder;
  /** By keys in lower case, with "name" and "description" among them. */
  readonly properties: Map<string, string>;
  readonly outlines: Outline[];
}

/** Not every program repeats a ring's first point. */
function closed(points: Position[]): Position[] {
  const [first, last] = [points.at(0), points.at(-1)];
  if (!first || (first.latitudeDeg === last?.latitudeDeg && first.longitudeDeg === last.longitudeDeg)) return points;
  return [...points, first];
}

function kmlPoints(text: string, where: string): Position[] {
  const tuples = text.replace(/\s+/g, " ").replace(/ ?, ?/g, ",").split(" ");
  return tuples.filter(Boolean).map((tuple) => {
    const parts = tuple.split(",", 4).map(decimalOf);
    // More than three parts means decimal commas, which cannot be told from the separators.
    return positionOf(parts[0], parts.length > 3 ? NaN : parts[1], where, tuple);
  });
}

export function kmlFeatures(xml: string): MapFeature[] {
  const features: MapFeature[] = [];
  const open: string[] = [];
  let folder: Folder | undefined;
  let feature: MapFeature | undefined;
  let key = "";
  const isFolder = (name: string | undefined): boolean => name === "Folder" || name === "Document";
  walkXml(xml, "The KML file", {
    open(name, attributes) {
      open.push(name);
      if (isFolder(name)) folder = { name: "", parent: folder };
      if (name === "Data" || name === "SimpleData") key = (attributes.name ?? "").toLowerCase();
      if (name !== "Placemark") return;
      feature = { where: `Placemark ${features.length + 1}`, folder, properties: new Map(), outlines: [] };
      features.push(feature);
    },
    close(name, text) {
      open.pop();
      const parent = open.at(-1);
      if (isFolder(name)) folder = folder?.parent;
      if (name === "name" && folder && isFolder(parent)) folder.name = text.trim();
      if (name === "Placemark") feature = undefined;
      if (!feature) return;
      if ((name === "name" || name === "description") && parent === "Placemark") feature.properties.set(name, text);
      if ((name === "SimpleData" || name === "value") && !feature.properties.has(key))
        feature.properties.set(key, text);
      if (name !== "coordinates" || (parent !== "LinearRing" && parent !== "LineString")) return;
      const points = kmlPoints(text, feature.where);
      const isHole = open.at(-2) === "innerBoundaryIs";
      feature.outlines.push({ points: parent === "LinearRing" ? closed(points) : points, isHole });
    },
  });
  return features;
}

type Json = Record<string, unknown>;

const objectOf = (value: unknown): Json => (typeof value === "object" && value !== null ? (value as Json) : {});

function geojsonOutlines(root: unknown, where: string): Outline[] {
  const listOf = (value: unknown): unknown[] => {
    if (Array.isArray(value)) return value;
    throw new InputError(`${where}: its geometry is damaged, since a list is missing.`);
  };
  const pointsOf = (line: unknown): Position[] =>
    listOf(line).map((point) => {
      const [lon, lat] = listOf(point).map((part) => (typeof part === "number" ? part : NaN));
      return positionOf(lon, lat, where, `${lon}, ${lat}`);
    });
  const lineOf = (line: unknown): Outline => ({ points: pointsOf(line), isHole: false });
  const ringsOf = (polygon: unknown): Outline[] =>
    listOf(polygon).map((ring, index) => ({ points: closed(pointsOf(ring)), isHole: index > 0 }));

  const geometries = [objectOf(root)];
  // The loop also reaches the members that it adds, however deeply collections are nested.
  for (const { type, geometries: members } of geometries)
    if (type === "GeometryCollection") for (const member of listOf(members)) geometries.push(objectOf(member));
  return geometries.flatMap(({ type, coordinates }) => {
    if (type === "LineString") return [lineOf(coordinates)];
    if (type === "MultiLineString") return listOf(coordinates).map(lineOf);
    if (type === "Polygon") return ringsOf(coordinates);
    return type === "MultiPolygon" ? listOf(coordinates).flatMap(ringsOf) : [];
  });
}

export function geojsonFeatures(root: unknown): MapFeature[] {
  const { features = root } = objectOf(root);
  return (Array.isArray(features) ? features : [features]).map((item, index) => {
    const { properties, geometry } = objectOf(item);
    const texts = Object.entries(objectOf(properties)).flatMap(([key, value]) =>
      typeof value === "string" || typeof value === "number" ? [[key.toLowerCase(), String(value)] as const] : [],
    );
    const where = `Feature ${index + 1}`;
    return { where, properties: new Map(texts), outlines: geojsonOutlines(geometry, where) };
  });
}
