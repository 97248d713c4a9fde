// What the working adds about a call's stations. The functions themselves cannot, as a call whose inputs are all given
// must not need the maps.
import type { Maps } from "../../climate/maps/maps";
import { Place } from "../../climate/place";
import { doubtsIn } from "../../climate/site-check-text";
import { LATITUDE, LONGITUDE } from "../../functions/arguments/site";
import { cautionOf, cautionRow } from "../../functions/paths/explain";
import { placeField } from "../../functions/paths/rain-path";
import { callFunction } from "../../functions/runtime/call";
import type { Input, ResultCell } from "../../functions/runtime/cells";
import { describeFunction, type FunctionDescription } from "../../functions/runtime/description";
import { lazy } from "../../functions/runtime/field";
import type { Worksheet } from "../../functions/worksheet";
import { gridOf } from "./evaluate";

const IN_TOWN_KM = 5;

/** The town that a point far from any would lie in, were its latitude and longitude swapped. */
function townIfSwapped(place: Place, maps: Maps): string | undefined {
  if (Math.abs(place.longitudeDeg) > 90 || place.townsAround().length > 0) return undefined;
  const town = new Place(maps, place.longitudeDeg, place.latitudeDeg).townsAround().at(0);
  return town && town.distanceKm <= IN_TOWN_KM ? town.name : undefined;
}

/** It is called like a worksheet function, which reads the coordinates and loads the tiles. */
const POSITION_CAUTIONS = describeFunction({
  name: "POSITION",
  family: "Places and geometry",
  summary: "The cautions about a position.",
  unit: "text",
  example: "",
  arguments: [LATITUDE, LONGITUDE],
  build([lat, lon], maps) {
    const hasMaps = maps.presenceCheck();
    return lazy(() => {
      const place = placeField(lat, lon, maps).at(0, 0);
      if (hasMaps() && !place.isAtSea()) return [];
      const town = townIfSwapped(place, maps);
      return [
        ...(hasMaps() ? [cautionRow({ kind: "atSea" })] : []),
        ...(town ? [cautionRow({ kind: "swapped", town })] : []),
      ];
    });
  },
});

/** Rows for the doubts about each station that the arguments describe. A check that fails gives none. */
export async function siteCautions(
  description: FunctionDescription,
  inputs: readonly Input[],
  worksheet: Worksheet,
  maps: Maps,
): Promise<ResultCell[][]> {
  const given = (...names: string[]): Input =>
    inputs[description.arguments.findIndex(({ name }) => names.includes(name))];
  const rows: ResultCell[][] = [];
  for (const n of ["", "1", "2"]) {
    const position = [given(`lat${n}`), given(`lon${n}`)];
    if (position.includes(undefined)) continue;
    const site = [given(`alt${n}_m`), given(`rain${n}`, `r001${n}`), given(`rain_height${n}_km`)];
    const [[check]] = gridOf(await worksheet["SITE.CHECK"](...position, ...site));
    const ofPosition = await callFunction(POSITION_CAUTIONS, position, { maps });
    const doubts = typeof check === "string" ? doubtsIn(check) : [];
    rows.push(
      ...(Array.isArray(ofPosition) ? ofPosition.filter(cautionOf) : []),
      ...doubts.map((doubt) => cautionRow({ kind: "siteDoubt", doubt: n ? `Site ${n}: ${doubt}.` : `${doubt}.` })),
    );
  }
  return rows;
}
