import { RADIANS_PER_DEGREE } from "../core/constants";
import { InputError, shown } from "../core/errors";
import { EQUATORIAL_RADIUS_KM, type Position } from "./earth";
import { ORBIT_RADIUS_KM } from "./geostationary";

/** One line of a beam. It is closed if its last point repeats its first, and a boresight if it has one point. */
export interface ContourLine {
  readonly levelDb: number;
  readonly points: readonly Position[];
}

/** A place as the satellite sees it. There, nothing is special about 180°, and a line may end on the horizon. */
interface ViewPoint {
  readonly x: number;
  readonly y: number;
  /** Map files cut a ring in two along 180°, and that cut is no contour. */
  readonly isOnDateLine: boolean;
}

type ViewLine = readonly ViewPoint[];

interface Level {
  readonly levelDb: number;
  readonly lines: readonly ViewLine[];
}

const ORBIT_IN_EARTH_RADII = ORBIT_RADIUS_KM / EQUATORIAL_RADIUS_KM;
/** Outside the Earth's disc, whose radius in the view is 0.153. */
const IN_SPACE: ViewPoint = { x: 1, y: 0, isOnDateLine: false };

const isClosed = (line: ViewLine): boolean => {
  const [first, last] = [line[0], line[line.length - 1]];
  return Math.hypot(first.x - last.x, first.y - last.y) < 1e-12;
};

const isLeftOf = (from: ViewPoint, to: ViewPoint, point: ViewPoint): boolean =>
  (to.x - from.x) * (point.y - from.y) > (to.y - from.y) * (point.x - from.x);

function crossesOddly(lines: readonly ViewLine[], from: ViewPoint, to: ViewPoint): boolean {
  let isOdd = false;
  for (const line of lines) {
    for (let i = 1; i < line.length; i++) {
      const [a, b] = [line[i - 1], line[i]];
      if (isLeftOf(from, to, a) !== isLeftOf(from, to, b) && isLeftOf(a, b, from) !== isLeftOf(a, b, to))
        isOdd = !isOdd;
    }
  }
  return isOdd;
}

function distanceTo({ lines }: Level, { x, y }: ViewPoint): number {
  let leastSquare = Infinity;
  for (const line of lines) {
    for (let i = 0; i < line.length; i++) {
      const a = line[i];
      const b = i === 0 || (a.isOnDateLine && line[i - 1].isOnDateLine) ? a : line[i - 1];
      const [dx, dy] = [b.x - a.x, b.y - a.y];
      const along = Math.min(1, Math.max(0, ((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy) || 0));
      leastSquare = Math.min(leastSquare, (a.x + along * dx - x) ** 2 + (a.y + along * dy - y) ** 2);
    }
  }
  return Math.sqrt(leastSquare);
}

function middleOfLongest({ lines }: Level): ViewPoint {
  const longest = lines.reduce((one, other) => (other.length > one.length ? other : one));
  return longest[Math.floor(longest.length / 2)];
}

/** One beam of a geostationary satellite, which gives the level at any site within its contours. */
export class Footprint {
  /** Highest first, each with a point that is known to lie inside it or outside it. */
  private readonly contours: readonly (Level & { known: ViewPoint; holdsKnown: boolean })[];
  private readonly boresight: Level | undefined;

  constructor(
    lines: readonly ContourLine[],
    private readonly satelliteLongitudeDeg: number,
  ) {
    const levels = this.levelsOf(lines.filter(({ points }) => points.length > 1));
    if (levels.length === 0) throw new InputError("there is no contour: a line needs two points or more.");
    this.boresight = this.levelsOf(lines.filter(({ points }) => points.length === 1)).at(0);
    this.contours = levels.map((level, index) => {
      if (level.lines.every(isClosed)) return { ...level, known: IN_SPACE, holdsKnown: false };
      if (index > 0) return { ...level, known: middleOfLongest(levels[0]), holdsKnown: true };
      if (levels.length > 1) return { ...level, known: middleOfLongest(levels[1]), holdsKnown: false };
      if (this.boresight) return { ...level, known: this.boresight.lines[0][0], holdsKnown: true };
      throw new InputError("the only contour is open, so it has no inside. Close it, or add a boresight.");
    });
  }

  /** By the site's distances to the contours on either side. Undefined outside the outermost, or below the horizon. */
  levelAt(site: Position): number | undefined {
    if (this.facing(site) <= 1 / ORBIT_IN_EARTH_RADII) return undefined;
    const at = this.view(site);
    const index = this.contours.findIndex(
      ({ lines, known, holdsKnown }) => crossesOddly(lines, at, known) !== holdsKnown,
    );
    if (index < 0) return undefined;
    const low = this.contours[index];
    const high = index > 0 ? this.contours[index - 1] : this.boresight;
    if (!high || high.levelDb <= low.levelDb) return low.levelDb;
    const toLow = distanceTo(low, at);
    return low.levelDb + (high.levelDb - low.levelDb) * (toLow / (toLow + distanceTo(high, at)) || 0);
  }

  /** The cosine of the angle at the Earth's centre between a place and the satellite. */
  private facing({ latitudeDeg, longitudeDeg }: Position): number {
    const turn = (longitudeDeg - this.satelliteLongitudeDeg) * RADIANS_PER_DEGREE;
    return Math.cos(latitudeDeg * RADIANS_PER_DEGREE) * Math.cos(turn);
  }

  private view(place: Position): ViewPoint {
    const { latitudeDeg, longitudeDeg } = place;
    const facing = this.facing(place);
    // Files overshoot the horizon a little. But a point on the far side would show through the Earth.
    if (facing < -0.01) {
      throw new InputError(
        `the point at latitude ${shown(latitudeDeg)}, longitude ${shown(longitudeDeg)} is on the far side of the Earth ` +
          `from a satellite at ${shown(this.satelliteLongitudeDeg)}° east. These may be another satellite's contours.`,
      );
    }
    const latitude = latitudeDeg * RADIANS_PER_DEGREE;
    const turn = (longitudeDeg - this.satelliteLongitudeDeg) * RADIANS_PER_DEGREE;
    const depth = ORBIT_IN_EARTH_RADII - facing;
    const isOnDateLine = Math.abs(longitudeDeg) === 180;
    return { x: (Math.cos(latitude) * Math.sin(turn)) / depth, y: Math.sin(latitude) / depth, isOnDateLine };
  }

  private levelsOf(lines: readonly ContourLine[]): Level[] {
    const byLevel = new Map<number, ViewLine[]>();
    for (const { levelDb, points } of lines) {
      const line = points.map((point) => this.view(point));
      if (!byLevel.get(levelDb)?.push(line)) byLevel.set(levelDb, [line]);
    }
    return [...byLevel].map(([levelDb, viewed]) => ({ levelDb, lines: viewed })).sort((a, b) => b.levelDb - a.levelDb);
  }
}

/** A beam as rows of line number, level, latitude and longitude, which is how a sheet holds it. */
export function contourRows(lines: readonly ContourLine[]): number[][] {
  return lines.flatMap(({ levelDb, points }, index) =>
    points.map(({ latitudeDeg, longitudeDeg }) => [index + 1, levelDb, latitudeDeg, longitudeDeg]),
  );
}

/** A satellite keeps within this of the longitude for which it is filed. */
export const SAME_SLOT_DEG = 0.5;

export function isSameSlot(oneDeg: number, otherDeg: number): boolean {
  const turns = (oneDeg - otherDeg) / 360;
  return 360 * Math.abs(turns - Math.round(turns)) <= SAME_SLOT_DEG;
}

/** The satellite's longitude as the user gives it, or else as the file does. The two must agree. */
export function satelliteOf(filedDeg: number | undefined, givenDeg: number | undefined): number | undefined {
  if (filedDeg === undefined || givenDeg === undefined) return givenDeg ?? filedDeg;
  if (isSameSlot(filedDeg, givenDeg)) return givenDeg;
  throw new InputError(`This is the footprint of a satellite at ${shown(filedDeg)}° east, not ${shown(givenDeg)}°.`);
}
