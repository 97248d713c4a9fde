import { expect, test } from "@jest/globals";
import { DECLARED_INSERTS } from "../../src/inserts/catalogue";
import { PAPER_STATIONS } from "../../src/stations/presets";
import { readStationRows } from "../../src/stations/read";
import { rainOf } from "../../src/stations/station";
import { writeXlsx } from "../../src/workbook/xlsx/write";
import { inserted, withoutMaps } from "../inserts/support";
import { readList } from "./support";

const origins = { position: "file", height: "file", rain: "file", rainHeight: "file" };
const STATIONS = [
  PAPER_STATIONS[2],
  { name: "=Rate", latitudeDeg: -6.5, longitudeDeg: 106.125, heightM: 0, rain: 120, rainHeightKm: 4.875, origins },
  { name: "Curve", latitudeDeg: 1.5, longitudeDeg: 103.5, heightM: 15, rain: "zone P", rainHeightKm: 5, origins },
];

/** A list may hold a rainfall and its thunder ratio as the curve that they give. */
const inputsOf = (station) => ({ ...station, rain: rainOf(station), annualRainfallMm: 0, thunderRatio: 0, origins: 0 });

test.each(DECLARED_INSERTS.filter(({ list }) => list).map((insert) => [insert.kind, insert]))(
  "the list of %s is read back from its workbook",
  async (_, insert) => {
    const { plan } = await inserted(insert, { study: { stations: STATIONS } });
    const lists = plan.sheets.flatMap(({ tables = [] }) => tables).map(({ tableColumns }) => tableColumns);
    const list = lists.find((columns) => columns.some(({ heading }) => heading === "R0.01 or curve"));
    const { stations, problems } = await readList(await writeXlsx(plan, withoutMaps));
    const expected = list[0].values.map((name) => STATIONS.find((each) => each.name === name));
    expect([stations.map(inputsOf), problems]).toEqual([expected.map(inputsOf), []]);
  },
);

test("our results are not taken for inputs, even where an input is empty", async () => {
  const { stations } = await readStationRows([
    ["Site", "Lat", "Lon", "Elevation", "Height m", "R0.01 or curve", "Alt", "Rain", "R0.01 mm/h"],
    ["A", 1.5, 2.5, 45, "", "", 320, "zone P", 95],
  ]);
  expect(stations).toEqual([{ name: "A", latitudeDeg: 1.5, longitudeDeg: 2.5, origins: { position: "file" } }]);
});

test("a released station table gives its inputs, and not the R0.01 that it worked out", async () => {
  const inputs = "Station,Latitude °N,Longitude °E,Height m,Rainfall M mm,Thunder ratio β,R0.01 or rain curve";
  const results = ["Source, as inserted", "Rain from", "Rain used", "Elevation °", "R0.01 mm/h", 12, 20];
  const { stations } = await readStationRows([
    ["Satellite longitude, °E", "", "", 91.5],
    ["Frequencies, GHz", "", "", 12, 20],
    [...inputs.split(","), "Rain height km", ...results],
    ["Kuala Lumpur", 3.141, 101.687, 56, 2800, 0.95, "", 4.87, "paper", "M and β", "ito 2800 0.95", 77.46, 144, 18, 53],
  ]);
  expect(stations).toEqual([PAPER_STATIONS[2]]);
});

test("a study's CSV gives each station once, and says what it lacks", async () => {
  const header = "name,lat,lon,alt_m,rain_height_km,r001_mm_h,elev_deg,pol,model,freq_GHz,p_pct,fade_dB,error";
  const { stations, said } = await readList(
    `${header}\nA,1.5,2.5,3,4.8,95,60,H,ITUR,12,0.01,11,\nA,1.5,2.5,3,4.8,95,60,H,ITUR,12,0.1,4,`,
  );
  expect(stations).toMatchObject([{ name: "A", heightM: 3, rain: 95, rainHeightKm: 4.8 }]);
  expect(said).toMatch(/holds only R0.01/);
});
