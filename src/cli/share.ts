import { readFile } from "node:fs/promises";
import path from "node:path";
import type { Command } from "commander";
import { InputError } from "../core/errors";
import { checkUnpackedSize } from "../workbook/share/archive";
import { shareSummary, shareWarnings } from "../workbook/share/report";
import { copyForSharing } from "../workbook/share/share";
import { inputFileSize } from "./input-file";
import { checkOutputFile, writeOutputFile } from "./output-file";

async function share(file: string, { out, force = false }: { out: string; force?: boolean }): Promise<void> {
  checkUnpackedSize(await inputFileSize(file));
  await checkOutputFile(out, force, file);
  const { bytes, report, hasMacros } = await copyForSharing(await readFile(file));
  const ending = hasMacros ? ".xlsm" : ".xlsx";
  if (path.extname(out).toLowerCase() !== ending) {
    throw new InputError(`Excel opens this workbook only as ${ending}: give --out a name with that ending.`);
  }
  await writeOutputFile(out, bytes, force);
  console.log(`Wrote ${out}. ${shareSummary(report)}`);
  for (const warning of shareWarnings(report)) console.error(`rainfade: ${warning}`);
}

export function addShareCommand(program: Command): void {
  program
    .command("share")
    .description("copy a workbook for someone without Rainfade: its cells keep their values, and all else stays live")
    .argument("<file>", "the .xlsx file, as Excel saved it; it is never changed")
    .requiredOption("--out <file>", "the copy to write")
    .option("--force", "replace that file if it exists")
    .action(share);
}
