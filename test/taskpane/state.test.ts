import { afterEach, beforeEach, describe, expect, jest, test } from "@jest/globals";
import { createWorksheet } from "../../src/functions/worksheet";
import { PAPER_STUDY } from "../../src/study/paper";
import { encode, STUDY_FORMAT } from "../../src/study/saved/formats";
import { skewWarning } from "../../src/study/skew";
import { doubtsOf } from "../../src/taskpane/stations/doubts";
import { stationOf, valuesToAskAbout } from "../../src/taskpane/stations/station-form";
import { typicalRainHeightKm } from "../../src/taskpane/stations/station-help";
import { Draft } from "../../src/taskpane/state/draft";
import { Stored } from "../../src/taskpane/state/stored";
import { noMaps } from "../support/maps";
import { SINGAPORE_STUDY } from "./support/studies";

const LAGOS = { name: "Lagos", latitudeDeg: 6.454, longitudeDeg: 3.395 };
const worksheet = createWorksheet(noMaps());

describe("the choices that a new study starts with", () => {
  beforeEach(() => void jest.useFakeTimers());
  afterEach(() => void jest.useRealTimers());
  const choicesOf = ({ study }) => [study.value.polarisationAt, study.value.designModel];
  async function draftOf(saved?) {
    const host = { loadSetting: async () => saved && encode(STUDY_FORMAT, saved), saveSetting: async () => {} };
    const draft = new Draft(new Stored(host, STUDY_FORMAT), PAPER_STUDY);
    await draft.restore();
    return draft;
  }

  const noiseOf = ({ study }) => study.value.systemNoise.map(({ frequencyGhz, systemK }) => [frequencyGhz, systemK]);

  test("a town added to the presets makes the study the user's own, with a typical noise on each downlink", async () => {
    const draft = await draftOf();
    draft.addStations([LAGOS], "Added.");
    expect(choicesOf(draft)).toEqual(["satellite", "ITUR"]);
    expect(draft.changes.value[0].summary).toContain("130 K at 12 GHz, 150 K at 20 GHz, 300 K at 40 GHz");
  });

  test("a noise that the user gave or cleared stays, and the other downlinks get theirs", async () => {
    const draft = await draftOf();
    draft.setLink({ systemNoise: [{ frequencyGhz: 40, systemK: 400 }] });
    draft.setLink({ systemNoise: [{ frequencyGhz: 12, systemK: 95 }] });
    draft.setStations([LAGOS], "Replaced.");
    expect(noiseOf(draft).join(" ")).toBe("12,95 20,150");
  });

  test("ITU-R sizes the margins again once it is back, unless another was chosen", async () => {
    const draft = await draftOf({ ...PAPER_STUDY, stations: [LAGOS], models: ["CRANE"], designModel: "CRANE" });
    draft.setModels(["ITUR", "CRANE"]);
    expect(draft.study.value.designModel).toBe("ITUR");
    draft.setLink({ designModel: "CRANE" });
    draft.setModels(["ITUR", "CRANE", "GARCIA"]);
    expect(draft.study.value.designModel).toBe("CRANE");
  });

  test("Undo takes back the link too, where a whole study replaced it", async () => {
    const draft = await draftOf();
    draft.replaceStudy({ ...SINGAPORE_STUDY, dishM: 1.2, marginDb: 3 }, "Read.");
    draft.undo();
    expect(draft.study.value).toEqual(PAPER_STUDY);
  });

  test("a list of the user's own changes both and says so, until Undo or the presets return", async () => {
    const draft = await draftOf();
    draft.setStations([LAGOS], "Replaced.");
    expect(choicesOf(draft)).toEqual(["satellite", "ITUR"]);
    expect(draft.changes.value[0].summary).toMatch(/polarisation is now the satellite's.*design model is now ITU-R/);
    draft.undo();
    expect(draft.study.value).toEqual(PAPER_STUDY);
    draft.setStations([], "Removed.");
    draft.addStations(PAPER_STUDY.stations, "Added.");
    expect(draft.study.value).toEqual(PAPER_STUDY);
  });

  test("what the user chose, or saved with stations of their own, stays", async () => {
    const chosen = await draftOf();
    chosen.setLink({ designModel: "PAPER" });
    const saved = await draftOf({ ...PAPER_STUDY, stations: [...PAPER_STUDY.stations, LAGOS] });
    for (const draft of [chosen, saved]) draft.setStations([LAGOS], "Replaced.");
    expect([choicesOf(chosen), choicesOf(saved)]).toEqual([
      ["satellite", "PAPER"],
      ["station", "PAPER"],
    ]);
  });

  test("a look-up that arrives during an edit neither doubles the station nor adds a step", async () => {
    const draft = await draftOf();
    draft.addStations([LAGOS], "Added.");
    draft.completeStation(LAGOS, { ...LAGOS, heightM: 11 });
    draft.replaceStation(LAGOS, { ...LAGOS, name: "Ikeja" }, "Changed.");
    expect(draft.study.value.stations.slice(6).map(({ name }) => name)).toEqual(["Ikeja"]);
    draft.undo();
    expect(draft.study.value.stations.slice(6)).toEqual([{ ...LAGOS, heightM: 11 }]);
  });
});

describe("a station's form", () => {
  const MAPS = { heightM: 20, rain: 70, annualRainfallMm: 1100, thunderRatio: 0.5, rainHeightKm: 4.8 };
  const MOMBASA = { latitudeDeg: "-4.055", longitudeDeg: "39.664" };
  const origins = { position: "file", height: "file", rain: "file" };
  const NAIROBI = { name: "Nairobi", latitudeDeg: -1.283, longitudeDeg: 36.817, heightM: 1684, origins };

  test.each([
    ["a rainfall alone", { annualRainfallMm: 2800 }],
    ["a rate beside a rainfall", { rain: 95, annualRainfallMm: 2800, thunderRatio: 0.6 }],
    ["equipment and no height", { heightM: undefined, eirpDbw: 52, gOverTDbK: -1, dishM: 1.2, amplifierW: 4 }],
    ["a height of 3 m", { heightM: 3 }],
  ])("with %s, an edit changes only what was edited", (_, more) => {
    const original = { ...NAIROBI, ...more };
    expect(stationOf({ original, name: "Hub", typed: {} }, MAPS)).toEqual({ ...original, name: "Hub" });
    expect(stationOf({ original, typed: { rainHeightKm: "4.5" } }, MAPS)).toEqual({
      ...original,
      rainHeightKm: 4.5,
      origins: { ...origins, rainHeight: "typed" },
    });
  });

  test("a town's height and a preset's climate follow a move, but not a correction", () => {
    const town = { ...NAIROBI, origins: { position: "town", height: "town" } };
    expect(stationOf({ original: town, typed: MOMBASA }, MAPS)).toMatchObject({
      heightM: 20,
      origins: { height: "maps" },
    });
    expect(stationOf({ original: town, typed: { latitudeDeg: "-1.29" } }, MAPS).heightM).toBe(1684);
    expect(stationOf({ original: PAPER_STUDY.stations[2], typed: MOMBASA }, MAPS)).toMatchObject({
      annualRainfallMm: 1100,
      thunderRatio: 0.5,
      rainHeightKm: 4.8,
      origins: { position: "typed", height: "maps", rain: "maps", rainHeight: "maps" },
    });
  });

  test("what the user gave for the old place is asked about, and the dish moves with the station", () => {
    const form = { original: { ...NAIROBI, rain: 60, eirpDbw: 52, dishM: 1.2 }, typed: MOMBASA };
    expect(valuesToAskAbout(form)).toEqual(["height", "rain", "EIRP"]);
    expect(() => stationOf(form, MAPS)).toThrow("keep or clear");
    const inputs = (oldValues) => {
      const { heightM, rain, eirpDbw, dishM } = stationOf({ ...form, oldValues }, MAPS);
      return [heightM, rain, eirpDbw, dishM];
    };
    expect([inputs("keep"), inputs("clear")]).toEqual([
      [1684, 60, 52, 1.2],
      [20, undefined, undefined, 1.2],
    ]);
  });

  test("a new rainfall takes the place of a rate, and an emptied rate leaves no hidden rainfall", () => {
    const original = { ...NAIROBI, rain: 95, annualRainfallMm: 2800, thunderRatio: 0.6 };
    expect(stationOf({ original, rainKind: "rainfall", typed: {} }, MAPS).rain).toBeUndefined();
    expect(stationOf({ original, typed: { rain: "" } }, MAPS).annualRainfallMm).toBeUndefined();
  });

  // ITU-R P.839-2: 5 km in the tropics, less 0.075 km a degree north of 23° and 0.1 km a degree south of 21°.
  test("the typical rain height follows the latitude", () => {
    expect([0, 51, -41, -80].map(typicalRainHeightKm)).toEqual([5, 2.9, 3, 0.5]);
  });
});

test("a station whose rain gives the design model no fade is doubted", async () => {
  const stations = ["zone P", "table 1:5 0.3:12 0.1:30", 95, 0].map((rain) => ({ ...LAGOS, heightM: 11, rain }));
  const faults = async (designModel) =>
    (await doubtsOf(stations, { ...PAPER_STUDY, designModel }, worksheet)).map((doubts) => /no fade/.test(doubts));
  expect(await faults("ITUR")).toEqual([false, true, false, true]);
  expect(await faults("GARCIA")).toEqual([false, true, false, true]);
  expect(await faults("KARASAWA")).toEqual([false, true, true, true]);
});

test("skew is warned of only where it is left out, and would add over 0.5 dB", async () => {
  const study = SINGAPORE_STUDY;
  // At the equator the satellite's V arrives as H.
  const elevationDeg = await worksheet["SAT.ELEVATION"](1.35, 103.82, 166, 15);
  const [[h, v]] = await worksheet.ITUR(1.35, 103.82, 20, elevationDeg, 0.1, [["H", "V"]], 15, 100, 5);
  expect(await skewWarning(study, worksheet)).toContain(`adds ${(h - v).toFixed(1)} dB at Singapore (20 GHz).`);
  for (const change of [
    { polarisation: "H" },
    { polarisation: "C" },
    { polarisationAt: "satellite" },
    { frequenciesGhz: [4] },
  ]) {
    expect(await skewWarning({ ...study, ...change }, worksheet)).toBeUndefined();
  }
});
