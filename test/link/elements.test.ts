import { readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { errorLike, sheet } from "../functions/support";
import { check, damaged, isWorded } from "./arbitraries";

// One invented satellite in every form. A separate SGP4 puts it at 54.271° from this place at this time.
const [JSON_TEXT, CSV, KVN, XML] = ["json", "csv", "kvn", "xml"].map((kind) =>
  readFileSync(`test/link/fixtures/orbit.${kind}`, "utf8"),
);
const TLE = [
  "1 K0123U 26901A   26308.27083333  .00001000  00000-0  21000-3 0  9999",
  "2 K0123  97.4500 211.5000 0009000  64.0000 296.0000 15.12000000  4124",
];
const [OMM] = JSON.parse(JSON_TEXT);
const WITHOUT_CHECKSUMS = TLE.map((line) => line.slice(0, -1));

const one = (result) => [result].flat(2)[0];
const elevation = async (elements) => one(await sheet["SAT.LOOK"](elements, 47.2, 8.9, "2026-11-04 09:54"));
const lineByLine = (text) => text.split("\n").map((line) => [line]);
const json = (changes) => JSON.stringify({ ...OMM, ...changes });

describe.each([
  ["JSON", JSON_TEXT],
  [
    "JSON of one object, with its figures as text",
    JSON.stringify(OMM, (_, value) => (value.toFixed ? `${value}` : value)),
  ],
  ["JSON pasted down a column", lineByLine(JSON.stringify([OMM], null, 2))],
  ["CSV", CSV],
  ["CSV with a byte order mark and Windows line ends", `\ufeff${CSV.replace(/\r?\n/g, "\r\n")}`],
  ["CSV with semicolons and decimal commas", CSV.replaceAll(",", ";").replaceAll(".", ",")],
  ["CSV in two cells", lineByLine(CSV.trim())],
  ["a heading row and a row of cells", [Object.keys(OMM), Object.values(OMM)]],
  ["cells whose epoch is a date", [Object.keys(OMM), Object.values({ ...OMM, EPOCH: 46330 + 6.5 / 24 })]],
  ["a column of keywords and one of values", Object.entries(OMM)],
  ["KVN", KVN],
  ["KVN pasted down a column", lineByLine(KVN)],
  ["KVN on one line", KVN.replaceAll("\n", " ")],
  [
    "KVN with units, a comment and a day of the year",
    `COMMENT The EPOCH is UTC\n${KVN.replace("15.12", "15.12 [rev/day]").replace("11-04T", "308T")}`,
  ],
  ["XML", XML],
  ["XML pasted down a column", lineByLine(`<?xml version="1.0"?>\n${XML.replace("<body>", "\n<body>")}`)],
  ["a TLE without checksums", WITHOUT_CHECKSUMS.map((line) => [line])],
  ["a TLE with a name and a remark", ["LANTERN-3", ...TLE, "Good until Friday"].join("\n")],
  ["the same down a column", ["LANTERN-3", ...TLE, "Good until Friday"].map((line) => [line])],
])("%s", (_, elements) => {
  test("serves SAT.LOOK, SAT.ORBIT and SAT.PASSES", async () => {
    expect(await elevation(elements)).toBeCloseTo(54.271, 1);
    expect([await sheet["SAT.ORBIT"](elements, 10)].flat(2)).toEqual([await sheet["SAT.ORBIT"](TLE.join("\n"), 10)]);
    const passes = (given) => sheet["SAT.PASSES"](given, 47.2, 8.9, "2026-11-04 09:00", "1 h", 10);
    expect((await passes(elements))[1][4]).toBeCloseTo((await passes(TLE.join("\n")))[1][4], 2);
  });
});

test("SAT.ORBIT spills over cells that each hold a whole OMM", async () => {
  const orbits = await sheet["SAT.ORBIT"]([[KVN], [json({ INCLINATION: 53 })], [XML], [CSV]], 10);
  expect(orbits.map(([text]) => /incl=(\S+)/.exec(text)[1])).toEqual(["97.45", "53", "97.45", "97.45"]);
});

test.each([
  [`1 K0123U 26901A   26308.27083333  .00001000  12000-1  21000-1 4  9995\n${TLE[1]}`, /type 4, for SGP4-XP/],
  [json({ EPHEMERIS_TYPE: 4 }), /type 4, for SGP4-XP/],
  [KVN.replace("= SGP4", "= SGP4-XP"), /MEAN_ELEMENT_THEORY is "SGP4-XP"/],
  [`${KVN}TIME_SYSTEM = TAI`, /TIME_SYSTEM is "TAI"/],
  [JSON.stringify([OMM, OMM]), /more than one OMM/],
  [CSV + CSV.split("\n")[1], /more than one OMM/],
  [json({ BSTAR: undefined }), /has no BSTAR/],
  [json({ INCLINATION: 197 }), /in the OMM's INCLINATION, 197 is out of range/],
  [json({ EPOCH: "yesterday" }), /in the OMM's EPOCH/],
  [JSON_TEXT.slice(0, 200), /JSON is damaged/],
  [XML.slice(0, 500), /XML is damaged/],
  [WITHOUT_CHECKSUMS.join(" ").replace(/ +/g, " "), /lost both its checksum and its spacing/],
  [[WITHOUT_CHECKSUMS[0], TLE[1]].join("\n"), /checksum/],
])("refuses %j", async (elements, reason) => {
  expect(await elevation(elements)).toEqual(errorLike("#VALUE!", reason));
});

test.each([JSON_TEXT, CSV, KVN, XML])("a damaged OMM gives a worded error or a number", (text) =>
  check(150, damaged(text), async (elements) => {
    const result = await elevation(elements);
    expect(Number.isFinite(result) || isWorded(result)).toBe(true);
  }),
);
