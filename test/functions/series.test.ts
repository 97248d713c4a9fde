// The worked values, and the limits of four standard deviations, come from a separate program.
import { describe, expect, test } from "@jest/globals";
import { createWorksheet } from "../../src/functions/worksheet";
import { fadeOfProcess, gaussianProcess, seededNormals, steadyState } from "../../src/propagation/effects/fade-series";
import { describeWith } from "../support/describe-with";
import { referenceMaps } from "../support/maps";
import { errorLike, near, sheet } from "./support";

/** London at 20 GHz and 40°, in circular polarisation. */
const LONDON = { rainProbabilityPercent: 5.36151, meanLnDb: -0.58777, sigmaLnDb: 0.92074 };

test("three steps of the filters, and their fades", () => {
  const noise = [1, -0.5, 2];
  const next = gaussianProcess(60, [2, 2], () => noise.shift());
  const gaussians = [next(), next(), next()];
  expect(gaussians).toEqual(near([2.43302, 2.29421, 2.612], 5));
  expect(gaussians.map(fadeOfProcess(LONDON))).toEqual(near([1.5044, 1.1936, 1.9777], 3));
});

test("25 years have the fit's distribution and the filters' correlation", () => {
  const normal = seededNormals(1);
  const next = gaussianProcess(60, steadyState(normal), normal);
  const gaussians = new Float64Array(25 * 525_960).map(next);
  const fades = gaussians.map(fadeOfProcess(LONDON));
  for (const [levelDb, percent, limit] of [
    [0, 5.36151, 0.07],
    [1.26, 1, 0.12],
    [3.78, 0.1, 0.24],
  ]) {
    const count = fades.reduce((sum, fadeDb) => (fadeDb > levelDb ? sum + 1 : sum), 0);
    expect(Math.abs((100 * count) / fades.length / percent - 1)).toBeLessThan(limit);
  }
  for (const [lagS, correlation] of [
    [0, 1],
    [600, 0.865],
    [3600, 0.617],
    [21_600, 0.242],
  ]) {
    const sum = gaussians.subarray(lagS / 60).reduce((total, later, i) => total + later * gaussians[i], 0);
    expect(Math.abs(sum / gaussians.length - correlation)).toBeLessThan(0.025);
  }
});

test("a series starts in the steady state, whatever its seed", () => {
  const firsts = Array.from({ length: 4000 }, (_, seed) => {
    const normal = seededNormals(seed);
    return gaussianProcess(1, steadyState(normal), normal)();
  });
  expect(Math.abs(firsts.reduce((sum, first) => sum + first ** 2, 0) / firsts.length - 1)).toBeLessThan(0.09);
});

describe("ITUR.SERIES", () => {
  const RAIN = `monthly${" 200".repeat(12)}${" 27".repeat(12)}`;
  const series = ({ freq = 20, samples = 3000, step = 60, seed = null, alt = 0, rain = RAIN } = {}) =>
    sheet["ITUR.SERIES"](3, 101, freq, 60, "H", samples, step, seed, alt, rain, 4.9);

  test("the seed alone picks the weather, and a longer series continues a shorter one", async () => {
    const first = await series();
    const isWet = (column) => column.map(([fadeDb]) => fadeDb > 0);
    expect((await series({ seed: 1, samples: 12_000 })).slice(0, 3000)).toEqual(first);
    expect(isWet(await series({ freq: 30 }))).toEqual(isWet(first));
    expect(isWet(await series({ seed: 2 }))).not.toEqual(isWet(first));
  });

  test("a station above the rain never fades", async () => {
    expect(await series({ alt: 5000, samples: 2, seed: 4 })).toEqual([[0], [0]]);
  });

  test.each([
    [{ samples: 1_000_001 }, "#VALUE!", /^samples: .* 1 to 1000000/],
    [{ samples: 2.5 }, "#VALUE!", /^samples: 2.5 is not a whole number/],
    [{ step: 61 }, "#VALUE!", /^step_s/],
    [{ freq: 3 }, "#VALUE!", /^freq_GHz/],
    [{ rain: 100 }, "#N/A", /"monthly" curve/],
  ])("%j is refused", async (changes, code, reason) => {
    expect(await series(changes)).toEqual(errorLike(code, reason));
  });
});

describeWith(["reference"], "ITUR.SERIES from the maps", () => {
  test("London's series of seed 1 is that of the Mersenne Twister, as saved workbooks have it", async () => {
    const column = await createWorksheet(referenceMaps())["ITUR.SERIES"](51.5, -0.14, 20, 40, "C", 10_000, 60, 1, 0);
    const fades = column.flat();
    expect(fades.filter((fadeDb) => fadeDb > 0)).toHaveLength(687);
    expect([Math.max(...fades), fades[3470]]).toEqual(near([7.0735, 7.0735], 3));
  });
});
