// An install of the small maps as a process of its own: install-small.ts FROM FOLDER [hang]
import { writeSync } from "node:fs";
import { installSmall, SMALL_RECIPE } from "./small-maps";

const [from, folder, hang] = process.argv.slice(2);

async function* cutAndHang(read) {
  yield (await SMALL_RECIPE.cut(read).next()).value;
  writeSync(1, "hanging\n");
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 120_000);
}

installSmall(from, folder, hang ? { recipes: [{ ...SMALL_RECIPE, cut: cutAndHang }] } : {}).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
