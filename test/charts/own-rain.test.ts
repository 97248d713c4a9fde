import { expect, test } from "@jest/globals";
import { correctionBy } from "../../src/charts/maps/own-rain";
import { checkQuery, valuesAt } from "../../src/charts/maps/quantities";
import { createWorksheet } from "../../src/functions/worksheet";
import { PAPER_STUDY } from "../../src/study/paper";
import { near } from "../functions/support";
import { describeWith } from "../support/describe-with";
import { referenceMaps } from "../support/maps";

const at = (latitudeDeg, longitudeDeg, more = {}) => ({ name: "Site", latitudeDeg, longitudeDeg, ...more });
const [LAGOS, ABUJA] = [at(6.45, 3.39, { rain: 110 }), at(9.06, 7.49, { rain: 90 })];
const QUERY = {
  ...PAPER_STUDY,
  quantity: "r001",
  model: "ITUR",
  frequencyGhz: 20,
  timePercent: 0.1,
  pointing: { kind: "elevation", elevationDeg: 40 },
  polarisation: "C",
  heightM: 0,
};

describeWith(["reference"], "a map through the stations' own rain", () => {
  let worksheet;
  const sheet = () => (worksheet ??= createWorksheet(referenceMaps()));
  const valuesBy = async (stations, places, changes = {}) =>
    valuesAt({ ...QUERY, ...changes, ownRain: await correctionBy(stations, sheet()) }, places, sheet());

  test("has the values of a separate program, and each station's own", async () => {
    const places = [at(7.38, 3.9), at(12, 8.52), at(14.7, -17.4), LAGOS, ABUJA];
    expect(await valuesBy([LAGOS, at(7, 4), ABUJA], places)).toEqual(near([93.163, 71.668, 50.222, 110, 90], 3));
  });

  test("takes two gauges at one place as one, with the mean of their logarithms", async () => {
    const twins = [80, 120].map((rain, i) => at(6.45 + i * 1e-5, 3.39, { rain }));
    const one = at(6.45, 3.39, { rain: Math.sqrt(81 * 121) - 1 });
    expect(await valuesBy(twins, [LAGOS, ABUJA])).toEqual(near(await valuesBy([one], [LAGOS, ABUJA]), 3));
  });

  test("reads a curve at 0.01 %, and crosses the date line", async () => {
    const [own, across] = await valuesBy([at(-17, 179.99, { rain: "zone P" })], [at(-17, 179.99), at(-17, -179.99)]);
    expect([own, across]).toEqual([near(145, 9), near(145, 0)]);
  });

  test.each([
    [{ quantity: "fade" }, "ITUR", [0.1, "C", 0]],
    [{ quantity: "total", dishM: 1.2 }, "ITUR.TOTAL", [0.1, "C", 1.2, 0]],
    [{ quantity: "availability", dishM: 1.2, marginDb: 15 }, "ITUR.AVAILABILITY", [15, "C", 1.2, 0]],
  ])("gives a station its own %j", async (changes, name, inputs) => {
    const expected = await sheet()[name](6.45, 3.39, 20, 40, ...inputs, 110);
    expect(await valuesBy([LAGOS, ABUJA], [LAGOS], changes)).toEqual([near(expected, 8)]);
  });

  test("a station without rain has no fade", async () => {
    expect(await valuesBy([at(6.45, 3.39, { rain: "0 mm/h" })], [LAGOS], { quantity: "fade" })).toEqual([near(0, 9)]);
  });

  test("refuses a model that needs a curve, a list without rain, and a curve that stops short", async () => {
    const ownRain = await correctionBy([LAGOS], sheet());
    expect(() => checkQuery({ ...QUERY, quantity: "fade", model: "CRANE", ownRain })).toThrow("Choose ITU-R");
    await expect(correctionBy([at(7, 4)], sheet())).rejects.toThrow("No station has rain of its own");
    const short = at(7, 4, { name: "Ibadan", rain: "table 0.1:30 1:4" });
    await expect(correctionBy([LAGOS, short], sheet())).rejects.toThrow("Ibadan has no R(0.01)");
  });
});
