import { csvText, type CsvCell } from "../../files/csv";
import { isCellError } from "../../functions/runtime/cells";
import { modelAt, modelsOf } from "../../study/models";
import type { Scalar } from "../../workbook/formula/values";
import { everyStation, fadesName } from "./formulas";
import { stationDoubts, type PlannedStudy } from "./text";

const HEADER = [
  "name",
  "lat",
  "lon",
  "alt_m",
  "rain_height_km",
  "r001_mm_h",
  "elev_deg",
  "pol",
  "model",
  "freq_GHz",
  "p_pct",
  "fade_dB",
  "error",
  "r001_or_curve",
  "annual_mm",
  "thunder_ratio",
  "check",
];

const numberIn = (cell: Scalar): number | undefined => (typeof cell === "number" ? cell : undefined);

/** A row for each station, frequency, model and percentage. A fade that failed is empty, with its reason beside it. */
export async function studyCsv(
  planned: PlannedStudy,
  warn?: (message: string) => void,
  progress?: (share: number) => void,
): Promise<string> {
  const { study, evaluate } = planned;
  const [tilts, ...site] = await Promise.all(
    ["Tilt", "Alt", "Rain height used", "R0.01 used", "Elevation"].map((heading) => evaluate(everyStation(heading))),
  );
  const doubts = await stationDoubts(planned);
  const tables = await Promise.all(
    study.frequenciesGhz.flatMap((frequencyGhz, index) =>
      modelsOf(study)
        .filter((model) => study.models.some((name) => modelAt(name, frequencyGhz) === model))
        .map(async (model) => ({ model, frequencyGhz, grid: await evaluate(fadesName(model, index + 1)) })),
    ),
  );
  if (tables.some(({ grid }) => grid.some((row) => row.some(isCellError)))) {
    warn?.("some fades have no value, and the error column says why.");
  }
  const stations = study.stations.map((given, row) => {
    const { name, latitudeDeg, longitudeDeg } = given;
    const own = [given.rain, given.annualRainfallMm, given.thunderRatio, doubts[row]];
    const station = [
      name,
      latitudeDeg,
      longitudeDeg,
      ...site.map((grid) => numberIn(grid[row][0])),
      numberIn(tilts[row][0]) ?? study.polarisation,
    ];
    progress?.((row + 1) / study.stations.length);
    return csvText(
      tables.flatMap(({ model, frequencyGhz, grid }) =>
        grid[row].map((fade, column): CsvCell[] => {
          const reason = isCellError(fade) ? fade.message : undefined;
          return [...station, model.name, frequencyGhz, study.timePercents[column], numberIn(fade), reason, ...own];
        }),
      ),
    );
  });
  return csvText([HEADER]) + stations.join("");
}
