const ROOT_TOLERANCE = 1e-13;
const MAX_ROOT_STEPS = 250;

/**
 * Where f changes sign between `inside`, where f >= 0, and `outside`, where f < 0. The answer is on the inside, so a
 * step in f is found as well as a root. Regula falsi with the Anderson-Björck damping; every fifth step bisects, which
 * bounds the work. Callers search a logarithm, so the tolerance is absolute. With a coarser tolerance than the usual,
 * the answer may lie on either side.
 */
export function findRoot(
  f: (x: number) => number,
  inside: number,
  outside: number,
  tolerance = ROOT_TOLERANCE,
): number {
  let atInside = f(inside);
  let atOutside = f(outside);
  let lastMoved = 0;
  for (let step = 1; step <= MAX_ROOT_STEPS && atInside > 0 && Math.abs(outside - inside) > tolerance; step++) {
    const share = atInside / (atInside - atOutside);
    const x = inside + (step % 5 !== 0 && share > 0 && share < 1 ? share : 0.5) * (outside - inside);
    const atX = f(x);
    if (atX >= 0) {
      if (lastMoved > 0) atOutside *= damping(atX, atInside);
      inside = x;
      atInside = atX;
      lastMoved = 1;
    } else {
      if (lastMoved < 0) atInside *= damping(atX, atOutside);
      outside = x;
      atOutside = atX;
      lastMoved = -1;
    }
  }
  if (tolerance <= ROOT_TOLERANCE) return inside;
  // A step can land on the root, and rounding then picks the end that moves. The chord gives one answer either way.
  const share = atInside / (atInside - atOutside);
  return share > 0 && share <= 1 ? inside + share * (outside - inside) : inside;
}

function damping(now: number, before: number): number {
  const factor = 1 - now / before;
  return factor > 0 ? factor : 0.5;
}

export interface Tangent {
  readonly value: number;
  readonly slope: number;
}

/** A Newton step leaves an error of about its square. */
const LAST_NEWTON_STEP = 1e-7;

/** The root between low and high of a smooth, falling f: Newton's method, which bisects where it would leave them. */
export function findSmoothRoot(f: (x: number) => Tangent, low: number, high: number, guess = (low + high) / 2): number {
  let x = guess;
  for (let step = 1; step <= MAX_ROOT_STEPS && high - low > ROOT_TOLERANCE; step++) {
    const { value, slope } = f(x);
    const next = x - value / slope;
    if (Math.abs(next - x) < LAST_NEWTON_STEP) return next;
    if (value > 0) low = x;
    else high = x;
    x = next > low && next < high ? next : (low + high) / 2;
  }
  return x;
}

const GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2;
const PEAK_TOLERANCE = 1e-6;

/** Where f is highest between low and high, given one peak at most: golden-section search. */
export function findPeak(f: (x: number) => number, low: number, high: number): number {
  let left = high - GOLDEN_SHARE * (high - low);
  let right = low + GOLDEN_SHARE * (high - low);
  let atLeft = f(left);
  let atRight = f(right);
  while (high - low > PEAK_TOLERANCE) {
    if (atLeft > atRight) {
      [high, right, atRight] = [right, left, atLeft];
      left = high - GOLDEN_SHARE * (high - low);
      atLeft = f(left);
    } else {
      [low, left, atLeft] = [left, right, atRight];
      right = low + GOLDEN_SHARE * (high - low);
      atRight = f(right);
    }
  }
  return (low + high) / 2;
}
