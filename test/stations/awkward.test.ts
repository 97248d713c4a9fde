import { readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { stationsCsv } from "../../src/stations/csv";
import { PAPER_STATIONS } from "../../src/stations/presets";
import { readList, workbookOf } from "./support";

/** Invented files in the shapes of real ones. */
const readFixture = async (name) => await readList(new Uint8Array(readFileSync(`test/stations/fixtures/${name}`)));
const withColumn = (heading, cell) => `name;lat;lon;${heading}\nA;3.5;101.5;${cell}`;

test.each([
  ["hash-header-shift.txt", 4, ["Heron Flat", 12.418, 31.772, 42]],
  ["hash-header-plain.txt", 3, ["Marlow", 14.215, -61.482, 310]],
  ["reference-height.kml", 3, ["Condor Mesa", 4.91, -73.62, undefined]],
  ["centerline-height.csv", 3, ["Juniper Gap", 39.412, -105.871, undefined]],
  ["alti-heading.csv", 3, ["COMBE-AUX-LOUPS", 45.571, 6.702, 812]],
  ["stationshoehe-heading.csv", 3, ["Tannengrund", 47.512, 11.204, 705]],
  ["height-code-un.tsv", 3, ["Cedar Bluff", 35.41, -86.92, undefined]],
  ["headerless-region-first.dat", 4, ["Port Ansel", -9.412, 160.233, undefined]],
  ["tracker-site.qth", 1, ["Larch Hill", 48.2375, -3.915, 164]],
  ["column-wise.json", 2, ["Dune Post", 52.811, 4.902, 14]],
  ["locators.csv", 2, ["Otter Weir", 47.4375, 9.375, undefined]],
  ["hemisphere-in-format.xlsx", 2, ["Rio", -22.9, -43.2, 9]],
  ["spanish-O.csv", 2, ["Madrid", 40.42, -3.7, 657]],
  ["feet-mark.csv", 2, ["Denver", 39.74, -104.99, 1609]],
  ["name-uffff.csv", 1, ["xy", 3.14, 101.7, undefined]],
])("%s", async (file, count, first) => {
  const { rows, problems } = await readFixture(file);
  expect(problems).toEqual([]);
  expect(rows).toHaveLength(count);
  expect(rows[0]).toEqual(first);
});

test("heights that could all be a mast's are doubted", async () => {
  expect((await readFixture("mast-height.csv")).said).toMatch(
    /Every value of "Height \(m\)" is small enough to be a mast's/,
  );
  expect((await readFixture("centerline-height.csv")).said).toMatch(/measured from the ground/);
});

test.each([
  ["another comment sign", "% lat lon alt_m name\n-33.5 -70.25 305 San Juan"],
  ["a # that heads row numbers", "# name lat lon alt_m\n1 San Juan -33.5 -70.25 305"],
  ["a comment sign before row numbers", "# id lat lon alt_m site\n1 -33.5 -70.25 305 San Juan"],
  ["units between spaces", "name lat (deg) lon (deg) alt (ft)\nSan Juan -33.5 -70.25 1000"],
  ["units under spaces", "name       lat     lon    alt\n                          ft\nSan Juan  -33.5  -70.25  1000"],
  ["comments among the rows", "# Sites, as surveyed\n# name lat lon alt_m\n# the first\nSan Juan -33.5 -70.25 305"],
  ["keys and colons", "name: San Juan\nlatitude: 33.5 S\nlongitude: 70.25 W\naltitude: 1000 ft"],
  ["labels down the side", "Station,San Juan\nLatitude,-33.5\nLongitude,-70.25\nHeight (m),305"],
  ["a Loc that is no locator", "Loc,lat,lon,alt_m\nSan Juan,-33.5,-70.25,305"],
  ["the ground's altitude beside a mast", "Nom;Lat;Lon;Altitude du sol (m);Hauteur (m)\nSan Juan;-33,5;-70,25;305;12"],
  ["a reference elevation", "name,lat,lon,Reference elevation (m)\nSan Juan,-33.5,-70.25,305"],
  ["French", "Nom;Latitude;Longitude;Altitude\nSan Juan;33°30' Sud;70°15' O;305"],
  ["Portuguese", "Nome;Latitude;Hem;Longitude;Hem;Cota\nSan Juan;33,5;Sul;70,25;Oeste;305"],
  ["Italian", "Nome;Latitudine;Longitudine;Quota (m s.l.m.)\nSan Juan;33,5 S;70,25 Ovest;305"],
  ["Dutch", "Naam;Breedtegraad;Lengtegraad;Hoogte (m)\nSan Juan;33,5 Z;70,25 W;305"],
  ["Indonesian", "Nama;Lintang;Bujur;Elevasi (m)\nSan Juan;33,5 LS;70,25 BB;305"],
  ["German", "STATIONSNAME;GEOBREITE;GEOLAENGE;Antennenhöhe;Geländehöhe\nSan Juan;-33,5;-70,25;12;305"],
  ["lists by column", '{"name":["San Juan"],"lat":[-33.5],"lon":[-70.25],"alt_m":[305]}'],
  ["columns and data", '{"columns":["name","lat","lon","alt_m"],"index":[0],"data":[["San Juan",-33.5,-70.25,305]]}'],
  ["objects by name", '{"San Juan":{"lat":-33.5,"lon":-70.25,"alt_m":305}}'],
  ["one object", '{"name":"San Juan","lat":-33.5,"lon":-70.25,"alt_m":305,"bands":["Ku"]}'],
  ["lists of cells", '[["name","lat","lon","alt_m"],["San Juan",-33.5,-70.25,305]]'],
  [
    "GPX",
    '<gpx><metadata><name>Trip</name></metadata><wpt lat="-33.5" lon="-70.25"><ele>305.125</ele><name>San Juan</name></wpt>' +
      '<trk><name>Road</name><trkseg><trkpt lat="1" lon="2"/></trkseg></trk></gpx>',
  ],
  [
    "formats of a workbook",
    workbookOf({
      Sites: [
        ["name", "lat", "lon", "alt"],
        ["San Juan", [-33.5, '0.0"°N";0.0"°S"'], [70.25 / 24, `[h]°mm'ss"W"`], [0.305, "0.000\\ \\k\\m"]],
      ],
    }),
  ],
])("one station is read from %s", async (_, content) => {
  const { rows, problems } = await readList(content);
  expect(problems).toEqual([]);
  expect(rows).toEqual([["San Juan", -33.5, -70.25, 305]]);
});

test("sections of keys and values are a station each", async () => {
  expect((await readList("[a]\nname=A\nlat=1.5\nlon=2.5\n[b]\nname=B\nlat=3.5\nlon=4.5\nalt=20")).rows).toEqual([
    ["A", 1.5, 2.5, undefined],
    ["B", 3.5, 4.5, 20],
  ]);
});

test.each([
  ["Ort;Breite;Länge\nA;48,1 N;11,5 O", 11.5],
  ["name;lat;lon\nA;48,1 N;11,5 O\nB;40 N;3 W", 11.5],
  ["name;lat;lon\nA;48,1 N;11,5 O\nB;40 N;3 E", -11.5],
])("O in %j gives %d", async (text, longitudeDeg) => expect((await readList(text)).rows[0][2]).toBe(longitudeDeg));

test.each([
  "Radiation center height",
  "Altura de la antena (m)",
  "Hauteur du pylône",
  "Masthöhe",
  "Höhe über Grund",
  "Altezza dal suolo",
])("%s is not the site's height", async (heading) =>
  expect((await readList(withColumn(heading, 120))).rows).toEqual([["A", 3.5, 101.5, undefined]]),
);

test.each(["UNK", "s/d", "k.A.", "inconnue"])("a height of %s is left empty, and said so", async (cell) => {
  const { rows, said } = await readList(`${withColumn("alt_m", cell)}\nB;4.5;100.5;20`);
  expect(rows.map((row) => row[3])).toEqual([undefined, 20]);
  expect(said).toMatch(/Line 2: In "alt_m", .* It is left empty/);
});

test.each([
  // The square of the ARRL's station W1AW, at 41.7148° N, 72.7272° W
  ["Call,Grid square\nW1AW,FN31pr", 41.729167, -72.708333],
  ["Call,Maidenhead\nW1AW,fn31", 41.5, -73],
  ["Newington,FN31PR21", 41.714583, -72.729167],
])("%j is the centre of a square", async (text, ...position) =>
  expect((await readList(text)).rows[0].slice(1, 3)).toEqual(position),
);

describe("equipment", () => {
  const equipmentOf = async (heading, cell) => {
    const { eirpDbw, gOverTDbK, dishM, amplifierW } = (await readList(withColumn(heading, cell))).stations[0];
    return { eirpDbw, gOverTDbK, dishM, amplifierW };
  };

  test.each([
    [
      "EIRP (dBW);G/T (dB/K);Dish (m);BUC (W)",
      "48.5;-2.5;1.2;4",
      { eirpDbw: 48.5, gOverTDbK: -2.5, dishM: 1.2, amplifierW: 4 },
    ],
    ["Satellite E.I.R.P., dBm;Sat G/T", "78.5;3 dB/K", { eirpDbw: 48.5, gOverTDbK: 3 }],
    ["PIRE;Diámetro de antena (cm)", "50;120", { eirpDbw: 50, dishM: 1.2 }],
    ["Antenna size (ft);HPA power (dBW)", "10;10", { dishM: 3.048, amplifierW: 10 }],
    ["Antenna diameter;Tx power", "74 cm;33 dBm", { dishM: 0.74, amplifierW: 1.995 }],
    ["Terminal G/T;Uplink EIRP (dBW);EIRP density (dBW/4kHz);Dish height (m);BUC model", "20;45;5;3;8", {}],
  ])("%s: %s", async (heading, cell, equipment) => expect(await equipmentOf(heading, cell)).toEqual(equipment));

  test("a figure out of range loses no station", async () => {
    expect(await equipmentOf("Dish", 120)).toEqual({});
    expect((await readList(withColumn("Dish", 120))).said).toMatch(/120 m is outside 0.1 to 40 m. It is left empty/);
  });
});

test("two columns with one role are warned of, and the first is used", async () => {
  const { stations, said } = await readList(withColumn("P;Q", "90;120"), { roles: { 3: "rain", 4: "rain" } });
  expect(stations[0].rain).toBe(90);
  expect(said).toMatch(/"P" and "Q" have the same role, R0.01 or rain curve. Only "P" is used/);
});

test("the CSV keeps the presets and the equipment", async () => {
  const own = {
    name: "A",
    latitudeDeg: 1.5,
    longitudeDeg: 2.5,
    eirpDbw: 48.125,
    gOverTDbK: -2,
    dishM: 1.2,
    amplifierW: 4,
  };
  const stations = [...PAPER_STATIONS, { ...own, origins: { position: "file" } }];
  expect((await readList(stationsCsv(stations))).stations).toEqual(stations);
});

test("an edited preset keeps only what is still the paper's", async () => {
  const [station] = (await readList(stationsCsv([{ ...PAPER_STATIONS[0], annualRainfallMm: 3000 }]))).stations;
  expect(station.origins).toEqual({ position: "paper", height: "paper", rain: "file", rainHeight: "paper" });
});
