import { expect, test } from "@jest/globals";
import { differencesOf, editFor } from "../../src/inserts/existing/differences";
import { findInserts } from "../../src/inserts/existing/find";
import { readSettings, readStations } from "../../src/inserts/existing/read";
import { STATION_TABLE } from "../../src/inserts/station-table/station-table";
import { FULL_STUDY } from "../../src/inserts/study/study";
import { PAPER_STATIONS } from "../../src/stations/presets";
import { PAPER_STUDY } from "../../src/study/paper";
import { definitionsOf } from "../../src/workbook/plan/definitions";
import { PlanResults } from "../../src/workbook/plan/results";
import { EMPTY_WORKBOOK, givenFor, inserted, withoutMaps } from "./support";

function foundIn({ plan }, insert = STATION_TABLE) {
  const results = new PlanResults(plan, withoutMaps);
  return findInserts(insert, { definitions: definitionsOf(plan), read: (area) => results.read(area) })[0];
}

const [FIRST, SECOND, THIRD, FOURTH] = PAPER_STATIONS;

test("a second copy is found by its names, and reads back as it was inserted", async () => {
  const found = foundIn(await inserted(STATION_TABLE, { context: { ...EMPTY_WORKBOOK, takenNames: ["time_pct"] } }));
  expect([found.suffix, found.sheets]).toEqual(["_2", ["Station table"]]);
  expect(await differencesOf(found, givenFor(STATION_TABLE))).toEqual([]);
  expect(await readStations(found, [])).toEqual({ stations: PAPER_STATIONS, skipped: [] });
  const other = { ...PAPER_STUDY, polarisation: "V", pointing: { kind: "elevation", elevationDeg: 30 } };
  expect(await readSettings(found, other)).toEqual(PAPER_STUDY);
});

test("a renamed or moved row is the same station, and each difference is told apart", async () => {
  const sheet = await inserted(STATION_TABLE, { study: { stations: [FIRST, SECOND, THIRD], frequenciesGhz: [12] } });
  sheet.type("Stations[Station]", "Teleport", 0);
  sheet.type("Stations[Lat]", 6, 1);
  const study = { stations: [FIRST, { ...SECOND, heightM: 999 }, FOURTH], frequenciesGhz: [12, 20] };
  const found = foundIn(sheet);
  const differences = await differencesOf(found, givenFor(STATION_TABLE, { study }));
  expect(differences.map(({ kind, text }) => [kind, text.replace(/, row \d+/, "")])).toEqual([
    ["setting", "Frequencies, GHz: 12, 20 (now 12)"],
    ["changed", `Teleport: Station ${FIRST.name} (now Teleport)`],
    ["changed", `${SECOND.name}: Lat ${SECOND.latitudeDeg} (now 6); Height m 999 (now ${SECOND.heightM})`],
    ["new", `3. ${FOURTH.name} (${FOURTH.latitudeDeg}, ${FOURTH.longitudeDeg})`],
    ["only on the sheet", THIRD.name],
  ]);
  const { cells, tables } = editFor(found, differences);
  expect(cells.map(({ values }) => values.flat())).toEqual([[12, 20], [FIRST.name], [SECOND.latitudeDeg], [999]]);
  expect(tables).toEqual([
    { name: "Stations", addedRows: [expect.objectContaining({ Station: FOURTH.name })], deletedRows: [2] },
  ]);
});

test("more frequencies than the sheet has cells for are never cut short", async () => {
  const found = foundIn(await inserted(STATION_TABLE, { study: { frequenciesGhz: [12] } }));
  expect(await differencesOf(found, givenFor(STATION_TABLE))).toMatchObject([{ kind: "no room" }]);
});

test("a refused row is left out by name, and a refused setting stops the reading at its cell", async () => {
  const sheet = await inserted(STATION_TABLE);
  sheet.type("Stations[Lat]", 95, 1);
  sheet.type("Sat_lon_deg", "far");
  const { stations, skipped } = await readStations(foundIn(sheet), []);
  expect([stations.length, skipped]).toEqual([5, [expect.stringMatching(/^Row \d+ was left out\. lat.*95/)]]);
  await expect(readSettings(foundIn(sheet), PAPER_STUDY)).rejects.toThrow(/Satellite longitude.* at Station table!B3/);
});

test("a study's frequencies and their noise are taken from the pane together", async () => {
  const at = (...frequenciesGhz) => ({ study: { frequenciesGhz, systemNoise: [{ frequencyGhz: 12, systemK: 130 }] } });
  const found = foundIn(await inserted(FULL_STUDY, at(12, 14)), FULL_STUDY);
  const differences = await differencesOf(found, givenFor(FULL_STUDY, at(6, 12)));
  expect(differences.map(({ cells }) => cells.map(({ values }) => values[0].slice(0, 2)))).toEqual([
    [
      [6, 12],
      ["none", 130],
    ],
  ]);
});
