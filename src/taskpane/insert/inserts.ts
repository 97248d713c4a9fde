import type { FunctionComponent } from "preact";
import type { Host } from "../../hosts/host";

/** One line of the Insert tab, and the page that it opens. */
export interface InsertEntry {
  title: string;
  /** The question that it answers, in a line. */
  answers: string;
  /** The page's code is fetched when it is first opened. The tab supplies its title and its Back button. */
  load: () => Promise<FunctionComponent>;
  /** It reads the selection when it opens, so it is not kept after Back. */
  startsAfresh?: boolean;
  isOffered?: (host: Host) => boolean;
}

/** In the order shown. */
export const INSERTS: readonly InsertEntry[] = [
  {
    title: "The five functions",
    answers: "How deep is the fade on one path, by each of the paper's models?",
    load: async () => (await import("./pages/five-functions")).FiveFunctionsPage,
  },
  {
    title: "Station table",
    answers: "How deep is the fade at each of my stations?",
    load: async () => (await import("./pages/station-table")).StationTablePage,
  },
  {
    title: "Chart",
    answers: "What do the selected cells look like?",
    load: async () => (await import("./pages/chart")).ChartPage,
    startsAfresh: true,
  },
  {
    title: "Full study",
    answers: "Which stations meet my target, and with what margin?",
    load: async () => (await import("./pages/full-study")).FullStudyPage,
  },
  {
    title: "Network",
    answers: "Which VSAT sites meet the target both ways, and with what dish?",
    load: async () => (await import("./pages/network")).NetworkPage,
  },
  {
    title: "Link budget",
    answers: "Does one station's link close, and for how much of the year?",
    load: async () => (await import("./pages/link-budget")).LinkBudgetPage,
  },
  {
    title: "Gateways",
    answers: "Which gateways should I build, and how often are enough of them up?",
    load: async () => (await import("./pages/gateways")).GatewaysPage,
  },
  {
    title: "Low orbit",
    answers: "How much data comes down from a low orbit at each station?",
    load: async () => (await import("./pages/low-orbit")).LowOrbitPage,
  },
  {
    title: "Contour map",
    answers: "How do rain and fade vary over a country or a region?",
    load: async () => (await import("./pages/contour-map")).ContourMapPage,
  },
  {
    title: "Compare with measurements",
    answers: "Which model fits the fades that I measured?",
    load: async () => (await import("../measurements/compare-page")).ComparePage,
  },
  {
    title: "Copy for sharing",
    answers: "How do I send an Excel workbook to someone without the add-in?",
    load: async () => (await import("./pages/share")).SharePage,
  },
  {
    title: "Download .xlsx",
    answers: "A file for readers without the add-in.",
    load: async () => (await import("./pages/download")).DownloadPage,
    isOffered: (host) => host.canDownload,
  },
];
