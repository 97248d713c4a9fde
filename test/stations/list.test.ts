import { describe, expect, test } from "@jest/globals";
import { stationsCsv } from "../../src/stations/csv";
import { readStationRows, readStationText } from "../../src/stations/read";
import { readList } from "./support";

/** Two stations with one more column, or several. */
const withColumn = (heading, first, second) => `name,lat,lon,${heading}\nA,3.5,101.5,${first}\nB,5.5,100.5,${second}`;
const heightsIn = async (text, choices = {}) => (await readList(text, choices)).stations.map(({ heightM }) => heightM);
const positionsIn = async (text, choices = {}) => (await readList(text, choices)).rows.map((row) => row.slice(1, 3));

describe("headers", () => {
  test.each([
    ["in any case and order", "LNG,Site Name,LATITUDE\n-70.5,A,-33.5"],
    ["under titles and empty rows", "Our sites\n,,\n\nLatitude and longitude,WGS84\nname,lat,lon\n\nA,-33.5,-70.5"],
    ["under a place's own coordinates", "Latitude,1.5,Longitude,2.5\nname,lat,lon\nA,-33.5,-70.5"],
    ["beside headings that are numbers", "name,lon,lat,20 GHz,0.01%\nA,-70.5,-33.5,7.5,2.5"],
    ["in other languages", "Name;Länge;Breite\nA;-70,5;-33,5"],
    ["with a possessive", "name,Station's latitude,Station's longitude\nA,-33.5,-70.5"],
    ["beside the satellite's longitude", "name,Sat long,GSO longitude,Lat,Longitude\nA,91.5,91.5,-33.5,-70.5"],
    ["beside words that start alike", "name,Long haul,Lat,Lon\nA,1,-33.5,-70.5"],
    ["of a satellite site", "name,Satellite site latitude,Satellite site longitude\nA,-33.5,-70.5"],
    ["as X and Y", "name,X,Y\nA,-70.5,-33.5"],
    ["over a row of parts", "Site,Latitude,,,Longitude,,\n,deg,min,sec,deg,min,sec\nA,-33,30,0,-70,30,0"],
  ])("are found %s", async (_, text) => {
    const { rows, problems } = await readList(text);
    expect(rows).toEqual([["A", -33.5, -70.5, undefined]]);
    expect(problems).toEqual([]);
  });

  test("without one, the assumption is stated, and columns that stand apart are not paired", async () => {
    const { rows, said } = await readList("Ipoh,4.6,101.1,40\nKuantan,3.8,103.3,9");
    expect(rows[1]).toEqual(["Kuantan", 3.8, 103.3, undefined]);
    expect(said).toMatch(/no header, so Column B and Column C are taken as latitude, then longitude/);
    expect((await readList("1,Ipoh,4.6,101,40.5\n2,Kuantan,3.8,103,9.5")).stations).toEqual([]);
  });

  test("a repeated header cuts nothing, and another one starts a table that can be chosen", async () => {
    const text = "name,lat,lon\nA,1.5,2.5\nname,lat,lon\nB,3.5,4.5\nname,lon,lat\nC,6.5,5.5";
    expect(await positionsIn(text)).toEqual([
      [1.5, 2.5],
      [3.5, 4.5],
    ]);
    expect((await readList(text)).said).toMatch(/more stations in "Table from line 5"/);
    expect(await positionsIn(text, { table: "Table from line 5" })).toEqual([[5.5, 6.5]]);
  });

  test("unknown ones give no station until the user names the columns", async () => {
    const text = "Wo,P,Q\nIpoh,4.6,101.1";
    expect(await readList(text)).toMatchObject({
      stations: [],
      said: expect.stringMatching(/No column is known to hold/),
    });
    expect(await positionsIn(text, { roles: { 1: "latitude", 2: "longitude" } })).toEqual([[4.6, 101.1]]);
  });
});

describe("coordinates", () => {
  test.each([
    ["lat,lon", `33°30'00"S,70°15'00"W`],
    ["lat,lon", "S 33 30,W 70 15"],
    ["lat,lon", "333000S,0701500W"],
    ["lat,lon", "-33.5,289.75"],
    ["lat,N/S,lon,E/W", "33.5,S,70.25,W"],
    ["lat,lon,NS,EW", "33.5,70.25,South,West"],
    ["lat,lon,Hemisphere", "-33.5,70.25,W"],
    ["lat,lon,Hemisphere", "33.5,-70.25,Southern"],
    ["lat,hem,lon,hem", "-33.5,S,-70.25,W"],
    ["lat_d,lat_m,lat_s,lon_d,lon_m,lon_s", "-33,30,0,-70,15,0"],
    ["Lat deg,Lat min,Lat dir,Lon deg,Lon min,Lon dir", "33,30,S,70,15,W"],
    ["Lat (S),Long (W)", "33.5,70.25"],
    ["Lat (S),Long (W)", "-33.5,-70.25"],
    ["Latitud Sur,Longitud Oeste", "33.5,70.25"],
    ["Lat (N+ S-),Long (E+ W-)", "-33.5,-70.25"],
    ["Coordinates", '"-33.5, -70.25"'],
    ["Location", '"-33.5, -70.25"'],
    ["Lon/Lat", "-70.25 -33.5"],
    ["WKT", "POINT (-70.25 -33.5)"],
  ])("%s: %s", async (header, cells) =>
    expect(await positionsIn(`name,${header}\nA,${cells}`)).toEqual([[-33.5, -70.25]]),
  );

  test.each(["Longitude (+W)", "Longitude (W positive E negative)", "Longitude positive west"])(
    "under %s a negative longitude is east",
    async (heading) => expect(await positionsIn(`lat,${heading}\n1.5,-100.5`)).toEqual([[1.5, 100.5]]),
  );

  test("the sign of zero degrees reaches its minutes", async () => {
    expect(await positionsIn("lat_d,lat_m,lon_d,lon_m\n-0,30,-0,15")).toEqual([[-0.5, -0.25]]);
  });

  test.each([
    ["X,Y\n799123.4,347654.1", /not degrees/],
    ["lat,lon\n30828,1014113", /not degrees/],
    ["Lat (rad),Lon (rad)\n0.59,1.23", /not degrees/],
    ["Lat (DD.MMSS),Lon (DD.MMSS)\n3.0828,101.4113", /not degrees/],
    ["lat,lon,Hemisphere\n33.5,70.25,SW", /"Hemisphere" seems to hold the signs/],
    ["lat,lon,lat_sign,lon_sign\n33.5,70.25,-,-", /"lat_sign" seems to hold the signs/],
    ["lat,hem,lon,hem\n33.5,S,70.25,O", /west in some languages and east in others/],
    ["lat,lon\n3.5,0E0730", /not a longitude/],
  ])("%j gives no station, and says why", async (text, reason) => {
    expect(await readList(text)).toMatchObject({ stations: [], said: expect.stringMatching(reason) });
  });

  test("swapped columns are put right where most rows prove it", async () => {
    const text = "lat,lon\n101.5,3.5\n100.5,5.5\n80.5,7.5";
    expect(await positionsIn(text)).toEqual([
      [3.5, 101.5],
      [5.5, 100.5],
      [7.5, 80.5],
    ]);
    expect((await readList(text)).said).toMatch(/are swapped in the file/);
    expect(await positionsIn(text, { swap: false })).toEqual([[80.5, 7.5]]);
  });

  test("one slip does not swap the other rows", async () => {
    const text = "lat,lon\n6.5,3.4\n48.8,2.3\n141.9,12.5";
    expect(await positionsIn(text)).toEqual([
      [6.5, 3.4],
      [48.8, 2.3],
    ]);
    expect((await readList(text)).said).toMatch(/may be swapped[^]*Line 4: /);
  });

  test("where only some rows look swapped, it takes the user's word", async () => {
    const text = "lat,lon\n3.4,6.5\n2.3,48.8\n12.5,41.9\n139.7,35.7\n101.7,3.1";
    expect(await readList(text)).toMatchObject({
      stations: [],
      notes: expect.arrayContaining([expect.objectContaining({ choice: "swap" })]),
    });
    expect((await positionsIn(text, { swap: true }))[0]).toEqual([6.5, 3.4]);
  });
});

describe("heights", () => {
  test.each([
    ["alt_m", "305", "1524"],
    ["Altitude (km)", "0.305", "1.524"],
    ["Elevation (ft)", "1000", "5000"],
    ["ELEVFT", "1000", "5000"],
    ["Altitude (')", "1000", "5000"],
    ["Altitud (pies)", "1000", "5000"],
    ["Elevation", "1000 ft", "1.524 km"],
    ["Elevation", "305", "1524"],
    ["masl", "305", '"1,524"'],
    ["Antenna height (m),Ground elevation (m)", "10,305", "12,1524"],
    ["Height (m),Elevation (m)", "10,305", "12,1524"],
    ["Elevation,Height", "45.5,305", "61,1524"],
    ["Alt name,Elevation (m)", "Foo,305", "Bar,1524"],
    ["Height of rain (km),Height (km)", "4.8,0.305", "4.9,1.524"],
  ])("%s: %s and %s", async (...column) => expect(await heightsIn(withColumn(...column))).toEqual([305, 1524]));

  test.each([",deg,deg,ft AMSL", ",WGS84,WGS84,(ft)", ",decimal degrees,decimal degrees,feet above sea level"])(
    "the row of units %j is part of the header",
    async (units) => expect(await heightsIn(`name,lat,lon,alt\n${units}\nA,3.5,101.5,1000`)).toEqual([305]),
  );

  test.each([
    [withColumn("Elevation", 45, 61), /may be a height or the angle/],
    [withColumn("Elevation,Azimuth", "45,120", "610,130"), /may be a height or the angle/],
    [withColumn("alt", 0.056, 1.7), /may be in km/],
    [withColumn("alt", 7300, 5280), /may be in ft/],
    [withColumn("alt,alt unit", "100,ft", "1200,ft"), /may be in ft/],
    [`All heights in feet\n${withColumn("alt", 100, 1200)}`, /may be in ft/],
    [`${withColumn("alt", 100, 1200)}\nHeights are in feet.`, /may be in ft/],
  ])("%j is in doubt, so it is not used", async (text, reason) => {
    expect(await heightsIn(text)).toEqual([undefined, undefined]);
    expect((await readList(text)).notes).toContainEqual({
      message: expect.stringMatching(reason),
      choice: "heightUnit",
    });
  });

  test("the user's unit settles a doubt, and an assumed one is stated", async () => {
    expect(await heightsIn(withColumn("Elevation", 50, 80), { heightUnit: "ft" })).toEqual([15, 24]);
    expect((await readList(withColumn("alt", 50, 80))).said).toMatch(/no unit, and is taken as metres/);
    expect(await heightsIn(withColumn("alt", "1000 ft", 80))).toEqual([305, undefined]);
  });

  test.each(["Elevation (°)", "Elevation angle", "Min elevation", "Height AGL (m)", "0°C isotherm height (km)"])(
    "%s is no height",
    async (heading) => expect(await heightsIn(withColumn(heading, 4.5, 5))).toEqual([undefined, undefined]),
  );

  test.each(["", "n/a", "-", "-9999"])("%j stays empty, and 0 is sea level", async (cell) => {
    expect(await heightsIn(withColumn("Altitude (m)", cell, 0))).toEqual([undefined, 0]);
  });

  test("many zeros among inland stations are unknown, unless the user says otherwise", async () => {
    const text = `lat,lon,height\n${[800, 0, 0, 0].map((heightM) => `1.5,2.5,${heightM}`).join("\n")}`;
    expect(await heightsIn(text)).toEqual([800, undefined, undefined, undefined]);
    expect(await heightsIn(text, { zeroHeight: "sea-level" })).toEqual([800, 0, 0, 0]);
  });

  test.each([
    ["lat;lon;alt (m)\n3,5;101,5;36\n4,5;101,5;3,850", "point", { heightM: 3850 }],
    ["lat,lon,alt (ft)\n3.5,101.5,36\n4.5,101.5,3.850", "comma", { heightM: 1173 }],
    ["lat;lon;annual rainfall (mm)\n3,5;101,5;900\n4,5;101,5;2,800", "point", { annualRainfallMm: 2800 }],
  ])(
    "a fraction that would do as thousands is refused until the mark is chosen: %j",
    async (text, decimalMark, last) => {
      const { stations, said } = await readList(text);
      expect(stations).toHaveLength(1);
      expect(said).toMatch(/Line 3: .* may be a fraction or \d{4}\. Choose the decimal mark/);
      expect((await readList(text, { decimalMark })).stations[1]).toMatchObject(last);
    },
  );

  test("a column that shows its own decimal mark keeps its fractions", async () => {
    expect(await heightsIn(withColumn("alt (m)", "36.125", "3.850"))).toEqual([36, 4]);
    expect(await heightsIn(withColumn("alt (km)", "1.200", "3.850"))).toEqual([1200, 3850]);
  });

  test("an Elevation with three decimals may be an angle, whichever the mark", async () => {
    expect(await heightsIn("lat;lon;Elevation\n3,5;101,5;36,125\n4,5;101,5;45,250")).toEqual([undefined, undefined]);
    expect(await heightsIn(withColumn("Elevation", "36.125", "45.250"))).toEqual([undefined, undefined]);
  });

  test("1.200 goes by the file's decimal mark, and 1,200 is refused without one", async () => {
    expect(await heightsIn("lat;lon;alt (m)\n3,5;101,5;1.200")).toEqual([1200]);
    const text = "lat;lon;alt (m)\n3;101;1,200";
    expect(await readList(text)).toMatchObject({ stations: [], said: expect.stringMatching(/ambiguous/) });
    expect(await heightsIn(text, { decimalMark: "point" })).toEqual([1200]);
  });
});

describe("rain", () => {
  const inputsOf = async (heading, cell) => {
    const { rain, annualRainfallMm, thunderRatio, rainHeightKm, heightM } = (
      await readList(withColumn(heading, cell, cell))
    ).stations[0];
    return { rain, annualRainfallMm, thunderRatio, rainHeightKm, heightM };
  };

  test.each([
    ["R0.01", "95", { rain: 95 }],
    ["Rainfall rate R0.01 (mm/h)", "95", { rain: 95 }],
    ["R001 (in/h)", "2", { rain: 50.8 }],
    ["R0.001,R0.01,R0.1", "180,95,48", { rain: 95 }],
    ["Rain fade at 0.01 %,R001", "18,95", { rain: 95 }],
    ["Rain", "zone P", { rain: "zone P" }],
    ["Annual rainfall,β", "2400,0.4", { annualRainfallMm: 2400, thunderRatio: 0.4 }],
    ["Annual rainfall in mm,Thunderstorm ratio (%)", "2400,40", { annualRainfallMm: 2400, thunderRatio: 0.4 }],
    ["Annual rainfall (in/yr)", "100", { annualRainfallMm: 2540 }],
    ['"Annual precip ("")"', "100", { annualRainfallMm: 2540 }],
    ["Rainfall (m/a)", "2.4", { annualRainfallMm: 2400 }],
    ["Rain height (m)", "4800", { rainHeightKm: 4.8 }],
    ["Height of rain (km)", "4.8", { rainHeightKm: 4.8 }],
    ["Rain attenuation 0.01% (dB)", "18", {}],
    ["Rain rate 0.1% (mm/h)", "48", {}],
    ["Annual rain days,Thunder days", "180,1", {}],
    ["Rain", "800", {}],
    ["Annual rainfall", "45", {}],
  ])("%s: %s", async (heading, cell, inputs) => expect(await inputsOf(heading, cell)).toEqual(inputs));

  test.each([
    ["Rain", 800, /may be a rain rate or an annual rainfall/],
    ["Annual rainfall", 45, /no unit, and is very small/],
    ["Annual rainfall (mm)", "2.4", /under 20 mm/],
    ["R0.01", 800, /above 250 mm\/h/],
    ["R0.01", 2400, /Line 2: .*Is it the annual rainfall/],
    ["Thunder ratio", 40, /Line 2: .*add the % sign/],
    ["Rain height", 4800, /Line 2: .*If it is in metres/],
    ["Rain curve", "ito 2800", /Line 2: .*ito 2800 0.95/],
  ])("%s of %s is remarked on", async (heading, cell, remark) => {
    expect((await readList(withColumn(heading, cell, cell))).said).toMatch(remark);
  });
});

describe("names", () => {
  const namesIn = async (text) => (await readList(text)).stations.map(({ name }) => name);

  test.each([
    ["Acme Inc.", "Orbit Ltd"],
    ["Acme", "Acme"],
  ])("a Name of %s and %s is the licensee", async (one, other) => {
    expect(await namesIn(`Name,City,lat,lon\n${one},Ipoh,4.6,101.1\n${other},Kuantan,3.8,103.3`)).toEqual([
      "Ipoh",
      "Kuantan",
    ]);
  });

  test("codes tell the stations of one town apart", async () => {
    expect(await namesIn("Call sign,City,lat,lon\nE1,Ipoh,4.6,101.1\nE2,Ipoh,4.7,101.2")).toEqual([
      "Ipoh (E1)",
      "Ipoh (E2)",
    ]);
  });

  test("an exported list runs no formula, and reads back the same", async () => {
    const names = ["=1+1", "<b>", "-x", "@y", "'=z", 'a "b", c', "1e5"];
    const stations = names.map((name) => ({ name, latitudeDeg: -1.5, longitudeDeg: 2.25, heightM: 0, rain: "zone P" }));
    const text = stationsCsv(stations);
    expect(text).toContain("\n'=1+1,-1.5,2.25,0,zone P\n");
    expect(text).not.toMatch(/^[=+@-]/m);
    expect((await readStationText(text)).stations).toMatchObject(stations);
  });
});

test("a bad row is reported with its line, and the rest are kept", async () => {
  const lines = [
    "name,lat,lon,alt_m",
    '"Two\nlines",1.5,2.5,3',
    "",
    "Word,north,2.5,3",
    "Far,1.5,400,3",
    "High,1.5,2.5,30000",
    "Split,1,5,2,5,3",
    "Empty,,2.5,3",
    `"Stray quote,3°30'N,2.5,3`,
    "Last,1.5,102.5,3",
  ];
  const { rows, problems } = await readList(lines.join("\r\n"));
  expect(rows.map(([name]) => name)).toEqual(["Two lines", '"Stray quote', "Last"]);
  expect(problems.map(({ line }) => line)).toEqual([5, 6, 7, 8, 9]);
  expect(problems[3].message).toMatch(/^Line 8: left out "Split". It has 6 fields, not 4/);
});

test("between spaces, a row with a field missing is not read shifted", async () => {
  expect(await positionsIn("name lat lon alt\nA 3.5 101.5 40\nB 5.5 40")).toEqual([[3.5, 101.5]]);
});

test("a row of averages is no station", async () => {
  expect(await positionsIn("name,lat,lon\nA,1.5,2.5\nB,3.5,4.5\nAverage,2.5,3.5")).toHaveLength(2);
});

test("selected cells are read as a file is", async () => {
  const { stations } = await readStationRows([
    ["name", "lon", "lat", "alt_m"],
    [null, "", undefined],
    ["A", 101.5, 3.5, null],
  ]);
  expect(stations).toEqual([{ name: "A", latitudeDeg: 3.5, longitudeDeg: 101.5, origins: { position: "file" } }]);
});

test("an R0.01 of a plain 0 is left out, as in a cell, and 0 mm/h is no rain", async () => {
  const { stations } = await readList(withColumn("R0.01", "0", "0 mm/h"));
  expect(stations.map(({ rain }) => rain)).toEqual([undefined, "0 mm/h"]);
});
