import { FIVE_FUNCTIONS } from "./five-functions/five-functions";
import { GATEWAYS } from "./gateways/gateways";
import type { Insert } from "./insert";
import { LINK_BUDGET } from "./link-budget/link-budget";
import { LOW_ORBIT } from "./low-orbit/low-orbit";
import { NETWORK } from "./network/network";
import { STATION_TABLE } from "./station-table/station-table";
import { FULL_STUDY } from "./study/study";

/** Every declaration. */
export const DECLARED_INSERTS: readonly Insert[] = [
  FIVE_FUNCTIONS,
  STATION_TABLE,
  FULL_STUDY,
  NETWORK,
  LINK_BUDGET,
  GATEWAYS,
  LOW_ORBIT,
];
