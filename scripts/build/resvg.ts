import { cpSync } from "node:fs";
import path from "node:path";
import { RESVG_FILES } from "../../src/cli/resvg";

const ARIMO = "@expo-google-fonts/arimo";

/** Copies what the command needs to draw a PNG: resvg's WebAssembly, and the font Arimo with its licence. */
export function copyResvgFiles(root: string, dist: string): void {
  const copy = (from: string, to: string) => cpSync(path.join(root, "node_modules", from), path.join(dist, to));
  copy("@resvg/resvg-wasm/index_bg.wasm", RESVG_FILES.wasm);
  copy(`${ARIMO}/400Regular/Arimo_400Regular.ttf`, RESVG_FILES.regular);
  copy(`${ARIMO}/700Bold/Arimo_700Bold.ttf`, RESVG_FILES.bold);
  copy(`${ARIMO}/LICENSE_FONT`, "resvg/arimo-LICENSE.txt");
}
