import { expect, test } from "@jest/globals";
import { PAPER_STATIONS } from "../../src/stations/presets";
import { readStationRows } from "../../src/stations/read";
import { studyCsv } from "../../src/study/full-study/csv";
import { layOutStudy, planStudy } from "../../src/study/full-study/plan-study";
import { planNetwork } from "../../src/study/network/plan-network";
import { PAPER_STUDY } from "../../src/study/paper";
import { planStationTable } from "../../src/study/station-table/station-table";
import { FILE_CONTEXT } from "../../src/workbook/plan/plan";
import { writeXlsx } from "../../src/workbook/xlsx/write";
import { readList } from "../stations/support";
import { cellsOf, codeOf, LIVE, sheetOf, withoutMaps } from "./support";

const FROM_FILE = { position: "file", height: "file", rain: "file", rainHeight: "file" };
const STATIONS = [
  PAPER_STATIONS[2],
  {
    name: "=Rate",
    latitudeDeg: -6.5,
    longitudeDeg: 106.125,
    heightM: 0,
    rain: 120,
    rainHeightKm: 4.875,
    origins: FROM_FILE,
  },
  {
    name: "Curve",
    latitudeDeg: 1.5,
    longitudeDeg: 103.5,
    heightM: 15,
    rain: "zone P",
    rainHeightKm: 5,
    origins: FROM_FILE,
  },
];
const STUDY = { ...PAPER_STUDY, stations: STATIONS, frequenciesGhz: [12, 20], timePercents: [0.01, 0.1] };

async function readSheet(sheet) {
  const rows = await cellsOf(sheet);
  return readStationRows(Array.from(rows, (row = []) => Array.from(row, codeOf)));
}

test.each([
  [
    "a study's CSV",
    async () => await readList(await studyCsv(layOutStudy(STUDY, FILE_CONTEXT, withoutMaps), withoutMaps)),
  ],
  ["a study's workbook", async () => await readList(await writeXlsx(planStudy(STUDY, FILE_CONTEXT, withoutMaps)))],
  ["a study's Inputs sheet", () => readSheet(sheetOf(planStudy(STUDY, LIVE, withoutMaps), "Inputs"))],
  [
    "a station table",
    () =>
      readSheet(
        planStationTable(STUDY, { sheet: "Sheet1", row: 2, column: 1, rows: 1, columns: 1 }, LIVE, withoutMaps),
      ),
  ],
])("%s is read back whole", async (_, read) =>
  expect(await read()).toMatchObject({ stations: STATIONS, problems: [] }),
);

test("a network's sites are read back with their equipment", async () => {
  const sites = STATIONS.map((station) => ({ ...station, eirpDbw: 48.5, gOverTDbK: -2, dishM: 1.2, amplifierW: 4 }));
  const network = {
    sites,
    hub: sites[0],
    satelliteLongitudeDeg: 91.5,
    targetPercent: 99.7,
    targetPeriod: "year",
    edition: 13,
  };
  const { stations, problems } = await readSheet(
    sheetOf(await planNetwork(network, LIVE, withoutMaps), "Network sites"),
  );
  expect([stations, problems]).toEqual([sites, []]);
});

test("the first release's station table gives its inputs, and not the R0.01 that it worked out", () => {
  const inputs = [
    "Station",
    "Latitude °N",
    "Longitude °E",
    "Height m",
    "Rainfall M mm",
    "Thunder ratio β",
    "R0.01 or rain curve",
  ];
  const { stations } = readStationRows([
    ["Satellite longitude, °E", "", "", 91.5],
    ["Frequencies, GHz", "", "", 12, 20],
    [...inputs, "Rain height km", "Source, as inserted", "Rain from", "Rain used", "Elevation °", "R0.01 mm/h", 12, 20],
    [
      "Kuala Lumpur",
      3.141,
      101.687,
      56,
      2800,
      0.95,
      "",
      4.87,
      "reconstructed",
      "M and β",
      "ito 2800 0.95",
      77.46,
      144.3,
      18,
      53,
    ],
  ]);
  expect(stations).toEqual([PAPER_STATIONS[2]]);
});

test("the first release's CSV gives each station once, and says what it lacks", async () => {
  const header = "name,lat,lon,alt_m,rain_height_km,r001_mm_h,elev_deg,pol,model,freq_GHz,p_pct,fade_dB,error";
  const { stations, said } = await readList(
    `${header}\nA,1.5,2.5,3,4.8,95,60,H,ITUR,12,0.01,11,\nA,1.5,2.5,3,4.8,95,60,H,ITUR,12,0.1,4,`,
  );
  expect(stations).toMatchObject([{ name: "A", heightM: 3, rain: 95, rainHeightKm: 4.8 }]);
  expect(said).toMatch(/holds only R0.01/);
});
