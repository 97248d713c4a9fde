import { SECONDS_PER_YEAR } from "../../core/constants";
import { rounded } from "../../core/errors";
import type { Caution, Trace } from "../../propagation/trace";
import type { CellError, ResultCell } from "../runtime/cells";
import { type Field, lazy } from "../runtime/field";
import { cautionText } from "./cautions";

const cautionsByRow = new WeakMap<readonly ResultCell[], Caution>();

/** The caution that a row of RAIN.EXPLAIN or ITUR.EXPLAIN stands for, if it is one. Pass the row itself, not a copy. */
export const cautionOf = (row: readonly ResultCell[]): Caution | undefined => cautionsByRow.get(row);

export function cautionRow(caution: Caution): ResultCell[] {
  const row = ["Caution", cautionText(caution), "", ""];
  cautionsByRow.set(row, caution);
  return row;
}

/** The rows of one calculation: quantity, value, unit and source. `work` runs afresh after each tile that it waits for. */
export function workingField(work: (trace: Trace) => void): Field<ResultCell[][]> {
  return lazy(() => {
    const rows: ResultCell[][] = [];
    const caution = (data: Caution): void => void rows.push(cautionRow(data));
    work(Object.assign((...row: ResultCell[]) => void rows.push(row), { caution }));
    return rows;
  });
}

/** Desktop Excel often hides an error's message, so a working gives it as text. */
export function failureAsText({ code, message }: CellError): ResultCell[][] {
  return [["No result", message, "", `the function gives ${code}`]];
}

export interface ExplainedInputs {
  readonly lat: Field<number>;
  readonly lon: Field<number>;
  readonly frequencyGhz: Field<number>;
  readonly elevationDeg: Field<number>;
  readonly tiltDeg: Field<number>;
  readonly percent: Field<number>;
}

export function traceInputs(trace: Trace, inputs: ExplainedInputs, percentSource = "given"): void {
  trace("Latitude", inputs.lat.at(0, 0), "° north", "given");
  trace("Longitude", inputs.lon.at(0, 0), "° east", "given");
  trace("Frequency", inputs.frequencyGhz.at(0, 0), "GHz", "given");
  trace("Elevation", inputs.elevationDeg.at(0, 0), "°", "given");
  trace("Polarisation tilt", inputs.tiltDeg.at(0, 0), "° from horizontal", "given");

  // A cell formatted as 1 % arrives as 0.01; the time a year is where that shows.
  const timePercent = inputs.percent.at(0, 0);
  const minutes = ((timePercent / 100) * SECONDS_PER_YEAR) / 60;
  const availability = `p_pct of an average year: ${rounded(100 - timePercent, 8)} % availability`;
  trace("Time percentage p", timePercent, "%", percentSource);
  if (minutes < 120) trace("Time exceeded", minutes, "minutes a year", availability);
  else trace("Time exceeded", minutes / 60, "hours a year", availability);
}
