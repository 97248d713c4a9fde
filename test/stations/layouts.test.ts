import { readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { unzipSync } from "fflate";
import { readList, zipOf } from "./support";

const fixture = (name) => new Uint8Array(readFileSync(`test/stations/fixtures/${name}`));
const near = ([name, lat, lon, heightM]) => [name, expect.closeTo(lat, 4), expect.closeTo(lon, 4), heightM];
const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join("\n");
const asks = (choice) => ({ stations: [], notes: expect.arrayContaining([expect.objectContaining({ choice })]) });

test.each([
  ["minutes-after-point.csv", 64, ["Alder Knoll", 28.9, 108.8, 641], { angles: "dd.mm" }],
  ["degree-minute-columns.txt", 16, ["ALDER KNOLL", -29.55, -62.88333], {}],
  ["words-in-last-column.txt", 8, ["QP", -5.4286, -31.8944, 854], {}],
  ["fixed-width-no-header.txt", 8, ["ZQX00040100", 49.5994, 7.4083], {}],
  ["number-in-name.txt", 8, ["Alderhausen", 49.9393, 11.4563, 276], {}],
  ["six-digit-ids.csv", 8, ["Alder Holt", -0.051, 112.315], {}],
  ["utm-with-zone.csv", 4, ["Alder Knoll", -33.25193, -70.49396], {}],
  ["sites-shapefile.zip", 3, ["Alder Ford", -17.8164, 14.0768], {}],
])("%s", async (file, count, first, choices) => {
  const { rows, problems } = await readList(fixture(file), choices);
  expect([rows.length, rows[0], problems]).toEqual([count, near(first), []]);
});

describe("the table is found by its shape", () => {
  const ROWS = "San Juan,-33.5,-70.5,305\nLa Paz,-16.5,-68.25,3640";
  test.each([
    [
      "under prose that names the coordinates",
      `Latitude and longitude, in degrees\nVersion,2\nname,lat,lon,alt_m\n${ROWS}`,
    ],
    ["over a comment", `name,lat,lon,alt_m\n# Latitude, longitude by GPS\n${ROWS}`],
    ["beside notes", `name,lat,lon,alt_m\n${ROWS},,Surveyed,2019`],
    ["over another table", `name,lat,lon,alt_m\n${ROWS}\nBand,Note,Kind,Use,GHz\n${"Ku,a,b,c,12\n".repeat(9)}`],
    [
      "aligned, under headings of several words",
      "Sites at 33.5 S, 70.5 W and around\nStation name   Latitude   Longitude   Height above sea (m)\nSan Juan         -33.5      -70.5        305\nLa Paz           -16.5      -68.25      3640",
    ],
    [
      "aligned, with one heading over degrees and minutes",
      "NOMBRE      PROVINCIA     LATITUD       LONGITUD     ALTURA\n                          [gr] [min]    [gr] [min]    [m]\nSan Juan    RIO ALTO      -33    30     -70    30      305\nLa Paz      SUR           -16    30     -68    15     3640",
    ],
    [
      "aligned, under a rule and beside text with figures",
      "name      source          lat     lon    alt_m\n--------  -------------  -----  -------  -----\nSan Juan  MAP 1:250 000  -33.5  -70.5      305\nLa Paz    GPS            -16.5  -68.25    3640",
    ],
    ["with every line a comment", "# lat lon alt_m name\n# -33.5 -70.5 305 San Juan\n# -16.5 -68.25 3640 La Paz"],
    [
      "aligned, with an empty cell",
      "name       mast   lat     lon     alt_m\nSan Juan     12  -33.5  -70.5      305\nLa Paz           -16.5  -68.25    3640",
    ],
  ])("%s", async (_, text) => {
    expect((await readList(text)).rows).toEqual([
      ["San Juan", -33.5, -70.5, 305],
      ["La Paz", -16.5, -68.25, 3640],
    ]);
  });

  test.each([
    "Ao;33;30;0;S;70;15;0;W;305\nBo;16;5;10;S;68;10;5;W;3640",
    "1,Ao,-33,30.0,-70,15.0\n2,Bo,-16,5.5,-68,10.2",
    "Ao 33 30 S 70 15 W\nBo 16 5 S 68 10 W",
  ])("without a header, %j has its parts joined", async (text) => {
    expect((await readList(text)).rows[0].slice(0, 3)).toEqual(["Ao", -33.5, -70.25]);
  });

  test("a row of words among the stations is reported, and cuts nothing", async () => {
    const { rows, problems } = await readList(`name,lat,lon,alt_m\nX,pending,pending,\n${ROWS}\nY,soon,soon,\n${ROWS}`);
    expect([rows.length, problems.map(({ line }) => line)]).toEqual([4, [2, 5]]);
  });

  test("the user may choose the header, or none", async () => {
    const text = `name,lon,lat,x\nname,lat,lon,x\n${ROWS}`;
    expect((await readList(text, { headerRow: 1 })).rows[0]).toEqual(["San Juan", -70.5, -33.5, undefined]);
    expect((await readList(`Ad,E,B,R\n${ROWS}`, { headerRow: 0 })).rows).toHaveLength(2);
  });
});

describe("no quiet guess", () => {
  const listOf = (position) => `name,lat,lon\n${lines(30, (at) => `S${at},${position(at)}`)}`;
  const sixtieths = (at) => String((at * 7) % 60).padStart(2, "0");

  test("fractions that never pass .59 are asked about", async () => {
    expect(await readList(fixture("minutes-after-point.csv"))).toMatchObject(asks("angles"));
    expect((await readList(fixture("minutes-after-point.csv"), { angles: "decimal" })).rows[0][1]).toBe(28.54);
    expect(await readList(listOf((at) => `${at}.${sixtieths(at)}N,${at}.${sixtieths(at + 3)}E`))).toMatchObject(
      asks("angles"),
    );
  });

  test.each([
    ["a grid", (at) => `${at / 2},${100 + at / 2}`],
    ["one town", (at) => `1.${sixtieths(at)},103.${sixtieths(at + 3)}`],
  ])("those of %s are not", async (_, position) => expect((await readList(listOf(position))).rows).toHaveLength(30));

  test.each([
    ["dd.mm", "-8.3,70.155"],
    ["dd.mmss", "-8.3,70.153"],
    ["ddmm", "830S,07015.5E"],
    ["ddmmss", "-83000,701530"],
  ])("%s reads %s", async (angles, position) => {
    expect((await readList(`name,lat,lon\nA,${position}`, { angles })).rows).toEqual([near(["A", -8.5, 70.258333])]);
  });

  test("over a tenth of the rows left out is a doubt until the user skips them, and footnotes are none", async () => {
    const withBad = (count) =>
      `${listOf((at) => `${at < count ? "x" : at + 0.75},2.5`)}\n${"See the notes\n".repeat(9)}`;
    expect((await readList(withBad(3))).isInDoubt).toBe(false);
    expect((await readList(withBad(4))).isInDoubt).toBe(true);
    expect((await readList(withBad(4), { skipBadRows: true })).isInDoubt).toBe(false);
  });
});

describe("UTM", () => {
  // The CN Tower, at 43°38′33.24″ N, 79°23′13.7″ W
  const TOWER = [near(["A", 43.64257, -79.38714])];
  test.each([
    ["name,Easting,Northing,Zone\nA,630084,4833438,17T", {}],
    ["Name;Nordwert;Ostwert;UTM-Zone\nA;4.833.438;630.084;17 N", {}],
    ["Nome;Fuso;Hemisfério;Leste;Norte\nA;17;Norte;630084,0;4833438,0", {}],
    ["Name,Doğu,Kuzey,UTM\nA,630084,4833438,17T", {}],
    ["name,X,Y\nA,630084,4833438", { utmZone: "17 north" }],
    ["name,a,b,c\nA,4833438,17N,630084", { roles: { 1: "northing", 2: "zone", 3: "easting" } }],
  ])("%j", async (text, choices) => expect((await readList(text, choices)).rows).toEqual(TOWER));

  test.each([
    "name,X,Y\nA,630084,4833438",
    "name,X,Y,zone\nA,630084,4833438,17",
    "name,X,Y,zone\nA,630084,4000000,17S",
  ])("%j leaves the zone or the hemisphere open", async (text) =>
    expect(await readList(text)).toMatchObject(asks("utmZone")),
  );

  test("degrees beside it win", async () => {
    expect((await readList("name,E,N,zone,lat,lon\nA,630084,4833438,17T,1.5,2.5")).rows[0][1]).toBe(1.5);
  });

  test("a shapefile is read through its projection, and a damaged one is refused", async () => {
    const parts = unzipSync(fixture("sites-shapefile.zip"));
    const shp = Buffer.from(parts["sites.shp"]);
    // The first point follows the file's header, the record's header and its type.
    [630084, 4833438].forEach((metres, axis) => shp.writeDoubleLE(metres, 112 + 8 * axis));
    const prj = `PROJCS["WGS_1984_UTM_Zone_17N",${Buffer.from(parts["sites.prj"])},PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000],PARAMETER["False_Northing",0],PARAMETER["Central_Meridian",-81],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0],UNIT["Meter",1]]`;
    const { rows } = await readList(zipOf({ ...parts, "sites.shp": shp, "sites.prj": prj }));
    expect(rows[0].slice(1)).toEqual(TOWER[0].slice(1));
    await expect(readList(zipOf({ ...parts, "sites.shp": shp.subarray(0, 20) }))).rejects.toThrow(/damaged/);
  });
});

describe("a coordinate's parts and sign", () => {
  test.each([
    ["in any language", "name,緯度(度),緯度(分),経度(度),経度(分)\nA,33,30,70,15", 33.5, 70.25],
    ["under unknown headings", "nome,lat,primi,secondi,lon,primi,secondi,piano\nA,33,30,0,70,15,0,4", 33.5, 70.25],
    ["with the hemisphere on the minutes", "name,lat,,lon,\nA,33,30S,70,15W", -33.5, -70.25],
    ["under headings over the minutes", "name,,lat,,,lon,\nA,33,30,0,17,15,0", 33.5, 17.25],
    [
      "under Spanish headings",
      "name,Latitud Grados,Latitud Minutos,Longitud Grados,Longitud Minutos\nA,33,30,70,15",
      33.5,
      70.25,
    ],
    ["but not beside other things", "name,lat,elev code,lon,count\nA,33,5,70,15", 33, 70],
    ["under a Spanish O", "Nombre,Latitud (°S),Longitud (°O)\nA,33.5,70.25", -33.5, -70.25],
    ["without a height in tenths", "name,lat,lon,ELEV(.1M)\nA,33.5,70.25,488", 33.5, 70.25],
    ["under Russian headings", "name;Широта, с.ш.;Долгота, з.д.\nA;64,5;172,25", 64.5, -172.25],
    ["with a point after signed degrees", "name,lat,,lon,\nA,-33.0,30.0,-0.0,15.0", -33.5, -0.25],
    ["under one heading for both", "name,LAT N/ LONG W\nA,33.5 / 70.25", 33.5, -70.25],
    ["under one heading, both backwards", "name,Lat/Lon (S/W)\nA,33.5 70.25", -33.5, -70.25],
    ["where S heads the seconds", "name,Latitude (D M S),Longitude (D M S)\nA,33 30 00,70 15 00", 33.5, 70.25],
  ])("%s", async (_, text, lat, lon) => expect((await readList(text)).rows).toEqual([["A", lat, lon, undefined]]));

  test.each([
    ["name,lat a,lon a,lat b,lon b\nA,33,70,30,15", "roles"],
    ["name,lat,lon\nA,0030S,00045E", "angles"],
  ])("%j is in doubt", async (text, choice) => expect(await readList(text)).toMatchObject(asks(choice)));

  test("a row without its minutes is left out", async () => {
    const { rows, said } = await readList("name,lat,min,lon,min\nA,33,,70,15\nB,33,30,70,15");
    expect([rows, said]).toEqual([[["B", 33.5, 70.25, undefined]], expect.stringMatching(/"33" has no minutes/)]);
  });

  test("aligned, in sections with dated titles", async () => {
    const header = "CD  STATION         CODE  NUMBER   LAT     LONG   ALT";
    const { rows } = await readList(
      [
        "NORTH SHORE        09-MAY-11",
        header,
        "NS ALDER POINT      QALD  10454  51 30N  176 15W    4",
        "NS BIRCH            QBIR         56 45N  154 30W   14",
        "SOUTHERN UPLANDS   21-OCT-20",
        header,
        "SU CEDAR HILL       QCED  12793  47 15S  022 45E  115",
      ].join("\n"),
    );
    expect(rows).toEqual([
      ["ALDER POINT", 51.5, -176.25, 4],
      ["BIRCH", 56.75, -154.5, 14],
      ["CEDAR HILL", -47.25, 22.75, 115],
    ]);
  });
});
