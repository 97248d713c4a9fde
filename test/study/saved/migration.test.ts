import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { createWorksheet } from "../../../src/functions/worksheet";
import { PAPER_STUDY } from "../../../src/study/paper";
import { decode, encode, SETS_FORMAT, STUDY_FORMAT } from "../../../src/study/saved/formats";
import { studySheets } from "../../inserts/study/support";
import { describeWith } from "../../support/describe-with";
import { noMaps, referenceMaps } from "../../support/maps";

// These files are what each version wrote. Never change them: add another for a new version.
const fixture = (name) => readFileSync(`test/taskpane/fixtures/${name}.json`, "utf8");
const STUDY_1 = JSON.parse(fixture("study-1")).data;
const migrated = (change) => decode(STUDY_FORMAT, JSON.stringify({ version: 1, data: { ...STUDY_1, ...change } }));

test("the sets of version 1 open unchanged", () => {
  expect(decode(SETS_FORMAT, fixture("sets-1"))).toEqual(JSON.parse(fixture("sets-1")).data);
});

test("the study of version 1 keeps every choice, and states those that were implied", () => {
  expect(decode(STUDY_FORMAT, fixture("study-1"))).toEqual({
    ...STUDY_1,
    pointing: { kind: "satellite", satelliteLongitudeDeg: -30 },
    polarisationAt: "station",
    designModel: "ITUR",
    targetPercents: [99, 99.9, 99.99],
    targetPeriod: "year",
    systemNoise: [],
    edition: 13,
  });
  expect(migrated({ pointing: { elevationDeg: 40 } }).pointing).toEqual({ kind: "elevation", elevationDeg: 40 });
});

test.each([
  ["the presets with both of the paper's models", PAPER_STUDY.stations, ["ITUR", "CRANE", "KARASAWA"], "PAPER"],
  ["the presets without Karasawa", PAPER_STUDY.stations, ["ITUR", "CRANE", "GARCIA"], "ITUR"],
  ["the presets and a town", [...PAPER_STUDY.stations, ...STUDY_1.stations], ["ITUR", "KARASAWA"], "ITUR"],
  ["a town without ITU-R", STUDY_1.stations, ["GARCIA", "KARASAWA"], "GARCIA"],
  ["a town with the paper's choice listed", STUDY_1.stations, ["CRANE", "PAPER"], "PAPER"],
  ["no model at all", STUDY_1.stations, [], "ITUR"],
])("version 1 sized the margins of %s by the same model", (_, stations, models, designModel) => {
  expect(migrated({ stations, models }).designModel).toBe(designModel);
});

test("version 2 keeps a station's equipment, which version 1 never had", () => {
  const stations = [{ ...STUDY_1.stations[0], eirpDbw: 52, gOverTDbK: -1.5, dishM: 1.2, amplifierW: 4 }];
  const sets = [{ name: "Bid", stations }];
  expect(decode(SETS_FORMAT, encode(SETS_FORMAT, sets))).toEqual(sets);
  expect(decode(STUDY_FORMAT, encode(STUDY_FORMAT, { ...PAPER_STUDY, stations })).stations).toEqual(stations);
  expect(() => migrated({ stations })).toThrow("damaged");
});

test.each([0, 1.5, -1, "1", null])("the version %j is damage, not a version", (version) => {
  expect(() => decode(STUDY_FORMAT, JSON.stringify({ version, data: STUDY_1 }))).toThrow("damaged");
});

// The figures are what the first release printed for the same station and choices.
async function firstRows(maps, digits, ...names) {
  const { cells } = await studySheets(decode(STUDY_FORMAT, fixture("study-1")), { worksheet: createWorksheet(maps) });
  const rows = await Promise.all(names.map((name) => cells(`INDEX(${name},1,0)`)));
  return rows.map((row) => row.map((value) => value.toFixed(digits)).join(" "));
}

test("the study of version 1 gives the same fades, and the same availability in rain", async () => {
  const fades = STUDY_1.models.flatMap((model) => [`${model}1_dB`, `${model}2_dB`]);
  expect(await firstRows(noMaps(), 1, ...fades)).toEqual(["13.6 4.7", "26.1 9.7", "13.7 4.6", "25.5 9.5"]);
  expect(await firstRows(noMaps(), 4, "Rain_alone_pct")).toEqual(["99.9653 99.8564"]);
});

describeWith(["reference"], "with the maps", () => {
  test("the study of version 1 gives the same total at 0.1 %, and the same availability", async () => {
    expect(await firstRows(referenceMaps(), 1, "Needed2_dB")).toEqual(["6.8 12.9"]);
    expect(await firstRows(referenceMaps(), 4, "Year_pct")).toEqual(["99.9355 99.6423"]);
  });
});

test("the study and the sets of version 2 open whole", () => {
  expect(decode(STUDY_FORMAT, fixture("study-2"))).toEqual(JSON.parse(fixture("study-2")).data);
  expect(decode(SETS_FORMAT, fixture("sets-2"))).toEqual(JSON.parse(fixture("sets-2")).data);
});
