import { expose } from "comlink";
import { readFadeFile, readFadeRows, readFadeText } from "../../measurements/fades/fades";
import { checkStationFileSize, readStationFile, readStationRows, readStationText } from "../../stations/read";
import type { StationChoices } from "../../stations/reading";
import type { SheetCell } from "../../files/table";
import type { Source } from "../controls/source-picker";

function readerOf<Reading>(
  ofText: (text: string, choices?: StationChoices) => Reading | Promise<Reading>,
  ofRows: (rows: SheetCell[][], choices?: StationChoices) => Reading | Promise<Reading>,
  ofFile: (bytes: Uint8Array, name: string, choices?: StationChoices) => Promise<Reading>,
): (source: Source, choices?: StationChoices) => Promise<Reading> {
  return async (source, choices) => {
    if ("text" in source) return ofText(source.text, choices);
    if ("rows" in source) return ofRows(source.rows, choices);
    checkStationFileSize(source.file.size);
    return ofFile(new Uint8Array(await source.file.arrayBuffer()), source.name, choices);
  };
}

const readers = {
  stations: readerOf(readStationText, readStationRows, readStationFile),
  fades: readerOf(readFadeText, readFadeRows, readFadeFile),
};

export type Readers = typeof readers;

expose(readers);
