import { describe, expect, test } from "@jest/globals";
import { createWorksheet } from "../../src/functions/worksheet";
import { errorLike, near, sheet } from "../functions/support";
import { describeWith } from "../support/describe-with";
import { referenceMaps } from "../support/maps";
import { downPath, hops, KUALA_LUMPUR, relativeError, upPath } from "./support";

// The expected values come from a separate numerical integration, for 5 dB required and 1 dB of margin on the MODCODs.

const NO_AMOUNT = "no amount";

async function expectWorked(functions, link, { outage, cni, shortfalls, bits }) {
  const args = hops(link);
  expect(relativeError(100 - (await functions["LINK.AVAILABILITY"](5, ...args)), outage)).toBeLessThan(0.01);
  expect(Math.abs((await functions["LINK.CNI"](0.3, ...args)) - cni)).toBeLessThan(0.05);
  for (const [hop, expected] of Object.entries(shortfalls)) {
    const shortfall = await functions["LINK.SHORTFALL"](99.7, 5, hop, ...args);
    if (expected === NO_AMOUNT) expect(shortfall).toEqual(errorLike("#N/A", /the downlink limits it to 99\.\d+ %/));
    else expect(Math.abs(shortfall - expected)).toBeLessThan(0.05);
  }
  for (const [i, standard] of ["DVB-S2", "DVB-S2X"].entries()) {
    expect(relativeError(await functions["LINK.THROUGHPUT"](standard, 1, ...args), bits[i])).toBeLessThan(0.002);
  }
}

describe("rain alone, with no maps", () => {
  const down = async () => ({ down: await downPath(), downCn: 14, systemK: 130 });
  const up = async () => ({ up: await upPath(), upCn: 22 });
  const both = async (changes) => ({ ...(await down()), ...(await up()), ci: 25, ...changes });
  const loop = async () =>
    both({ down: await sheet["LINK.PATH"](...KUALA_LUMPUR, 12, 77.5, "H", null, 56, 144, 4.87) });

  test.each([
    ["a downlink", down, 0.1851, 6.67, { down: -1.67 }, [3.6079, 3.6535]],
    ["an uplink", up, 0.04665, 14.53, { up: -9.53 }, [4.4465, 5.8823]],
    ["both", both, 0.4796, 3.03, { down: 2.28, up: NO_AMOUNT }, [3.2234, 3.4006]],
    ["power control", () => both({ upc: 6 }), 0.2768, 5.3, { down: -0.32, up: -4.35 }, [3.2563, 3.4474]],
    ["level control", () => both({ transponder: "alc" }), 0.2657, 5.44, { down: -0.55, up: -2.5 }, [3.2526, 3.4413]],
    ["both at one site", loop, 0.7301, -2.53, { down: 8.19, up: NO_AMOUNT }, [3.2089, 3.3967]],
  ])("%s", async (_, link, outage, cni, shortfalls, bits) => {
    await expectWorked(sheet, await link(), { outage, cni, shortfalls, bits });
  });

  test("the common end of a very wet path", async () => {
    const up = await sheet["LINK.PATH"](5.69, -76.66, 30, 70.5, "C", null, 50, 110, 5);
    expect(await sheet["LINK.FADE"](up, [[5, 10, 25, 40]])).toEqual(near([[3.546, 2.218, 0, 0]], 3));
    for (const [upCn, percent] of [
      [0.001, 75.01],
      [1, 82.84],
      [2, 88.91],
    ]) {
      const outage = 100 - (await sheet["LINK.AVAILABILITY"](0, ...hops({ up, upCn })));
      expect(relativeError(outage, 100 - percent)).toBeLessThan(0.001);
    }
    const [[at95, at949, at90]] = await sheet["LINK.SHORTFALL"]([[95, 94.9, 90]], 0, "up", ...hops({ up, upCn: 0 }));
    expect([at95, at90]).toEqual(near([3.546, 2.218], 3));
    expect(at95 - at949).toBeCloseTo(0.035, 2);
  });

  test("a low orbit", async () => {
    const path = await sheet["LINK.PATH"](1.35, 103.82, 26, "orbit=550km incl=97.6 mask=10", "C", null, 15, 100, 4.97);
    expect(relativeError(100 - (await sheet["LINK.AVAILABILITY"](5, path, 24, 250)), 2.075)).toBeLessThan(0.01);
    expect(relativeError(await sheet["LINK.THROUGHPUT"]("DVB-S2", 1, path, 24, 250), 3.901)).toBeLessThan(0.002);
  });
});

describeWith(["reference"], "totals", () => {
  test("London to Rome in Ka band", async () => {
    const functions = createWorksheet(referenceMaps());
    const up = await functions["LINK.PATH"](51.5, -0.14, 29, 31, "C", 6, 31);
    const down = await functions["LINK.PATH"](41.9, 12.49, 19.7, 41, "C", 0.75, 46);
    await expectWorked(
      functions,
      { up, upCn: 28, upc: 8, down, downCn: 15, systemK: 200, ci: 22 },
      { outage: 0.1229, cni: 7.75, shortfalls: { down: -2.87, up: -19.11 }, bits: [3.2615, 3.5215] },
    );
  });
});
