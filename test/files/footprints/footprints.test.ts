// The three files are invented: elliptical beams in the layouts of real files, with those files' oddities.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { InputError } from "../../../src/core/errors";
import { gxtBeams } from "../../../src/files/footprints/gxt";
import { beamInWords, readFootprintFile } from "../../../src/files/footprints/read";
import { contourRows } from "../../../src/geometry/footprint";
import { errorLike, sheet } from "../../functions/support";
import { seeded } from "../../support/arbitraries";

const sample = (name) => readFileSync(`test/files/footprints/${name}`, "utf8");
const read = (content) => readFootprintFile(typeof content === "string" ? strToU8(content) : content, "beam");
const listed = async (content) => (await read(content)).map((beam) => `${beam.name}: ${beamInWords(beam)}`);
const [GXT, KML, GEOJSON] = ["pacific.gxt", "two-beams.kml", "uplink.geojson"].map(sample);

test.each([
  ["pacific.gxt", "KUD", 166, -41.29, 174.78, -0.52],
  ["pacific.gxt", "KUD", 166, -21.14, -175.2, -5.83],
  ["pacific.gxt", "KUD", 166, -6, 150, undefined],
  ["pacific.gxt", "KUU", 166, -41.29, 174.78, -0.66],
  ["pacific.gxt", "KUU", 166, -21.14, -175.2, undefined],
  ["two-beams.kml", "West", 113, -6.2, 106.85, 53],
  ["two-beams.kml", "West", 113, -7.25, 112.75, 50.99],
  ["two-beams.kml", "East", 113, -7.25, 112.75, 49.15],
  ["two-beams.kml", "East", 113, -2.5, 140.7, 47.36],
  ["two-beams.kml", "East", 113, -7, 128, undefined],
  ["uplink.geojson", "Beam", -63, -23.55, -46.63, 3.35],
  ["uplink.geojson", "Beam", -63, -3.12, -60.02, -2.38],
  ["uplink.geojson", "Beam", -63, -34.6, -58.38, undefined],
])("%s, %s from %d: (%d, %d) is %s", async (file, name, satellite, lat, lon, expected) => {
  const { lines } = (await read(sample(file))).find((beam) => beam.name === name);
  const [[level]] = await sheet["SAT.FOOTPRINT"](lat, lon, satellite, contourRows(lines));
  if (expected === undefined) expect(level).toEqual(errorLike("#N/A", /outside/));
  else expect(Math.abs(level - expected)).toBeLessThan(0.01);
});

test("each file says what its beams give", async () => {
  expect(await listed(GXT)).toEqual(["KUD: EIRP, -10 to 0 dB from the peak", "KUU: G/T, -8 to 0 dB from the peak"]);
  expect(await listed(KML)).toEqual(["West: EIRP, 48 to 53 dBW", "East: EIRP, 47 to 52 dBW"]);
  expect(await listed(GEOJSON)).toEqual(["Beam: G/T, -3 to 5 dB/K"]);
});

test.each([
  ["a KMZ", KML, zipSync({ "doc.kml": strToU8(KML), "files/logo.png": new Uint8Array(9) })],
  ["prefixed tags", KML, KML.replace(/<(\/?)(?=[a-z])/gi, "<$1kml:").replace("xmlns=", "xmlns:kml=")],
  ["spaces after commas", KML, KML.replaceAll(",", ", ")],
  ["UTF-16", GXT, new Uint8Array(Buffer.from(`\ufeff${GXT}`, "utf16le"))],
  ["a byte-order mark", GEOJSON, `\ufeff${GEOJSON}`],
  ["comments, spaces and other line ends", GXT, GXT.replaceAll("=", " = ").replace(/\r?\n/g, " # note\r")],
  ["capitals", GXT, GXT.toUpperCase()],
])("%s reads as the clean file does", async (_, clean, saved) => {
  expect(await read(saved)).toEqual(await read(clean));
});

const box = (size, lon = 110) =>
  [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
    [-1, -1],
  ].map(([x, y]) => [lon + x * size, y * size]);
const feature = (properties, ...rings) => ({
  type: "Feature",
  properties,
  geometry: { type: "Polygon", coordinates: rings },
});
const collection = (...features) => JSON.stringify({ type: "FeatureCollection", features });
const nested = (...properties) => collection(...properties.map((each, index) => feature(each, box(index + 1))));
const named = (...names) => nested(...names.map((name) => ({ name })));
const placemark = (inner, size) =>
  `<Placemark>${inner}<LineString><coordinates>${box(size).join(" ")}</coordinates></LineString></Placemark>`;
const folder = (name, ...inner) => `<Folder><name>${name}</name>${inner.join("")}</Folder>`;

describe("levels and beams in a map file", () => {
  test.each([
    [named("Inner 62 dBW", "Outer 59 dBW"), ["Beam: EIRP, 59 to 62 dBW"]],
    [
      named("Contour 11 dB/K S2", "Contour 9 dB/K S2", "Contour 11 dB/K S3"),
      ["S2: G/T, 9 to 11 dB/K", "S3: G/T, 11 dB/K"],
    ],
    [named("22:54.0", "22:52.0", "23:54.0"), ["22: 52 to 54 with no unit", "23: 54 with no unit"]],
    [named("46.0", "-2"), ["Beam: -2 to 46 with no unit"]],
    [named("46,5 dBW", "Contour-44dBW"), ["Beam: EIRP, 44 to 46.5 dBW"]],
    [named("−1 dB", "−3 dB"), ["Beam: -3 to -1 dB from the peak"]],
    [named("West 48 dBW", "East 48 dBW"), ["West: EIRP, 48 dBW", "East: EIRP, 48 dBW"]],
    [named("48 dBW", "2 dB/K"), ["Beam EIRP: EIRP, 48 dBW", "Beam G/T: G/T, 2 dB/K"]],
    [nested({ name: "Ku", EIRP: 50, gt: 3 }), ["Ku EIRP: EIRP, 50 dBW", "Ku G/T: G/T, 3 dB/K"]],
    [
      nested({ beam: 1, relativeGain: -2 }, { beam: 2, relativeGain: -2 }),
      ["1: -2 dB from the peak", "2: -2 dB from the peak"],
    ],
    [
      nested({ beam: "A", name: "48 dBW EIRP" }, { beam: "B", name: "47 dBW EIRP" }),
      ["A EIRP: EIRP, 48 dBW", "B EIRP: EIRP, 47 dBW"],
    ],
    [nested({ gain: -2, description: "Peak 53 dBW" }), ["Beam: -2 with no unit"]],
    [nested({ level: 48, name: "48 dBW" }), ["Beam: EIRP, 48 dBW"]],
    [nested({ name: "Asia", description: "<b>48</b> dBW" }), ["Asia: EIRP, 48 dBW"]],
    [
      folder("Ku", placemark(`<ExtendedData><Data name="eirp"><value>50</value></Data></ExtendedData>`, 1)),
      ["Ku: EIRP, 50 dBW"],
    ],
    [folder("Ku", folder("50 dBW", placemark("", 1)), folder("48 dBW", placemark("", 2))), ["Ku: EIRP, 48 to 50 dBW"]],
    [
      folder("All", ...["A", "B"].map((name) => folder(name, folder("Down", placemark("<name>50 dBW</name>", 1))))),
      ["A Down: EIRP, 50 dBW", "B Down: EIRP, 50 dBW"],
    ],
    [
      folder("All", ...[1, 2, 3].map((size) => folder("Spot", placemark("<name>50 dBW</name>", size)))),
      ["Spot: EIRP, 50 dBW", "Spot (2): EIRP, 50 dBW", "Spot (3): EIRP, 50 dBW"],
    ],
  ])("%#", async (file, expected) => {
    expect(await listed(file)).toEqual(expected);
  });

  test("bands, a ring drawn twice and a ring left open are the plain contours", async () => {
    const [{ lines }] = await read(
      collection(
        feature({ eirp: 48 }, box(2).slice(0, -1), box(1).reverse()),
        feature({ eirp: 50 }, box(1)),
        feature({ eirp: 50 }, box(1)),
      ),
    );
    expect(lines).toEqual((await read(nested({ eirp: 50 }, { eirp: 48 })))[0].lines);
  });

  test("a shape with no level is reported", async () => {
    expect((await read(named("48 dBW", "Border")))[0].caution).toMatch(/Left out 1 shape .* feature 2/);
  });
});

test.each(
  [
    ["", /^beam: There is nothing to read/],
    ["name,lat,lon\nA,1,2", /not a footprint/],
    [zipSync({ "a.txt": strToU8("a") }), /not a footprint/],
    [zipSync({ "doc.kml": strToU8(KML) }).slice(0, 500), /damaged or cut short/],
    [KML.slice(0, 2000), /KML file is damaged/],
    [GEOJSON.slice(0, 2000), /not valid JSON/],
    [
      KML.replace("110.052,-3.649", "-3.649,110.052"),
      /Placemark 2: "-3.649,110.052,0" is not a longitude and then a latitude/,
    ],
    [KML.replace("110.052,-3.649", "110,052,-3,649"), /Placemark 2: .* is not a longitude/],
    [collection(feature({ eirp: 48 }, [[500000, 9000000]])), /Feature 1: .* in degrees/],
    [collection(feature({ eirp: 48 }, 5)), /Feature 1: its geometry is damaged/],
    [named("Coverage"), /No contour has a level/],
    [named("48-50 dBW"), /may be a range/],
    [collection({ geometry: { type: "Point", coordinates: [1, 2] } }), /no contours/],
    [GXT.replace(/P7=\+168.005.*\s+/, ""), /\[C1\]: n_point is 21, but the file has 20/],
    [GXT.replace("gain=-4.00", "gain="), /\[C2\]: gain is "", which is not a number/],
    [GXT.replace("long_nom", "longitude"), /has no long_nom/],
    [GXT.slice(0, GXT.lastIndexOf("[COHeader]")), /n_diag is 3, but the file has 1/],
    [
      collection(
        feature(
          { eirp: 48 },
          Array.from({ length: 100_001 }, (_, i) => [i / 1e4, 0]),
        ),
      ),
      /more than 100,000 points/,
    ],
    [new Uint8Array(51 * 2 ** 20), /larger than 50 MB/],
  ].map(([file, message]) => [message, file]),
)("refuses with %s", async (message, file) => {
  await expect(read(file)).rejects.toThrow(message);
});

describe("GXT", () => {
  const clean = gxtBeams(GXT);
  /** Undefined if the text is refused. Any other error fails the test. */
  const attempt = (text) => {
    try {
      return gxtBeams(text);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };

  test("a cross-polar beam is read with a caution, and positive levels are absolute", () => {
    const [beam] = gxtBeams(GXT.replace("polar_disc=C", "polar_disc=X").replaceAll("gain=-", "gain="));
    expect(beam).toMatchObject({ isRelative: false, caution: expect.stringMatching(/cross-polar/) });
  });

  test("a file cut anywhere, or short of any one line, is refused or loses no contour", () => {
    const lines = GXT.split("\n");
    const cut = Array.from(GXT, (_, length) => GXT.slice(0, length));
    const thinned = lines.map((_, index) => lines.filter((_, other) => other !== index).join("\n"));
    for (const beams of [...cut, ...thinned].map(attempt).filter(Boolean))
      expect(beams.map((beam) => beam.lines)).toEqual(clean.map((beam) => beam.lines));
  });

  test("any damage gives a refusal, or places and levels within range", () => {
    const scrap = fc.oneof(
      fc.string({ unit: "binary" }),
      fc.constantFrom(..."[]=;#\n-+.e9", "[C1]\n", "[COHeader]\n", "1e999"),
    );
    const edits = fc.array(fc.tuple(fc.nat(GXT.length), fc.nat(30), scrap), { minLength: 1, maxLength: 4 });
    const isSound = ([, level, lat, lon]) => Math.abs(level) <= 200 && Math.abs(lat) <= 90 && lon >= -180 && lon <= 360;
    const property = fc.property(edits, (changes) => {
      const text = changes.reduce((so, [at, length, added]) => so.slice(0, at) + added + so.slice(at + length), GXT);
      return (attempt(text) ?? []).every(({ lines }) => contourRows(lines).every(isSound));
    });
    fc.assert(property, seeded(1500 * Number(process.env.FUZZ_RUNS ?? 1)));
  });
});
