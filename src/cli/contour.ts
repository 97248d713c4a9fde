import path from "node:path";
import { type Command, Option } from "commander";
import { PRINT_DENSITY, withResolution } from "../charts/drawing/png";
import { parseBounds } from "../charts/maps/bounds";
import { methodOf, titleOf } from "../charts/maps/caption";
import { checkHasValues, computeGrid, gapNotes, latticeOver, parseStepDeg, type ValueGrid } from "../charts/maps/grid";
import { correctionBy, hasOwnRain } from "../charts/maps/own-rain";
import {
  checkQuery,
  isOfTotal,
  type MapQuantity,
  type MapQuery,
  needsMaps,
  QUANTITIES,
} from "../charts/maps/quantities";
import type { Region } from "../charts/maps/region";
import { InputError, NoAnswerError } from "../core/errors";
import { parseHeightM } from "../functions/arguments/site";
import { createWorksheet, type Worksheet } from "../functions/worksheet";
import type { Station } from "../stations/station";
import { modelAt } from "../study/models";
import { systemNoiseK } from "../study/study";
import { installedMaps } from "./maps/folder";
import { PROGRESS_BAR } from "./maps/progress";
import { checkOutputFile, writeOutputFile } from "./output-file";
import { addStationOptions, loadStations, type StationOptions } from "./station-options";
import { addStudyOptions, studyFrom, type StudyOptions } from "./study-options";

interface Options extends StudyOptions, StationOptions {
  country?: string;
  bbox?: string;
  stations?: string;
  show: MapQuantity;
  step?: string;
  alt?: string;
  grey?: boolean;
  ownRain?: boolean;
  title: boolean;
  caption: boolean;
  out: string;
  force?: boolean;
}

const FORMATS = [".svg", ".png", ".geojson", ".csv"];
const DEFAULTS = { freq: [20], p: [0.01], model: ["ITUR"] };
/** The options of `study` whose lists and defaults do not hold for a map. */
const OWN_HELP: Record<string, string> = {
  "--freq": `the frequency in GHz (default: ${DEFAULTS.freq[0]})`,
  "--p": `the percentage of time (default: ${DEFAULTS.p[0]})`,
  "--model": `the rain model: ITUR, CRANE, GARCIA, KARASAWA or PAPER (default: ${DEFAULTS.model[0]})`,
  "--availability": "in place of --p: 99.7 is --p 0.3",
  "--sat-pol": "the satellite's polarisation, skewed at each point (default: H)",
  "--system-K": "the receiver's noise in K for the availability, or none (default: typical of a downlink band)",
  "--worst-month": "percentages are of the worst month, not of the year",
  "--dish": "the dish's diameter, for the total; it makes the availability that of the total",
};

const POINTING = ["satLon", "elev", "alt"];
const PATH = [...POINTING, "freq", "model", "pol", "satPol", "worstMonth", "ownRain"];
/** The link options that each quantity depends on. */
const USED: Record<MapQuantity, string[]> = {
  r001: ["ownRain"],
  elevation: POINTING,
  fade: [...PATH, "p", "availability"],
  total: [...PATH, "p", "availability", "dish", "edition"],
  availability: [...PATH, "margin", "systemK", "dish", "edition"],
};

function warnOfUnused(command: Command, quantity: MapQuantity): void {
  const linkOptions = Object.values(USED).flat();
  const unused = command.options.filter((option) => {
    const name = option.attributeName();
    return command.getOptionValue(name) !== undefined && linkOptions.includes(name) && !USED[quantity].includes(name);
  });
  if (unused.length === 0) return;
  console.error(`Warning: --show ${quantity} does not use ${unused.map(({ long }) => long).join(", ")}.`);
}

function naming<T>(flag: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? error.naming(flag) : error;
  }
}

function queryFrom(options: Options): MapQuery {
  const { show: quantity, availability, alt } = options;
  for (const name of ["freq", "p", "model", "availability"] as const) {
    const count = options[name]?.length ?? 1;
    if (count !== 1) throw new InputError(`A map has one value of --${name}, not ${count}.`);
  }
  if (availability && options.p) throw new InputError("Give --p or --availability, not both.");
  const p = availability?.map((percent) => Number((100 - percent).toFixed(9))) ?? options.p ?? DEFAULTS.p;
  const { freq = DEFAULTS.freq, model = DEFAULTS.model } = options;
  // A study checks the frequency and the percentage against the rain model, but the total has wider ranges.
  const isTotal = isOfTotal({ quantity, dishM: options.dish });
  const study = studyFrom([], {
    ...options,
    freq,
    p: quantity === "fade" ? p : DEFAULTS.p,
    model: isTotal ? [] : model,
  });
  if (isTotal && modelAt(model[0], freq[0]).name !== "ITUR") {
    throw new InputError(`Only ITU-R has a total, so --model ${model[0]} does not go with --dish or --show total.`);
  }
  if (quantity === "total" && options.dish === undefined) throw new InputError("--show total needs --dish.");
  return {
    ...study,
    quantity,
    model: model[0],
    frequencyGhz: freq[0],
    timePercent: p[0],
    systemK: systemNoiseK(study, freq[0]),
    heightM: alt === undefined ? undefined : naming("--alt", () => parseHeightM(alt)),
  };
}

/** The outlines are large, so what needs them loads only for a map. */
async function regionFrom({ country, bbox }: Options, stations: readonly Station[]): Promise<Region> {
  if (bbox !== undefined) return { bounds: naming("--bbox", () => parseBounds(bbox)) };
  const { regionAround, regionOfCountry } = await import(/* webpackChunkName: "maps" */ "../charts/maps/region");
  if (country !== undefined) return naming("--country", () => regionOfCountry(country));
  if (stations.length > 0) return regionAround(stations);
  throw new InputError("Say where: --country NAME, --bbox W,S,E,N or --stations FILE.");
}

async function ownRainFrom(options: Options, stations: Station[], worksheet: Worksheet): Promise<MapQuery["ownRain"]> {
  if (!needsMaps(options.show)) return undefined;
  if (options.ownRain) return correctionBy(stations, worksheet);
  if (stations.some(hasOwnRain)) console.error("Note: the stations' own rain is not used. To use it, give --own-rain.");
  return undefined;
}

async function contentOf(
  format: string,
  region: Region,
  grid: ValueGrid,
  stations: Station[],
  { grey, title, caption }: Options,
): Promise<string | Uint8Array> {
  const [{ drawContourMap }, { svgOf }, { gridCsv, gridGeoJson }, { pngByResvg }] = await Promise.all([
    import(/* webpackChunkName: "maps" */ "../charts/maps/contour-map"),
    import(/* webpackChunkName: "maps" */ "../charts/drawing/svg"),
    import(/* webpackChunkName: "maps" */ "../charts/maps/data-files"),
    import(/* webpackChunkName: "maps" */ "./resvg"),
  ]);
  if (format === ".csv") return gridCsv(grid);
  if (format === ".geojson") return gridGeoJson(grid, stations);
  const figure = await drawContourMap(region, grid, { stations, isGrey: grey, hasTitle: title, hasCaption: caption });
  for (const note of figure.notes) console.error(`Note: ${note}`);
  return format === ".svg" ? svgOf(figure) : withResolution(await pngByResvg(figure, PRINT_DENSITY), PRINT_DENSITY);
}

async function runContour(options: Options, command: Command): Promise<void> {
  const { out, step, force = false } = options;
  const format = path.extname(out).toLowerCase();
  if (!FORMATS.includes(format))
    throw new InputError(`--out takes a name that ends in ${FORMATS.join(", ")}, not "${out}".`);
  await checkOutputFile(out, force, options.stations);
  const link = queryFrom(options);
  checkQuery(link);
  warnOfUnused(command, link.quantity);
  if (options.ownRain && options.stations === undefined) throw new InputError("--own-rain needs --stations.");
  const stations = options.stations === undefined ? [] : await loadStations(options.stations, options);
  const region = await regionFrom(options, stations);
  const lattice = naming("--step", () =>
    latticeOver(region.bounds, step === undefined ? undefined : parseStepDeg(step)),
  );
  const maps = installedMaps();
  const problem = needsMaps(link.quantity) ? await maps.problem() : undefined;
  if (problem) throw new NoAnswerError(problem);
  const worksheet = createWorksheet(maps);
  const query = { ...link, ownRain: await ownRainFrom(options, stations, worksheet) };
  if (query.quantity !== "r001" && options.satLon === undefined && options.elev === undefined) {
    console.error("Note: the satellite is the paper's, MEASAT-3a. Give yours with --sat-lon, or --elev.");
  }

  const grid = await PROGRESS_BAR.step("Computing", 1, (progress) =>
    computeGrid(query, lattice, worksheet, { progress }),
  );
  checkHasValues(grid);
  for (const note of gapNotes(grid)) console.error(`Warning: ${note}`);
  const content = await contentOf(format, region, grid, stations, options);
  await writeOutputFile(out, Buffer.from(content), force);
  console.log(
    `Wrote ${out}: ${grid.values.length.toLocaleString("en")} points, ${lattice.stepDeg}° apart.\n${titleOf(query)}. ${methodOf(query)}`,
  );
}

export function addContourCommand(program: Command): void {
  const command = program
    .command("contour")
    .description("draw a contour map of rain, fade, availability or elevation")
    .addOption(new Option("--country <name>", "the country, by its English name or two-letter code").conflicts("bbox"))
    .option("--bbox <W,S,E,N>", "a box in degrees; a west above the east crosses the date line")
    .option("--stations <file>", "a station list to mark; alone, it also gives the area")
    .addOption(new Option("--show <quantity>", "what to draw").choices(Object.keys(QUANTITIES)).makeOptionMandatory())
    .option("--step <degrees>", "the grid's spacing (default: fine enough for a smooth picture)")
    .option("--alt <metres>", "one height above sea level for every point (default: the ground's)")
    .option("--own-rain", "correct the map's rain by the stations that have rain of their own")
    .option("--no-title", "leave the title off the figure")
    .option("--no-caption", "leave the caption off the figure")
    .option("--grey", "shades of grey, for print")
    .requiredOption("--out <file>", "the .svg, .png, .geojson or .csv to write")
    .option("--force", "replace that file if it exists");
  for (const option of addStudyOptions(command).options)
    option.description = OWN_HELP[option.long!] ?? option.description;
  addStationOptions(command).action(runContour);
}
