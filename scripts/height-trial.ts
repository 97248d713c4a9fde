// npx tsx scripts/height-trial.ts
// Leaves out one in twenty of GeoNames' places, and asks how well the rest and the installed maps give their heights.
import { folderMapSource } from "../src/cli/maps/folder";
import { Maps, TileNeeded } from "../src/climate/maps/maps";
import { Place } from "../src/climate/place";
import { checkSite } from "../src/climate/site-check";
import { cutTownTiles } from "../src/climate/towns/cut";
import type { Town } from "../src/climate/towns/town-tile";
import { readPlaces, townsWithHeights } from "./geonames";

const FAR_OUT_M = 500;
const ONE_IN = 20;

function outcomesOf(maps: Maps, { latitudeDeg, longitudeDeg, heightM }: Town): Record<string, boolean> {
  const place = new Place(maps, latitudeDeg, longitudeDeg);
  const isFarOut = (estimateM: number) => Math.abs(estimateM - heightM) > FAR_OUT_M;
  const isDoubted = (givenM?: number) =>
    checkSite(place, { heightM: givenM, rain: undefined, rainHeightKm: undefined }, true) !== "";
  return {
    [`the ITU's grid alone is over ${FAR_OUT_M} m out`]: isFarOut(1000 * Math.max(0, place.terrainKm())),
    [`the default height is over ${FAR_OUT_M} m out`]: isFarOut(place.groundHeightM()),
    "... and SITE.CHECK is silent": isFarOut(place.groundHeightM()) && !isDoubted(),
    "SITE.CHECK asks for a height": isDoubted(),
    "SITE.CHECK doubts the true height": isDoubted(heightM),
    [`SITE.CHECK doubts a height ${FAR_OUT_M} m too high`]: isDoubted(heightM + FAR_OUT_M),
  };
}

async function runTrial() {
  const all = townsWithHeights(readPlaces());
  const towns = all.filter((_, i) => i % ONE_IN === 0);
  const rest = all.filter((_, i) => i % ONE_IN !== 0);
  const tiles = new Map([...cutTownTiles(rest)].map(({ path, bytes }) => [path, bytes]));
  const maps = new Maps(folderMapSource(), async (path) => tiles.get(path));
  const counts = new Map<string, number>();
  for (let next = 0; next < towns.length;) {
    try {
      const outcomes = Object.entries(outcomesOf(maps, towns[next]));
      for (const [what, holds] of outcomes) counts.set(what, (counts.get(what) ?? 0) + Number(holds));
      next++;
    } catch (error) {
      if (!(error instanceof TileNeeded)) throw error;
      await maps.load(error.key);
    }
  }
  console.log(`Of ${towns.length.toLocaleString("en")} places:`);
  for (const [what, count] of counts)
    console.log(`${((100 * count) / towns.length).toFixed(1).padStart(5)} %  ${what}`);
}

runTrial().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
