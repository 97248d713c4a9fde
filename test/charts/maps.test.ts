import { describe, expect, test } from "@jest/globals";
import { geoContains } from "d3-geo";
import { insideTest } from "../../src/charts/drawing/shapes";
import { svgOf } from "../../src/charts/drawing/svg";
import { textWidth } from "../../src/charts/drawing/text";
import { bandsOf } from "../../src/charts/maps/bands";
import { boundsOf, parseBounds } from "../../src/charts/maps/bounds";
import { drawContourMap } from "../../src/charts/maps/contour-map";
import { gridCsv, gridGeoJson } from "../../src/charts/maps/data-files";
import { frameOf, pointOf, projected } from "../../src/charts/maps/frame";
import { checkHasValues, computeGrid, gapNotes, latticeOver } from "../../src/charts/maps/grid";
import { LabelSpace, placeLevel } from "../../src/charts/maps/labels";
import { allCountries } from "../../src/charts/maps/outlines";
import { valuesAt } from "../../src/charts/maps/quantities";
import { regionOfCountry } from "../../src/charts/maps/region";
import { scaleFor } from "../../src/charts/maps/scale";
import { drawStationMap } from "../../src/charts/maps/station-map";
import { Maps } from "../../src/climate/maps/maps";
import { createWorksheet } from "../../src/functions/worksheet";
import { PAPER_STUDY } from "../../src/study/paper";
import { walkXml } from "../../src/files/xml";
import { describeWith } from "../support/describe-with";
import { noMaps, referenceMaps, referenceMapSource, townSource } from "../support/maps";

const satellite = (satelliteLongitudeDeg) => ({ kind: "satellite", satelliteLongitudeDeg });
const QUERY = { ...PAPER_STUDY, quantity: "elevation", model: "ITUR", frequencyGhz: 20, timePercent: 0.1 };
const BOX = { left: 0, top: 0, width: 400, height: 400 };

const at = (latitudeDeg, longitudeDeg) => ({ latitudeDeg, longitudeDeg });
const gridOver = (box, stepDeg, changes = {}, maps = noMaps(), watch = {}) =>
  computeGrid({ ...QUERY, ...changes }, latticeOver(parseBounds(box), stepDeg), createWorksheet(maps), watch);
const textsOf = ({ shapes }) => shapes.filter(({ kind }) => kind === "text");
const rowsOf = (grid) =>
  gridCsv(grid)
    .trim()
    .split("\n")
    .map((line) => line.split(","));

/** On a sphere, which is within 0.05° of the ellipsoid. */
function elevationDeg({ latitudeDeg, longitudeDeg }, satelliteDeg) {
  const cos = Math.cos((latitudeDeg * Math.PI) / 180) * Math.cos(((longitudeDeg - satelliteDeg) * Math.PI) / 180);
  return (Math.atan2(cos - 6371 / 42164, Math.sqrt(1 - cos ** 2)) * 180) / Math.PI;
}

describe("the area", () => {
  test.each([
    ["2.5,4,15,14", [2.5, 4, 15, 14]],
    ["170 -20 -170 -10", [170, -20, 190, -10]],
    ["2,5; 4; 15; 14", [2.5, 4, 15, 14]],
    ["30W, 10S, 10E, 5N", [-30, -10, 10, 5]],
    ["-180,-90,180,90", [-180, -90, 180, 90]],
  ])("the box %s", (text, edges) => expect(Object.values(parseBounds(text))).toEqual(edges));

  test.each([
    ["1,2,3", /four numbers/],
    ["3,14,15,4", /must be above the south/],
    ["4,100,14,110", /latitude 100/],
    ["3,4,3,14", /at least 0.01°/],
  ])("the box %s is refused", (text, reason) => expect(() => parseBounds(text)).toThrow(reason));

  test("stations on both sides of the date line lie in a narrow box", () => {
    expect(boundsOf([at(-18, 178), at(-14, -172), at(-21, -175)])).toMatchObject({ westDeg: 178, eastDeg: 188 });
  });

  test.each([
    ["Fiji", [at(-18.1, 178.4), at(-18.2, -178.8)], 5.5],
    ["Russia", [at(54.7, 20.5), at(66.1, -169.8)], 190],
    ["malaysia", [at(6.4, 100.2), at(5, 118.3)], 25],
    ["Chile", [at(-18.5, -70.3), at(-53.2, -70.9)], 30],
    ["SG", [at(1.29, 103.85)], 1],
    ["ivory coast", [at(5.3, -4)], 8],
    ["Antarctica", [at(-90, 0), at(-63.4, -57)], 360],
  ])("%s is framed closely", (name, places, widestDeg) => {
    const { bounds } = regionOfCountry(name);
    expect(places.filter((place) => !pointOf(frameOf(bounds, BOX), place))).toEqual([]);
    expect(bounds.eastDeg - bounds.westDeg).toBeLessThanOrEqual(widestDeg);
  });

  test("every country is found by its own name, and an unknown one gets the nearest", () => {
    const lost = allCountries().filter(
      (country) => regionOfCountry(regionOfCountry(country.shortName).name).country !== country,
    );
    expect(lost.map(({ shortName }) => shortName)).toEqual([]);
    expect(() => regionOfCountry("Nigera")).toThrow("nearest names are Nigeria, Niger");
    expect(() => regionOfCountry("Korea")).toThrow("South Korea, North Korea");
  });

  test("a million points are the limit", () => {
    expect(latticeOver(parseBounds("0,0,9.99,9.99"), 0.01).latitudesDeg).toHaveLength(1000);
    expect(() => latticeOver(parseBounds("0,0,10,10"), 0.01)).toThrow(
      "1,002,001 points, but the limit is 1,000,000. Give 0.02°",
    );
    expect(() => latticeOver(parseBounds("0,0,10,10"), 0)).toThrow("at least");
  });
});

describe("the bands", () => {
  test.each([
    ["across the date line", "120,-60,-80,70", 170],
    ["around the South Pole", "-180,-90,180,-50", 30],
    ["around the North Pole", "-180,40,180,90", -100],
  ])("have the legend's colour for the value, or hatching below the horizon, %s", async (_, box, satelliteDeg) => {
    const bounds = parseBounds(box);
    const frame = frameOf(bounds, BOX);
    const { scale, shapes, isInGap } = await bandsOf(
      frame,
      await gridOver(box, 1, { pointing: satellite(satelliteDeg) }),
      {},
    );
    const fills = shapes.filter(({ fill }) => fill).map(({ fill, lines }) => ({ fill, covers: insideTest(lines) }));
    const seen = new Set();
    for (let lat = bounds.southDeg + 2.3; lat < bounds.northDeg - 1; lat += 3) {
      for (let lon = bounds.westDeg + 2.3; lon < bounds.eastDeg - 1; lon += 7) {
        const deg = elevationDeg(at(lat, lon), satelliteDeg);
        if ([0, ...scale.levels].some((level) => Math.abs(level - deg) < 0.3)) continue;
        const expected = deg < 0 ? "#ffffff" : scale.colours[scale.levels.filter((level) => level <= deg).length];
        const point = frame.at(lon, lat);
        expect([lat, lon, fills.findLast(({ covers }) => covers(point)).fill, isInGap(point)]).toEqual([
          lat,
          lon,
          expected,
          deg < 0,
        ]);
        seen.add(expected);
      }
    }
    expect(seen.size).toBeGreaterThan(5);
  });

  test.each(["r001", "fade", "availability", "elevation"])("of %s differ in grey, step by step", (quantity) => {
    const values = Array.from({ length: 100 }, (_, i) => 99 + i / 101);
    for (const isGrey of [false, true]) {
      const lumas = scaleFor(quantity, values, isGrey).colours.map((hex) =>
        [0.299, 0.587, 0.114].reduce((sum, weight, i) => sum + weight * parseInt(hex.substr(1 + 2 * i, 2), 16), 0),
      );
      if (quantity === "availability") lumas.reverse();
      expect(Math.min(...lumas.slice(1).map((luma, i) => lumas[i] - luma))).toBeGreaterThan(8);
    }
  });

  test("GeoJSON is cut at the date line, turns anticlockwise, and holds each place in the areas that it reaches", async () => {
    const grid = await gridOver("150.5,-30,-60,30", 2, { pointing: satellite(170) });
    const { features } = JSON.parse(gridGeoJson(grid, [{ name: "Suva", ...at(-18.1, 178.4) }]));
    const areas = features.filter(({ geometry }) => geometry.type === "MultiPolygon");
    expect(
      Math.max(...areas.flatMap(({ geometry }) => geometry.coordinates.flat(2).map(([lon]) => Math.abs(lon)))),
    ).toBe(180);
    for (const place of [at(3, 175), at(-20, -172), at(10, -131), at(0, -70)]) {
      const deg = elevationDeg(place, 170);
      for (const { properties, geometry } of areas) {
        // d3-geo winds its rings against RFC 7946.
        const coordinates = geometry.coordinates.map((rings) => rings.map((ring) => [...ring].reverse()));
        const isInside = geoContains({ ...geometry, coordinates }, [place.longitudeDeg, place.latitudeDeg]);
        expect([properties, isInside]).toEqual([
          properties,
          properties.kind === "at least" ? deg >= properties.value : deg < 0,
        ]);
      }
    }
    expect(features.at(-1)).toMatchObject({ properties: { name: "Suva" }, geometry: { coordinates: [178.4, -18.1] } });
  });

  test("a CSV has no number below the horizon", async () => {
    const [header, ...rows] = rowsOf(await gridOver("170,0,-100,1", 45, { pointing: satellite(170) }));
    expect(header).toEqual(["lat", "lon", "value"]);
    expect(rows.slice(0, 4)).toEqual([
      ["0", "170", "90"],
      ["0", "180", expect.stringMatching(/^78\./)],
      ["0", "-145", expect.stringMatching(/^38\./)],
      ["0", "-100", ""],
    ]);
  });

  test("progress is told, and cancelling stops the work", async () => {
    const [shares, run] = [[], new AbortController()];
    const progress = (share) => shares.push(share) === 2 && run.abort();
    await expect(gridOver("0,0,50,50", 0.1, {}, noMaps(), { progress, signal: run.signal })).rejects.toThrow(
      "cancelled",
    );
    expect(shares).toEqual([expect.closeTo(0.008, 3), expect.closeTo(0.016, 3)]);
  });
});

describe("a figure", () => {
  const crowd = Array.from({ length: 30 }, (_, i) => ({
    name: `Site ${i}`,
    ...at(6 + (i % 6) * 0.35, 6 + Math.floor(i / 6) * 0.5),
  }));

  test("names its stations without collisions, and counts those that it cannot", async () => {
    const stations = [...crowd, { name: "Far", ...at(50, 0) }];
    const drawing = await drawContourMap(regionOfCountry("Nigeria"), await gridOver("2,3,16,15", 0.5), { stations });
    const names = textsOf(drawing).filter(({ text }) => text.startsWith("Site"));
    const collide = (a, b) =>
      Math.abs(a.at[1] - b.at[1]) < a.size &&
      Math.abs(a.at[0] - b.at[0]) < (textWidth(a.text, a.size) + textWidth(b.text, b.size)) / 2;
    expect(names.filter((a) => names.some((b) => a !== b && collide(a, b)))).toEqual([]);
    expect(names.length).toBeGreaterThan(10);
    expect(drawing.notes).toEqual([
      "Outside the map: 1 station.",
      `Unnamed for lack of room: ${30 - names.length} stations.`,
    ]);
    expect(svgOf(drawing)).not.toMatch(/Outside|Unnamed/);
  });

  test("keeps a level away from a name", () => {
    const space = new LabelSpace(() => true);
    space.reserve([0, 0], 40, 200);
    const lineAt = (x) => [
      [
        [x, -30],
        [x, 30],
      ],
    ];
    expect([29, 45].map((x) => placeLevel(space, "9", lineAt(x), () => true).length)).toEqual([0, 1]);
  });

  test("can do without its title and its caption, and still describes itself", async () => {
    const [region, grid] = [regionOfCountry("Nigeria"), await gridOver("2,3,16,15", 2)];
    const parts = async (options) => {
      const drawing = await drawContourMap(region, grid, options);
      const has = (start) => textsOf(drawing).some(({ text }) => text.startsWith(start));
      expect(drawing.description).toMatch(/^Nigeria: .*Geometric elevation/);
      return [has("Nigeria: "), has("Geometric elevation")];
    };
    expect(await parts({})).toEqual([true, true]);
    expect(await parts({ hasTitle: false })).toEqual([false, true]);
    expect(await parts({ hasCaption: false })).toEqual([true, false]);
  });

  test("shares no id with another, even of the same country", async () => {
    const ids = [];
    for (const satelliteDeg of [0, 20]) {
      const grid = await gridOver("2,3,16,15", 2, { pointing: satellite(satelliteDeg) });
      ids.push(...svgOf(await drawContourMap(regionOfCountry("Nigeria"), grid)).match(/ id="[^"]+"/g));
    }
    expect([ids.length, new Set(ids).size]).toEqual([4, 4]);
  });

  test("of Fiji has no coast along the date line", () => {
    const { bounds, country } = regionOfCountry("Fiji");
    const frame = frameOf(bounds, BOX);
    const isOnLine = ([x]) => Math.abs(x - frame.at(180, 0)[0]) < 1e-3;
    const runsAlong = (line) =>
      line.slice(1).some((to, i) => isOnLine(to) && isOnLine(line[i]) && to[1] !== line[i][1]);
    const parts = ["polygon", "outline"].map((part) => projected(frame, country.landmasses, part));
    expect(parts.map((lines) => lines.some(runsAlong))).toEqual([true, false]);
  });

  test("keeps a user's text as text in well-formed SVG", async () => {
    const stations = [{ name: '<b>&"x"\u0001\ud800</b>', ...at(5, 95) }];
    const svg = svgOf(
      await drawContourMap({ bounds: parseBounds("90,0,100,10") }, await gridOver("90,0,100,10", 1), { stations }),
    );
    const texts = [];
    walkXml(svg, "the map", { close: (_, text) => texts.push(text) });
    expect(texts).toEqual(expect.arrayContaining(['<b>&"x" </b>', "Elevation, degrees", "96°E", "4°N"]));
    expect(svg).not.toMatch(/NaN|undefined|Infinity/);
  });

  test("of a summary counts each verdict, and never hides a station that fails", async () => {
    const stations = ["meets", "meets", "fails"].map((verdict, i) => ({
      name: `${verdict} ${i}`,
      verdict,
      ...at(6, i === 0 ? 3 : 9),
    }));
    const drawing = await drawStationMap(stations);
    expect(drawing.description).toBe("A map of the stations. Fails (1), Meets the target (2)");
    expect(
      textsOf(drawing)
        .map(({ text }) => text)
        .filter((text) => / \d$/.test(text)),
    ).toEqual(["fails 2", "meets 0"]);
  });
});

describeWith(["reference"], "the quantities", () => {
  let worksheet;
  const sheet = () => (worksheet ??= createWorksheet(referenceMaps()));
  const valueAt = async (place, changes) => (await valuesAt({ ...QUERY, ...changes }, [place], sheet()))[0];
  const SINGAPORE = at(1.35, 103.82);

  test("meet the ITU's examples for London", async () => {
    const london = {
      pointing: { kind: "elevation", elevationDeg: 31.07699124 },
      frequencyGhz: 14.25,
      timePercent: 0.01,
      heightM: 31.38,
    };
    expect(await valueAt(at(51.5, -0.14), { quantity: "r001" })).toBeCloseTo(26.48, 2);
    expect(await valueAt(at(51.5, -0.14), { ...london, quantity: "fade" })).toBeCloseTo(6.798, 2);
    expect(await valueAt(at(51.5, -0.14), { ...london, quantity: "availability", marginDb: 6.798 })).toBeCloseTo(
      99.99,
      4,
    );
  });

  test("follow the satellite's skew, the dish, the edition, the noise and the worst month as the functions do", async () => {
    const link = { pointing: satellite(166), polarisation: "V", polarisationAt: "satellite", heightM: 15 };
    const path = (dishM?, model?) => sheet()["LINK.PATH"](1.35, 103.82, 20, "166E", "V", dishM, 15, null, null, model);
    const fade = async (percent, ...more) => sheet()["LINK.FADE"](await path(...more), percent);
    expect(await valueAt(SINGAPORE, { ...link, quantity: "fade", model: "CRANE" })).toBeCloseTo(
      await fade(0.1, null, "CRANE"),
      4,
    );
    expect(await valueAt(SINGAPORE, { ...link, quantity: "total", dishM: 2, edition: 14 })).toBeCloseTo(
      await fade(0.1, 2, "ITUR-14"),
      4,
    );
    expect(await valueAt(SINGAPORE, { ...link, quantity: "fade", targetPeriod: "worst-month" })).toBeCloseTo(
      await fade(await sheet()["ITUR.ANNUAL"](0.1)),
      4,
    );
    const noisy = await valueAt(SINGAPORE, { ...link, quantity: "availability", marginDb: 30, systemK: 130 });
    expect(noisy).toBeCloseTo(await sheet()["LINK.AVAILABILITY"](5, await path(), 35, 130), 2);
  });

  test("beyond a method's range, an availability is a bound on the right side of its level", async () => {
    const query = { quantity: "availability", pointing: { kind: "elevation", elevationDeg: 40 }, marginDb: 0.9 };
    const grid = await gridOver("25,-5,26,30", 1, query, referenceMaps());
    const texts = rowsOf(grid).map(([, , value]) => value);
    expect(texts).toEqual(expect.arrayContaining(["", "99.999"]));
    expect(texts.slice(1).filter((text) => text !== "" && !(Number(text) > 95))).toEqual([]);
    expect(gapNotes(grid)).toEqual([expect.stringMatching(/^The availability is under 95 %/)]);
    const { description } = await drawContourMap({ bounds: parseBounds("25,-5,26,30") }, grid);
    expect(description).toContain("Values shown: under 95 to 100 %");
  });

  test("an error is shown as no value, but a tile that fails or an input that is bad everywhere stops the map", async () => {
    const total = { quantity: "total", dishM: 1, pointing: satellite(0) };
    const grid = await gridOver("72,0,80,2", 1, total, referenceMaps());
    expect(
      rowsOf(grid)
        .slice(1, 10)
        .map(([, , value]) => value !== ""),
    ).toEqual([true, true, true, true, true, false, false, false, false]);
    const drawing = await drawContourMap({ bounds: parseBounds("72,0,80,2") }, grid);
    expect(drawing.description).toContain("No value: the method needs an elevation of at least 5°.");
    expect(textsOf(drawing).map(({ text }) => text)).toContain("No value");

    const tooHigh = await gridOver("0,0,2,2", 1, { ...total, frequencyGhz: 500 }, referenceMaps());
    expect(() => checkHasValues(tooHigh)).toThrow(/No point has a value: 500/);
    const source = referenceMapSource();
    const holed = new Maps(async (file) => (file.endsWith("421.bin") ? undefined : source(file)), townSource);
    await expect(gridOver("5,1,12,2", 1, { quantity: "r001" }, holed)).rejects.toThrow("421.bin is missing");
  });
});
