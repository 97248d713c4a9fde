import type { Command } from "commander";
import { DOWNLOAD_SIZE, DOWNLOAD_URL, MAPS_TERMS } from "../../climate/maps/sources";
import { type Recipe, RECIPES } from "../../files/map-recipes";
import { mapsFolder } from "./folder";
import { addMaps, installMaps } from "./install";
import { lackingFamilies, lacksOnlyAddedMaps } from "./installed";
import { readOrigin } from "./origin";
import { PROGRESS_BAR } from "./progress";

/** Installs from a folder or an address, with a progress bar. A sound earlier install only gains what it lacks. */
export async function installFrom(from: string): Promise<void> {
  const folder = mapsFolder();
  const install = { origin: readOrigin(from), folder, progress: PROGRESS_BAR };
  const lacking = (): Recipe[] => RECIPES.filter(({ family }) => lackingFamilies(folder).includes(family));
  if (lacksOnlyAddedMaps(folder)) await addMaps({ ...install, recipes: lacking() });
  else await installMaps({ ...install, recipes: RECIPES });

  const titles = lacking().map(({ optionalTitle }) => optionalTitle);
  const outcome = `The ITU maps are installed in ${folder}${titles.length > 0 ? `, without ${titles.join(" or ")}.` : ""}`;
  // A copy may simply lack a map, but the published source has them all.
  if (titles.length > 0 && from === DOWNLOAD_URL) throw new Error(outcome);
  console.log(outcome);
}

export function addMapsCommand(program: Command): void {
  program
    .command("maps")
    .summary("install the ITU maps")
    .description(`Install the ITU maps, which give the climate at any latitude and longitude (${DOWNLOAD_SIZE}).`)
    .option("--from <folder-or-url>", "a copy of the maps (default: RAINFADE_MAPS, or else ITU-Rpy's on GitHub)")
    .action(async ({ from }: { from?: string }) => {
      console.error(MAPS_TERMS);
      await installFrom(from ?? (process.env.RAINFADE_MAPS || DOWNLOAD_URL));
    });
}
