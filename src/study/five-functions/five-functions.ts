import type { RainModel } from "../../propagation/rain-model";
import { RAIN_MODELS } from "../../propagation/rain-models";
import { rainOf, type Station } from "../../stations/station";
import { cellAddress } from "../../workbook/formula/address";
import type { Block, CellStyle, SheetArea, CellsPlan } from "../../workbook/plan/plan";
import { LIVE_NOTES } from "../../workbook/share/live-notes";
import { DECIBEL_FIGURE, formatted, STYLE } from "../../workbook/layout/styles";

/** One path, as the functions take it. */
export interface FivePath {
  station: Station;
  frequencyGhz: number;
  elevationDeg: number;
  timePercent: number;
  /** As it arrives. */
  polarisation: string | number;
}

const LABEL_WIDTH = 26;
const VALUE_WIDTH = 14;

function inputsOf(path: FivePath): Record<string, [label: string, value: number | string | undefined, note?: string]> {
  const { station } = path;
  return {
    lat: ["Latitude, °N", station.latitudeDeg],
    lon: ["Longitude, °E", station.longitudeDeg],
    frequency: ["Frequency, GHz", path.frequencyGhz],
    elevation: [
      "Elevation, °",
      Number(path.elevationDeg.toFixed(4)),
      "Retype it if you move the station: SAT.ELEVATION gives it",
    ],
    percent: ["Time exceeded, % of a year", path.timePercent, "A plain number, with no % sign"],
    polarisation: ["Polarisation", path.polarisation, "H, V, C or a tilt in degrees, as it arrives"],
    height: ["Height, m", station.origins?.height === "maps" ? undefined : station.heightM, "Empty: from the maps"],
    rain: ["R0.01 or rain curve", rainOf(station), "Empty: from the maps. R0.01 alone serves only ITUR"],
    rainHeight: ["Rain height, km", station.rainHeightKm, "Empty: from the maps"],
    rainfall: ["Rainfall M, mm", station.annualRainfallMm, "For ITOHOSOYA only. Empty: from the maps"],
    thunderRatio: ["Thunder ratio β", station.thunderRatio, "For ITOHOSOYA only. Empty: from the maps"],
  };
}

/** Labelled inputs for one path, and under them a formula for each of the paper's five functions, to copy and adapt. */
export function planFiveFunctions(path: FivePath, anchor: SheetArea, functionPrefix: string): CellsPlan {
  const blocks: Block[] = [];
  let row = anchor.row;
  const place = (across: number): Omit<SheetArea, "sheet"> => ({
    row,
    column: anchor.column + across,
    rows: 1,
    columns: 1,
  });
  const write = (across: number, value: number | string | undefined, style?: CellStyle): void =>
    void blocks.push({ ...place(across), values: [[value ?? null]], style });

  write(0, `The five functions at ${path.station.name}`, STYLE.heading);
  row++;
  write(0, LIVE_NOTES.inputs, STYLE.note);
  const at: Record<string, string> = {};
  for (const [key, [label, value, note]] of Object.entries(inputsOf(path))) {
    at[key] = cellAddress(++row, anchor.column + 1);
    write(0, label, STYLE.text);
    write(1, value, STYLE.input);
    if (note) write(2, `  ${note}`, STYLE.note);
  }
  row++;

  const call = (name: string, ...parts: string[]): string => `${functionPrefix}${name}(${parts.join(",")})`;
  // Older desktop Excel sends an empty cell as 0.
  const unlessEmpty = (cell: string, otherwise = '""'): string => `IF(${cell}="",${otherwise},${cell})`;
  const result = (label: string, formula: string, style: CellStyle): void => {
    row++;
    write(0, label, { ...STYLE.text, bold: true });
    const calculate = (): Promise<never> =>
      Promise.reject(new Error("These formulas are calculated by the spreadsheet."));
    blocks.push({ ...place(1), formula: `=${formula}`, calculate, style: { ...style, bold: true } });
  };
  // A model that reads a number as the rate at p must not be given R0.01 at another p.
  const rainFor = ({ rate }: RainModel): string =>
    rate === "r001"
      ? unlessEmpty(at.rain)
      : `IF(AND(${at.rain}<>"",${at.rain}<"a",${at.percent}<>0.01),NA(),${unlessEmpty(at.rain)})`;

  const position = [unlessEmpty(at.lat), unlessEmpty(at.lon)];
  for (const model of RAIN_MODELS) {
    const site = [
      unlessEmpty(at.height),
      rainFor(model),
      ...(model.usesRainHeight ? [unlessEmpty(at.rainHeight)] : []),
    ];
    const link = [...position, at.frequency, at.elevation, at.percent, unlessEmpty(at.polarisation)];
    result(`${model.name}, fade in dB`, call(model.name, ...link, ...site), DECIBEL_FIGURE);
  }
  const rainfall = unlessEmpty(at.rainfall, call("SITE.RAINFALL", ...position));
  const thunderRatio = unlessEmpty(at.thunderRatio, call("SITE.THUNDERRATIO", ...position));
  result(
    "ITOHOSOYA, rain in mm/h",
    call("ITOHOSOYA", rainfall, thunderRatio, at.percent),
    formatted(STYLE.figure, "0.0"),
  );

  return {
    area: { ...anchor, rows: row - anchor.row + 1, columns: 3 },
    blocks,
    columnWidths: { [anchor.column]: LABEL_WIDTH, [anchor.column + 1]: VALUE_WIDTH },
  };
}
