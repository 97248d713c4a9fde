import { expect, test } from "@jest/globals";
import { plainFadeDb } from "../../bench/baseline";
import { sheet } from "../functions/support";
import { correlationOf, hops, normals, relativeError, uniforms } from "./support";

// Years drawn moment by moment, with none of the product's code: the fades are those of the bench's transcription.

// A global is slow to reach from inside a test.
const { Math } = globalThis;

const DRAWS = 80_000;

/** Abramowitz and Stegun 26.2.17, in percent: within 0.00001. */
function percentAbove(z) {
  const t = 1 / (1 + 0.2316419 * Math.abs(z));
  const sum = t * (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  const tail = (100 * sum * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
  return z > 0 ? tail : 100 - tail;
}

/** The normal scores of 25 % and 5 %, between which rain fades in from nothing. */
const [DRY, RAINY] = [0.67449, 1.64485];

function fadeDb({ lat, freq, elev, rain }, z) {
  if (z < DRY) return 0;
  const at = (p) => plainFadeDb(lat, freq, elev, p, 45, 0, rain, 4.8);
  if (z < RAINY) return (at(5) * (z - DRY)) / (RAINY - DRY);
  const p = percentAbove(z);
  return p < 0.001 ? Infinity : at(p);
}

const pathOf = ({ lat, lon, freq, elev, rain }) => sheet["LINK.PATH"](lat, lon, freq, elev, "C", null, 0, rain, 4.8);

const linear = (db) => 10 ** (db / 10);

function cniDb({ downCn, systemK, upCn, upc = 0, ci = Infinity, transponder }, upFadeDb, downFadeDb) {
  const left = Math.max(0, upFadeDb - upc);
  if (left + downFadeDb === Infinity) return -Infinity;
  const riseK = (275 - 2.7) * (1 - linear(-downFadeDb));
  const downDb = downCn - downFadeDb - 10 * Math.log10(1 + riseK / systemK) - (transponder === "alc" ? 0 : left);
  return -10 * Math.log10(linear(left - upCn) + linear(left - ci) + linear(-downDb));
}

const MODEM = [
  [1, 1],
  [6, 1.8],
  [5, 1.5],
  [7, 1.2],
  [10, 2.9],
];
const bitsAt = (db) => MODEM.reduce((best, [esN0, bits]) => (db >= esN0 + 0.5 && bits > best ? bits : best), 0);

/** `draw` gives one moment's C/(N+I). The tolerances are four standard errors. */
async function expectSimulated(args, draw) {
  const levels = Float64Array.from({ length: DRAWS }, draw).sort();
  const outs = levels.findIndex((db) => db >= 6);
  const outage = 100 - (await sheet["LINK.AVAILABILITY"](6, ...args));
  expect(relativeError(outage, (100 * outs) / DRAWS)).toBeLessThan(4 / Math.sqrt(outs));

  const rank = DRAWS / 50;
  const cni = await sheet["LINK.CNI"](2, ...args);
  expect(cni).toBeGreaterThan(levels[Math.round(rank - 4 * Math.sqrt(rank))]);
  expect(cni).toBeLessThan(levels[Math.round(rank + 4 * Math.sqrt(rank))]);

  const [[bits]] = await sheet["LINK.THROUGHPUT"](MODEM, 0.5, ...args);
  expect(relativeError(bits, levels.reduce((sum, db) => sum + bitsAt(db), 0) / DRAWS)).toBeLessThan(0.005);
}

const HUB = { lat: 6.5, lon: 3.4, freq: 29, elev: 55, rain: 95 };
const siteAt = (lat) => ({ lat, lon: 3.4, freq: 19, elev: 50, rain: 90 });

test.each([
  ["at one place", 6.5, { upc: 4, ci: 22 }],
  ["10 km apart", 6.59, { upc: 8 }],
  ["60 km apart, with level control", 7.04, { transponder: "alc", ci: 18 }],
  ["4,000 km apart", -30, { upc: 3, ci: 20 }],
])("two hops %s agree with a simulation", async (_, lat, options) => {
  const [site, normal] = [siteAt(lat), normals(618)];
  const link = { down: await pathOf(site), downCn: 17, systemK: 180, up: await pathOf(HUB), upCn: 24, ...options };
  const rho = correlationOf([HUB.lat, HUB.lon], [site.lat, site.lon]);
  await expectSimulated(hops(link), () => {
    const z = normal();
    return cniDb(link, fadeDb(HUB, z), fadeDb(site, rho * z + Math.sqrt(1 - rho * rho) * normal()));
  });
});

test("a fixed uplink with a moving downlink agrees with a simulation", async () => {
  const [radiusKm, orbitKm, radians] = [6378.137, 6378.137 + 1200, Math.PI / 180];
  const [site, uniform, normal] = [siteAt(8), uniforms(1), normals(2)];

  // Positions of the satellite at random, of which those above 15° are kept.
  const views = [];
  let tried = 0;
  for (; views.length < 5000; tried++) {
    const sinBeneath = Math.sin(53 * radians) * Math.sin(2 * Math.PI * uniform());
    const across = Math.cos(site.lat * radians) * Math.sqrt(1 - sinBeneath ** 2) * Math.cos(2 * Math.PI * uniform());
    const cosApart = Math.sin(site.lat * radians) * sinBeneath + across;
    const rangeKm = Math.sqrt(radiusKm ** 2 + orbitKm ** 2 - 2 * radiusKm * orbitKm * cosApart);
    const elev = Math.asin((orbitKm * cosApart - radiusKm) / rangeKm) / radians;
    if (elev > 15) views.push({ ...site, elev, lossDb: 20 * Math.log10(rangeKm / 1200) });
  }
  const orbit = await sheet["SAT.ORBIT"](1200, 53, 15);
  expect(relativeError(await sheet["SAT.CONTACT"](site.lat, orbit), (1440 * views.length) / tried)).toBeLessThan(
    4 / Math.sqrt(views.length),
  );

  const down = await pathOf({ ...site, elev: orbit });
  const link = { down, downCn: 25, systemK: 200, up: await pathOf(HUB), upCn: 28, upc: 5, ci: 24 };
  const rho = correlationOf([HUB.lat, HUB.lon], [site.lat, site.lon]);
  await expectSimulated(hops(link), (_, i) => {
    const [view, z] = [views[i % views.length], normal()];
    const downFadeDb = fadeDb(view, rho * z + Math.sqrt(1 - rho * rho) * normal());
    return cniDb({ ...link, downCn: link.downCn - view.lossDb }, fadeDb(HUB, z), downFadeDb);
  });
});

test.each([
  ["of a few dB", [5, 4, 6, 3, 4]],
  ["below their fades at 5 %", [0, 0.001, 1, 0.5, 0]],
])("five gateways, two of them neighbours, with margins %s agree with a simulation", async (_, marginsDb) => {
  const sites = [6.5, 6.6, 7.4, 9, 12].map((lat, i) => ({ ...HUB, lat, rain: 95 - 10 * i }));
  const factor = [];
  for (const [i, a] of sites.entries()) {
    factor.push([]);
    for (const [j, b] of sites.slice(0, i + 1).entries()) {
      const left = factor[i].reduce(
        (sum, x, k) => sum - x * factor[j][k],
        correlationOf([a.lat, a.lon], [b.lat, b.lon]),
      );
      factor[i].push(i === j ? Math.sqrt(left) : left / factor[j][j]);
    }
  }
  const normal = normals(1853);
  const momentsByOut = Array(6).fill(0);
  for (let draw = 0; draw < DRAWS; draw++) {
    const draws = sites.map(normal);
    const scoreOf = (i) => factor[i].reduce((sum, load, k) => sum + load * draws[k], 0);
    momentsByOut[sites.filter((site, i) => fadeDb(site, scoreOf(i)) > marginsDb[i]).length]++;
  }
  const paths = await Promise.all(sites.map(pathOf));
  const [availabilities] = await sheet["LINK.GATEWAYS"]([paths], [marginsDb], [[5, 4, 3, 2]]);
  for (const [spares, availability] of availabilities.entries()) {
    const outs = momentsByOut.slice(spares + 1).reduce((sum, moments) => sum + moments);
    expect(relativeError(100 - availability, (100 * outs) / DRAWS)).toBeLessThan(4 / Math.sqrt(outs) + 0.01);
  }
});
