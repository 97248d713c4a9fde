import { FIVE_FUNCTIONS } from "./five-functions/five-functions";
import type { Insert } from "./insert";
import { STATION_TABLE } from "./station-table/station-table";

/** Every declaration. */
export const DECLARED_INSERTS: readonly Insert[] = [FIVE_FUNCTIONS, STATION_TABLE];
