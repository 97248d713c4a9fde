import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { plainFadeDb } from "../../bench/baseline";
import { CURVE_KINDS, parseCurve } from "../../src/climate/curve-text";
import { FUNCTIONS } from "../../src/functions/catalogue";
import { createWorksheet } from "../../src/functions/worksheet";
import { between, seeded } from "../support/arbitraries";
import { evaluateFormula } from "../support/formula";
import { referenceMaps } from "../support/maps";
import { FOUND } from "../support/needs";
import { ownMaps } from "../support/own-maps";
import { sheet } from "./support";

/** FUZZ_RUNS=100 makes each property try a hundred times as many cases. */
const check = (runs, ...arbitrariesAndBody) =>
  fc.assert(fc.asyncProperty(...arbitrariesAndBody), seeded(runs * Number(process.env.FUZZ_RUNS ?? 1)));

const model = fc.constantFrom("ITUR", "CRANE", "GARCIA", "KARASAWA", "PAPER");
const percent = between(-3, -0.01).map((exponent) => 10 ** exponent);
const curve = fc.oneof(
  fc.tuple(between(200, 6000), between(0.035, 1)).map(([mm, ratio]) => `ito ${mm} ${ratio}`),
  fc.tuple(between(200, 6000), between(0, 1)).map(([mm, ratio]) => `rice-holmberg ${mm} ${ratio}`),
  between(10, 150).map((rate) => `moupfouma ${rate}`),
  fc.constantFrom(..."ABEKNPQ").map((zone) => `zone ${zone}`),
  fc.array(between(0, 400), { minLength: 12, maxLength: 12 }).map((mm) => `monthly ${mm.join(" ")}${" 21".repeat(12)}`),
);
const position = [between(-90, 90), between(-180, 360)];
const heightM = fc.integer({ min: -400, max: 3000 });
const path = [...position, between(4, 55), between(15, 90), percent, between(0, 90)];
/** Arguments that every model takes, in ITUR's order. */
const LINK = [...path, heightM, curve, between(0.5, 6)];
const link = fc.tuple(...LINK);

const word = fc.constantFrom(
  "H",
  "C",
  "%",
  "km",
  "°",
  "'",
  '"',
  "N",
  "W",
  ",",
  ".",
  ":",
  "-",
  "e",
  " ",
  "1",
  "0",
  "99",
);
const curveText = fc
  .tuple(fc.constantFrom(...CURVE_KINDS), fc.array(fc.oneof(fc.double(), between(0, 3000), word), { maxLength: 25 }))
  .map(([kind, words]) => [kind, ...words].join(" "));
const pair = fc
  .tuple(fc.oneof(percent, fc.double()), fc.oneof(between(0, 999), fc.double()))
  .map((two) => two.join(":"));
const anyCell = fc.oneof(
  fc.double(),
  between(0, 1),
  between(-100, 400),
  fc.constantFrom(0, -0, 1, 5, 36, 90, -90, 360, 1000, 9000, 5e-324, 1e-300, null, undefined, "", true, {
    code: "#REF!",
  }),
  fc.string({ unit: "binary" }),
  fc.string({ unit: word }),
  curveText,
  fc.array(pair).map((pairs) => `table ${pairs.join(" ")}`),
);
const anyInput = fc.oneof(
  { weight: 5, arbitrary: anyCell },
  fc.array(fc.array(anyCell, { maxLength: 2 }), { maxLength: 2 }),
);

/** Sound arguments with a few replaced by anything at all; wholly random ones would fail at the first. */
const spoiled = (sound) =>
  fc.tuple(sound, fc.array(fc.tuple(fc.nat(), anyInput), { maxLength: 3 })).map(([inputs, changes]) => {
    const changed = [...inputs];
    for (const [at, input] of changes) changed[at % inputs.length] = input;
    return changed;
  });

const isWorded = (cell) =>
  /^#/.test(cell?.code) && /^\w.* .*[.?]$/s.test(cell.message) && !/A fault|undefined/.test(cell.message);
const cellsOf = (result) => [result].flat(2);

test.each([
  ["ITUR", link],
  ["CRANE", fc.tuple(...LINK, fc.constantFrom("mean", "low", "high"))],
  [
    "GARCIA",
    fc.tuple(...LINK.slice(0, -1), fc.option(fc.tuple(fc.array(fc.double(), { minLength: 4, maxLength: 4 })))),
  ],
  ["KARASAWA", fc.tuple(...LINK, fc.constant(null))],
  ["KARASAWA", fc.tuple(...path, heightM, between(0, 300), between(0, 6), between(0, 50))],
  ["RAIN.FADE", fc.tuple(model, ...LINK)],
])("for any arguments at all, %s is a finite number from 0 or a worded error", (name, sound) =>
  check(600, spoiled(sound), async (inputs) => {
    const isFade = (cell) => Number.isFinite(cell) && cell >= 0;
    expect(cellsOf(await sheet[name](...inputs)).filter((cell) => !isFade(cell) && !isWorded(cell))).toEqual([]);
  }),
);

test("ITUR is the plain transcription of P.838 and P.618", () => {
  const anyLink = fc.tuple(
    ...position,
    between(1, 55),
    // At the zenith, the transcription's test on the angle ζ is lost in rounding.
    between(0.1, 89.9),
    percent,
    between(0, 90),
    heightM,
    between(0, 250),
    between(0.1, 6),
  );
  return check(1000, anyLink, async (inputs) => {
    const [lat, , f, elev, p, tilt, altM, r001, rainHeight] = inputs;
    const expectedDb = plainFadeDb(lat, f, elev, p, tilt, altM / 1000, r001, rainHeight);
    expect(Math.abs((await sheet.ITUR(...inputs.with(7, r001 || "0 mm/h"))) - expectedDb)).toBeLessThanOrEqual(
      1e-11 * expectedDb,
    );
  });
});

const SHAPES = [
  [1, 1],
  [3, 1],
  [1, 4],
  [3, 4],
];
const rangeOf = (cell) =>
  fc.constantFrom(...SHAPES).chain(([rows, columns]) => {
    const exactly = (length, item) => fc.array(item, { minLength: length, maxLength: length });
    return exactly(rows, exactly(columns, fc.oneof({ weight: 30, arbitrary: cell }, anyCell)));
  });

async function expectSpillToEqualItsCells(call, ranges) {
  const spill = await call(...ranges);
  expect([spill.length, spill[0].length]).toEqual(
    [0, 1].map((axis) => Math.max(...ranges.map((range) => (axis ? range[0] : range).length))),
  );
  for (const [i, row] of spill.entries()) {
    for (const [j, cell] of row.entries()) {
      expect(cell).toEqual(await call(...ranges.map((range) => range[i % range.length][j % range[0].length])));
    }
  }
}

test.each([
  ["ITUR", LINK],
  ["KARASAWA", LINK],
  ["RAIN.FADE", [model, ...LINK]],
  ["RAIN.AVAILABILITY", [model, ...LINK.with(4, between(0, 60))]],
])("a spill of %s equals its cells called singly", (name, cells) =>
  check(60, fc.tuple(...cells.map((cell) => rangeOf(cell))), (ranges) =>
    expectSpillToEqualItsCells(sheet[name], ranges),
  ),
);

test("every argument reads a number in a range as it reads it alone", () => {
  const sizes = [0, 1e-9, 0.001, 0.5, 0.995, 1, 4, 5, 8.5, 9, 10, 55, 90, 99, 100, 180, 360, 500, 1000, 9000, 1e9];
  const numbers = sizes.flatMap((size) => [size, size + 0.25, -size, -size - 0.25]);
  const outcome = (read) => {
    try {
      return read();
    } catch (error) {
      return error.message;
    }
  };
  for (const argument of FUNCTIONS.flatMap((each) => each.arguments).filter(({ whole }) => !whole)) {
    const field = argument.bind([numbers]);
    expect(numbers.map((_, i) => outcome(() => field.at(0, i)))).toEqual(
      numbers.map((number) => outcome(() => argument.read(number))),
    );
  }
});

/** The fade at the inverse's answer is the margin, and no commoner percentage reaches it. */
async function expectInverse(fadeAt, availabilityFor, timePercent, commonestPercent) {
  const marginDb = await fadeAt(timePercent);
  fc.pre(marginDb > 1e-6);
  const answer = 100 - (await availabilityFor(marginDb));
  expect(answer).toBeGreaterThan(timePercent * (1 - 1e-6));
  expect((await fadeAt(Math.max(answer, 0.001))) / marginDb).toBeCloseTo(1, 7);
  for (let p = answer * 1.01; p < commonestPercent; p *= 1.5) {
    const fade = await fadeAt(p);
    // Far below the ground, the vapour maps end early.
    if (fade.cause?.details.quantity === "timePercent") break;
    expect(fade).toBeLessThan(marginDb);
  }
}

test("the fade at RAIN.AVAILABILITY's answer is the margin", () =>
  check(300, model, link, (name, inputs) => {
    const fadeAt = (p) => sheet["RAIN.FADE"](name, ...inputs.with(4, `${p}%`));
    const availabilityFor = (marginDb) => sheet["RAIN.AVAILABILITY"](name, ...inputs.with(4, marginDb));
    return expectInverse(fadeAt, availabilityFor, inputs[4], 1);
  }));

test("RAIN.EXPLAIN ends with RAIN.FADE's value, or its reason", () =>
  check(400, spoiled(fc.tuple(model, ...LINK)), async (inputs) => {
    fc.pre(!inputs.some(Array.isArray));
    const fade = await sheet["RAIN.FADE"](...inputs);
    expect((await sheet["RAIN.EXPLAIN"](...inputs)).at(-1)[1]).toBe(fade.message ?? fade);
  }));

/** Text that tells of a fault, once the user's own words in quotes are taken out. */
const isGarbled = (text) => /NaN|Infinity|undefined|null|\[object|A fault/.test(text.replace(/"[^]*"/, ""));

function isCurve(text) {
  try {
    return Boolean(parseCurve(text));
  } catch {
    return false;
  }
}

/** Whether a cell is of a kind that the function may give, going by its unit and by what its example gives. */
function isSoundFor({ name, unit }, exampleCells, cell) {
  if (typeof cell === "number") return Number.isFinite(cell) && (unit !== "%" || (cell >= 0 && cell <= 100));
  if (typeof cell !== "string") return isWorded(cell);
  if (name === "RAIN.CURVE") return isCurve(cell);
  if (name === "RAIN.SCORE") return /^\d+ of \d+ pairs left out$/.test(cell);
  if (unit === "%") return /^[<>]\d+(\.\d+)?$/.test(cell);
  return exampleCells.some((example) => typeof example === "string") && !isGarbled(cell);
}

describe("with the ITU's maps, or else our own", () => {
  const mapped = () => (installed ??= createWorksheet(FOUND.reference ? referenceMaps() : ownMaps()));
  let installed;
  // Our own maps are the same all over the world, and each tile takes time to make.
  const where = FOUND.reference ? position : [between(46, 53), between(-8, 8)];
  const TOTAL = [
    ...where,
    ...path.with(3, between(5, 90)).slice(2),
    between(0.3, 15),
    fc.option(heightM),
    fc.option(curve),
  ];

  test.each(FUNCTIONS)(
    "$name gives its own kind of result or a worded error, whatever it is given",
    async (description) => {
      const { name, example } = description;
      let sound;
      const spy = (...inputs) => (sound = description.arguments.map((_, i) => inputs[i]));
      await evaluateFormula(example, { ...mapped(), [name]: spy });
      const exampleCells = cellsOf(await mapped()[name](...sound));
      expect(exampleCells.filter((cell) => cell.code)).toEqual([]);
      await check(description.isSlow ? 30 : 150, spoiled(fc.constant(sound)), async (inputs) => {
        const isSound = (cell) => isSoundFor(description, exampleCells, cell);
        expect(cellsOf(await mapped()[name](...inputs)).filter((cell) => !isSound(cell))).toEqual([]);
      });
    },
  );

  test("a spill of ITUR.TOTAL equals its cells called singly", () =>
    check(15, fc.tuple(...TOTAL.map((cell) => rangeOf(cell))), (ranges) =>
      expectSpillToEqualItsCells(mapped()["ITUR.TOTAL"], ranges),
    ));

  test("the total at ITUR.AVAILABILITY's answer is the margin, and ITUR.EXPLAIN ends with it", () =>
    check(150, fc.tuple(...TOTAL), between(-3, 1.69), async (inputs, exponent) => {
      const totalAt = (p) => mapped()["ITUR.TOTAL"](...inputs.with(4, `${p}%`));
      expect((await mapped()["ITUR.EXPLAIN"](...inputs)).at(-1)[1]).toBe(await totalAt(inputs[4]));
      const availabilityFor = (marginDb) => mapped()["ITUR.AVAILABILITY"](...inputs.with(4, marginDb));
      await expectInverse(totalAt, availabilityFor, 10 ** exponent, 50);
    }));
});
