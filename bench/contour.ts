// The cost of computing and drawing a contour map of the fade over Italy and the Alps, whose terrain gives the most lines.
import { svgOf } from "../src/charts/drawing/svg";
import { parseBounds } from "../src/charts/maps/bounds";
import { drawContourMap } from "../src/charts/maps/contour-map";
import { computeGrid, latticeOver } from "../src/charts/maps/grid";
import type { MapQuery } from "../src/charts/maps/quantities";
import { installedMaps } from "../src/cli/maps/folder";
import { createWorksheet } from "../src/functions/worksheet";
import { PAPER_STUDY } from "../src/study/paper";
import { printRatios } from "./ratios";

const REGION = { bounds: parseBounds("5,40,14.99,49.99") };
const QUERY: MapQuery = {
  ...PAPER_STUDY,
  pointing: { kind: "satellite", satelliteLongitudeDeg: 13 },
  quantity: "fade",
  model: "ITUR",
  frequencyGhz: 20,
  timePercent: 0.01,
};

export function benchContour() {
  const worksheet = createWorksheet(installedMaps());
  const run = async (lattice) => svgOf(await drawContourMap(REGION, await computeGrid(QUERY, lattice, worksheet)));
  const caseOf = (stepDeg: number, usual: number) => {
    const lattice = latticeOver(REGION.bounds, stepDeg);
    const units = lattice.latitudesDeg.length * lattice.longitudesDeg.length;
    return { name: `${units.toLocaleString("en")} points`, usual, units, makeInputs: () => lattice, run };
  };
  return printRatios("A point of a contour map", [caseOf(0.1, 42), caseOf(0.04, 23)]);
}
