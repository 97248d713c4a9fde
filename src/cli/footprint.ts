import { readFile } from "node:fs/promises";
import type { Command } from "commander";
import { InputError } from "../core/errors";
import { quoted } from "../core/notation/number";
import { csvText } from "../files/csv";
import type { Beam } from "../files/footprints/beam";
import { beamInWords, readFootprintFile } from "../files/footprints/read";
import { namingFile } from "../files/open";
import { checkFileSize } from "../files/table";
import { blaming } from "../functions/arguments/deferred";
import { parseLongitudeDeg } from "../functions/arguments/site";
import { contourRows, Footprint, satelliteOf } from "../geometry/footprint";
import { inputFileSize } from "./input-file";

interface FootprintOptions {
  beam?: string;
  satLon?: string;
}

function chosenBeam(beams: readonly Beam[], name: string | undefined): Beam {
  const isChosen = (beam: Beam): boolean =>
    name === undefined ? beams.length === 1 : beam.name.toLowerCase() === name.trim().toLowerCase();
  const beam = beams.find(isChosen);
  if (beam) return beam;
  for (const each of beams) console.error(`  ${each.name}: ${beamInWords(each)}`);
  const problem = name === undefined ? `The file has ${beams.length} beams` : `There is no beam ${quoted(name)}`;
  throw new InputError(`${problem}. Choose one of those above with --beam.`);
}

function notesOn({ gives, isRelative, caution }: Beam): string[] {
  const unsaid = "The file does not say whether the levels are dBW, dB/K or dB from the peak: ask the operator.";
  const meaning = isRelative ? `Give SAT.FOOTPRINT the peak's ${gives ?? "EIRP or G/T"} as peak_dB.` : !gives && unsaid;
  return [meaning, caution].flatMap((note) => (note ? [`Note: ${note}`] : []));
}

export function addFootprintCommand(program: Command): void {
  program
    .command("footprint")
    .description("print one beam of an operator's footprint as CSV, in the rows that SAT.FOOTPRINT takes")
    .argument("<file>", "GXT, KML, KMZ or GeoJSON")
    .option("--beam <name>", "which beam, where the file has several")
    .option("--sat-lon <deg>", "the satellite's longitude, such as 113 or 63W, to check that the beam can be its own")
    .action(async (file: string, options: FootprintOptions) => {
      const { satLon } = options;
      const givenDeg = satLon === undefined ? undefined : blaming("--sat-lon", () => parseLongitudeDeg(satLon));
      const size = await inputFileSize(file);
      await namingFile(file, () => checkFileSize(size));
      const beam = chosenBeam(await readFootprintFile(await readFile(file), file), options.beam);
      const satelliteDeg = await namingFile(file, () => {
        const longitudeDeg = satelliteOf(beam.satelliteLongitudeDeg, givenDeg);
        // Building it refuses what SAT.FOOTPRINT would refuse.
        if (longitudeDeg !== undefined) new Footprint(beam.lines, longitudeDeg);
        return longitudeDeg;
      });
      const from = satelliteDeg === undefined ? "" : `, from ${satelliteDeg}° east`;
      console.error([`Read ${beam.name}: ${beamInWords(beam)}${from}.`, ...notesOn(beam)].join("\n"));
      process.stdout.write(csvText([["line", "level", "lat", "lon"], ...contourRows(beam.lines)]));
    });
}
