import { InputError, shown } from "../core/errors";
import type { Steps } from "../core/pace";
import {
  type GatewayChoice,
  type GatewaySet,
  type GatewaySite,
  bestSetsSteps,
  checkChoice,
  checkGatewayCount,
  networkOutageSteps,
} from "./gateways";
import { availabilityPercent, cniSteps, type HopName, type Link, shortfallSteps, throughputSteps } from "./link";
import type { Modcod } from "./modcods";

/* Links for programs: synchronous, with named inputs. Bad input throws InputError, and no answer NoAnswerError. */

/** Runs a long job to its end without a pause. */
export function finished<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

function check(name: string, value: number | undefined, min: number, max: number): void {
  if (typeof value === "number" && value >= min && value <= max) return;
  const given = typeof value === "number" ? shown(value) : String(value);
  throw new InputError(`${name} is ${given}, but it must be from ${min} to ${max}.`, { value, allowed: { min, max } });
}

const checkRatio = (name: string, decibels: number): void => check(name, decibels, -100, 1000);

function checked(link: Link): Link {
  const { up, down, ciDb, transponder = "linear" } = link;
  if (!up && !down) throw new InputError("A link needs up, down or both.");
  if (up?.path.isMoving && down?.path.isMoving) throw new InputError("Only one hop may move.");
  if (transponder !== "linear" && transponder !== "alc") throw new InputError(`transponder must be "linear" or "alc".`);
  if (ciDb !== undefined) checkRatio("ciDb", ciDb);
  if (up) {
    checkRatio("up.cnDb", up.cnDb);
    check("up.powerControlDb", up.powerControlDb ?? 0, 0, 100);
  }
  if (down) {
    checkRatio("down.cnDb", down.cnDb);
    check("down.systemK", down.systemK, 3, 1e9);
  }
  return link;
}

/**
 * The percentage of the year, or of the time in contact, in which C/(N+I) meets `requiredDb`. As LINK.AVAILABILITY.
 *
 * @example
 * const path = linkPath("path lat=4.686 lon=118.249 freq=12GHz elev=58.3 pol=H alt=10m rain=104 rain_height=4.87km");
 * linkAvailabilityPercent({ down: { path, cnDb: 14, systemK: 130 } }, 5).toFixed(3); // → "99.815"
 */
export function linkAvailabilityPercent(link: Link, requiredDb: number): number {
  checkRatio("requiredDb", requiredDb);
  return availabilityPercent(checked(link), requiredDb);
}

/**
 * The C/(N+I) in dB that a link is below for a percentage of the year, 0.001 to 50. As LINK.CNI.
 *
 * @example
 * const path = linkPath("path lat=4.686 lon=118.249 freq=12GHz elev=58.3 pol=H alt=10m rain=104 rain_height=4.87km");
 * linkCniDb({ down: { path, cnDb: 14, systemK: 130 } }, 0.3).toFixed(2); // → "6.67"
 */
export function linkCniDb(link: Link, timePercent: number): number {
  check("timePercent", timePercent, 0.001, 50);
  return finished(cniSteps(checked(link), timePercent));
}

/**
 * The dB that one hop's C/N must gain to reach an availability; negative is spare. As LINK.SHORTFALL.
 *
 * @example
 * const path = linkPath("path lat=4.686 lon=118.249 freq=12GHz elev=58.3 pol=H alt=10m rain=104 rain_height=4.87km");
 * const goal = { availabilityPercent: 99.7, requiredDb: 5, hop: "down" };
 * linkShortfallDb({ down: { path, cnDb: 14, systemK: 130 } }, goal).toFixed(2); // → "-1.67"
 */
export function linkShortfallDb(
  link: Link,
  goal: { availabilityPercent: number; requiredDb: number; hop: HopName },
): number {
  check("availabilityPercent", goal.availabilityPercent, 50, 100);
  checkRatio("requiredDb", goal.requiredDb);
  return finished(shortfallSteps(checked(link), goal.availabilityPercent, goal.requiredDb, goal.hop));
}

/**
 * The mean bits a symbol under adaptive coding, with `marginDb` added to every MODCOD's Es/N0. As LINK.THROUGHPUT.
 *
 * @example
 * const path = linkPath("path lat=4.686 lon=118.249 freq=12GHz elev=58.3 pol=H alt=10m rain=104 rain_height=4.87km");
 * linkThroughputBits({ down: { path, cnDb: 14, systemK: 130 } }, MODCODS["DVB-S2"], 1).toFixed(2); // → "3.61"
 */
export function linkThroughputBits(link: Link, modcods: readonly Modcod[], marginDb: number): number {
  check("marginDb", marginDb, 0, 1000);
  for (const { esN0Db, bitsPerSymbol } of modcods) {
    checkRatio("esN0Db", esN0Db);
    check("bitsPerSymbol", bitsPerSymbol, 0, 100);
  }
  return finished(throughputSteps(checked(link), modcods, marginDb));
}

function checkSites(sites: readonly GatewaySite[]): void {
  checkGatewayCount(sites.length);
  for (const { latitudeDeg, longitudeDeg, outagePercent } of sites) {
    check("latitudeDeg", latitudeDeg, -90, 90);
    check("longitudeDeg", longitudeDeg, -180, 360);
    check("outagePercent", outagePercent, 0, 100);
  }
}

/**
 * The percentage of the year in which at least `needed` of up to 30 gateways are up, from the outage of each alone.
 * As LINK.GATEWAYS.
 *
 * @example
 * const first = { latitudeDeg: 3.141, longitudeDeg: 101.687, outagePercent: 1 };
 * const second = { latitudeDeg: 4.584, longitudeDeg: 101.083, outagePercent: 1 };
 * gatewayAvailabilityPercent([first, second], 1).toFixed(3); // → "99.936"
 */
export function gatewayAvailabilityPercent(sites: readonly GatewaySite[], needed: number): number {
  checkSites(sites);
  checkChoice(sites.length, { count: sites.length, needed, top: 1 });
  return 100 - finished(networkOutageSteps(sites, needed));
}

/**
 * The `top` sets of `count` gateways with the least outage, best first, if `needed` must be up. As LINK.CHOOSE.
 *
 * @example
 * const sites = [3.1, 3.2, 9].map((latitudeDeg, i) => ({ latitudeDeg, longitudeDeg: 101, outagePercent: 1 + i }));
 * bestGatewaySets(sites, { count: 2, needed: 1, top: 1 })[0].members.join(); // → "0,2"
 */
export function bestGatewaySets(sites: readonly GatewaySite[], choice: GatewayChoice): GatewaySet[] {
  checkSites(sites);
  checkChoice(sites.length, choice);
  return finished(bestSetsSteps(sites, choice));
}
