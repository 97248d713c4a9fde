import type { TableCell } from "../../files/table";
import { plainDigits } from "../../files/values";
import { type Column, mostly, withRole } from "./column";

/** Metres on a map's grid, which may have their thousands grouped. */
export function gridMetres(cell: TableCell | undefined): number {
  const text = plainDigits(String(cell ?? "")).replace(/ ?m? ?[EN]?$/, "");
  const isGrouped = /^\d{1,3}([ .,'])\d{3}(\1\d{3})?((?!\1)[.,]\d+)?$/.exec(text);
  return Number((isGrouped ? text.replaceAll(isGrouped[1], "") : text).replace(",", ".") || NaN);
}

const ZONE_HEADING = /\b(zon[ae]|huso|fuso|fuseau|strefa|utm)\b|utmzone|зона/;
const EASTING_HEADING = /\b(x|e|east\w*|este?|leste|o+st\w*|rechts\w*|lon\w*)\b/;

/** UTM's easting is 100 to 900 km, and its northing stands beside it. Near the equator only a heading tells them apart. */
export function assignUtm(all: readonly Column[], open: readonly Column[], isAsked: boolean): void {
  const within = (column: Column, lowestM: number, highestM: number): boolean =>
    mostly(column, (cell) => gridMetres(cell) >= lowestM && gridMetres(cell) <= highestM);
  const isZone = (cell: TableCell): boolean => /^([0-5]?\d|60) ?\p{L}*$/u.test(String(cell));
  const zone = open.find((column) => ZONE_HEADING.test(column.words) && mostly(column, isZone));
  if (zone && withRole(all, "zone").length === 0 && withRole(all, "easting").length > 0) zone.role = "zone";
  const isNamed =
    isAsked || zone || withRole(all, "zone").length > 0 || open.some(({ words }) => /utm|easting/.test(words));
  if (!isNamed || withRole(all, "easting").length > 0) return;
  // A latitude such as 45.123 reads as 45,123 m, so only a column that no degrees could fill counts.
  const eastings = open.filter(
    (column) =>
      within(column, 1e5, 9e5) && !mostly(column, (cell) => Math.abs(Number(String(cell).replace(",", "."))) <= 180),
  );
  const headed = eastings.find(({ words }) => EASTING_HEADING.test(words));
  for (const easting of headed ? [headed] : eastings) {
    const beside = [1, -1].flatMap((step) => open.filter(({ index }) => index === easting.index + step));
    const northing = beside.find((column) => within(column, headed ? 1000 : 9e5, 1e7));
    if (!northing) continue;
    [easting.role, northing.role] = ["easting", "northing"];
    if (zone && withRole(all, "zone").length === 0) zone.role = "zone";
    return;
  }
}
