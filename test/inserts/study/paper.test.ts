// The figures here are those of docs/paper.md, which were first computed by an independent program.
import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { PAPER_STUDY } from "../../../src/study/paper";
import { withoutMaps } from "../support";
import { studySheets } from "./support";

const { cells: column } = await studySheets();
const PAGE = readFileSync("docs/paper.md", "utf8").replace(/\s+/g, " ");

const close = (values) => values.map((value) => expect.closeTo(value, 10));
const fixed = (values, digits = 1) => values.map((value) => value.toFixed(digits));

/** One model at one frequency and percentage, at each station. */
function fade(name, frequencyGhz, percent) {
  const place = PAPER_STUDY.frequenciesGhz.indexOf(frequencyGhz) + 1;
  return column(`INDEX(${name}${place}_dB,0,${PAPER_STUDY.timePercents.indexOf(percent) + 1})`);
}

const inVBand = async (name, percent) => [...(await fade(name, 40, percent)), ...(await fade(name, 50, percent))];

function expectSpan(values, span, digits = 1) {
  expect(fixed([Math.min(...values), Math.max(...values)], digits).join(" to ")).toBe(span);
  expect(PAGE).toContain(span);
}

test("the station table", async () => {
  const columns = [
    fixed(await column("Stations[Elevation]"), 2),
    fixed(await column("Stations[R0.01 used]")),
    ...(await Promise.all([12, 14, 20].map(async (ghz) => fixed(await fade("ITUR", ghz, 0.01))))),
  ];
  const rows = PAPER_STUDY.stations.map((_, row) => columns.map((cells) => cells[row]).join(" | "));
  expect(rows).toEqual([
    "77.97 | 85.3 | 13.0 | 18.3 | 37.4",
    "77.51 | 124.6 | 16.4 | 23.0 | 46.8",
    "77.46 | 144.3 | 18.0 | 25.2 | 51.2",
    "63.09 | 154.0 | 18.5 | 25.6 | 50.5",
    "60.54 | 104.4 | 14.4 | 19.9 | 39.3",
    "58.32 | 104.2 | 15.0 | 20.8 | 40.8",
  ]);
  for (const row of rows) expect(PAGE).toContain(row);
});

test("what reproduces", async () => {
  expectSpan(await column("Stations[Elevation]"), "58.3 to 78.0");
  expectSpan(await fade("ITUR", 12, 0.01), "13.0 to 18.5");
  expectSpan(await fade("ITUR", 14, 0.01), "18.3 to 25.6");
  expectSpan(await fade("ITUR", 20, 0.01), "37.4 to 51.2");
  expectSpan(await inVBand("KARASAWA", 1), "6.6 to 13.5");
  const [bayanLepas, ...others] = await fade("KARASAWA", 40, 0.1);
  expect(bayanLepas.toFixed(1)).toBe("23.4");
  expect(Math.min(...others).toFixed(1)).toBe("27.7");
  expect(Math.max(...(await inVBand("KARASAWA", 0.001))).toFixed(0)).toBe("194");
  expect(PAGE).toContain("27.7 to 194; 23.4");
});

test("the order of the models at 0.01 %", async () => {
  const names = PAPER_STUDY.models;
  const extremes = async (ghz, pick) => {
    const byModel = await Promise.all(names.map((name) => fade(name, ghz, 0.01)));
    return PAPER_STUDY.stations.map(
      (_, row) => names[byModel.findIndex((values) => values[row] === pick(...byModel.map((each) => each[row])))],
    );
  };
  const all = (name) => Array(6).fill(name);
  for (const ghz of PAPER_STUDY.frequenciesGhz) expect(await extremes(ghz, Math.min)).toEqual(all("GARCIA"));
  for (const ghz of [12, 14, 20]) expect(await extremes(ghz, Math.max)).toEqual(all("CRANE"));
  expect(await extremes(30, Math.max)).toEqual(["ITUR", ...all("CRANE").slice(1)]);
  expect((await extremes(40, Math.max)).filter((name) => name === "ITUR")).toHaveLength(3);
  expect(await extremes(50, Math.max)).toEqual(all("ITUR"));
});

test("what does not reproduce", async () => {
  const karasawa = await inVBand("KARASAWA", 1);
  const excess = async (name) => (await inVBand(name, 1)).map((db, index) => db - karasawa[index]);
  expectSpan(await excess("CRANE"), "2.6 to 10.8");
  expectSpan(await excess("ITUR"), "6.1 to 16.5");
  expectSpan(await fade("ITUR", 20, 0.1), "19.6 to 28.3");
  expectSpan(await fade("ITUR", 30, 0.1), "41 to 61", 0);
  const [, ipoh, kualaLumpur, , keningau, kunak] = await fade("ITUR", 20, 0.01);
  expect(Math.min(ipoh, kualaLumpur)).toBeGreaterThan(Math.max(keningau, kunak));
});

test("the paper's 0.1 % figures come out when R(0.1) is put where R(0.01) belongs", async () => {
  const elevations = await column("Stations[Elevation]");
  const mistaken = (ghz) =>
    Promise.all(
      PAPER_STUDY.stations.map(async (s, row) => {
        const rate = await withoutMaps.ITOHOSOYA(s.annualRainfallMm, s.thunderRatio, 0.1);
        return withoutMaps.ITUR(
          s.latitudeDeg,
          s.longitudeDeg,
          ghz,
          elevations[row],
          0.1,
          "H",
          s.heightM,
          rate,
          s.rainHeightKm,
        );
      }),
    );
  const low = await mistaken(20);
  expectSpan(low, "10.8 to 17.6");
  expect(fixed(await mistaken(30))).toEqual(expect.arrayContaining(["23.7", "25.2", "24.8", "34.3", "36.7"]));
});

test("the margins are the paper's choice of model at 1, 0.1 and 0.01 %", async () => {
  for (const [index, percent] of [1, 0.1, 0.01].entries()) {
    expect(await column(`INDEX(Needed${index + 1}_dB,0,4)`)).toEqual(close(await fade("ITUR", 30, percent)));
    expect(await column(`INDEX(Needed${index + 1}_dB,0,5)`)).toEqual(close(await fade("KARASAWA", 40, percent)));
  }
});

test("the fade at each availability is the margin", async () => {
  const reached = await column("INDEX(Year_pct,3,0)");
  for (const [index, ghz] of PAPER_STUDY.frequenciesGhz.entries()) {
    const elevation = (await column("Stations[Elevation]"))[2];
    const db = await withoutMaps["RAIN.FADE"](
      "PAPER",
      3.141,
      101.687,
      ghz,
      elevation,
      `${100 - reached[index]}%`,
      "H",
      56,
      "ito 2800 0.95",
      4.87,
    );
    expect(db).toBeCloseTo(PAPER_STUDY.marginDb, 4);
  }
});
