import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { createWorksheet } from "../../src/functions/worksheet";
import { analyseGauge } from "../../src/measurements/gauge/analyse";
import { scanGaugeFile } from "../../src/measurements/gauge/scan";
import { describeWith } from "../support/describe-with";
import { noMaps } from "../support/maps";
import { referencePath } from "../support/needs";
import { readGauge, readList } from "./support";

const sample = (name) => readFileSync(referencePath("samples", name));
const near = (value, digits = 3) => expect.closeTo(value, digits);
const rateAt = ({ curve }, percent) => Number(curve.split(` ${percent}:`)[1].split(" ")[0]);
const station = ([name, lat, lon, heightM]) => [name, near(lat, 6), near(lon, 6), heightM];

// The figures are those of the samples' README, to the digits that it gives.
describeWith(["reference"], "the sample files", () => {
  test.each([
    [
      "fcc-earth-stations-dms.csv",
      86,
      ["Chatsworth (E000326)", 34.239083, -118.569861],
      ["Cheyenne (E980118)", 41.132139, -104.736528],
      [3054.236, -7770.508],
    ],
    [
      "fcc-earth-stations-split-dms.xlsx",
      108,
      ["ALBRIGHT (KA413)", 39.568611, -79.579167],
      ["YACOLT (KA323)", 45.862639, -122.3955],
      [3854.48, -10526.171],
    ],
    [
      "brazil-sites-semicolon.csv",
      98,
      ["Abadia de Goiás", -16.756, -49.44, 883],
      ["Alcinópolis", -18.324, -53.71, 471],
      [-1425.476, -4378.87],
    ],
    ["ksat-ground-stations.json", 36, ["Prudhoe Bay", 70.2, -148.47], ["Weilheim", 47.88, 11.08], [749.51, 314.31]],
    [
      "fcc-radar-sites.kml",
      3,
      ["St. Inigoes MD", 38.166667, -76.383333],
      ["Pensacola FL", 30.357778, -87.273889],
      [98.891, -252.141],
    ],
  ])("%s", async (name, count, first, last, sums) => {
    const { rows } = await readList(sample(name));
    expect(rows).toHaveLength(count);
    expect([rows[0], rows.at(-1)]).toEqual([first, last].map(station));
    expect([1, 2].map((axis) => rows.reduce((sum, row) => sum + row[axis], 0))).toEqual(sums.map((sum) => near(sum)));
    // Only the Brazilian list has heights, and 34 of them are unknown.
    expect(rows.filter((row) => row[3] !== undefined)).toHaveLength(name.startsWith("brazil") ? count - 34 : 0);
  });

  test("singapore-monthly-rainfall.csv", async () => {
    expect(await readGauge(sample("singapore-monthly-rainfall.csv"))).toMatchObject({
      rows: 497,
      period: { from: "1982-01-01 00:00:00", to: "2023-06-01 00:00:00" },
      gapCount: 0,
      totalMm: near(88_591.1),
      curve: "monthly 235.92 109.17 162.87 160.01 164.95 135.18 147.39 149.42 146.65 162.59 257.58 308.72",
      annualMm: near(2140.44, 2),
    });
  });

  test("imhea-piura-tips.csv, as a file and in cells", async () => {
    const report = await readGauge(sample("imhea-piura-tips.csv"));
    expect(report).toMatchObject({
      rows: 15_515,
      totalMm: near(3099.2),
      period: { from: "2014-02-19 11:40:01", to: "2016-08-11 04:37:00" },
      gaps: [
        { from: "2014-05-23 14:35:01", to: "2014-09-26 14:00:02", days: near(125.976) },
        { from: "2016-07-30 15:00:01", to: "2016-08-11 04:37:00", days: near(11.567) },
      ],
      coveredDays: near(766.163),
      said: expect.stringMatching(/133 rows repeat[^]*34.6 days[^]*biases/),
    });
    // From a separate program that spreads each tip back to the one before.
    expect(Math.abs(rateAt(report, 0.01) - 69.3)).toBeLessThan(0.051);
    expect(rateAt(report, 0.1)).toBeCloseTo(25.5, 1);
    const rows = sample("imhea-piura-tips.csv")
      .toString()
      .trim()
      .split("\r")
      .map((line) => line.split(","));
    const columns = [0, 1].map((at) => rows.map((row) => [row[at]]));
    expect(await createWorksheet(noMaps())["RAIN.GAUGE"](...columns)).toEqual([[report.curve]]);
  });

  test.each([
    [5, 66.25, 26.7],
    [10, 67.09, 27.59],
  ])("imhea-piura-tips.csv as %d-minute totals is converted", async (minutes, r001MmH, r01MmH) => {
    const stepMs = minutes * 60_000;
    const totals = new Map();
    for (const line of sample("imhea-piura-tips.csv").toString().trim().split("\r").slice(1)) {
      const [stamp, mm] = line.split(",");
      const endMs =
        stepMs * (1 + Math.floor(Date.parse(`${stamp.replace(/(\d+)\/(\d+)\/(\d+)/, "$3-$2-$1")}Z`) / stepMs));
      if (mm === "") totals.set(endMs + stepMs, -1);
      else totals.set(endMs, Math.max(totals.get(endMs) ?? 0, 0) + Number(mm));
    }
    const rows = [...totals].map(([endMs, mm]) => `${new Date(endMs).toISOString()},${mm.toFixed(1)}`);
    const report = await readGauge(["time,rain (mm)", ...rows].join("\n"), { absent: "dry", interval: `${minutes}` });
    expect([rateAt(report, 0.01), rateAt(report, 0.1)]).toEqual([r001MmH, r01MmH]);
  });

  test.each([
    ["S77", 576, 47, 48, 57.6, { gapCount: 0 }],
    ["S91", 576, 50, 48, 88.8, { gapCount: 0 }],
    ["S117", 575, 90.4, 47.917, 110.4, { gaps: [{ from: "2017-01-02 07:55:00", to: "2017-01-02 08:00:00" }] }],
    ["S102", 488, 66.4, 40.667, 48, { gapDays: near(88 / 288, 9) }],
  ])("singapore-5min-gauges.csv: %s", async (gauge, rows, totalMm, coveredH, highestRateMmH, gaps) => {
    const report = await readGauge(sample("singapore-5min-gauges.csv"), { gauge });
    const period = { from: "2017-01-01 00:00:00", to: "2017-01-03 00:00:00" };
    expect(report).toMatchObject({ rows, totalMm: near(totalMm), highestRateMmH, period, curve: undefined, ...gaps });
    expect(report.coveredDays * 24).toBeCloseTo(coveredH, 3);
  });

  test("singapore-5min-gauges.csv: all 56 gauges", async () => {
    const record = await scanGaugeFile(new File([sample("singapore-5min-gauges.csv")], "gauges.csv"));
    const { options } = (await analyseGauge(record)).question;
    const reports = await Promise.all(
      options.map(async ({ value }) => (await analyseGauge(record, { gauge: value })).report),
    );
    const sum = (key) => reports.reduce((total, report) => total + report[key], 0);
    expect([reports.length, sum("rows"), sum("totalMm")]).toEqual([56, 31_887, near(1487.4)]);
    expect(reports.filter(({ gapCount }) => gapCount === 0)).toHaveLength(33);
  });
});
