import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { DOWNLOAD_SIZE, DOWNLOAD_URL, MAPS_TERMS } from "../../climate/maps/sources";
import { describeFailure } from "../failure";
import { holdsNewerMaps, installedTiles, lackingFamilies } from "../maps/installed";
import type { Site } from "./handler";
import { type Certificate, type LocalServer, startServer } from "./server";
import { sideload, sideloadByHand, type Sideloader } from "./sideload";

export interface StartOptions {
  port: number;
  /** Left out, it is HTTPS where there is an Excel to need it. */
  https?: boolean;
  sideload: boolean;
}

/** What starting depends on, apart from its options. */
export interface Environment extends Site, Sideloader {
  /** How the user starts us: "rainfade", or `npm start "--"` in a clone. PowerShell drops dashes that are not quoted. */
  command: string;
  /** RAINFADE_MAPS. */
  mapsFrom?: string;
  installMaps(from: string): Promise<void>;
  summary(): Promise<string>;
  warn(text: string): void;
  /** Missing where there is no terminal. */
  ask?(question: string): Promise<string | undefined>;
}

/** The server is of use whatever else fails, so a failed extra is only reported. */
async function attempt<T>(
  environment: Environment,
  consequence: string,
  work: () => Promise<T>,
): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    environment.warn(`${consequence} ${describeFailure(error)}`);
    return undefined;
  }
}

async function chooseCertificate(
  environment: Environment,
  https: boolean | undefined,
  hasExcel: boolean,
): Promise<Certificate | undefined> {
  const get = (): Promise<Certificate> => environment.office.trustedCertificate();
  if (https) return get();
  if (https === false || !hasExcel) return undefined;
  return attempt(environment, "There is no trusted certificate, so Excel cannot load the add-in.", get);
}

function describeMaps({ command, mapsFolder }: Environment): string {
  if (installedTiles(mapsFolder)) {
    const isCoarse = lackingFamilies(mapsFolder).includes("terrain");
    return isCoarse ? `installed; for better heights, add the fine terrain: ${command} maps` : "installed";
  }
  if (holdsNewerMaps(mapsFolder)) return "installed by a newer Rainfade, so this one cannot read them";
  return `not installed, so give the rain by hand, or run: ${command} maps`;
}

function nextSteps(environment: Environment, url: string, willSideload: boolean): string {
  const excel = url.startsWith("https:")
    ? `save ${url}manifest.xml, then Home > Add-ins > More Settings > Upload My Add-in`
    : `needs HTTPS: ${environment.command} --https`;
  return [
    "Rainfade is running. Ctrl+C stops it.",
    `  Browser sheet:     ${url}`,
    willSideload ? "  Excel:             opening it now; then Home > Rainfade" : `  Excel on the web:  ${excel}`,
    `  ITU maps:          ${describeMaps(environment)}`,
    '  Type in a cell:    =ITUR(3.141, 101.687, 20, 77.5, 0.1, "H", 56, "ito 2800 0.95", 4.87)',
  ].join("\n");
}

/** Offers the maps only once, whatever the answer. Only a plain yes downloads. */
async function offerMaps(environment: Environment): Promise<void> {
  const record = path.join(environment.home, "maps-offered");
  if (!environment.ask || existsSync(record)) return;
  environment.print(
    `\nWith the ITU's maps, a latitude and a longitude are all that a station needs. ` +
      `They are ${DOWNLOAD_SIZE}, from ${new URL(DOWNLOAD_URL).host}.\n${MAPS_TERMS}`,
  );
  mkdirSync(environment.home, { recursive: true });
  writeFileSync(record, "");
  const answer = await environment.ask("Download them now? [y/N] ");
  if (/^\s*y(es)?\s*$/i.test(answer ?? "")) await environment.installMaps(DOWNLOAD_URL);
  else environment.print(`To install them later: ${environment.command} maps`);
}

/** Serves, says what to open, and opens it in Excel where there is one. The server outlives the call. */
export async function start(
  options: StartOptions,
  environment: Environment,
  serve = startServer,
): Promise<LocalServer> {
  const { office, mapsFrom } = environment;
  const hasExcel = office.hasExcel();
  const certificate = await chooseCertificate(environment, options.https, hasExcel);
  const server = await serve(environment, options.port, certificate);

  const noMaps = "The maps were not installed.";
  const lacksMaps = !installedTiles(environment.mapsFolder) && !holdsNewerMaps(environment.mapsFolder);
  if (lacksMaps && mapsFrom) await attempt(environment, noMaps, () => environment.installMaps(mapsFrom));

  await attempt(environment, "The paper's study failed.", async () =>
    environment.print(`${await environment.summary()}\n`),
  );
  const willSideload = hasExcel && certificate !== undefined && options.sideload;
  environment.print(nextSteps(environment, server.url, willSideload));
  if (willSideload) {
    await sideload(environment, server.url).catch((error: unknown) => {
      environment.warn(`Excel did not take the add-in. ${describeFailure(error)}`);
      environment.print(sideloadByHand(environment));
    });
  }

  if (lacksMaps && !mapsFrom) await attempt(environment, noMaps, () => offerMaps(environment));
  return server;
}
