import { expect, test } from "@jest/globals";
import { createWorksheet } from "../../src/functions/worksheet";
import { planLinkBudget } from "../../src/study/link-budget/link-budget";
import { PAPER_STUDY } from "../../src/study/paper";
import { describeWith } from "../support/describe-with";
import { referenceMaps } from "../support/maps";
import { cellsOf, codeOf, labelled, LIVE, withoutMaps } from "./support";

const KUALA_LUMPUR = {
  name: "Hub",
  latitudeDeg: 3.141,
  longitudeDeg: 101.687,
  heightM: 56,
  rain: 144,
  rainHeightKm: 4.87,
};
const KUNAK = { name: "Site", latitudeDeg: 4.686, longitudeDeg: 118.249, heightM: 10, rain: 104, rainHeightKm: 4.87 };
const AT_40_DEG = { pointing: { kind: "elevation", elevationDeg: 40 } };

/** The budget's rows by label, after typing over some inputs: one value for the downlink, or [downlink, uplink]. */
async function budget(edits = {}, change = {}, choice = {}, worksheet = withoutMaps) {
  const study = { ...PAPER_STUDY, stations: [KUNAK], designModel: "ITUR", targetPercents: [99.7], ...change };
  const [sheet] = planLinkBudget(study, LIVE, worksheet, {
    downlinkGhz: 12,
    transmitter: KUALA_LUMPUR,
    ...choice,
  }).sheets;
  for (const [label, typed] of Object.entries(edits)) {
    const { row } = sheet.blocks.find(({ values }) => values?.[0][0] === label);
    const { values } = sheet.blocks.find((block) => block.row === row && block.column > 0);
    values[0].splice(0, [typed].flat().length, ...[typed].flat());
  }
  const rows = await cellsOf(sheet);
  return (label, hop = 0) => labelled(rows, label)[hop];
}

test("both hops' C/N agree with a budget in watts and metres", async () => {
  const figure = await budget({}, AT_40_DEG);
  const noiseW = (kelvin) => 1.380649e-23 * kelvin * 36e6;
  const fluxWM2 = (eirpW) => (eirpW / (4 * Math.PI * 38e6 ** 2)) * 10 ** -0.1;
  expect(figure("C/N, dB")).toBeCloseTo(
    10 * Math.log10((fluxWM2(10 ** 5.4) * 0.5 * Math.PI * 0.6 ** 2) / noiseW(150)),
    2,
  );

  const isotropicM2 = (299_792_458 / 14e9) ** 2 / (4 * Math.PI);
  const eirpW = (100 * 0.5 * Math.PI * 3.15 ** 2) / isotropicM2;
  expect(figure("C/N, dB", 1)).toBeCloseTo(10 * Math.log10((fluxWM2(eirpW) * isotropicM2 * 10 ** 0.3) / noiseW(1)), 2);
});

// From a separate numerical integration: 22 dB up, 14 dB down at 130 K, C/I 25 dB, and 5 dB required.
test.each([
  ["no power control", 0, "linear", 0.4796, 3.03, 2.28, "no amount"],
  ["6 dB of power control", 6, "linear", 0.2768, 5.3, -0.32, -4.35],
  ["alc", 0, "alc", 0.2657, 5.44, -0.55, -2.5],
])("two hops with %s meet the worked values", async (_, upcDb, transponder, outage, cniDb, down, up) => {
  const edits = {
    "Elevation, °": [58.3, 77.5],
    "System noise temperature, K": 130,
    "Power control, dB": upcDb,
    Transponder: transponder,
    "C/I, dB": 25,
  };
  const start = await budget(edits, AT_40_DEG);
  const losses = [start("C/N, dB") + 1 - 14, start("C/N, dB", 1) + 1 - 22];
  const figure = await budget({ ...edits, "Other losses, dB": losses }, AT_40_DEG);

  expect((100 - figure("Availability, %")) / outage).toBeCloseTo(1, 2);
  expect((100 - figure("Availability of the hop, %")) / 0.1851).toBeCloseTo(1, 2);
  expect(figure("Margin left, dB")).toBeCloseTo(cniDb - 5, 1);
  expect([figure("C/N to add, dB"), figure("C/N to add, dB", 1)]).toEqual(
    [down, up].map((db) => (typeof db === "number" ? expect.closeTo(db, 1) : db)),
  );
  expect(figure("Target met")).toBe(outage < 0.3 ? "yes" : "no");
});

test("a typed G/T sets the temperature, so it gives the outage of the receiver that it describes", async () => {
  const warm = await budget({ "System noise temperature, K": 300 });
  const typed = await budget({ "or the maker's G/T, dB/K": warm("G/T, dB/K") });
  expect(typed("System temperature in use, K")).toBeCloseTo(300, 9);
  expect(typed("Outage, hours a year")).toBeCloseTo(warm("Outage, hours a year"), 6);
  expect((await budget({ "or the maker's G/T, dB/K": 35 }))("Receiver")).toMatch(/too good for this dish/);
});

test("the downlink alone loses its fade and ITUR.NOISE's rise", async () => {
  const figure = await budget({}, {}, { transmitter: undefined });
  const riseDb = await withoutMaps["ITUR.NOISE"](figure("Fade, dB"), "gt", 150);
  expect(figure("Margin left, dB")).toBeCloseTo(figure("C/N, dB") - 5 - figure("Fade, dB") - riseDb, 2);
});

test.each([
  ["satellite", "V"],
  ["station", 90],
])("a polarisation at the %s stays so, toward a satellite in the west", async (polarisationAt, arriving) => {
  const [latitudeDeg, longitudeDeg] = [6.5, 3.4];
  const pointing = { kind: "satellite", satelliteLongitudeDeg: -37.5 };
  const receiver = { ...KUNAK, latitudeDeg, longitudeDeg };
  const figure = await budget(
    {},
    { pointing, polarisation: "V", polarisationAt },
    { receiver, transmitter: undefined },
  );
  const tilt = arriving === "V" ? await withoutMaps["SAT.TILT"](latitudeDeg, longitudeDeg, -37.5, "V") : arriving;
  expect(figure("Fade, dB")).toBeCloseTo(
    await withoutMaps.ITUR(latitudeDeg, longitudeDeg, 12, figure("Elevation, °"), 0.3, tilt, 10, 104, 4.87),
    6,
  );
});

test.each([
  "Satellite EIRP, dBW",
  "Satellite G/T, dB/K",
  "Required C/(N+I), dB",
  "Satellite longitude, °E",
  "Transmit power, W",
  "Availability target, %",
])("with %s cleared there is no verdict", async (label) =>
  expect(codeOf((await budget({ [label]: null }))("Target met"))).toMatch(/^#/),
);

test("a link that fails under a clear sky is never available", async () => {
  const figure = await budget({ "Satellite EIRP, dBW": 30 });
  expect([figure("Target met"), figure("Availability, %")]).toEqual(["no", 0]);
});

test("each hop starts with the study's design model at its own frequency", async () => {
  const figure = await budget({}, { designModel: "PAPER" }, { downlinkGhz: 40 });
  expect([figure("Rain model"), (await budget({}, { designModel: "PAPER" }))("Rain model")]).toEqual([
    "KARASAWA",
    "ITUR",
  ]);
});

describeWith(["reference"], "with a dish", () => {
  test("the clear-sky C/N is after the median gas and cloud, and their noise", async () => {
    const worksheet = createWorksheet(referenceMaps());
    const figure = await budget({}, { ...AT_40_DEG, dishM: 1.2 }, { downlinkGhz: 20 }, worksheet);
    const medianDb = await worksheet["ITUR.TOTAL"](4.686, 118.249, 20, 40, 50, "H", 1.2, 10, 104, 4.87);
    const riseDb = 10 * Math.log10(1 + (272.3 * (1 - 10 ** (-medianDb / 10))) / 150);
    expect(medianDb).toBeGreaterThan(0.5);
    expect(figure("Clear-sky C/N, dB")).toBeCloseTo(figure("C/N, dB") - medianDb - riseDb, 1);
  });
});

test("a target of 99.005 % has its fade and margin, though a bare 0.995 would be refused", async () => {
  const figure = await budget({ "Availability target, %": 99.005 }, AT_40_DEG, { transmitter: undefined });
  const fadeDb = await withoutMaps.ITUR(4.686, 118.249, 12, 40, "0.995%", "H", 10, 104, 4.87);
  const riseDb = await withoutMaps["ITUR.NOISE"](fadeDb, "gt", 150);
  expect(figure("Fade, dB")).toBeCloseTo(fadeDb, 6);
  expect(figure("Margin left, dB")).toBeCloseTo(figure("C/N, dB") - 5 - fadeDb - riseDb, 2);
});
