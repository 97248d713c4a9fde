import { cpSync, lstatSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { Command } from "commander";
import { INDEX_FILE } from "../../climate/maps/map-index";
import { MAPS_TERMS } from "../../climate/maps/sources";
import { InputError } from "../../core/errors";
import { withHelpAt } from "../../hosts/excel/help-links";
import { manifestsFor } from "../manifests";
import { mapsFolder } from "../maps/folder";
import { indexOfTiles, installedTiles, refuseNewerMaps } from "../maps/installed";
import { INSTALL_PAGE, installFiles } from "./install-page";
import { STARTER_FILE, starterWorkbook } from "../starter";

interface SiteOptions {
  url: string;
  out: string;
  maps?: boolean;
}

/** The address of the site's folder, ending in a slash. */
function readSiteUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "https:") {
    throw new InputError(
      `--url is "${text}", but Excel needs an HTTPS address, such as https://example.org/rainfade/.`,
    );
  }
  if (url.username || url.password || url.search || url.hash || /\.(html?|xml)$/i.test(url.pathname)) {
    throw new InputError("--url is the address of the site's folder, without a file name, a password, a ? or a #.");
  }
  return url.origin + url.pathname.replace(/\/*$/, "/");
}

function requireTiles(): string {
  refuseNewerMaps(mapsFolder());
  const tiles = installedTiles(mapsFolder());
  if (!tiles) throw new InputError("--maps needs the maps installed. Run rainfade maps first.");
  return tiles;
}

async function writeSite(webRoot: string, baseUrl: string, out: string, tiles: string | undefined): Promise<void> {
  const starter = await starterWorkbook(webRoot);
  const forInstalling = installFiles({ baseUrl, hasMaps: tiles !== undefined, starter: STARTER_FILE });
  const names = [...readdirSync(webRoot), ...forInstalling.keys(), STARTER_FILE, ...(tiles ? ["maps"] : [])];
  const taken = names.find((name) => lstatSync(path.join(out, name), { throwIfNoEntry: false }));
  if (taken) throw new InputError(`${out} already holds ${taken}, so nothing was written. Give --out a new folder.`);

  mkdirSync(out, { recursive: true });
  try {
    cpSync(webRoot, out, { recursive: true, dereference: true });
    for (const [name, text] of [...manifestsFor(baseUrl), ...forInstalling]) writeFileSync(path.join(out, name), text);
    writeFileSync(path.join(out, STARTER_FILE), starter);
    const metadata = path.join(out, "functions.json");
    writeFileSync(metadata, withHelpAt(baseUrl, readFileSync(metadata, "utf8")));
    if (tiles) {
      cpSync(path.join(mapsFolder(), tiles), path.join(out, "maps", tiles), { recursive: true });
      writeFileSync(path.join(out, "maps", INDEX_FILE), indexOfTiles(mapsFolder(), tiles));
    }
  } catch (error) {
    // Half a site would block the next try. None of these names was there before.
    for (const name of names) rmSync(path.join(out, name), { recursive: true, force: true });
    throw error;
  }
}

export function addSiteCommand(program: Command, webRoot: string): void {
  program
    .command("site")
    .description("write the add-in as a static site, with a page from which to install it")
    .requiredOption("--url <https-url>", "the address that the folder will have")
    .requiredOption("--out <folder>", "where to write it; nothing there is overwritten")
    .option("--maps", "include the installed ITU maps")
    .action(async ({ url, out, maps }: SiteOptions) => {
      const baseUrl = readSiteUrl(url);
      if (out.trim() === "") throw new InputError("--out is empty. Give a folder.");
      await writeSite(webRoot, baseUrl, out, maps ? requireTiles() : undefined);
      console.log(
        [
          `Wrote the site to ${out}.`,
          `1. Publish that folder at ${baseUrl}`,
          '2. Have the host send "Access-Control-Allow-Origin: *" with functions.json, for Excel on the web.',
          `3. Send its users to ${baseUrl}${INSTALL_PAGE}`,
          maps ? MAPS_TERMS : "It has no maps, so each user installs them from the pane. --maps includes them.",
        ].join("\n"),
      );
    });
}
