import { describe, expect, test } from "@jest/globals";
import { readStationText } from "../../src/stations/read";
import { readList, workbookOf, workbookParts, zipOf } from "../stations/support";

const ROWS = [
  ["São Tomé – Sé", 0.336, 6.727, 12],
  ["Quito", -0.181, -78.468, 2850],
];
const HEADER = ["name", "lat", "lon", "alt (m)"];
const textWith = (separator, end = "\n") => [HEADER, ...ROWS].map((row) => row.join(separator) + end).join("");
const utf16 = (text) => Buffer.from(text, "utf16le");

const features = ROWS.map(([name, lat, lon, heightM]) => ({
  type: "Feature",
  properties: { name, 2024: 1, bands: ["Ka"] },
  geometry: { type: "Point", coordinates: [lon, lat, heightM] },
}));
const placemark = ([name, lat, lon, heightM], mode) =>
  `<Placemark><name><![CDATA[${name}]]></name><Point><altitudeMode>${mode}</altitudeMode><coordinates> ${lon},${lat},${heightM} </coordinates></Point></Placemark>`;
const kml = (mode) =>
  `<kml><Document><name>Sites</name>${ROWS.map((row) => placemark(row, mode)).join("")}</Document></kml>`;

test.each([
  ["commas and CRLF", textWith(",", "\r\n")],
  ["tabs and bare CR", textWith("\t", "\r")],
  ["bars", textWith("|")],
  ["semicolons and decimal commas", textWith(";").replaceAll(".", ",")],
  ["quoted decimal commas", textWith(",").replace(/-?\d+\.\d+/g, (number) => `"${number.replace(".", ",")}"`)],
  ["a sep= line", `sep=^\n${textWith("^")}`],
  ["a byte-order mark", `\ufeff${textWith(",")}`],
  ["UTF-16", utf16(`\ufeff${textWith("\t")}`)],
  ["UTF-16 big-endian, unmarked", utf16(textWith(",")).swap16()],
  ["Windows-1252", Buffer.from(textWith(",").replace("–", "\x96"), "latin1")],
  ["a Markdown table", [HEADER, ["---", "---"], ...ROWS].map((row) => `| ${row.join(" | ")} |`).join("\n")],
  ["a workbook", workbookOf({ Notes: [["Read me"]], Sites: [HEADER, ...ROWS] })],
  ["GeoJSON", JSON.stringify({ type: "FeatureCollection", features })],
  ["a JSON list", JSON.stringify(ROWS.map(([name, lat, lon, alt_m]) => ({ name, lat, lon, alt_m })))],
  ["KML", kml("absolute")],
  ["KMZ", zipOf({ "doc.kml": kml("absolute") })],
])("%s", async (_, content) => expect(await readList(content)).toMatchObject({ rows: ROWS, problems: [] }));

test("a KML altitude over the ground is no height", async () => {
  const { rows, said } = await readList(kml("relativeToGround"));
  expect(rows.map((row) => row[3])).toEqual([undefined, undefined]);
  expect(said).toMatch(/not above sea level/);
});

describe("in a workbook", () => {
  test("degrees that Excel took for hours are read as shown, and so is a percentage", async () => {
    const cells = ["A", [3.5 / 24, "h:mm:ss"], [101.25 / 24, `[h]°mm'ss\\"`], [0.4, "0%"]];
    const { stations } = await readList(workbookOf({ Sites: [["name", "lat", "lon", "Thunder ratio (%)"], cells] }));
    expect(stations).toMatchObject([{ latitudeDeg: 3.5, longitudeDeg: 101.25, thunderRatio: 0.4 }]);
  });

  test("the other sheets of stations are named, and can be chosen", async () => {
    const bytes = workbookOf({ East: [HEADER, ROWS[0]], West: [HEADER, ROWS[1]] });
    expect((await readList(bytes)).said).toMatch(/Only "East" was read. There are more stations in "West"/);
    expect((await readList(bytes, { table: "West" })).rows).toEqual([ROWS[1]]);
    await expect(readList(bytes, { table: "North" })).rejects.toThrow(/only "East", "West"/);
  });
});

test.each([
  ["nothing", "", /empty/],
  ["a header alone", "name,lat,lon\n", /no stations/],
  ["an old workbook", Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1), /old .xls/],
  ["gzip", Uint8Array.of(0x1f, 0x8b, 8, 0x55), /gzip/],
  ["a PDF", "%PDF-1.7\n", /neither text nor/],
  [
    "UTF-32",
    new Uint8Array(Uint32Array.from("\ufeffname,lat,lon\nA,1,2", (each) => each.charCodeAt(0)).buffer),
    /neither text nor/,
  ],
  ["a web page", "<!doctype html><table></table>", /web page/],
  ["another archive", zipOf({ "a.txt": "a" }), /neither an .xlsx/],
  ["half a workbook", workbookOf({ Sites: [HEADER] }).subarray(0, 300), /damaged or cut short/],
  ["half a KML file", kml("absolute").slice(0, 120), /damaged at line 1/],
  ["JSON with a trailing comma", '{\n"features": [],\n}', /not valid JSON at line 3/],
])("%s is refused, with the file's name", async (_, content, reason) => {
  await expect(readList(content)).rejects.toThrow(reason);
  await expect(readList(content)).rejects.toThrow(/^list: /);
});

describe("limits", () => {
  const OVER_50_MB = 50 * 2 ** 20 + 1;
  const listOf = (count) => `lat,lon\n${"1.5,2.5\n".repeat(count)}`;

  test("100,000 stations are read, and one more is refused", async () => {
    expect((await readStationText(listOf(100_000))).stations).toHaveLength(100_000);
    await expect(readStationText(listOf(100_001))).rejects.toThrow(/more than 100,000 stations/);
  });

  test("a list that is far too long is refused before its end is read", async () => {
    await expect(readStationText(listOf(110_000) + "x".repeat(2e6))).rejects.toThrow(/more than 100,000 stations/);
    const points = "<Placemark><Point><coordinates>1,2</coordinates></Point></Placemark>".repeat(110_000);
    await expect(readStationText(`<kml>${points}<unclosed`)).rejects.toThrow(/more than 100,000 stations/);
  });

  test("a text that many stations share is cut, and is then no rain curve", async () => {
    const properties = { curve: `table 0.01:120${" ".repeat(2000)}1:7` };
    const feature = { properties, geometry: { type: "MultiPoint", coordinates: [[1.5, 2.5]] } };
    expect(await readList(JSON.stringify(feature))).toMatchObject({
      stations: [],
      said: expect.stringMatching(/Feature 1: left out/),
    });
  });

  test("over 50 MB is refused: as a file, unpacked, and where the archive understates its size", async () => {
    await expect(readList(new Uint8Array(OVER_50_MB))).rejects.toThrow(/larger than 50 MB/);
    const padding = new Uint8Array(OVER_50_MB).fill(32);
    const zip = Buffer.from(zipOf({ ...workbookParts({ Sites: [HEADER, ...ROWS] }), "xl/sharedStrings.xml": padding }));
    await expect(readList(zip)).rejects.toThrow(/Unpacked, the file is larger than 50 MB/);
    const size = Buffer.from(Uint32Array.of(OVER_50_MB).buffer);
    for (let at = zip.indexOf(size); at >= 0; at = zip.indexOf(size)) zip.writeUInt32LE(1000, at);
    await expect(readList(zip)).rejects.toThrow(/damaged/);
  });
});
