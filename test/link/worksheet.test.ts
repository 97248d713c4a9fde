import { describe, expect, test } from "@jest/globals";
import { BoundedCache } from "../../src/core/bounded-cache";
import { parsePath, pathText } from "../../src/functions/links/path-text";
import { CarrierBudget } from "../../src/link/carrier";
import { calculate, errorLike, near, sheet } from "../functions/support";
import { check, damaged, isWorded } from "./arbitraries";
import { downPath, hops, upPath } from "./support";

describe("path text", () => {
  // Users' workbooks hold these texts, so they never change.
  const FROZEN = [
    [`3.141, 101.687, 14, 77.5, "h"`, "path lat=3.141 lon=101.687 freq=14GHz elev=77.5 pol=H"],
    [
      `"33°30'S", "70,5 W", "11700 MHz", "61 West", "vertical", "120 cm", "1.7 km", "ito  2800 0.95", 4.87, "itur-14", "65%"`,
      "path lat=-33.5 lon=-70.5 freq=11.7GHz sat=61W pol=V dish=1.2m alt=1700m rain=ito 2800 0.95 rain_height=4.87km model=ITUR-14 efficiency=0.65",
    ],
    [
      `1.35, 103.82, 26, SAT.ORBIT(550, 97.6, 10), "RHCP", , "2.5 m", "table 0.01:120 0.1:48", , "García"`,
      "path lat=1.35 lon=103.82 freq=26GHz orbit=550km incl=97.6 mask=10 pol=C alt=2.5m rain=table 0.01:120 0.1:48 model=GARCIA",
    ],
    [
      `0.0000001, 0, 20, "45 degrees", -12.5, , 0, "0 mm/h"`,
      "path lat=1e-7 lon=0 freq=20GHz elev=45 pol=-12.5 alt=0m rain=0",
    ],
  ];

  test.each(FROZEN)("of %s", async (inputs, text) => {
    expect(await calculate(`LINK.PATH(${inputs})`)).toBe(text);
    expect(pathText(parsePath(text))).toBe(text);
  });

  test.each([
    [`3, 101, 14, 91.5, "H"`, "#VALUE!", /^elev_deg_or_sat: 91.5 is out of range.*such as "91.5E"/],
    [`3, 101, 14, "30W", "H"`, "#N/A", /^elev_deg_or_sat: the satellite is below the horizon/],
    [
      `78, 15, 14, "15E", "H", 1.2`,
      "#N/A",
      /^elev_deg_or_sat: the satellite's elevation of 3.\d+° is too low for the total/,
    ],
    [`78, 15, 14, SAT.ORBIT(550, 30, 10), "C"`, "#N/A", /^elev_deg_or_sat: this orbit never rises/],
    [`3, 101, 14, SAT.ORBIT(550, 30, 0), "C", 3`, "#VALUE!", /^elev_deg_or_sat: a mask of 0° is too low for the total/],
    [`3, 101, 70, 60, "H"`, "#VALUE!", /^freq_GHz: 70 is out of range for ITU-R/],
    [`3, 101, 14, 60, "H", 1.2, , , , "CRANE"`, "#VALUE!", /^model: only ITU-R has a total/],
    [`3, 101, 14, 60, "X"`, "#VALUE!", /^pol: "X" is no polarisation/],
    [`3, 101, 14, 60, "H", , , "ito 2800"`, "#VALUE!", /^rain: .*write it like this/],
  ])("is refused for %s", async (inputs, code, reason) => {
    expect(await calculate(`LINK.PATH(${inputs})`)).toEqual(errorLike(code, reason));
  });

  test.each([
    [["pol=H", ""], /has no pol/],
    [["pol=H", "pol=H pol=V"], /has pol twice/],
    [["alt=", "height="], /"height" is not one of/],
    [["elev=77.5", "elev=77.5 sat=91.5E"], /just one of elev, sat and orbit/],
    [["14GHz", "14dB"], /in freq, 14 has the unit "db"/],
    [["path ", ""], /is not a path/],
  ])("with %j says what is damaged", async (change, reason) => {
    expect(await sheet["LINK.FADE"]((await upPath()).replace(...change), 0.1)).toEqual(errorLike("#VALUE!", reason));
  });

  test.each(FROZEN.map(([, text]) => text))("gives a number or a worded error, however %s is damaged", (text) =>
    check(120, damaged(text), async (path) => {
      const result = await sheet["LINK.AVAILABILITY"](5, path, 20, 150);
      expect((result >= 0 && result <= 100) || isWorded(result)).toBe(true);
    }),
  );

  test("to a satellite has its elevation and its skew", async () => {
    const site = `3.141, 101.687, 14`;
    const tilt = `SAT.TILT(3.141, 101.687, 91.5, {"H","V","C"})`;
    expect(await calculate(`LINK.FADE(LINK.PATH(${site}, "91.5E", {"H","V","C"}, , 56, 144, 4.87), 0.1)`)).toEqual(
      await calculate(`ITUR(${site}, SAT.ELEVATION(3.141, 101.687, 91.5, 56), 0.1, ${tilt}, 56, 144, 4.87)`),
    );
  });
});

describe("outside the method's range", () => {
  const uplink = async (inputs, margins) =>
    sheet["LINK.AVAILABILITY"](
      0,
      ...hops({ up: await calculate(`LINK.PATH(3, 101, 20, 60, "C", , 0, ${inputs})`), upCn: [margins] }),
    );

  test("rarer time is outage, in a desert too, and rain lasts 25 % of the year", async () => {
    expect(await uplink("100, 4.9", [-0.1, 0, 500])).toEqual(near([[0, 75, 99.999]], 10));
    expect(await uplink(`"0 mm/h", 4.9`, [0, 9])).toEqual(near([[99.999, 99.999]], 10));
    expect(await uplink(`"table 0.01:120 0.1:48 1:7", 4.9, "CRANE"`, [0, 500])).toEqual(near([[75, 99.99]], 10));
  });

  test("a model that ends at 1 % falls from there, straight in the normal score", async () => {
    const rain = `"ito 2800 0.95", 4.9`;
    const atOnePercentDb = await calculate(`KARASAWA(3, 101, 20, 60, 1, "C", 0, ${rain})`);
    // The scores of 25 %, 5 % and 1 %.
    const share = (1.64485 - 0.67449) / (2.32635 - 0.67449);
    expect(await uplink(`${rain}, "KARASAWA"`, [share * atOnePercentDb])).toEqual(near([[95]], 3));
  });

  test("a curve that stops short of 1 % gives no availability, unless the model needs only R(0.01)", async () => {
    const rain = `"table 0.01:120 0.1:48", 4.9`;
    const refusal = errorLike("#N/A", /^up_path: .* up to 0.1 % .* curve that reaches 1 %/);
    expect(await uplink(`${rain}, "CRANE"`, [10, 500])).toEqual([[refusal, refusal]]);
    expect(await uplink(rain, [10])).toEqual(await uplink("120, 4.9", [10]));
  });

  test("two hops cannot be asked for less outage than both ends add up to", async () => {
    const args = hops({ down: await downPath(), downCn: 14, systemK: 130, up: await upPath(), upCn: 22 });
    expect(await sheet["LINK.CNI"](0.001, ...args)).toEqual(
      errorLike("#N/A", /^p_pct: 0.001 % is too rare.* 0.002\d* %/),
    );
    expect(await sheet["LINK.SHORTFALL"](99.999, 5, "up", ...args)).toEqual(errorLike("#N/A", /beyond the range/));
    expect(await sheet["LINK.CNI"](45, ...args)).toBeCloseTo(-10 * Math.log10(10 ** -1.4 + 10 ** -2.2), 7);
  });
});

test("the budget gives Roddy's printed examples", () => {
  const budget = (given) =>
    new CarrierBudget({
      upCnDb: Infinity,
      ciDb: Infinity,
      systemK: 400,
      powerControlDb: 0,
      transponder: "linear",
      ...given,
    });
  const db = (noise) => -10 * Math.log10(noise);
  // His rain is at 280 K under a sky of 0 K, and ours at 275 K under 2.7 K.
  expect(db(budget({ downCnDb: 20, systemK: (400 * 272.3) / 280 }).noise(0, 1.9))).toBeCloseTo(17.14, 2);
  expect(db(budget({ upCnDb: 23, downCnDb: 20, ciDb: 24 }).noise(0, 0))).toBeCloseTo(17.21, 2);
});

describe("the arguments of a link", () => {
  const link = async (changes) => hops({ down: await downPath(), downCn: 14, systemK: 130, ...changes });
  const MOVING = "path lat=1 lon=103 freq=26GHz orbit=550km incl=97 mask=70 pol=C alt=0m rain=90 rain_height=5km";

  test.each([
    [{ down: "", downCn: "" }, /^down_path and up_path: .* at least one/],
    [{ systemK: "" }, /^system_K: .* raises the noise/],
    [{ downCn: null }, /^down_cn_dB: this is empty/],
    [{ upCn: 20 }, /^up_path: this is empty, but up_cn_dB is given/],
    [{ up: 0, upCn: 20 }, /^up_path: 0 is not a path/],
    [{ up: MOVING.replace("pol=C", "pol=C model=CRANE"), upCn: 20 }, /^up_path: .*Give a rain curve/],
    [{ down: MOVING, up: MOVING, upCn: 20 }, /only one hop may move/],
    [{ transponder: "regenerative" }, /^transponder: .* is not one of linear, alc/],
  ])("refuse %j", async (changes, reason) => {
    expect(await sheet["LINK.AVAILABILITY"](5, ...(await link(changes)))).toEqual(errorLike("#VALUE!", reason));
  });

  test.each([
    [0.997, "down", "#VALUE!", /^availability_pct: .* percent format .* type 99.7/],
    [0.3, "down", "#VALUE!", /If it is the outage, give 99.7/],
    [99.7, "up", "#VALUE!", /^hop: it is "up", but up_path is empty/],
    ["99,7 %", "down", "#N/A", /^No gain on the downlink reaches 99.7 %: interference limits it to 0 %/],
  ])("of a shortfall refuse %j for the %slink", async (target, hop, code, reason) => {
    expect(await sheet["LINK.SHORTFALL"](target, 5, hop, ...(await link({ ci: 4 })))).toEqual(errorLike(code, reason));
  });

  test("spill sites against dishes, and one bad row spoils no other", async () => {
    const [down, up] = [await downPath(), await upPath()];
    const single = (path, cn) => sheet["LINK.AVAILABILITY"](5, path, cn, 130);
    expect(
      await sheet["LINK.AVAILABILITY"](5, [[down], [{ code: "#N/A", message: "" }], [up]], [[12, 15]], 130),
    ).toEqual([
      [await single(down, 12), await single(down, 15)],
      Array(2).fill(errorLike("#N/A", /down_path/)),
      [await single(up, 12), await single(up, 15)],
    ]);
  });

  test("take a modem's table with names, a heading and empty rows", async () => {
    const args = await link();
    const table = await sheet["LINK.MODCODS"]("dvb s2x");
    const expected = [[await sheet["LINK.THROUGHPUT"]("DVB-S2X", 1, ...args)]];
    expect(
      await sheet["LINK.THROUGHPUT"]([["MODCOD", "Es/N0 (dB)", "Bits"], ...table, ["", "", ""]], 1, ...args),
    ).toEqual(expected);
    expect(
      await sheet["LINK.THROUGHPUT"](
        table.map((row) => row.slice(1)),
        1,
        ...args,
      ),
    ).toEqual(expected);
    const swapped = table.slice(3).map(([, esN0, bits]) => [bits, esN0]);
    expect(await sheet["LINK.THROUGHPUT"](swapped, 1, ...args)).toEqual([
      [errorLike("#VALUE!", /^modcods: in row 2, .* swapped/)],
    ]);
  });
});

test("every MODCOD carries what a normal frame's layout allows", async () => {
  const [s2, s2x] = [await sheet["LINK.MODCODS"]("DVB-S2"), await sheet["LINK.MODCODS"]("DVB-S2X")];
  expect([s2.length, s2x.length, s2x.slice(0, 28)]).toEqual([28, 66, s2]);
  for (const [name, , bits] of s2x) {
    const [, points, above, below] = /^(\d*)\w+ (\d+)\/(\d+)/.exec(name);
    const slots = Math.ceil(64800 / Math.log2(Number(points) || 4) / 90);
    // The outer code takes 128, 160 or 192 bits, and the header 80.
    const allowed = [128, 160, 192].map((parity) => ((64800 * above) / below - parity - 80) / (90 * (slots + 1)));
    expect(Math.min(...allowed.map((value) => Math.abs(value - bits)))).toBeLessThan(1e-6);
  }
});

test("a cache drops what was used longest ago", () => {
  const cache = new BoundedCache(2);
  cache.set("a", 1);
  cache.set("b", 2);
  cache.get("a");
  cache.set("c", 3);
  expect(["a", "b", "c"].map((key) => cache.get(key))).toEqual([1, undefined, 3]);
});
