import * as layout from "../../src/climate/maps/layout";
import { INDEX_FILE, writeIndex } from "../../src/climate/maps/map-index";
import { Maps } from "../../src/climate/maps/maps";
import { encodeTile } from "../../src/climate/maps/tile-codec";
import { townSource } from "./maps";

/** Maps of our own making. `valueOf(map, latitudeDeg, longitudeDeg, layer)` gives each node of each grid. */
export function mapsFrom(valueOf, hasFineTerrain = true) {
  async function source(file) {
    if (file === INDEX_FILE) return writeIndex("own", hasFineTerrain);
    const [, family, square] = /(\w+)\/(\d+)\.bin$/.exec(file);
    const { southDeg, westDeg } = layout.squareCorner(Number(square));
    const values = new Float64Array(layout.TILE_LENGTH[family]);
    for (const map of layout.MAP_SETS.filter((set) => set.family === family)) {
      const { side, offset, files, grid } = map;
      const along = (node) => (node % side) * grid.stepDeg - grid.marginDeg;
      for (let i = 0; i < files.length * side * side; i++) {
        const position = [southDeg + along(Math.floor(i / side)), westDeg + along(i)];
        values[offset + i] = valueOf(map, ...position, Math.floor(i / side ** 2));
      }
    }
    return encodeTile(family, Number(square), values);
  }
  return new Maps(source, townSource);
}

/** Inputs that the ITU-R Study Group 3 validation examples list for two sites. Lists by percentage are at `percents`. */
export const LONDON = {
  position: [51.5, -0.14],
  heightKm: 0.03138298,
  temperatureK: 283.61087555,
  isothermKm: 2.09273333,
  wetRefractivity: 50.38926222,
  percents: [0.2, 0.3, 0.5, 1],
  densityGM3: [15.04104787, 14.78359306, 14.41253061, 13.79653678],
  contentKgM2: [38.2440781, 37.29595324, 35.72555437, 33.72946526],
  cloudKgM2: [1.73321086, 1.64128907, 1.48365869, 1.26328614],
  monthlyMm: [
    56.09048, 39.23571, 46.99091, 47.42768, 51.38205, 52.4694, 49.1301, 55.873, 59.6174, 62.3452, 64.58521, 62.14263,
  ],
  monthlyC: [
    4.76207555, 4.72777777, 6.63464888, 8.79631555, 11.97517333, 14.94590222, 17.17094666, 16.99509777, 14.59109777,
    11.37210666, 7.74769777, 5.43826666,
  ],
};

/** Its monthly values are London's, so give its rain rate. */
export const ADDIS_ABABA = {
  ...LONDON,
  position: [9.05, 38.7],
  heightKm: 2.53986187,
  temperatureK: 290.21009333,
  isothermKm: 4.42390666,
  wetRefractivity: 61.73157333,
  percents: [0.2, 1],
  densityGM3: [12.54721425, 11.72317018],
  contentKgM2: [27.51187058, 25.92566906],
  cloudKgM2: [1.42779791, 1.21770184],
};

const NODE_HEIGHT_KM = 0.2;
const SCALE_HEIGHT_KM = 2;

/** What a site's maps hold at the site itself. Whatever the examples do not list is invented. */
function siteValues(site) {
  const { percents, heightKm } = site;
  const byLevel = (listed, scale = 1) =>
    layout.PERCENT_LEVELS.map((p) => scale * (listed[percents.indexOf(p)] ?? listed.at(-1) * p ** -0.08));
  const toNode = Math.exp((heightKm - NODE_HEIGHT_KM) / SCALE_HEIGHT_KM);
  return new Map([
    [layout.MONTHLY_RAINFALL, site.monthlyMm],
    [layout.MONTHLY_TEMPERATURE, site.monthlyC.map((celsius) => celsius + 273.15)],
    [layout.ANNUAL_TEMPERATURE, [site.temperatureK]],
    [layout.ISOTHERM_HEIGHT, [site.isothermKm]],
    [layout.TERRAIN, [heightKm]],
    [layout.FINE_TERRAIN, [1000 * heightKm]],
    [layout.ANNUAL_RAINFALL, [800]],
    [layout.THUNDER_RATIO, [0.2]],
    [layout.RAINY_PERIODS, [40]],
    [layout.VAPOUR_DENSITY, byLevel(site.densityGM3, toNode)],
    [layout.VAPOUR_CONTENT, site.contentByLevel ?? byLevel(site.contentKgM2, toNode)],
    [layout.WET_REFRACTIVITY, [site.wetRefractivity]],
    [layout.CLOUD_8, byLevel(site.cloudKgM2)],
    // Straight in ln p, so that it is 0.6181804374 kg/m² at 1.5 %, as in an example of P.840-9.
    [layout.CLOUD_9, layout.CLOUD_9_LEVELS.map((p) => 0.6181804374 - 0.1 * Math.log(p / 1.5))],
    [layout.CLIMATIC_RATIO, [0.2]],
  ]);
}

const withinThree = (deg) => Math.max(-3, Math.min(3, deg));

/**
 * A world in which every map is a tilted plane through the site's value, and level from 3° away. The site lies between
 * nodes, so only a right interpolation gives its value back.
 */
export function ownMaps(site = LONDON) {
  const values = siteValues(site);
  const [siteLatitudeDeg, siteLongitudeDeg] = site.position;
  return mapsFrom((map, latitudeDeg, longitudeDeg, layer) => {
    if (map === layout.VAPOUR_NODE_HEIGHT) return NODE_HEIGHT_KM;
    if (map === layout.VAPOUR_SCALE_HEIGHT) return SCALE_HEIGHT_KM;
    const [northDeg, eastDeg] = [latitudeDeg - siteLatitudeDeg, longitudeDeg - siteLongitudeDeg].map(withinThree);
    return values.get(map)[layer] * (1 + 0.004 * northDeg + 0.007 * eastDeg);
  });
}
