import { existsSync } from "node:fs";
import path from "node:path";

const WINDOWS_ROOTS = [process.env.ProgramFiles, process.env["ProgramFiles(x86)"], process.env.LOCALAPPDATA];
const onWindows = (...files) => WINDOWS_ROOTS.flatMap((root) => (root ? files.map((f) => path.join(root, f)) : []));

function onPath(...names) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const ending = process.platform === "win32" ? ".exe" : "";
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name + ending)));
}

const firstThatExists = (...paths) => paths.find((file) => file && existsSync(file));

/** What some tests need from outside the project: its path, or undefined where it is missing. */
export const FOUND = {
  browser: firstThatExists(
    process.env.CHROMIUM,
    // Chromium without its own windows, which leaves more of the processor to the pages.
    ...onPath("chromium-headless-shell", "chrome-headless-shell"),
    ...onPath("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"),
    ...onWindows("Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"),
    ...["Google Chrome", "Chromium", "Microsoft Edge"].map((app) => `/Applications/${app}.app/Contents/MacOS/${app}`),
  ),
  libreoffice: firstThatExists(
    ...onPath("soffice", "libreoffice"),
    ...onWindows("LibreOffice/program/soffice.exe"),
    "/Applications/LibreOffice.app/Contents/MacOS/soffice",
  ),
  webkit: firstThatExists(...onPath("WebKitWebDriver")),
  xvfb: firstThatExists(...onPath("Xvfb")),
  xmllint: firstThatExists(...onPath("xmllint")),
  reference: firstThatExists(process.env.RAINFADE_REFERENCE && path.resolve(process.env.RAINFADE_REFERENCE)),
};

/** A file in the reference folder: maps, validation tables, samples and schemas that belong to others. */
export const referencePath = (...parts) => path.join(FOUND.reference, ...parts);
