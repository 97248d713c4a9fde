import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { InputError } from "../../core/errors";
import { manifestXml } from "../../hosts/excel/manifest";
import { ADD_IN_IDS } from "../../workbook/add-in-ids";
import { describeFailure } from "../failure";
import type { Office } from "./office";

/** What sideloading depends on. */
export interface Sideloader {
  office: Office;
  /** The data folder. */
  home: string;
  print: (text: string) => void;
}

/** On a Mac, Microsoft's tool removes every add-in whose manifest has the same file name as the one that it is given. */
export const MANIFEST_NAME = "rainfade-manifest.xml";
/** What release 1.0 called it. */
const OLD_MANIFEST = "manifest.xml";
/** Written once the tool has run, when npx has it in its cache. */
const TOOL_HAS_RUN = "tool-has-run";
export const MAC_FOLDER = "~/Library/Containers/com.microsoft.Excel/Data/Documents/wef";
export const WINDOWS_KEY = "HKCU\\SOFTWARE\\Microsoft\\Office\\16.0\\Wef\\Developer";

const SIZE_NOTICE =
  "Fetching Microsoft's office-addin-debugging, once: about 450 MB on disk, and a few minutes.\n" +
  "To do without it, press Ctrl+C, start with --no-sideload, and add the manifest by hand as docs/install.md shows.";

/** Excel on Windows keeps only the manifest's path, so the file lives in the data folder, which outlasts an update. */
function manifestPath(home: string): string {
  const [file, oldFile] = [MANIFEST_NAME, OLD_MANIFEST].map((name) => path.join(home, "sideload", name));
  // The tool also removes an add-in by its id, so the old registration can still be undone under the new name.
  if (existsSync(oldFile)) renameSync(oldFile, file);
  return file;
}

async function runDebugging({ office, print }: Sideloader, args: string, folder: string): Promise<void> {
  const record = path.join(folder, TOOL_HAS_RUN);
  if (!existsSync(record)) print(SIZE_NOTICE);
  // The tool reads the nearest package.json, fails without one, and would run the "dev-server" script of someone else's.
  writeFileSync(path.join(folder, "package.json"), "{}\n");
  await office.runDebugging(args, folder);
  writeFileSync(record, "");
}

/** Registers the add-in at `baseUrl` with this computer's Excel, and opens a workbook with it. */
export async function sideload(sideloader: Sideloader, baseUrl: string): Promise<void> {
  const file = manifestPath(sideloader.home);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, manifestXml({ baseUrl, prefixed: false }));
  await runDebugging(
    sideloader,
    `start ${MANIFEST_NAME} desktop --app excel --no-debug --no-live-reload`,
    path.dirname(file),
  );
}

/** What to do after `sideload` has failed. */
export function sideloadByHand({ office, home }: Sideloader): string {
  const steps = stepsToAdd(office, manifestPath(home)).map((step, index) => `  ${index + 1}. ${step}`);
  return ["Leave Rainfade running, and add it to Excel by hand:", ...steps].join("\n");
}

function stepsToAdd({ isMac }: Office, file: string): string[] {
  if (isMac) {
    return [
      `Copy ${file} into ${MAC_FOLDER}, creating that folder if need be.`,
      "Restart Excel, and choose Rainfade in Home > Add-ins.",
    ];
  }
  return [
    `Copy ${file} into a shared folder.`,
    "In File > Options > Trust Center > Trust Center Settings > Trusted Add-in Catalogs, " +
      "add that folder's \\\\computer\\share path, and tick Show in Menu.",
    "Restart Excel, and choose Rainfade in Home > Add-ins > Advanced > Shared Folder.",
  ];
}

/** Undoes `sideload`. False if there was nothing to undo. */
export async function removeSideload(sideloader: Sideloader): Promise<boolean> {
  const file = manifestPath(sideloader.home);
  if (!existsSync(file)) return false;
  try {
    await runDebugging(sideloader, `stop ${MANIFEST_NAME}`, path.dirname(file));
  } catch (error) {
    const step = sideloader.office.isMac
      ? `delete the file whose name starts with ${ADD_IN_IDS.bare} from ${MAC_FOLDER}`
      : `delete the value ${ADD_IN_IDS.bare} from the registry key ${WINDOWS_KEY}`;
    throw new InputError(`${describeFailure(error)} To take the add-in out by hand, ${step}.`);
  }
  rmSync(file);
  return true;
}
