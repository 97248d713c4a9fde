import { counted } from "../core/words";
import { type TableCell, MAX_COLUMNS, type Row, shortened, type RawTable, TOO_WIDE } from "./table";

/** A feature of a map file. */
export interface PointFeature {
  /** Its number among the file's features, from 1. */
  line: number;
  /** Longitude, latitude and perhaps metres above sea level, in the order that GeoJSON and KML fix. */
  point?: TableCell[];
  properties: Map<string, TableCell>;
}

/** Places as a table under a header, so that their properties are read as any file's columns are. */
export function tableOfPlaces(places: readonly PointFeature[], place: RawTable["place"], shapeCount: number): RawTable {
  const keys = new Set<string>();
  // The points of one feature share its properties.
  for (const properties of new Set(places.map((each) => each.properties)))
    for (const key of properties.keys()) keys.add(key);
  const kept = [...keys].slice(0, MAX_COLUMNS);
  // Programs that have no height write 0 for every point.
  const hasHeights = places.some(({ point }) => Number(point?.[2] ?? 0) !== 0);
  const pointHeadings = places.some(({ point }) => point) ? ["Longitude", "Latitude"] : [];
  if (hasHeights) pointHeadings.push("Altitude (m)");

  const short = (cell: TableCell): TableCell => (typeof cell === "string" ? shortened(cell) : cell);
  const rows: Row[] = places.map(({ line, point, properties }) => ({
    line,
    cells: [
      ...pointHeadings.map((_, index) => point?.[index] ?? ""),
      ...kept.map((key) => short(properties.get(key) ?? "")),
    ],
  }));
  const notes = keys.size > kept.length ? [TOO_WIDE] : [];
  if (shapeCount > 0) notes.push(`Left out ${counted(shapeCount, "shape")}: only points are stations.`);
  return { name: "Points", place, rows: [{ line: 0, cells: [...pointHeadings, ...kept] }, ...rows], notes };
}
