// Ordinary input that could give a believable wrong number gives the right one, an error or a caution.
import { describe, expect, test } from "@jest/globals";
import { PERCENT_LEVELS } from "../../src/climate/maps/layout";
import { FUNCTIONS } from "../../src/functions/catalogue";
import { cautionOf } from "../../src/functions/paths/explain";
import { callFunction } from "../../src/functions/runtime/call";
import { ErrorLog } from "../../src/functions/runtime/error-log";
import { createWorksheet } from "../../src/functions/worksheet";
import { describeWith } from "../support/describe-with";
import { evaluateFormula } from "../support/formula";
import { noMaps, referenceMaps } from "../support/maps";
import { LONDON, ownMaps } from "../support/own-maps";
import { calculate, errorLike, itur, linkWith, near, sheet } from "./support";

const london = createWorksheet(ownMaps());
const cautionsIn = (rows) => rows.map(cautionOf).filter(Boolean);
const descriptionOf = (name) => FUNCTIONS.find((description) => description.name === name);
const notesOf = (name) => descriptionOf(name).notes;
/** What the pane shows for a selected cell. */
const workingOf = (name, ...inputs) =>
  callFunction({ ...descriptionOf(name), build: descriptionOf(name).explain }, inputs, { maps: noMaps() });

describe("ITUR.DIVERSITY", () => {
  const inputs = (margin1, margin2) => [3, 101, 56, margin1, 3, 101, 56, margin2, 40, "V", 0, 0, 90, 90, 5, 5, 6, 6];
  const pair = (...margins) => sheet["ITUR.DIVERSITY"](...inputs(...margins));
  const aloneWith = async (marginDb) => {
    const availability = await sheet["RAIN.AVAILABILITY"]("ITUR", 3, 101, 40, 56, marginDb, "V", 0, 90, 5);
    return 100 - availability;
  };

  test("is never above the outage of either site alone", async () => {
    const margins = [6, 15, 40, 100, 150, 200, 260];
    const alone = await Promise.all(margins.map(aloneWith));
    const outages = await pair(
      margins.map((margin) => [margin]),
      [margins],
    );
    const excesses = outages.flatMap((row, i) => row.map((outage, j) => outage - Math.min(alone[i], alone[j])));
    expect(Math.max(...excesses)).toBeCloseTo(0, 12);
  });

  test("says that it can be many times too low outside its fitted range", async () => {
    const workings = await Promise.all(
      [40, 150, 1].map((margin2) => workingOf("ITUR.DIVERSITY", ...inputs(15, margin2))),
    );
    const outside = [{ kind: "outsideFit", site: 2 }];
    expect(workings.map(cautionsIn)).toEqual([[], outside, outside]);
    expect(workings[0].at(-1)[1]).toBe(await pair(15, 40));
    expect(notesOf("ITUR.DIVERSITY")).toMatch(/Outside that fitted range.* many times too low/);
  });
});

describe("an availability where an outage belongs", () => {
  test.each([
    ["ITUR.ANNUAL(99)", /^month_pct: 99 looks like an availability.* give 1;/],
    ["ITUR.ANNUAL(90)", /give 10;/],
    [`ITUR.ANNUAL("99.9%")`, /give 0.1;/],
    ["ITUR.ANNUAL(100)", /below 90 %/],
    ["ITUR.WORSTMONTH(99)", /^p_pct: 99 is refused.* availability: give 1\./],
  ])("%s is refused", async (formula, reason) => {
    expect(await calculate(formula)).toEqual(errorLike("#VALUE!", reason));
  });

  test.each([
    [0.999, "0.1"],
    [0.0001, "0.01"],
    [100 - 0.999, "99.9"],
  ])("%s, from a cell with a percent format, is told to remove the format", async (p, typed) => {
    expect((await itur({ p })).message).toContain(
      `remove the cell's percent format (choose General), then type ${typed}.`,
    );
  });
});

test.each([
  ["ITUR.GAS(51.5, -0.14, 20, 30, 0.05)", 5],
  [`ITUR.SCALEFADE(39, -77, 20, 10, 5, "C", 30, 0.0001)`, 0.01],
])("%s, below its range, is told to remove the format too", async (formula, typed) => {
  expect(await calculate(formula)).toEqual(errorLike("#VALUE!", `shows ${typed} %, remove the cell's percent format`));
});

test.each([
  [{ lat: 3141 }, "3,141 or 3.141"],
  [{ lat: -33457 }, "-33,457 or -33.457"],
  [{ lat: 515074 }, "51,5074 or 51.5074"],
  [{ lon: 101687 }, "101,687 or 101.687"],
  [{ elev: 77500 }, "77,500 or 77.500"],
  [{ p: 1250 }, "1,250 or 1.250"],
  [{ pol: 72845 }, "72,845 or 72.845"],
  [{ rain: 144312 }, "144,312 or 144.312"],
])("%j is taken for a lost decimal mark", async (changes, typed) => {
  expect(await itur(changes)).toEqual(errorLike("#VALUE!", `pasted as ${typed}, .* thousands separator`));
});

describe("a C-band downlink", () => {
  const path = (frequencyGhz) => [51.5, -0.14, frequencyGhz, 30, 0.1, "C", 2.4, 31];

  test("has a total, which has no step at 4 GHz", async () => {
    const [[atOne, atC, below, atFour]] = await london["ITUR.TOTAL"](...path([[1, 3.7, 4 - 1e-9, 4]]));
    expect(0 < atOne && atOne < atC && atC < below).toBe(true);
    expect(below).toBeCloseTo(atFour, 8);
    expect(await london["ITUR.AVAILABILITY"](...path(3.7).with(4, atC))).toBeCloseTo(99.9, 8);
    expect(await london["ITUR.TOTAL"](...path(0.9))).toEqual(errorLike("#VALUE!", /1 to 55 GHz/));
  });

  test("is cautioned that the ionosphere is not counted", async () => {
    expect(cautionsIn(await london["ITUR.EXPLAIN"](...path(3.7)))).toEqual([{ kind: "ionosphere" }]);
    expect(cautionsIn(await london["ITUR.EXPLAIN"](...path(4)))).toEqual([]);
    expect(notesOf("ITUR.SCINT")).toMatch(/ionosphere/);
  });
});

describe("maps whose water vapour rises again with p", () => {
  const contentByLevel = PERCENT_LEVELS.map((p) => (p <= 20 ? 40 - p : p));
  const faulty = createWorksheet(ownMaps({ ...LONDON, contentByLevel }));
  const path = (fifth) => [51.5, -0.14, 20, 30, fifth, "C", 1, 31];
  const refusal = errorLike("#N/A", /^p_pct: at \d+ % .* more water vapour .* up to 20 %/);

  test("give no gas and no total from there on", async () => {
    const number = expect.any(Number);
    const percents = [[0.1, 20, 25, 50]];
    expect(await faulty["ITUR.GAS"](51.5, -0.14, 20, 30, percents, 31)).toEqual([[number, number, refusal, refusal]]);
    expect(await faulty["ITUR.TOTAL"](...path(percents))).toEqual([[number, number, refusal, refusal]]);
  });

  test("still give the availability of a margin at rarer times", async () => {
    const marginDb = await faulty["ITUR.TOTAL"](...path(0.1));
    expect(await faulty["ITUR.AVAILABILITY"](...path([[marginDb, 0.1]]))).toEqual([
      [near(99.9, 8), errorLike("#N/A", /less than 80 % availability/)],
    ]);
  });
});

test.each([
  `RAIN.RATE("moupfouma 900", 0.001)`,
  `GARCIA(3, 101, 20, 60, 0.001, "H", 0, "moupfouma 900")`,
  `SITE.RAINRATE(51.5, -0.14, "1e-12%")`,
])("no curve passes the limit on a rate: %s", async (formula) => {
  expect(await evaluateFormula(formula, london)).toEqual(errorLike("#VALUE!", /no rate may be above 1000 mm\/h/));
});

describe("cautions", () => {
  const explain = async (model, changes) => cautionsIn(await sheet["RAIN.EXPLAIN"](model, ...linkWith(changes)));

  test("García's 0 dB above its own rain height", async () => {
    const caution = (rainHeightKm) => ({ kind: "aboveOwnRainHeight", rainHeightKm });
    const rain = "moupfouma 30";
    expect(await explain("GARCIA", { rain, alt: 4100 })).toContainEqual(caution(4));
    expect(await explain("GARCIA", { rain, alt: 2600, lat: 56 })).toContainEqual(caution(2.5));
    expect(await explain("GARCIA", { rain, alt: 3900 })).toEqual([{ kind: "ownRainHeight" }]);
  });

  test("ITU-R's fade rising toward the zenith, on a heavy path and not on a light one", async () => {
    const [{ kind, leastAtDeg, leastDb }] = await explain("ITUR", { elev: 88 });
    expect([kind, leastDb]).toEqual(["risesTowardZenith", near(await itur({ elev: leastAtDeg }), 10)]);
    expect(await itur({ elev: 88 })).toBeGreaterThan(1.05 * leastDb);
    expect(await explain("ITUR", { elev: 45 })).toEqual([]);
    expect(await explain("ITUR", { elev: 88, lat: 51, rain: 25, rainHeight: 2.4, freq: 12 })).toEqual([]);
  });

  test("fade durations above 60° are those at 60°", async () => {
    const [steep, within] = await Promise.all([77.5, 60].map((elev) => workingOf("ITUR.FADES", 10, 20, elev, 0.1, 10)));
    expect([steep, within].map(cautionsIn)).toEqual([[{ kind: "durationsNearZenith" }], []]);
    const [[low, atEnd, beyond]] = await sheet["ITUR.FADES"](10, 20, [[59, 60, 77.5]], 0.1, 10);
    expect([beyond === atEnd, low === atEnd]).toEqual([true, false]);
  });

  test("XPD near the zenith", async () => {
    const [steep, within] = await Promise.all([85, 60].map((elev) => workingOf("ITUR.XPD", 10, 20, elev, 0.01, "C")));
    expect([steep, within].map(cautionsIn)).toEqual([[{ kind: "xpdNearZenith" }], []]);
    expect(steep.at(-1)[1]).toBe(await sheet["ITUR.XPD"](10, 20, 85, 0.01, "C"));
    expect(notesOf("ITUR.XPD")).toMatch(/toward the zenith/);
  });
});

test("the error log leaves out a table's empty rows, but not a row with half a position", async () => {
  const logged = async (changes) => {
    const log = new ErrorLog();
    log.record("ITUR", await itur(changes));
    return log.entries.map(({ message, cells }) => [message.split(":")[0], cells]);
  };
  expect(await logged({ lat: [[3], [""], [""]], lon: [[101], [""], [101]] })).toEqual([["lat", 1]]);
  expect(await logged({ lat: [[3], [""]], lon: [[101], [""]], elev: [[60], [{ code: "#VALUE!" }]] })).toEqual([]);
  expect(await logged({ lat: "", lon: "" })).toEqual([["lat", 1]]);
});

describeWith(["reference"], "with the ITU's maps", () => {
  const calculateWithMaps = (formula) => evaluateFormula(formula, createWorksheet(referenceMaps()));

  test("two sites in the Indian Ocean have the outage of the better one, 1.05 %", async () => {
    expect(await calculateWithMaps(`ITUR.DIVERSITY(3.49, 81.51, 56, 15, 3.58, 81.51, 56, 15, 40, "V")`)).toBeCloseTo(
      1.05,
      2,
    );
  });

  test("Arica has no gas at 99 %", async () => {
    expect(await calculateWithMaps("ITUR.GAS(-18.48, -70.31, 20, 30, {50,99}, 10)")).toEqual([
      [near(1, 1), errorLike("#N/A", /more water vapour/)],
    ]);
  });
});
