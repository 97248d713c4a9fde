import { expect, test } from "@jest/globals";
import { chartOf, guessReading, likelySeries, seriesChoices } from "../../src/inserts/chart/selection-chart";
import { areaAddress } from "../../src/workbook/formula/address";

/** The cells start at B2. */
function charted(cells, change = {}) {
  const selected = { area: { sheet: "S", row: 1, column: 1, rows: cells.length, columns: cells[0].length }, cells };
  const reading = { ...guessReading(selected), ...change };
  const { kind, x, series } = chartOf(selected, reading, likelySeries(seriesChoices(selected, reading)), {});
  return [kind, areaAddress(x.values), ...series.map(({ name, values }) => `${name} ${areaAddress(values)}`)];
}

test.each([
  [
    "percentages under a heading",
    [
      ["Time %", "Ipoh"],
      [1, 3],
      [2, 2],
    ],
    ["log-x-lines", "B3:B4", "Ipoh C3:C4"],
  ],
  [
    "bare percentages",
    [
      [0.01, 20],
      [0.1, 9],
      [1, 2],
    ],
    ["log-x-lines", "B2:B4", "Column C C2:C4"],
  ],
  [
    "percentages by frequencies",
    [
      [null, 12, 20],
      [0.01, 14, 38],
      [1, 1, 3],
    ],
    ["log-x-lines", "B3:B4", "12 C3:C4", "20 D3:D4"],
  ],
  [
    "stations by percentages",
    [
      ["Station", 0.01, 0.1],
      ["Ipoh", 20, 9],
      ["Miri", 22, 10],
    ],
    ["log-x-lines", "C2:D2", "Ipoh C3:D3", "Miri C4:D4"],
  ],
  [
    "frequencies",
    [
      ["GHz", "Fade"],
      [0.9, 0],
      [20, 38],
    ],
    ["lines", "B3:B4", "Fade C3:C4"],
  ],
  [
    "availabilities",
    [
      ["Availability %", "Margin"],
      [99, 3],
      [99.9, 9],
    ],
    ["lines", "B3:B4", "Margin C3:C4"],
  ],
  [
    "names with no headings",
    [
      ["Ipoh", 14, 38],
      ["Miri", 15, 40],
    ],
    ["stacked-columns", "B2:B3", "Column C C2:C3", "Column D D2:D3"],
  ],
  [
    "a station table",
    [
      ["Station", "Lat", "ITU-R f1 dB", "Check"],
      ["Ipoh", 4.6, 14, "ok"],
    ],
    ["stacked-columns", "B3", "ITU-R f1 dB D3"],
  ],
])("%s", (_, cells, expected) => expect(charted(cells)).toEqual(expected));

test("a logarithmic axis refuses an X of 0", () => {
  expect(() =>
    charted(
      [
        [0, 1],
        [1, 2],
      ],
      { isLogarithmic: true },
    ),
  ).toThrow(/above 0/);
});
