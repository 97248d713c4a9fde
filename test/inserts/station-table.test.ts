import { expect, test } from "@jest/globals";
import { createWorksheet } from "../../src/functions/worksheet";
import { FIVE_FUNCTIONS } from "../../src/inserts/five-functions/five-functions";
import { STATION_TABLE } from "../../src/inserts/station-table/station-table";
import { describeWith } from "../support/describe-with";
import { referenceMaps } from "../support/maps";
import { inserted, notLoaded, withoutMaps } from "./support";

/** The ITU's example for P.618 at London: 14.25 GHz, horizontal, 31.07699124°. */
const LONDON = {
  name: "London",
  latitudeDeg: 51.5,
  longitudeDeg: -0.14,
  heightM: 31.38298,
  rain: 26.48052,
  rainHeightKm: 2.452733,
};
const ITU_EXAMPLE = {
  study: { stations: [LONDON], frequenciesGhz: [14.25], pointing: { kind: "elevation", elevationDeg: 31.07699124 } },
};
const FADE_DB = { at14: 6.798072267, at29: 23.44444523, at14OnePercent: 0.495317069 };

test("the table gives the ITU's example, and a frequency typed beside the others counts", async () => {
  const sheet = await inserted(STATION_TABLE, ITU_EXAMPLE);
  expect(await sheet.cells("Stations[[ITU-R f1 dB]:[ITU-R f2 dB]]")).toEqual([expect.closeTo(FADE_DB.at14, 4), ""]);
  sheet.type("Freq2_GHz", 29);
  expect(await sheet.cell("Stations[ITU-R f2 dB]")).toBeCloseTo(FADE_DB.at29, 4);
  expect(await sheet.cell("Series2_name")).toBe("ITU-R 29 GHz");
  sheet.type("Time_pct", 1);
  expect(await sheet.cell("Stations[ITU-R f1 dB]")).toBeCloseTo(FADE_DB.at14OnePercent, 4);
});

test("a long name or a gauge's curve wraps in its own column, in a row that shows all of it", async () => {
  const rain = "table 0.005:98.01 0.01:74.87 0.02:57.68 0.03:51.99 0.05:46.32 0.1:32.26 0.2:21.18 0.3:15.71 1:5.023";
  const name = "The teleport on the far side of the river, second antenna";
  const stations = [{ ...LONDON, rain }, LONDON, { ...LONDON, name }];
  const [{ tables, rowHeightsPt }] = (await inserted(STATION_TABLE, { study: { stations } })).plan.sheets;
  const [{ tableColumns, row }] = tables;
  const wrapping = tableColumns.filter(({ style }) => style.wrap).map(({ heading }) => heading);
  expect(wrapping).toEqual(["Station", "R0.01 or curve"]);
  expect([1, 2, 3].map((down) => rowHeightsPt[row + down])).toEqual([45, undefined, 30]);
});

test.each(["12", "12 20 30", "12 14 20 30 40 50"])(
  "at %s GHz, the fades and the chart fit beside an open pane",
  async (Freqs_GHz) => {
    const [{ columnWidths, tables, frozen, charts }] = (await inserted(STATION_TABLE, { set: { Freqs_GHz } })).plan
      .sheets;
    const headings = tables[0].tableColumns.map(({ heading }) => heading);
    expect(headings.slice(0, 5)).toEqual(["Station", "Lat", "Lon", "Elevation", "ITU-R f1 dB"]);
    const rightPx = (column) => columnWidths.slice(0, column).reduce((sum, width) => sum + 7 * width + 5, 0);
    const roomPx = 1280 - 350 - 45;
    expect(rightPx(headings.indexOf("Check"))).toBeLessThan(roomPx);
    expect(charts.map(({ column, columns }) => rightPx(column + columns) < roomPx)).toEqual([true]);
    expect([frozen.columns, tables[0].row + tables[0].rows < 25]).toEqual([1, true]);
  },
);

test("another model is never given R0.01 as the rate at another percentage", async () => {
  const sheet = await inserted(STATION_TABLE, { ...ITU_EXAMPLE, set: { CRANE: "yes", Time_pct: 0.1 } });
  expect(await sheet.cell("Stations[Crane f1 dB]")).toMatch(/^#/);
  expect(await sheet.cell("Stations[Check]")).toBe("No result: see its error");
});

test("--set takes one cell of a list, and refuses a cell that the list cannot have", async () => {
  const withCell = (name) => inserted(STATION_TABLE, { study: { frequenciesGhz: [12, 20] }, set: { [name]: 30 } });
  expect(await (await withCell("Freq2_GHz")).cells("Freqs_GHz")).toEqual([12, 30, null]);
  expect(await (await withCell("Freq3_GHz")).cells("Freqs_GHz")).toEqual([12, 20, 30, null]);
  for (const name of ["Freq0_GHz", "Freq4_GHz"]) await expect(withCell(name)).rejects.toThrow(/from 1 to 3/);
});

test("more than a dozen fades a row are refused", async () => {
  await expect(inserted(STATION_TABLE, { set: { CRANE: "yes", GARCIA: "yes" } })).rejects.toThrow(/would have 18/);
});

/** Older Excel hands an empty cell to a function as 0. */
const olderExcel = Object.fromEntries(
  Object.entries(withoutMaps).map(([name, call]) => [name, (...inputs) => call(...inputs.map((input) => input ?? 0))]),
);

test.each([
  ["Stations[Lat]", null, "Needs Lat and Lon"],
  ["Stations[Lon]", -80, "The satellite is below the horizon"],
  ["Stations[Lat]", "north", "An input of this row is refused"],
  ["Stations[Height m]", null, "No maps: give its height"],
  ["Stations[Rain height km]", null, "No maps: give its rain height"],
  ["Stations[Rainfall M mm]", null, "No maps: give its rain"],
  ["Stations[Thunder ratio]", null, "An input of this row is refused"],
  ["Sat_lon_deg", null, "A setting is refused"],
  ["Polarisation", null, "A setting is refused"],
  ["Pol_at", "sat", "A setting is refused"],
  ["Time_pct", 99.9, "A setting is refused"],
])("with %s as %s there is no fade, and Check says why", async (reference, value, check) => {
  const sheet = await inserted(STATION_TABLE);
  sheet.type(reference, value);
  for (const worksheet of [withoutMaps, olderExcel]) {
    sheet.calculateWith(worksheet);
    expect(await sheet.cell("Stations[ITU-R f1 dB]")).toMatch(/^#/);
    expect(await sheet.cell("Stations[Check]")).toBe(check);
  }
});

test("Check says that Rainfade is not loaded", async () => {
  const sheet = await inserted(STATION_TABLE);
  sheet.calculateWith(notLoaded);
  expect(await sheet.cell("Stations[Check]")).toMatch(/not loaded/);
});

const FADES = "B5:B8";

test("the five functions chain from the rainfall, and give what each model gives for that curve", async () => {
  const station = { name: "KL", latitudeDeg: 3.141, longitudeDeg: 101.687, heightM: 56, rainHeightKm: 4.87 };
  const stations = [{ ...station, annualRainfallMm: 1000, thunderRatio: 0.95 }];
  const set = { Freq_GHz: 20, Time_pct: 0.1, Elevation_deg: 77.5 };
  const sheet = await inserted(FIVE_FUNCTIONS, { study: { stations }, set });
  sheet.type("Own_rainfall_mm", 2800);
  const byCurve = await withoutMaps["RAIN.FADE"](
    [["ITUR", "CRANE", "GARCIA", "KARASAWA"]],
    3.141,
    101.687,
    20,
    77.5,
    0.1,
    "H",
    56,
    "ito 2800 0.95",
    4.87,
  );
  expect(await sheet.cells(FADES)).toEqual(byCurve[0].map((fadeDb) => expect.closeTo(fadeDb, 9)));
});

test("without the maps, a moved path has no fade, and never the old place's", async () => {
  const sheet = await inserted(FIVE_FUNCTIONS);
  sheet.type("Lat_deg", 6.455);
  expect(await sheet.cells(FADES)).toEqual(Array(4).fill("#N/A"));
});

describeWith(["reference"], "with the maps", () => {
  test("Lagos typed over a Belgian station is Lagos", async () => {
    const options = {
      worksheet: createWorksheet(referenceMaps()),
      hasMaps: true,
      set: { Sat_lon_deg: 10, Freq_GHz: 20 },
    };
    const at = (station) => inserted(FIVE_FUNCTIONS, { ...options, study: { stations: [station] } });
    const moved = await at({
      name: "Redu",
      latitudeDeg: 50,
      longitudeDeg: 5.15,
      heightM: 380,
      rain: 30,
      rainHeightKm: 2.9,
    });
    moved.type("Lat_deg", 6.455);
    moved.type("Lon_deg", 3.394);
    const lagos = await at({ name: "Lagos", latitudeDeg: 6.455, longitudeDeg: 3.394 });
    expect(await moved.cell("Rain_height_km")).toBeGreaterThan(4.5);
    expect(await moved.cells(FADES)).toEqual((await lagos.cells(FADES)).map((fadeDb) => expect.closeTo(fadeDb, 9)));
  });
});

test.each(["20", "12, 14, 20, 30, 40, 50"])(
  "at %s GHz it prints the chart and the inputs, but not the working or the key",
  async (Freqs_GHz) => {
    const { plan } = await inserted(STATION_TABLE, { set: { Freqs_GHz } });
    const [{ print, tables, charts }] = plan.sheets;
    const printed = tables[0].tableColumns.slice(0, print.area.columns).map(({ heading }) => heading);
    expect(printed.at(-1)).toBe("Rain height km");
    expect(charts[0].column + charts[0].columns).toBeLessThanOrEqual(printed.length);
    expect(charts[0].series[0].nameCell.column).toBeGreaterThanOrEqual(printed.length);
  },
);
