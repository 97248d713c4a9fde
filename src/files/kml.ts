import { type PointFeature, tableOfPlaces } from "./places";
import type { TableCell, RawTable } from "./table";
import { walkXml } from "./xml";

/** The point placemarks of KML, with their names and extended data. */
export function kmlTable(xml: string, checkCount: (count: number) => void): RawTable {
  const places: PointFeature[] = [];
  const open: string[] = [];
  let line = 0;
  let shapeCount = 0;
  let properties = new Map<string, TableCell>();
  let points: string[][] = [];
  let point: string[] = [];
  let isAboveSea = false;
  let groundedCount = 0;
  let key = "";

  walkXml(xml, "The KML file", {
    open(name, attributes) {
      open.push(name);
      if (name === "Placemark") [line, properties, points] = [line + 1, new Map<string, TableCell>(), []];
      if (name === "Point") [point, isAboveSea] = [[], false];
      if (name === "Data" || name === "SimpleData") key = attributes.name ?? "";
    },
    close(name, rawText) {
      open.pop();
      const parent = open.at(-1);
      const text = rawText.trim();
      if (name === "name" && parent === "Placemark") properties.set("name", text);
      if ((name === "SimpleData" || name === "value") && !properties.has(key)) properties.set(key, text);
      if (name === "coordinates" && parent === "Point") point = text.split(",", 5).map((part) => part.trim());
      if (name === "altitudeMode") isAboveSea = text === "absolute";
      if (name === "Point") {
        // In any other mode the altitude is ignored, or measured from the ground.
        if (!isAboveSea && Number(point[2] ?? 0) !== 0) groundedCount++;
        // More than three parts means decimal commas, which cannot be told from the separators.
        points.push(point.length > 3 ? [text, point.join(",")] : point.slice(0, isAboveSea ? 3 : 2));
      }
      if (name !== "Placemark") return;
      if (points.length === 0) shapeCount++;
      checkCount(places.length + points.length);
      for (const each of points) places.push({ line, point: each, properties });
    },
  });
  const table = tableOfPlaces(places, "Placemark", shapeCount);
  if (groundedCount > 0) table.notes.push('Altitudes whose mode is not "absolute" are not above sea level: not used.');
  return table;
}
