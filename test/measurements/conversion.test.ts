import { expect, test } from "@jest/globals";
import { conversionFor } from "../../src/measurements/gauge/conversion";
import { dailyMeansDoubt } from "../../src/measurements/gauge/findings";
import { readGauge } from "../stations/support";
import { stampOf } from "./record";

/** A record of the wet intervals alone. Forty are at 60 mm/h, and the others at 6. */
function coarseRecord(minutes, days, more = {}) {
  const count = (days * 1440) / minutes;
  const row = (at) => `${stampOf((1 + at) * minutes)},${at < 40 ? minutes : at % 2 ? minutes / 10 : 0}`;
  const rows = [...Array(400).keys(), count - 1].map(row);
  return readGauge(["time,rain (mm)", ...rows].join("\n"), { absent: "dry", amounts: "each", ...more });
}

test("15 minutes lies between the pairs for 10 and 20, and nothing is offered above an hour", () => {
  expect(conversionFor(15)).toEqual({ a: 0.7705, b: 1.1471 });
  expect(conversionFor(61)).toBeUndefined();
});

test.each([
  // 0.986 × 60^1.038 and 0.564 × 60^1.288
  [5, 105, "0.01:69.12", /rests on only 3 intervals/],
  [30, 626, "0.01:110", /15 to 30 % low/],
])("%d-minute totals over %d days are converted unasked", async (minutes, days, point, note) => {
  const { curve, said } = await coarseRecord(minutes, days);
  expect(curve).toMatch(`table ${point} `);
  expect(said).toMatch(note);
});

test("a record that falls short of 0.01 % is not converted", async () => {
  expect(await coarseRecord(5, 104)).toMatchObject({ curve: undefined, said: expect.stringMatching(/105 days/) });
  expect((await coarseRecord(30, 400)).curve).toMatch(/^monthly/);
});

test("hourly totals keep their monthly curve and name the pair, and the user's pair wins", async () => {
  const { curve, said } = await coarseRecord(60, 1300);
  expect([curve, said]).toEqual([expect.stringMatching(/^monthly/), expect.stringMatching(/a = 0.497 and b = 1.44/)]);
  expect((await coarseRecord(5, 105, { conversion: { a: 2, b: 1 } })).curve).toMatch("table 0.01:120 ");
});

test("tips three minutes apart are steady light rain, and not single minutes at 12 mm/h", async () => {
  const tips = Array.from({ length: 400 }, (_, tip) => `${stampOf(3 * tip + 0.25)},0.2`);
  const { curve } = await readGauge(["time,rain (mm)", ...tips].join("\n"), { interval: "tips" });
  expect(curve).toBe("table 1:4 2:4 3:4 5:4 10:4");
});

test("monthly amounts under a tenth of the map's are doubted", async () => {
  const report = await readGauge(`Rain (mm)\nJan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\n${Array(12).fill(6.5)}`);
  expect(dailyMeansDoubt(report, 2400)).toMatch(/78 mm a year where the map has 2400.*mm a day/);
  expect(dailyMeansDoubt(report, 700)).toBeUndefined();
});
