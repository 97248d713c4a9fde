import proj4, { type Converter } from "proj4";
import { InputError } from "../../core/errors";
import { quoted } from "../../core/notation/number";
import type { Row, TableCell } from "../../files/table";
import { attempt, wordsOf } from "../../files/values";
import type { Note } from "../reading";
import { type Column, withRole } from "./column";
import { gridMetres } from "./utm-columns";
import { isHemisphere, withEnglishHemisphere } from "./hemispheres";
import type { PositionReader } from "./positions";
import type { ListTable } from "./sections";

/** The letter S is also the band from 32° N to 40° N, which has these northings. */
const BAND_S_M = { min: 3_540_000, max: 4_435_000 };

/** Whether a zone's suffix means south: a hemisphere, or a band from C to X. Nothing if it does not tell. */
function isSouth(suffix: string, northingM: number): boolean | undefined {
  if (suffix === "s") return northingM >= BAND_S_M.min && northingM <= BAND_S_M.max ? undefined : true;
  if (/^[c-x]$/.test(suffix)) return suffix < "n";
  return isHemisphere(suffix, "latitude") ? withEnglishHemisphere(suffix) === "S" : undefined;
}

function partsOf(zone: TableCell | undefined): { number?: number; suffix: string } {
  const [, digits, suffix = ""] = /^(\d*) ?(.*)$/.exec(wordsOf(zone)) ?? [];
  return { number: digits ? Number(digits) : undefined, suffix };
}

/** Reads UTM on WGS-84. The user's zone or hemisphere wins over a row's own. */
export function utmReader(
  { rows }: ListTable,
  columns: readonly Column[],
  utmZone: string | undefined,
  notes: Note[],
): PositionReader | undefined {
  const [easting, northing, zone] = (["easting", "northing", "zone"] as const).map(
    (role) => withRole(columns, role).at(0)?.index ?? -1,
  );
  const chosen = partsOf(utmZone);
  const hemisphere = columns.find(({ words, values }) => /^(hem|n ?s$)/.test(words) && values.length > 0)?.index ?? -1;
  const projectionOf = ({ cells }: Row): string => {
    const own = partsOf(cells[zone]);
    const number = chosen.number ?? own.number;
    if (!number || number > 60)
      throw new InputError(`The coordinates are UTM, but have no zone from 1 to 60. Give it, like "19 south".`);
    const spelled = wordsOf(cells[hemisphere]).replace(/^s$/, "south");
    const south = isSouth(chosen.suffix || spelled || own.suffix, gridMetres(cells[northing]));
    if (south !== undefined) return `+proj=utm +datum=WGS84 +zone=${number}${south ? " +south" : ""}`;
    throw new InputError(
      `The UTM zone ${quoted(`${number}${(chosen.suffix || own.suffix).toUpperCase()}`)} does not tell the hemisphere. Give "north" or "south".`,
    );
  };
  const filled = rows.filter(({ cells }) => gridMetres(cells[easting]) > 0);
  const failures = filled.map((row) => attempt(() => projectionOf(row))).filter((each) => each instanceof InputError);
  if (failures.length > Math.min(filled.length - 1, 1 + filled.length / 10) && failures.length > 0)
    return void notes.push({ message: failures[0].message, choice: "utmZone" });
  notes.push({ message: "The coordinates are read as UTM on WGS-84.", choice: "utmZone" });
  const converters = new Map<string, Converter>();
  return {
    used: {},
    read(row) {
      const [eastM, northM] = [easting, northing].map((column) => gridMetres(row.cells[column]));
      if (!(eastM >= 1e5 && eastM <= 9e5 && northM >= 0 && northM <= 1e7)) {
        throw new InputError("A UTM easting is 100,000 to 900,000 m, and a northing 0 to 10,000,000 m.");
      }
      const projection = projectionOf(row);
      const converter = converters.get(projection) ?? proj4(projection);
      converters.set(projection, converter);
      const [longitudeDeg, latitudeDeg] = converter
        .inverse([eastM, northM])
        .map((degrees) => Number(degrees.toFixed(6)));
      return { latitudeDeg, longitudeDeg };
    },
  };
}
