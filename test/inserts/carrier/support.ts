import { expect } from "@jest/globals";

export const KUALA_LUMPUR = {
  name: "Kuala Lumpur",
  latitudeDeg: 3.141,
  longitudeDeg: 101.687,
  heightM: 56,
  rain: 144,
  rainHeightKm: 4.87,
};
export const KUNAK = {
  name: "Kunak",
  latitudeDeg: 4.686,
  longitudeDeg: 118.249,
  heightM: 10,
  rain: 104,
  rainHeightKm: 4.87,
};

export const dB = (ratio) => 10 * Math.log10(ratio);

/** Types over several named cells. */
export function typeAll(sheets, typed) {
  for (const [name, value] of Object.entries(typed)) sheets.type(name, value);
  return sheets;
}

/** Each named cell is within `tolerance` of its figure. */
export async function expectCells(sheets, expected, tolerance = 0.01) {
  const found = {};
  for (const [name, figure] of Object.entries(expected)) {
    const cell = await sheets.cell(name);
    found[name] = Math.abs(cell - figure) <= tolerance ? figure : cell;
  }
  expect(found).toEqual(expected);
}

/** Two boxes about Malaysia, as `rainfade footprint` prints them. */
export const boxes = (inner, outer) =>
  [
    [1, inner, 2, 4, 100, 103],
    [2, outer, -2, 8, 95, 110],
  ].flatMap(([line, level, south, north, west, east]) =>
    [
      [south, west],
      [south, east],
      [north, east],
      [north, west],
      [south, west],
    ].map((point) => [line, level, ...point]),
  );

export const asCsv = (rows) => ["line,level,lat,lon", ...rows].join("\n");
