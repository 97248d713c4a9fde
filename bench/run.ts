// `npm run bench`: every part. `npm run bench cells excel` runs only those named.
import { cpus } from "node:os";
import { dataFolder, mapsFolder } from "../src/cli/maps/folder";
import { installedTiles } from "../src/cli/maps/installed";
import { referenceMapsHome } from "../test/support/maps";
import { FOUND } from "../test/support/needs";
import { reseed } from "./inputs";

const PARTS = {
  cells: async () => (await import("./cells")).benchCells(),
  links: async () => (await import("./links")).benchLinks(),
  excel: async (mapsHome) => (await import("./excel")).benchExcel(mapsHome),
  sheet: async (mapsHome) => (await import("./sheet")).benchSheet(mapsHome),
  contour: async () => (await import("./contour")).benchContour(),
  readers: async () => (await import("./readers")).benchReaders(),
};

function findMapsHome() {
  if (installedTiles(mapsFolder())) return dataFolder();
  if (FOUND.reference) return referenceMapsHome();
  throw new Error('The bench needs the ITU maps: run "npm start maps", or set RAINFADE_REFERENCE.');
}

async function bench(names) {
  const unknown = names.find((name) => !(name in PARTS));
  if (unknown) throw new Error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(", ")}.`);
  const mapsHome = (process.env.RAINFADE_HOME = findMapsHome());
  console.log(`${cpus().length} × ${cpus()[0].model}, Node.js ${process.versions.node}`);
  for (const name of names.length > 0 ? names : Object.keys(PARTS)) {
    reseed();
    await PARTS[name](mapsHome);
  }
}

bench(process.argv.slice(2)).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
