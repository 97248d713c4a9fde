import { type PointFeature, tableOfPlaces } from "./places";
import type { RawTable, TableCell } from "./table";
import { walkXml } from "./xml";

/** The waypoints of GPX, whose elevations are metres above sea level. Routes and tracks are not stations. */
export function gpxTable(xml: string, checkCount: (count: number) => void): RawTable {
  const places: PointFeature[] = [];
  const open: string[] = [];
  let shapeCount = 0;

  walkXml(xml, "The GPX file", {
    open(name, { lat = "", lon = "" }) {
      open.push(name);
      if (name === "rte" || name === "trk") shapeCount++;
      if (name !== "wpt") return;
      const point = [lon.trim(), lat.trim(), ""];
      checkCount(places.push({ line: places.length + 1, point, properties: new Map<string, TableCell>() }));
    },
    close(name, text) {
      open.pop();
      if (open.at(-1) !== "wpt") return;
      const { point = [], properties } = places[places.length - 1];
      if (name === "ele") point[2] = text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : text.trim();
      if (name === "name") properties.set("name", text.trim());
      if (name === "desc") properties.set("description", text.trim());
    },
  });
  return tableOfPlaces(places, "Waypoint", shapeCount);
}
