import type { Command } from "commander";
import { stationsCsv } from "../stations/csv";
import { addStationOptions, loadStations, printDoubts, type StationOptions } from "./station-options";

export function addStationsCommand(program: Command): void {
  const command = program
    .command("stations")
    .description("print a station list as it is read, as CSV")
    .argument("<file>", "CSV, TSV, XLSX, JSON, KML, KMZ, GPX or a zipped shapefile");
  addStationOptions(command).action(async (file: string, options: StationOptions) => {
    const stations = await loadStations(file, options);
    await printDoubts(stations);
    process.stdout.write(stationsCsv(stations));
  });
}
