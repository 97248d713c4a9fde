import { PAPER_STATIONS } from "../../src/stations/presets";

export const manyStations = (count) =>
  Array.from({ length: count }, (_, index) => ({
    ...PAPER_STATIONS[0],
    name: `Site ${index + 1}`,
    annualRainfallMm: 1000 + ((index * 37) % count) * (3000 / count),
    origins: undefined,
  }));
