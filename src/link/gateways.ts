import { InputError } from "../core/errors";
import { inverseNormalTail } from "../core/numerics/normal";
import type { Steps } from "../core/pace";
import type { Position } from "../geometry/earth";
import { fadeCorrelation } from "./path";
import { chanceOfSitesOut, roughChanceOfSitesOut } from "./sites-out";

export const MAX_GATEWAYS = 30;
export const MAX_SETS = 5000;

/**
 * A gateway, and the percentage of the year for which its own attenuation exceeds its margin.
 *
 * @example
 * const site: GatewaySite = { latitudeDeg: 3.141, longitudeDeg: 101.687, outagePercent: 1 };
 * gatewayAvailabilityPercent([site], 1).toFixed(2); // → "99.00"
 */
export interface GatewaySite extends Position {
  readonly outagePercent: number;
}

/** One order for any list of the same sites, so that the order given changes nothing. */
const byOutageThenPlace = (a: GatewaySite, b: GatewaySite): number =>
  b.outagePercent - a.outagePercent || a.latitudeDeg - b.latitudeDeg || a.longitudeDeg - b.longitudeDeg;

/** The percentage of the year in which fewer than `needed` are up. Switching is instant, and any spare can stand in. */
export function* networkOutageSteps(
  gateways: readonly GatewaySite[],
  needed: number,
  estimate = chanceOfSitesOut,
): Steps<number> {
  const sites = gateways
    .filter(({ outagePercent }) => outagePercent > 0 && outagePercent < 100)
    .sort(byOutageThenPlace);
  const stillNeeded = needed - gateways.filter(({ outagePercent }) => outagePercent <= 0).length;
  if (stillNeeded <= 0) return 0;
  if (stillNeeded > sites.length) return 100;
  if (sites.length === 1) return sites[0].outagePercent;
  const limits = sites.map(({ outagePercent }) => inverseNormalTail(outagePercent / 100));
  const correlation = (i: number, j: number): number => fadeCorrelation(sites[i], sites[j]);
  return 100 * (yield* estimate({ limits, correlation }, sites.length - stillNeeded + 1));
}

function setCount(candidates: number, count: number): number {
  let sets = 1;
  for (let i = 1; i <= count; i++) sets = (sets * (candidates - count + i)) / i;
  return sets;
}

function* setsOf(candidates: number, count: number, from = 0): Generator<number[], void, void> {
  if (count === 0) return yield [];
  for (let first = from; first + count <= candidates; first++) {
    for (const rest of setsOf(candidates, count - 1, first + 1)) yield [first, ...rest];
  }
}

/**
 * Some of the candidates, and the percentage of the year for which too few of them are up.
 *
 * @example
 * const sites = [3.1, 3.2, 9].map((latitudeDeg, i) => ({ latitudeDeg, longitudeDeg: 101, outagePercent: 1 + i }));
 * const best: GatewaySet = bestGatewaySets(sites, { count: 2, needed: 1, top: 1 })[0];
 * best.members; // → [0, 2]
 */
export interface GatewaySet {
  /** Positions in the list of candidates, from 0. */
  readonly members: readonly number[];
  readonly outagePercent: number;
}

/**
 * What to look for among candidate gateways.
 *
 * @example
 * const sites = [3.1, 3.2, 9].map((latitudeDeg, i) => ({ latitudeDeg, longitudeDeg: 101, outagePercent: 1 + i }));
 * const choice: GatewayChoice = { count: 2, needed: 1, top: 2 };
 * bestGatewaySets(sites, choice).length; // → 2
 */
export interface GatewayChoice {
  /** How many gateways to build. */
  readonly count: number;
  /** How many of them must be up. */
  readonly needed: number;
  /** How many sets to return. */
  readonly top: number;
}

export function checkGatewayCount(count: number): void {
  if (count >= 1 && count <= MAX_GATEWAYS) return;
  throw new InputError(`there are ${count} gateways, but there must be from 1 to ${MAX_GATEWAYS}.`, { value: count });
}

/** A refusal names the field of the choice, which is also the name of the worksheet's argument. */
export function checkChoice(candidates: number, choice: GatewayChoice): void {
  const limits = [
    ["count", candidates, "the number of gateways"],
    ["needed", choice.count, "the number of gateways in a set"],
    ["top", MAX_SETS, "the limit"],
  ] as const;
  for (const [argument, max, what] of limits) {
    const value = choice[argument];
    if (Number.isInteger(value) && value >= 1 && value <= max) continue;
    const details = { argument, value, allowed: { min: 1, max } };
    throw new InputError(`it is ${value}, but it must be a whole number from 1 to ${max}, ${what}.`, details);
  }
  const sets = setCount(candidates, choice.count);
  if (sets <= MAX_SETS) return;
  throw new InputError(
    `${choice.count} of ${candidates} makes ${sets} sets, but the limit is ${MAX_SETS}. Leave out the weakest candidates.`,
    { argument: "count", value: choice.count },
  );
}

/** A rough outage is never this many times the true one. */
const ROUGH_FACTOR = 2;

/** The best sets, best first. All are estimated roughly, and then those that could make the list are estimated well. */
export function* bestSetsSteps(
  candidates: readonly GatewaySite[],
  { count, needed, top }: GatewayChoice,
): Steps<GatewaySet[]> {
  const sitesIn = (members: readonly number[]): GatewaySite[] => members.map((i) => candidates[i]);
  const byOutage = (a: GatewaySet, b: GatewaySet): number => a.outagePercent - b.outagePercent;

  const rough: GatewaySet[] = [];
  for (const members of setsOf(candidates.length, count)) {
    rough.push({ members, outagePercent: yield* networkOutageSteps(sitesIn(members), needed, roughChanceOfSitesOut) });
  }
  const best: GatewaySet[] = [];
  for (const { members, outagePercent } of rough.sort(byOutage)) {
    if (best.length >= top && outagePercent > ROUGH_FACTOR * best[top - 1].outagePercent) break;
    best.push({ members, outagePercent: yield* networkOutageSteps(sitesIn(members), needed) });
    best.sort(byOutage);
  }
  return best.slice(0, top);
}
