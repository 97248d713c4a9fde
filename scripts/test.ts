// `npm test`: lint, the type check, the build and every test. Arguments go to jest.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { summarise } from "./test-summary";

const RESULTS = path.join(".cache", "test-results.json");

const failedSteps: string[] = [];

/** Runs an npm script through the npm that started us, which needs no shell and so no quoting. */
async function passes(script: string, ...args: string[]): Promise<boolean> {
  console.log(`> ${script}`);
  const command = [process.env.npm_execpath, "run", "--silent", script, "--", ...args];
  const [status] = await once(spawn(process.execPath, command, { stdio: "inherit" }), "close");
  if (status !== 0) failedSteps.push(script);
  return status === 0;
}

async function test() {
  rmSync(RESULTS, { force: true });
  mkdirSync(path.dirname(RESULTS), { recursive: true });

  // The type check and the lint need no build, so they run beside it.
  await Promise.all([
    passes("typecheck").then(() => passes("lint")),
    passes("build", "--if-changed").then(
      (isBuilt) => isBuilt && passes("jest", ...process.argv.slice(2), "--json", `--outputFile=${RESULTS}`),
    ),
  ]);

  const files = existsSync(RESULTS) ? JSON.parse(readFileSync(RESULTS, "utf8")).testResults : [];
  const { text, isPassed } = summarise({ files, failedSteps, isStrict: process.env.RAINFADE_STRICT === "1" });
  console.log(`\n${text}`);
  process.exitCode = isPassed ? 0 : 1;
}

void test();
