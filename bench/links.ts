// Links, gateways and orbits through the built library, with new paths each time.
import { createRequire } from "node:module";
import path from "node:path";
import { between, column, fresh } from "./inputs";
import { checkAnswers, printRatios, processorMs } from "./ratios";
import { checked, figure, printTable } from "./table";

const { worksheet } = createRequire(__filename)(path.resolve("dist/index.js"));
const call = (name, ...inputs) => worksheet[name](...inputs);

const LONGEST_HOLD_MS = 200;
const DISHES_M = [[0.75, 0.98, 1.2, 1.8, 2.4]];

/** Totals, with everything from the maps. */
const paths = (count, frequencyGhz, pointing, dishM) =>
  call("LINK.PATH", column(count, fresh.lat), column(count, fresh.lon), frequencyGhz, pointing, "C", dishM);

const twoHops =
  (count, dishM = 1.2) =>
  async () => {
    const elevations = () => column(count, () => between(20, 80));
    return [await paths(count, 19.7, elevations(), dishM), 19, 200, await paths(count, 29, elevations(), 6), 32, 8, 24];
  };

/** Anywhere in southern and central Europe. */
const gateways = (count) => async () => {
  const [lat, lon] = [column(count, () => between(37, 52)), column(count, () => between(0, 25))];
  return [await call("LINK.PATH", lat, lon, 49, "13E", "C", 6), 20];
};

const moving = (count) => async () => [await paths(count, 26, await call("SAT.ORBIT", 550, 97.6, 5), 3.7), 30, 250];

const TLE =
  "1 90001U 24999A   24366.50000000  .00000000  00000-0  20000-4 0  9995\n" +
  "2 90001  97.6000  40.0000 0012000  90.0000  10.0000 15.05000000    13";

const CASES = [
  ["Two hops: availability", 1300, 100, twoHops(100), (link) => call("LINK.AVAILABILITY", 5, ...link)],
  ["Two hops: shortfall", 2400, 100, twoHops(100), (link) => call("LINK.SHORTFALL", 99, 5, "down", ...link)],
  [
    "Two hops: throughput in DVB-S2X",
    2700,
    100,
    twoHops(100),
    (link) => call("LINK.THROUGHPUT", "DVB-S2X", 1, ...link),
  ],
  ["Ten gateways, two of them spare", 99_000, 1, gateways(10), (list) => call("LINK.GATEWAYS", ...list, 8)],
  ["The 120 sets of 3 from 10", 380_000, 1, gateways(10), (list) => call("LINK.CHOOSE", ...list, 3, 2, 120)],
  ["A moving path: availability", 15_000, 5, moving(5), (link) => call("LINK.AVAILABILITY", 5, ...link)],
].map(([name, usual, units, makeInputs, run]) => ({ name, usual, units, makeInputs, run }));

/** All at once, as a recalculation starts them. */
const network = (link) => {
  const oneDish = [link[0].map((row) => [row[2]]), ...link.slice(1)];
  return Promise.all([
    call("LINK.AVAILABILITY", 5, ...link),
    call("LINK.CNI", 0.3, ...oneDish),
    call("LINK.SHORTFALL", 99, 5, "down", ...oneDish),
    call("LINK.THROUGHPUT", "DVB-S2X", 1, ...oneDish),
  ]);
};

const movingTwoHops = async () => [...(await moving(3)()), await paths(3, 29, 40, 6), 32, 8, 24];

const LONG_JOBS = [
  ["A network of 1,000 sites and five dish sizes", twoHops(1000, DISHES_M), network],
  ["Thirty gateways, five of them spare", gateways(30), (list) => call("LINK.GATEWAYS", ...list, 25)],
  ["The 4,060 sets of 3 from 30", gateways(30), (list) => call("LINK.CHOOSE", ...list, 3, 2)],
  [
    "Three moving paths with an uplink: throughput",
    movingTwoHops,
    (link) => call("LINK.THROUGHPUT", "DVB-S2X", 1, ...link),
  ],
  ["Three moving paths with an uplink: C/(N+I)", movingTwoHops, (link) => call("LINK.CNI", 1, ...link)],
  ["Thirty days of passes", () => [TLE, 78.23, 15.4, "2024-12-20", 30], (inputs) => call("SAT.PASSES", ...inputs)],
];

/** The processor time that a job takes, and the longest between two turns of the event loop. */
async function timed(name, makeInputs, run) {
  const inputs = await makeInputs();
  globalThis.gc();
  const startMs = processorMs();
  let [lastTurnMs, holdMs, isDone] = [startMs, 0, false];
  const noteTurn = () => {
    holdMs = Math.max(holdMs, processorMs() - lastTurnMs);
    lastTurnMs = processorMs();
    if (!isDone) setImmediate(noteTurn);
  };
  setImmediate(noteTurn);
  const result = await run(inputs);
  isDone = true;
  noteTurn();
  checkAnswers(name, result);
  return [name, figure((lastTurnMs - startMs) / 1000), checked(holdMs, LONGEST_HOLD_MS)];
}

export async function benchLinks() {
  // This loads the region's tiles.
  await call("LINK.FADE", await paths(2000, 20, 45, 1), 1);
  await printRatios("A link or a set of gateways", CASES);

  const rows = [];
  for (const job of LONG_JOBS) rows.push(await timed(...job));
  printTable(["Long job", "Processor, s", "Longest hold, ms"], rows);
}
