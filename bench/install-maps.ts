// RAINFADE_REFERENCE=… npx tsx bench/install-maps.ts [webkit]
// Installs the real maps in the built pane from a loopback server, and compares every tile with the command's. For Linux.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { removeFolders } from "../test/cli/support/folders";
import { referenceMapsHome } from "../test/support/maps";
import { referencePath } from "../test/support/needs";
import { launchWebKit } from "../test/support/webkit";
import { launchPlainChromium, openRig } from "../test/taskpane/maps-install/rig";

const TICKS_PER_SECOND = 100;

/** The memory and the processor time of all the processes that this one has started. */
function browserUse() {
  const use = { megabytes: 0, cpuSeconds: 0 };
  const visit = (pid) => {
    try {
      const childrenOf = (task) => readFileSync(`/proc/${pid}/task/${task}/children`, "utf8").match(/\d+/g) ?? [];
      readdirSync(`/proc/${pid}/task`).flatMap(childrenOf).forEach(visit);
      if (pid === process.pid) return;
      const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ");
      use.cpuSeconds += (Number(fields[11]) + Number(fields[12])) / TICKS_PER_SECOND;
      use.megabytes += Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, "utf8"))[1]) / 1000;
    } catch {
      // The process has just ended.
    }
  };
  visit(process.pid);
  return use;
}

const WATCH_HOLDS = `void (window.longestMs = 0, (function tick(lastMs) {
  setTimeout(() => { longestMs = Math.max(longestMs, performance.now() - lastMs - 10); tick(performance.now()); }, 10);
})(performance.now()))`;

const HASH_TILES = `void (indexedDB.open("rainfade-maps").onsuccess = ({ target }) => {
  const all = target.result.transaction("files").objectStore("files").getAll(IDBKeyRange.bound("browser/", "browser0"));
  all.onsuccess = async () => {
    const digest = await crypto.subtle.digest("SHA-256", await new Blob(all.result).arrayBuffer());
    window.tilesHash = btoa(String.fromCharCode(...new Uint8Array(digest)));
  };
})`;

function commandsHash() {
  const folder = path.join(referenceMapsHome(), "maps", "tiles");
  const tiles = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".bin"));
  return tiles
    .sort()
    .reduce((hash, name) => hash.update(readFileSync(path.join(folder, name))), createHash("sha256"))
    .digest("base64");
}

async function measure(launch) {
  const contentOf = (file) => readFileSync(referencePath("itu-maps", file.replace("data/", "terrain/")));
  const rig = await openRig({ launch, contentOf });
  try {
    await rig.load();
    await rig.press("Functions", "Install the maps");
    await rig.shows(/Download and install/);
    await rig.evaluate(WATCH_HOLDS);
    const [before, startMs] = [browserUse(), performance.now()];
    let [peakMegabytes, outcome] = [0, ""];
    await rig.press("Download and install");
    while (!outcome) {
      await new Promise((resume) => setTimeout(resume, 250));
      peakMegabytes = Math.max(peakMegabytes, browserUse().megabytes);
      outcome = await rig.evaluate(
        `document.querySelector(".rf-maps-panel :is([role=alert], [role=status])")?.innerText`,
      );
    }
    const figures = {
      outcome,
      seconds: Math.round((performance.now() - startMs) / 1000),
      "processor seconds": Math.round(browserUse().cpuSeconds - before.cpuSeconds),
      "browser before, MB": Math.round(before.megabytes),
      "browser at most, MB": Math.round(peakMegabytes),
      "longest hold of the pane, ms": Math.round(await rig.evaluate("longestMs")),
      "the short call, dB": (await rig.call("ITUR", 3.141, 101.687, 20, 77.5, 0.1, "H"))[0]?.[0],
    };
    await rig.evaluate(HASH_TILES);
    const isSame = (await rig.waitFor("window.tilesHash")) === commandsHash();
    console.table({ ...figures, "the same tiles as the command's": isSame });
    if (!isSame) process.exitCode = 1;
  } finally {
    await rig.close();
    removeFolders();
  }
}

measure(process.argv[2] === "webkit" ? launchWebKit : launchPlainChromium);
