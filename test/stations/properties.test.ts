import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { parseCurve } from "../../src/climate/curve-text";
import { InputError } from "../../src/core/errors";
import { stationsCsv } from "../../src/stations/csv";
import { readFadeFile } from "../../src/measurements/fades/fades";
import { RowSplitter, splitRows } from "../../src/files/delimited";
import { recordOf, stampOf } from "../measurements/record";
import { bytesOf, readGauge, readList, workbookParts, zipOf } from "./support";

/** FUZZ_RUNS and FUZZ_SEED make a longer search of it. */
const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 618), numRuns: Number(process.env.FUZZ_RUNS ?? 200) };
const LIMIT_MS = Math.max(120_000, 100 * RUNS.numRuns);

const PIECES = [
  ...",;\t|\" \n\r-+.:/°'<>{}[]%=\0\ufeff",
  ..."0 1 9 60 90 360 999 1e308 1e-320 NaN -9999 1,234 N S E W ft km in mm/h dB lat lon name alt rain time flag year month day Jan M".split(
    " ",
  ),
  ...["2024-02-30", "1700-01-01", "2200-12-31 24:00", "01/02/03", "12:00 PM", "+14:00", "__proto__", "null", "sep=;\n"],
];
const piece = fc.constantFrom(...PIECES);
const edits = fc.array(
  fc.record({ at: fc.nat(100_000), cut: fc.constantFrom(0, 0, 1, 3, 30), put: piece, isEverywhere: fc.nat(5) }),
  { maxLength: 6 },
);

/** Damage in one place, or to every occurrence of what stands there. */
const damaged = (text, list) =>
  list.reduce((result, { at, cut, put, isEverywhere }) => {
    const start = at % (result.length + 1);
    if (isEverywhere === 0 && cut > 0 && start < result.length)
      return result.replaceAll(result.slice(start, start + cut), put);
    return result.slice(0, start) + put + result.slice(start + cut);
  }, text);

function filesLike(texts, sheet) {
  const parts = workbookParts({ Sheet: sheet });
  return fc.oneof(
    { weight: 6, arbitrary: fc.tuple(fc.constantFrom(...texts), edits).map((pair) => damaged(...pair)) },
    fc
      .tuple(fc.constantFrom(...Object.keys(parts)), edits)
      .map(([name, list]) => zipOf({ ...parts, [name]: damaged(parts[name], list) })),
    fc.tuple(fc.nat(100_000), fc.nat(255)).map(([at, byte]) => {
      const zip = zipOf(parts);
      return zip.with(at % zip.length, byte);
    }),
    fc.array(piece, { maxLength: 60, size: "max" }).map((pieces) => pieces.join("")),
    fc.uint8Array(),
  );
}

/** The result of a reading, or nothing after a refusal in words. */
async function unlessRefused(read) {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).toMatch(/\w \w/);
    expect(error.message).not.toMatch(/undefined|\[object/);
  }
}

const expectWithin = (value, lowest, highest) =>
  expect([value, value >= lowest && value <= highest]).toEqual([value, true]);

test(
  "any station file gives stations in range, or a refusal",
  async () => {
    const files = filesLike(
      [
        `Sites\nname,lat,lon,alt (ft),R0.01,Annual rainfall,beta,Rain height\nA,3.5,101.5,100,95,2400,0.4,4.8\n"B, c",3°30'N,70 15 W,,zone P,,,`,
        "Site;Latitude;;;;Longitude;;;\n;deg;min;sec;dir;deg;min;sec;dir\nA;33;30;0,5;S;70;15;0;W",
        'A,"3.5, 101.5"\nB,"5.5, 100.5"',
        '{"features":[{"properties":{"name":"A"},"geometry":{"type":"MultiPoint","coordinates":[[1.5,2.5,3]]}}]}',
        "<kml><Placemark><name>A</name><Data name='alt'><value>5</value></Data><Point><coordinates>1.5,2.5,3</coordinates></Point></Placemark></kml>",
      ],
      [
        ["name", "lat", "lon", "beta"],
        ["A", [0.1, "h:mm"], 101.5, [0.4, "0%"]],
      ],
    );
    const roles = fc.dictionary(
      fc.nat(5).map(String),
      fc.constantFrom("latitude", "longitude", "position", "height", "rain", "ignore"),
    );
    const choices = fc.record({ roles, swap: fc.boolean(), heightUnit: fc.constant("km") }, { requiredKeys: [] });
    const property = fc.asyncProperty(files, choices, async (file, chosen) => {
      for (const station of (await unlessRefused(async () => await readList(file, chosen)))?.stations ?? []) {
        expectWithin(station.latitudeDeg, -90, 90);
        expectWithin(station.longitudeDeg, -180, 180);
        expectWithin(station.heightM ?? 0, -500, 9000);
        expect(station.name).toMatch(/^\S.*$/);
      }
    });
    await fc.assert(property, RUNS);
  },
  LIMIT_MS,
);

test(
  "any gauge file, however its questions are answered, gives a sound report or a refusal",
  async () => {
    const months = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec";
    const amountMm = (minute) => (minute % 3) * 0.2;
    const files = filesLike(
      [
        recordOf("time,rain (mm),flag", ({ minute, stamp }) => `${stamp},${amountMm(minute).toFixed(1)},`, 520),
        recordOf("site;date;time;tips", ({ minute, clock }) => `${minute % 2};01/02/23;${clock};${minute}`, 12),
        recordOf("", ({ minute }) => stampOf(minute ** 2 / 60), 12),
        recordOf("time,rain", ({ minute }) => `${stampOf(minute / 3)},${minute % 2}`, 12),
        recordOf("year,month,day,hour,mm/h", ({ minute }) => `2023,1,${minute},9,${minute % 4}`, 12),
        `Year,${months}\n2021${",80.5".repeat(12)}\n2022${",20".repeat(12)}`,
      ],
      [
        ["time", "rain"],
        [[45000.5, "yyyy-mm-dd"], 0.2],
        [[45001.5, "yyyy-mm-dd"], 0],
      ],
    );
    const property = fc.asyncProperty(
      files,
      fc.array(fc.nat(), { minLength: 9, maxLength: 9 }),
      async (file, picks) => {
        const answers = {};
        let outcome = await unlessRefused(() => readGauge(file));
        for (const pick of picks) {
          if (!outcome?.question) break;
          const { key, options } = outcome.question;
          answers[key] = options[pick % options.length].value;
          outcome = await unlessRefused(() => readGauge(file, answers));
        }
        if (!outcome) return;
        expect(outcome.question).toBeUndefined();
        for (const key of ["totalMm", "coveredDays", "gapDays"]) expectWithin(outcome[key], 0, 1e7);
        expectWithin(outcome.highestRateMmH ?? 0, 0, 1000);
        if (outcome.curve) parseCurve(outcome.curve);
      },
    );
    await fc.assert(property, RUNS);
  },
  LIMIT_MS,
);

test(
  "any file of fades gives a falling distribution, or a refusal",
  async () => {
    const files = filesLike(
      ["p (%),Fade (dB)\n0.001,31.5\n0.01,17\n1,1.5", "p;99,999;99,99;99\nA;31,5;17;1,5"],
      [
        [0.01, 17],
        [1, 1.5],
      ],
    );
    const property = fc.asyncProperty(files, async (file) => {
      const { points = [] } = (await unlessRefused(async () => await readFadeFile(bytesOf(file), "fades"))) ?? {};
      points.forEach(({ timePercent, fadeDb }, at) => {
        expectWithin(timePercent, points[at - 1]?.timePercent ?? Number.MIN_VALUE, 100);
        expectWithin(fadeDb, Number.MIN_VALUE, points[at - 1]?.fadeDb ?? 500);
      });
    });
    await fc.assert(property, RUNS);
  },
  LIMIT_MS,
);

test(
  "an exported list reads back to the same stations",
  async () => {
    const degrees = (most) => fc.integer({ min: -most * 1e6, max: most * 1e6 }).map((millionths) => millionths / 1e6);
    const name = fc
      .array(fc.constantFrom(...PIECES.filter((each) => !/[\s\0]/.test(each))), { minLength: 1, maxLength: 4 })
      .map((parts) => parts.join(" "));
    const station = fc.record({
      name,
      latitudeDeg: degrees(90),
      longitudeDeg: degrees(180),
      heightM: fc.option(fc.integer({ min: -500, max: 9000 }), { nil: undefined }),
    });
    const property = fc.asyncProperty(fc.array(station, { minLength: 1 }), async (stations) => {
      expect((await readList(stationsCsv(stations))).rows).toEqual(stations.map(Object.values));
    });
    await fc.assert(property, RUNS);
  },
  LIMIT_MS,
);

test(
  "text splits into the same rows wherever its blocks end",
  () => {
    const text = fc
      .array(fc.constantFrom(...'ab1,,""\r\n\n '), { maxLength: 60, size: "max" })
      .map((parts) => parts.join(""));
    const property = fc.property(text, fc.nat(60), (whole, at) => {
      const rows = [];
      const splitter = new RowSplitter(",", (row) => rows.push(row));
      splitter.push(whole.slice(0, at), false);
      splitter.push(whole.slice(at), true);
      expect(rows).toEqual(splitRows(whole, ","));
    });
    fc.assert(property, RUNS);
  },
  LIMIT_MS,
);
