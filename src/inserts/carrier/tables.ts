// The sheet of tables that a carrier reads: the MODCODs, and the contours of the satellite's two beams.
import { QUANTITIES } from "../../core/quantities";
import { parseContours } from "../../functions/arguments/contours";
import { contourRows, type ContourLine } from "../../geometry/footprint";
import { MODCODS } from "../../link/modcods";
import type { Section } from "../../workbook/layout/draft";
import { beside, gap, heading, notes, stack } from "../../workbook/layout/sections";
import { table } from "../../workbook/layout/table";
import { LIVE_NOTES } from "../../workbook/share/live-notes";
import type { Given } from "../given";
import type { InsertSheet } from "../insert";
import { SATELLITE } from "../link-settings";
import type { Setting } from "../setting";
import { invitation } from "../status";

export interface FootprintSettings {
  table: string;
  contours: Setting<{ lines: readonly ContourLine[] } | null>;
  peak: Setting<number>;
}

export const CONTOUR_HEADINGS = ["Line", "Level", "Lat", "Lon"];

const hasSatellite = (given: Given): boolean => given.uses(SATELLITE);

function footprintSettings(what: string, stem: string): FootprintSettings {
  return {
    table: `${stem}_contours`,
    contours: {
      name: `${stem}_footprint`,
      label: `The footprint of the ${what}, as the text that rainfade footprint prints`,
      applies: hasSatellite,
      start: () => null,
      parse: (text) => ({
        lines: parseContours(
          text
            .trim()
            .split("\n")
            .map((line) => line.split(",").map((cell) => cell.trim() || undefined)),
        ),
      }),
    },
    peak: {
      name: `${stem}_peak_dB`,
      label: `Add to the ${what} contours`,
      unit: "dB",
      min: -100,
      max: 100,
      hint: "The beam's peak, if they are relative to it",
      applies: hasSatellite,
      start: () => 0,
    },
  };
}

export const FOOTPRINTS = { EIRP: footprintSettings("EIRP", "EIRP"), "G/T": footprintSettings("G/T", "GT") };

const FOOTPRINT_SATELLITE: Setting<number> = {
  ...QUANTITIES.satelliteLongitude,
  name: "Footprint_lon_deg",
  label: "The contours' satellite",
  hint: "They give no result for another",
  applies: hasSatellite,
  start: (given) => given.of(SATELLITE),
};

export const FOOTPRINT_SETTINGS: readonly Setting[] = [
  ...Object.values(FOOTPRINTS).flatMap(({ contours, peak }) => [contours, peak]),
  FOOTPRINT_SATELLITE,
];

function columnsOf(name: string, title: string, headings: string[], rows: (string | number)[][]): Section {
  const columns = headings.map((own, index) => ({
    heading: own,
    values: rows.map((row) => row[index]),
    isText: typeof rows[0]?.[index] === "string",
  }));
  // Sorting would scramble a contour, and a filter would hide rows of the table beside it.
  return beside(stack(heading(title), table(name, columns, { hasFilter: false })), gap(1, 1));
}

export function tablesSheet(given: Given, name: string): InsertSheet {
  const modcods = MODCODS["DVB-S2X"].map(({ name: own = "", esN0Db, bitsPerSymbol }) => [own, esN0Db, bitsPerSymbol]);
  const footprints = Object.entries(hasSatellite(given) ? FOOTPRINTS : {}).map(([what, own]) =>
    columnsOf(own.table, `Footprint: ${what}`, CONTOUR_HEADINGS, contourRows(given.of(own.contours)?.lines ?? [])),
  );
  return {
    name,
    title: "MODCODs and footprints",
    sections: [
      invitation(LIVE_NOTES.modcods),
      notes(
        "A footprint is one beam, in the rows that the pane's import or rainfade footprint gives. Keep them in their order.",
      ),
      beside(columnsOf("MODCODs", "DVB-S2 and S2X", ["MODCOD", "Es/N0 dB", "Bits a symbol"], modcods), ...footprints),
    ],
  };
}
