// The methods that read the maps, on maps of our own, so that they are tested on any clone.
import { describe, expect, test } from "@jest/globals";
import * as layout from "../../src/climate/maps/layout";
import { createWorksheet } from "../../src/functions/worksheet";
import { noMaps, readPlace } from "../support/maps";
import { LONDON, mapsFrom, ownMaps } from "../support/own-maps";

const SANTIAGO = [-33.457, -70.648];
const SAHARA = [23, 25];

const onTerrain = (heightM) =>
  createWorksheet(mapsFrom((map, ...position) => (map === layout.FINE_TERRAIN ? heightM(...position) : 1)));

// ITU-R P.678-3, with the climatic ratio of these maps, 0.2, and variances on which two open implementations agree.
test.each([
  [0.01, 2.312445232e-9],
  [1, 3.318670444e-6],
])("a year around %d %% has the spread of its count and of its climate", async (percent, variance) => {
  const { "ITUR.RISK": risk, "ITUR.BADYEAR": badYear } = createWorksheet(ownMaps());
  const deviation = 100 * Math.sqrt(variance + (0.002 * percent) ** 2);
  expect(await risk(...LONDON.position, percent, percent + deviation)).toBeCloseTo(15.8655, 3);
  expect(((await badYear(...LONDON.position, percent, 10)) - percent) / deviation).toBeCloseTo(1.28155, 4);
});

describe("the default height", () => {
  // Laayoune has no other place within 40 km to its south.
  const LONE_TOWN = [27.142, -13.188];
  const southOfIt = (km) => [LONE_TOWN[0] - km / 111.195, LONE_TOWN[1]];

  test("passes from a town's own to the terrain's over 20 km", async () => {
    const [{ heightM: townM }] = await readPlace(noMaps(), ...LONE_TOWN, (place) => place.townsAround());
    const { "SITE.ALTITUDE": altitude } = onTerrain(() => townM + 1000);
    // At 10 km the town's weight is (10 / 200)², a quarter of the terrain's 0.01.
    const heightsM = await Promise.all([0, 10, 20, 25].map((km) => altitude(...southOfIt(km))));
    expect(heightsM.map((heightM) => heightM - townM)).toEqual([0, 800, 1000, 1000]);
  });

  test("rests on the ITU's grid in an install without the fine terrain", async () => {
    const sheet = createWorksheet(mapsFrom((map) => (map === layout.TERRAIN ? 0.7 : 1), false));
    expect(await sheet["SITE.ALTITUDE"](...SAHARA)).toBe(700);
  });

  test("is never below the Dead Sea's shore", async () => {
    expect(await onTerrain(() => -450)["SITE.ALTITUDE"](...SAHARA)).toBe(-430);
  });
});

describe("SITE.CHECK starts to doubt", () => {
  test("a height 200 m from level ground", async () => {
    const check = (heightM) => onTerrain(() => 1000)["SITE.CHECK"](...SAHARA, heightM);
    expect([await check(801), await check(1199)]).toEqual(["", ""]);
    for (const heightM of [799, 1201])
      expect(await check(heightM)).toBe(`Height ${heightM} m, but the ground is at about 1000 m`);
  });

  test("a height three times the relief higher than that, or three quarters of it lower", async () => {
    const { "SITE.CHECK": check } = onTerrain((latitudeDeg) => (latitudeDeg > 23.1 ? 1400 : 1000));
    expect(await check(...SAHARA, [[499, 501, 2399, 2401]])).toEqual([
      [expect.stringMatching(/^Height/), "", "", expect.stringMatching(/^Height/)],
    ]);
  });

  test("a height 200 m from those of the places around, in a town", async () => {
    const towns = await readPlace(noMaps(), ...SANTIAGO, (place) => place.townsAround());
    const highestM = Math.max(...towns.filter((town) => town.distanceKm <= 5).map((town) => town.heightM));
    const check = (heightM) => createWorksheet(noMaps())["SITE.CHECK"](...SANTIAGO, heightM);
    expect(await check(highestM + 199)).toBe("");
    expect(await check(highestM + 201)).toMatch(/^Height/);
  });

  test("a missing height where the terrain varies by 600 m", async () => {
    const check = (stepM) => onTerrain((latitudeDeg) => (latitudeDeg > 23.1 ? stepM : 0))["SITE.CHECK"](...SAHARA);
    expect(await check(598)).toBe("");
    expect(await check(602)).toMatch(/^No height given in steep country/);
  });

  test("twice or half the map's rain, and a rain height 0.6 km from the map's", async () => {
    const worksheet = createWorksheet(ownMaps());
    const check = (...inputs) => worksheet["SITE.CHECK"](...LONDON.position, "", ...inputs);
    const [mapMmH, mapKm] = [await worksheet["SITE.RAINRATE"](...LONDON.position, 0.01), LONDON.isothermKm + 0.36];
    for (const factor of [0.502, 1.995]) expect(await check(factor * mapMmH)).toBe("");
    for (const factor of [0.498, 2.005]) expect(await check(factor * mapMmH)).toMatch(/^R\(0.01\)/);
    for (const offKm of [-0.598, 0.598]) expect(await check("", mapKm + offKm)).toBe("");
    for (const offKm of [-0.602, 0.602]) expect(await check("", mapKm + offKm)).toMatch(/^Rain height/);
  });
});
