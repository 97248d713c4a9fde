import { TileError } from "../../climate/maps/maps";
import { InputError, NoAnswerError, rounded } from "../../core/errors";
import { inOwnUnit, parseMeasure, units } from "../../core/notation/number";
import { isSliceOver, yieldThread } from "../../core/pace";
import type { CellError } from "../../functions/runtime/cells";
import type { Worksheet } from "../../functions/worksheet";
import type { Position } from "../../geometry/earth";
import { type Bounds, roundStep, withoutNoise } from "./bounds";
import { checkQuery, type MapQuery, valuesAt } from "./quantities";

export const MAX_POINTS = 1_000_000;
const DEFAULT_POINTS = 110_000;
const FINEST_DEFAULT_DEG = 0.01;
const FINEST_STEP_DEG = 0.0001;
const POINTS_PER_CALL = 2000;

/** The points of a map. The last step of an axis may be short, and the longitudes may run past 180. */
export interface Lattice {
  readonly stepDeg: number;
  readonly latitudesDeg: readonly number[];
  readonly longitudesDeg: readonly number[];
}

/** How to read a point's entry in `values`. */
export const POINT = { exact: 0, lessThan: 1, greaterThan: 2, belowHorizon: 3, error: 4 } as const;

/** A quantity at every point, row by row from the south-west corner. */
export interface ValueGrid extends Lattice {
  readonly query: MapQuery;
  /** NaN where there is no value. */
  readonly values: Float64Array;
  readonly kinds: Uint8Array;
  /** Why the first point with an error has one. */
  readonly firstError?: string;
}

function axis(fromDeg: number, toDeg: number, stepDeg: number): number[] {
  const degs = Array.from({ length: nodeCount(toDeg - fromDeg, stepDeg) }, (_, i) =>
    withoutNoise(fromDeg + i * stepDeg),
  );
  degs[degs.length - 1] = toDeg;
  // GeoJSON is cut at the date line, so the axis needs a point there.
  return fromDeg < 180 && toDeg > 180 ? [...new Set([...degs, 180])].sort((a, b) => a - b) : degs;
}

const nodeCount = (spanDeg: number, stepDeg: number): number => 1 + Math.max(1, Math.ceil(spanDeg / stepDeg - 1e-6));

export const parseStepDeg = (text: string): number => inOwnUnit(parseMeasure(text), units({ "°": 1, deg: 1 }));

/** Without a given step, this picks a round one that gives a smooth picture. */
export function latticeOver({ westDeg, southDeg, eastDeg, northDeg }: Bounds, givenDeg?: number): Lattice {
  const [widthDeg, heightDeg] = [eastDeg - westDeg, northDeg - southDeg];
  const countAt = (deg: number): number => nodeCount(widthDeg, deg) * nodeCount(heightDeg, deg);
  const stepFor = (points: number): number => {
    let deg = roundStep(Math.sqrt((widthDeg * heightDeg) / points));
    while (countAt(deg) > points) deg = roundStep(1.5 * deg);
    return deg;
  };
  const stepDeg = givenDeg ?? Math.max(FINEST_DEFAULT_DEG, stepFor(DEFAULT_POINTS));
  if (stepDeg > 0 && countAt(stepDeg) > MAX_POINTS) {
    throw new InputError(
      `A step of ${stepDeg}° gives ${countAt(stepDeg).toLocaleString("en")} points, but the limit is ` +
        `${MAX_POINTS.toLocaleString("en")}. Give ${stepFor(MAX_POINTS)}° or more, or a smaller area.`,
    );
  }
  if (!(stepDeg >= FINEST_STEP_DEG)) throw new InputError(`The step must be at least ${FINEST_STEP_DEG}°.`);
  return { stepDeg, latitudesDeg: axis(southDeg, northDeg, stepDeg), longitudesDeg: axis(westDeg, eastDeg, stepDeg) };
}

export function positionAt({ latitudesDeg, longitudesDeg }: Lattice, point: number): Position {
  const longitudeDeg = longitudesDeg[point % longitudesDeg.length];
  return {
    latitudeDeg: latitudesDeg[Math.floor(point / longitudesDeg.length)],
    longitudeDeg: longitudeDeg > 180 ? withoutNoise(longitudeDeg - 360) : longitudeDeg,
  };
}

const countOf = ({ kinds }: ValueGrid, kind: number): number =>
  kinds.reduce((sum, each) => sum + Number(each === kind), 0);

export interface Watch {
  /** Called with the share that is done, 0 to 1. */
  readonly progress?: (share: number) => void;
  readonly signal?: AbortSignal;
}

export async function pause({ signal }: Watch): Promise<void> {
  if (isSliceOver()) await yieldThread();
  if (signal?.aborted) throw new NoAnswerError("The map was cancelled.");
}

/** A tile that fails to load stops the whole map, since hatching would blame the place. */
const isOfLoading = ({ cause }: CellError): boolean => cause instanceof TileError;

/** Words a function's error without its argument's name, which means nothing on a map. */
function reasonOf({ cause, message }: CellError): string {
  const { argument, allowed } = cause?.details ?? {};
  if (argument === "elev_deg" && allowed) return `the method needs an elevation of at least ${allowed.min}°.`;
  return (cause?.reason ?? message).replace(/^[A-Z](?=[a-z]+ )/, (letter) => letter.toLowerCase());
}

export async function computeGrid(
  query: MapQuery,
  lattice: Lattice,
  worksheet: Worksheet,
  watch: Watch = {},
): Promise<ValueGrid> {
  checkQuery(query);
  const count = lattice.latitudesDeg.length * lattice.longitudesDeg.length;
  const values = new Float64Array(count).fill(NaN);
  const kinds = new Uint8Array(count);
  let firstError: string | undefined;
  for (let first = 0; first < count; first += POINTS_PER_CALL) {
    await pause(watch);
    const positions = Array.from({ length: Math.min(POINTS_PER_CALL, count - first) }, (_, i) =>
      positionAt(lattice, first + i),
    );
    for (const [i, value] of (await valuesAt(query, positions, worksheet)).entries()) {
      const point = first + i;
      if (typeof value === "number") values[point] = value;
      else if (value === "below horizon") kinds[point] = POINT.belowHorizon;
      else if ("bound" in value) {
        values[point] = value.bound;
        kinds[point] = value.isBelow ? POINT.lessThan : POINT.greaterThan;
      } else if (isOfLoading(value)) throw new NoAnswerError(value.message);
      else {
        kinds[point] = POINT.error;
        firstError ??= reasonOf(value);
      }
    }
    watch.progress?.((first + positions.length) / count);
  }
  return { ...lattice, query, values, kinds, firstError };
}

/** What the reader should know of the points that have no value. */
export function gapNotes(grid: ValueGrid): string[] {
  const share = (kind: number): string =>
    `${countOf(grid, kind).toLocaleString("en")} of ${grid.kinds.length.toLocaleString("en")} points`;
  return [
    grid.kinds.includes(POINT.belowHorizon) && `The satellite is below the horizon at ${share(POINT.belowHorizon)}.`,
    grid.kinds.includes(POINT.lessThan) &&
      `The availability is under ${rounded(grid.values[grid.kinds.indexOf(POINT.lessThan)])} %, where the method ends, ` +
        `at ${share(POINT.lessThan)}.`,
    grid.firstError !== undefined && `There is no value at ${share(POINT.error)}: ${grid.firstError}`,
  ].filter((note) => note !== false);
}

/** Refuses a grid with an error at every point that sees the satellite, because the inputs are then at fault. */
export function checkHasValues({ values, firstError }: ValueGrid): void {
  if (firstError !== undefined && values.every(Number.isNaN))
    throw new InputError(`No point has a value: ${firstError}`);
}
