import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { FOUND } from "./needs";

/** An .xlsx file as LibreOffice saves it again, as "fods", "csv", "xlsx" or "pdf". */
export function convertedByLibreOffice(xlsx, ending) {
  const folder = mkdtempSync(path.join(tmpdir(), "rainfade-xlsx-"));
  try {
    const file = path.join(folder, "book.xlsx");
    writeFileSync(file, xlsx);
    const profile = `-env:UserInstallation=${pathToFileURL(path.join(folder, "profile"))}`;
    execFileSync(
      FOUND.libreoffice,
      [profile, "--headless", "--convert-to", ending, "--outdir", path.join(folder, "out"), file],
      {
        stdio: "ignore",
      },
    );
    return readFileSync(path.join(folder, "out", `book.${ending}`));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
