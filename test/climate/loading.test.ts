import { afterEach, describe, expect, test } from "@jest/globals";
import { httpMapSource } from "../../src/climate/maps/http-source";
import { ISOTHERM_HEIGHT, TILE_LENGTH, tilePath } from "../../src/climate/maps/layout";
import { INDEX_FILE, writeIndex } from "../../src/climate/maps/map-index";
import { Maps } from "../../src/climate/maps/maps";
import { decodeTile, encodeTile } from "../../src/climate/maps/tile-codec";
import { createWorksheet } from "../../src/functions/worksheet";
import { listen } from "../cli/support/loopback";
import { tidy } from "../cli/support/tidy";
import { errorLike, near } from "../functions/support";

afterEach(tidy);

const TILE_BYTES = 8 * TILE_LENGTH.rain;
/** 1° N, 1° E lies in square 420. */
const HERE = [1, 1];
const HERE_TILE = "tiles/rain/420.bin";

/** In these maps the 0 °C height of a square is a hundredth of its number. */
function ownTile(square) {
  const { offset, side } = ISOTHERM_HEIGHT;
  return encodeTile("rain", square, new Float64Array(TILE_LENGTH.rain).fill(square / 100, offset, offset + side ** 2));
}

function ownMaps(cacheBytes?) {
  const [requests, faults] = [[], new Map()];
  async function source(path) {
    requests.push(path);
    await new Promise((resume) => setImmediate(resume));
    if (faults.has(path)) return faults.get(path)();
    return path === INDEX_FILE ? writeIndex("tiles") : ownTile(Number(/\d+(?=\.bin)/.exec(path)[0]));
  }
  const maps = new Maps(source, undefined, cacheBytes);
  return { maps, requests, faults, rainHeight: createWorksheet(maps)["SITE.RAINHEIGHT"] };
}

describe("loading tiles", () => {
  test("thousands of cells at once share one request", async () => {
    const { rainHeight, requests } = ownMaps();
    const heights = await Promise.all(Array.from({ length: 3000 }, (_, i) => rainHeight(1 + i / 1000, 1)));
    expect(heights).toEqual(new Array(3000).fill(near(4.56, 12)));
    expect(requests).toEqual([INDEX_FILE, HERE_TILE]);
  });

  test("a call that spans more than the cache loads each tile once, and stays within the cache", async () => {
    const { rainHeight, requests, maps } = ownMaps(10 * TILE_BYTES);
    const latitudes = Array.from({ length: 27 }, (_, i) => [i + 0.5]);
    const longitudes = Array.from({ length: 360 }, (_, i) => i - 179.5);
    const heights = await rainHeight(latitudes, [longitudes]);
    const squareAt = (i, j) => 400 + 40 * Math.floor(i / 9) + Math.floor(j / 9);
    expect(
      heights.flatMap((row, i) => row.filter((km, j) => Math.abs(km - 0.36 - squareAt(i, j) / 100) > 1e-12)),
    ).toEqual([]);
    expect(heights.flat().filter(Number.isFinite)).toHaveLength(27 * 360);
    expect(requests).toHaveLength(1 + 3 * 40);
    expect(maps.bytesHeld).toBeLessThanOrEqual(10 * TILE_BYTES);
  });

  test.each([
    ["fails to load", () => Promise.reject(new Error("HTTP 503")), /420.bin did not load \(HTTP 503\)/],
    ["is missing", () => undefined, /420.bin is missing: run "rainfade maps"/],
    ["is cut short", () => ownTile(420).slice(0, -3), /420.bin is damaged/],
    ["has a changed byte", () => ownTile(420).map((byte, i) => (i === 30 ? byte ^ 4 : byte)), /is damaged/],
    ["is another square's", () => ownTile(421), /is damaged/],
    ["is a web page", () => new TextEncoder().encode("<!doctype html>"), /is damaged/],
  ])(
    "a tile that %s spoils only its own cells, and is tried again at the next calculation",
    async (_, fault, cause) => {
      const { rainHeight, requests, faults } = ownMaps();
      faults.set(HERE_TILE, fault);
      const failed = errorLike("#N/A", cause);
      expect(await rainHeight(1, [[1, 2, 10]])).toEqual([[failed, failed, near(4.57, 12)]]);
      expect(requests.filter((path) => path === HERE_TILE)).toHaveLength(1);
      faults.clear();
      expect(await rainHeight(...HERE)).toBeCloseTo(4.56, 12);
    },
  );

  test.each([
    ["is not there", () => undefined, /not installed/],
    ["is damaged", () => new TextEncoder().encode("{"), /index .* is damaged/],
    ["is newer", () => new TextEncoder().encode(`{"format":2,"folder":"tiles"}`), /newer Rainfade/],
    ["fails to load", () => Promise.reject(new Error("offline")), /did not load \(offline\)/],
  ])("an index that %s is said to, and is read again at the next calculation", async (_, fault, cause) => {
    const { rainHeight, faults } = ownMaps();
    faults.set(INDEX_FILE, fault);
    expect(await rainHeight(...HERE)).toEqual(errorLike("#N/A", cause));
    faults.clear();
    expect(await rainHeight(...HERE)).toBeCloseTo(4.56, 12);
  });

  test("maps that are installed anew meanwhile are picked up within the call", async () => {
    const { rainHeight, faults } = ownMaps();
    await rainHeight(50, 50);
    faults.set(INDEX_FILE, () => writeIndex("other")).set(HERE_TILE, () => undefined);
    expect(await rainHeight(...HERE)).toBeCloseTo(4.56, 12);
  });

  test("a server's error and its silence end in #N/A, not in a wait for ever", async () => {
    const behaviours = [
      (response) => response.writeHead(500).end(),
      () => undefined,
      (response) => response.end(ownTile(420)),
    ];
    const { url } = await listen((request, response) =>
      request.url.endsWith(INDEX_FILE) ? response.end(writeIndex("tiles")) : behaviours.shift()(response),
    );
    const rainHeight = createWorksheet(new Maps(httpMapSource(url, 3000)))["SITE.RAINHEIGHT"];
    expect(await rainHeight(...HERE)).toEqual(errorLike("#N/A", /HTTP 500/));
    expect(await rainHeight(...HERE)).toEqual(errorLike("#N/A", /no answer in 3 s/));
    expect(await rainHeight(...HERE)).toBeCloseTo(4.56, 12);
  });
});

describe("tile format 1", () => {
  const values = () => Float64Array.from({ length: TILE_LENGTH.cloud8 }, (_, i) => (i < 81 ? (i % 3) / 3 : i / 8 - 50));

  test("keeps every value exactly", () => {
    expect(decodeTile("cloud8", 7, encodeTile("cloud8", 7, values()))).toEqual(values());
  });

  // Users have it installed, so none of this may change without a new format and a reader for this one.
  test("still opens as it was written", () => {
    const written = Uint8Array.from(
      Buffer.from(
        "AXoMh8j7zwAFoWBw1R5CP7UfFR8Vp6c4c+t7ll+Mgxsyv77APNBuIOjGi5uYBtoNBN24fcqAu4GgGx9xDrQTCDrxz/IBdwNBN047NviT44Yngz9bn2piHWg3EHTjkwVsA+0Ggm78t499oN1A0I0z7nIMtBsIunHT78FfPp6ZyT3QbiDoxmfbeQbaDQTd2HCNd6DdQNCNs77wDbQbCEEA",
        "base64",
      ),
    );
    expect(decodeTile("cloud8", 7, written)).toEqual(values());
    expect([TILE_LENGTH, ISOTHERM_HEIGHT.offset, tilePath("air", 7)]).toEqual([
      { rain: 20258, air: 4624, cloud8: 1458, cloud9: 31487, variability: 400, terrain: 12100 },
      19525,
      "air/7.bin",
    ]);
  });
});
