// Installs the packages of package-lock.json unless they are there already. It runs before any of them exists.
import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, readFileSync } from "node:fs";

const readJson = (file) => JSON.parse(readFileSync(file, "utf8"));

function fail(message) {
  console.error(message);
  process.exit(1);
}

function checkNode() {
  const needed = readJson("package.json").engines.node.replace(">=", "");
  if (process.versions.node.localeCompare(needed, "en", { numeric: true }) < 0) {
    fail(`Rainfade needs Node.js ${needed} or later, and this is ${process.versions.node}.`);
  }
}

function isInstalled() {
  // npm writes this record last, so an interrupted install has none.
  const record = "node_modules/.package-lock.json";
  if (!existsSync(record)) return false;
  const installed = readJson(record).packages;
  return Object.entries(readJson("package-lock.json").packages).every(
    ([folder, wanted]) =>
      !folder || wanted.optional || (installed[folder]?.version === wanted.version && existsSync(folder)),
  );
}

function install() {
  if (lstatSync("node_modules", { throwIfNoEntry: false })?.isSymbolicLink()) {
    fail("Packages are missing, but node_modules is a link, and installing would empty the folder that it points to.");
  }
  console.error("Installing the packages that Rainfade is built with. This happens once.");
  // Scripts are off, since `prepare` would run this again. The other flags undo settings inherited from the calling npm.
  const command =
    "npm ci --ignore-scripts --include=dev --no-global --no-dry-run --no-audit --no-fund --loglevel=notice";
  const { status } = spawnSync(command, { shell: true, stdio: ["ignore", process.stderr, process.stderr] });
  if (status !== 0) fail("The packages could not be installed: see npm's message above.");
}

checkNode();
if (!isInstalled()) install();
