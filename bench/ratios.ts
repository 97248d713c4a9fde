// Times jobs against the baseline. A ratio of processor times depends little on the machine or on its load.
import { plainFadesDb } from "./baseline";
import { links } from "./inputs";
import { checked, figure, printTable, REGRESSION_FACTOR } from "./table";

export interface Case {
  name: string;
  /** The usual cost of one unit, in cells of the baseline. Change it when a change of the code is meant to move it. */
  usual: number;
  /** How many cells, links or points one run works out. */
  units: number;
  makeInputs: () => unknown;
  run: (inputs) => unknown;
}

const WARM_UP_ROUNDS = 2;
const ROUNDS = 7;

const BASELINE = {
  name: "Baseline",
  units: 100_000,
  makeInputs: () => links(100_000),
  run: (inputs) => plainFadesDb(inputs).length,
};

export function processorMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** A margin too small for a path and a target that no gain reaches are fair answers. Any other error is refused. */
export function checkAnswers(name, result) {
  const isFair = ({ cause, message }) => cause?.details.argument === "margin_dB" || message.startsWith("No gain");
  const failure = [result].flat(3).find((cell) => cell?.code && !isFair(cell));
  if (failure) throw new Error(`${name} would time an error: ${failure.message}`);
}

async function msPerUnit({ name, units, makeInputs, run }: Omit<Case, "usual">) {
  const inputs = await makeInputs();
  // The garbage of making the inputs is not the job's. One collection returns with its sweeping still to do.
  globalThis.gc();
  globalThis.gc();
  const startMs = processorMs();
  const result = await run(inputs);
  const elapsedMs = processorMs() - startMs;
  checkAnswers(name, result);
  return elapsedMs / units;
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function printRatios(heading: string, cases: Case[]) {
  const all = [BASELINE, ...cases];
  const times = all.map(() => []);
  // Each round runs every case, as a workbook does, so that no case has the compiler to itself.
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const [i, each] of all.entries()) {
      const ms = await msPerUnit(each);
      if (round >= 0) times[i].push(ms);
    }
  }
  const [baselineMs, ...medians] = times.map(median);
  printTable(
    [heading, `× baseline (${figure(1000 * baselineMs)} µs)`, "Usual"],
    cases.map(({ name, usual }, i) => [
      name,
      checked(medians[i] / baselineMs, REGRESSION_FACTOR * usual),
      figure(usual),
    ]),
  );
}
