import type { Signal } from "@preact/signals";
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Maps } from "../climate/maps/maps";
import type { ErrorLog } from "../functions/runtime/error-log";
import type { Worksheet } from "../functions/worksheet";
import type { Host } from "../hosts/host";
import type { Theme } from "../charts/plot/spec";
import type { Study } from "../study/study";
import type { MapsSetup } from "./maps-install/maps-setup";
import type { Draft } from "./state/draft";
import type { StationSet } from "../study/saved/formats";
import type { Stored } from "./state/stored";
import type { WorkbookWatch } from "./state/workbook-watch";

/** What the page around the pane supplies. */
export interface PageServices {
  host: Host;
  worksheet: Worksheet;
  maps: Maps;
  errors: ErrorLog;
}

export interface Services extends PageServices {
  draft: Draft;
  sets: Stored<readonly StationSet[]>;
  watch: WorkbookWatch;
  theme: Signal<Theme>;
  mapsSetup: MapsSetup;
  /** Why the maps cannot be used; undefined when they can. */
  mapsProblem: Signal<string | undefined>;
}

export const ServicesContext = createContext<Services | undefined>(undefined);

export function useServices(): Services {
  return useContext(ServicesContext)!;
}

export function useStudy(): Study {
  return useServices().draft.study.value;
}

export function useHasMaps(): boolean {
  return useServices().mapsProblem.value === undefined;
}
