// A map of verdicts is a picture, and cannot follow its cells. A check sum, kept when it is drawn, tells when the two differ.
import type { JudgedStation } from "../charts/maps/station-map";
import { wholeColumn } from "../workbook/formula/table-reference";
import type { Matrix } from "../workbook/formula/values";
import type { Section } from "../workbook/layout/draft";
import { beside, formula, picture, stack, value } from "../workbook/layout/sections";
import { SHADE } from "../workbook/layout/styles";
import type { Insert } from "./insert";
import { coordinateIn } from "./existing/read";
import { WARNING_STYLE } from "./status";

export const MAP = { name: "Map", description: "A map of the stations, each marked by its verdict" };
export const MAP_SUMS = { now: "Map_now", drawn: "Map_drawn" };

/** It holds in a copy too, whose reader cannot redraw anything. */
const OUT_OF_DATE = "This map is out of date: a name, a position or a verdict has changed since it was drawn.";

/** The picture, with a line above it that is empty while it is true. `planInsert` draws it. */
export const verdictMap = (rows: number, columns: number): Section =>
  stack(
    formula(`IF(IFERROR(ABS(Map_now-Map_drawn)<0.1,FALSE),"","${OUT_OF_DATE}")`, { style: WARNING_STYLE }),
    picture(rows, columns, { ...MAP, png: () => Promise.reject(new Error("The map is not drawn yet.")) }),
  );

/** The two cells that `verdictMap` compares, for a sheet of working. The sum does not change with the order of the rows. */
export function mapCheckSums({ list, map }: Pick<Insert, "list" | "map">): Section {
  const [names, lat, lon] = [list!.nameHeading, "Lat", "Lon"].map((heading) => wholeColumn(list!.table, heading));
  const sum =
    `LET(words,${names}&"|"&IFERROR(${map!.verdicts},""),place,SEQUENCE(1,MAX(LEN(words))),` +
    `SUM(IFERROR(UNICODE(MID(words,place,1))*SQRT(place)*(${lat}+100)*(${lon}+200),0))/100)`;
  const quiet = { style: { ...SHADE.quiet, numberFormat: "0.0E+00" }, isLiveOnly: true };
  return beside(
    value("The map's check sum, now and as drawn", quiet),
    formula(sum, { ...quiet, name: MAP_SUMS.now }),
    value(0, { ...quiet, name: MAP_SUMS.drawn }),
  );
}

/** What the map should show. `read` gives the cells of a name or of a table's column. */
export async function judgedStations(
  { list, map }: Insert,
  read: (reference: string) => Promise<Matrix>,
): Promise<JudgedStation[]> {
  const columns = [list!.nameHeading, "Lat", "Lon"].map((heading) => wholeColumn(list!.table, heading));
  const [names, latitudes, longitudes, verdicts] = await Promise.all([...columns, map!.verdicts].map(read));
  return names.flatMap(([name], row) => {
    const [latitudeDeg, longitudeDeg] = [
      coordinateIn(latitudes[row][0], "latitude"),
      coordinateIn(longitudes[row][0], "longitude"),
    ];
    if (latitudeDeg === undefined || longitudeDeg === undefined) return [];
    return {
      name: typeof name === "object" ? "" : String(name),
      latitudeDeg,
      longitudeDeg,
      verdict: map!.kindOf(verdicts[row][0]),
    };
  });
}
