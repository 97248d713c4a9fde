// Puts a beam into a link budget or a network that is already in the workbook.
import { InputError } from "../../core/errors";
import type { Beam } from "../../files/footprints/beam";
import { contourRows, Footprint, isSameSlot, satelliteOf } from "../../geometry/footprint";
import type { Constant } from "../../workbook/layout/sections";
import type { WorkbookEdit } from "../../workbook/plan/plan";
import type { FoundInsert } from "../existing/find";
import { EQUIPMENT_INPUTS } from "./inputs";
import { nameOf } from "./model";
import { CONTOUR_HEADINGS, FOOTPRINTS } from "./tables";

const LEVEL_INPUTS = { EIRP: "EIRP dBW", "G/T": "G/T dB/K" } as const;

export interface FootprintEdit extends WorkbookEdit {
  /** The quantities whose contours it removes. */
  lost: string[];
}

export async function footprintEdit(
  found: FoundInsert,
  quantity: keyof typeof FOOTPRINTS,
  beam: Beam,
  peakDb: number,
): Promise<FootprintEdit> {
  const cell = async (name: string): Promise<unknown> => (await found.read(name))[0][0];
  const [satelliteDeg, contoursDeg] = [await cell("Sat_lon_deg"), await cell("Footprint_lon_deg")];
  if (typeof satelliteDeg !== "number")
    throw new InputError(`First give the ${found.insert.noun} its satellite's longitude.`);
  // Building it refuses a beam that cannot be this satellite's.
  new Footprint(beam.lines, satelliteOf(beam.satelliteLongitudeDeg, satelliteDeg)!);

  const edit: FootprintEdit = { cells: [], tables: [], lost: [] };
  const write = (name: string, values: Constant[][]): number => edit.cells.push({ area: found.locate(name), values });
  for (const [what, { table }] of Object.entries(FOOTPRINTS)) {
    // The other beam goes too if it is another satellite's, or it would pass for this one's.
    if (what !== quantity && isSameSlot(Number(contoursDeg), satelliteDeg)) continue;
    const [old, rows] = [await found.read(table), what === quantity ? contourRows(beam.lines) : []];
    if (old.flat().some((own) => typeof own === "number")) edit.lost.push(what);
    write(
      table,
      old.map((row, down) => rows.at(down) ?? row.map(() => null)),
    );
    const addedRows = rows
      .slice(old.length)
      .map((row) => Object.fromEntries(CONTOUR_HEADINGS.map((heading, at) => [heading, row[at]])));
    if (addedRows.length > 0) edit.tables.push({ name: table + found.suffix, addedRows, deletedRows: [] });
  }
  write(FOOTPRINTS[quantity].peak.name, [[peakDb]]);
  write("Footprint_lon_deg", [[satelliteDeg]]);

  // A station's own figure comes first, so one that is still the example must go.
  const title = LEVEL_INPUTS[quantity];
  for (const { name } of found.insert.settings.filter((own) => own.name.endsWith(`_${nameOf("", title)}`))) {
    if (found.find(name) && (await cell(name)) === EQUIPMENT_INPUTS[title].example) write(name, [[null]]);
  }
  return edit;
}
