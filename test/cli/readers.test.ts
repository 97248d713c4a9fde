import { readFileSync, truncateSync } from "node:fs";
import path from "node:path";
import { afterEach, expect, test } from "@jest/globals";
import { folderWith, removeFolders } from "./support/folders";
import { endProcesses, rainfade } from "./support/processes";
import { CURVE, recordOf, stampOf } from "../measurements/record";

afterEach(async () => {
  await endProcesses();
  removeFolders();
});

const fileWith = (content) => path.join(folderWith({ "my file.csv": content }), "my file.csv");
const run = (...args) => rainfade(args).ended;

/** Each command that a page shows, with what it prints. */
function examplesIn(page) {
  const blocks = [...readFileSync(page, "utf8").matchAll(/```console\n([^`]*)```/g)];
  return blocks
    .flatMap(([, block]) => block.split("$ rainfade ").slice(1))
    .map((example) => /(.*)\n([^]*)/.exec(example).slice(1));
}

test.each(["docs/stations.md", "docs/gauges.md"].flatMap(examplesIn))(
  "the manual's example: rainfade %s",
  async (command, printed) => {
    const { stdout, stderr } = await run(...command.split(" "));
    expect(command.startsWith("stations") ? stderr + stdout : stdout + stderr).toBe(printed);
  },
);

test("stations: the options override the reader", async () => {
  const file = fileWith("Wo;P;Q;Elevation\nIpoh;4;101;1,200\nKuantan;3;103;0");
  const unread = await run("stations", file);
  expect(unread).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/No column is known.*--column/),
  });
  const options = "--column lat=C --column lon=p --swap --height-unit ft --decimal-mark point --zero-height unknown";
  expect(await run("stations", file, ...options.split(" "))).toMatchObject({
    status: 0,
    stdout: "name,lat,lon,alt_m\nIpoh,4,101,366\nKuantan,3,103,\n",
  });
  expect((await run("stations", file, "--column", "lat=Z")).stderr).toMatch(/no column "Z", only "Wo", "P"/);
});

test("stations: a height is doubted, and an annual rainfall alone is given a thunder ratio", async () => {
  const file = fileWith("name,lat,lon,alt_m,annual_mm\nBogota,4.7,-74.07,8,900");
  expect((await run("stations", file)).stderr).toMatch(/no thunder ratio.*--thunder-ratio.*--chebil[^]*Check Bogota: /);
  expect((await run("stations", file, "--thunder-ratio", "0.3")).stdout).toContain("Bogota,4.7,-74.07,8,900,0.3\n");
  expect((await run("stations", file, "--chebil")).stdout).toContain("Bogota,4.7,-74.07,8,chebil 900\n");
  expect(await run("stations", file, "--thunder-ratio", "maps")).toMatchObject({ status: 1, stdout: "" });
});

test("gauge: the options answer its questions", async () => {
  const row = ({ minute, mm }) => {
    const stamp = stampOf(minute * 10).replace(/(\d+)-(\d+)-(\d+)/, "$3/$2/$1");
    return [`A,${stamp},0`, `B,${stamp},${mm * 50 || ""}`];
  };
  const file = fileWith(recordOf("station,time,tips", row));
  expect(await run("gauge", file)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/--gauge and one of: A, B/),
  });
  const { stdout } = await run("gauge", file, ..."--gauge b --unit 0.2mm --blanks dry --convert 1,1".split(" "));
  expect(stdout).toContain(`${CURVE}\n`);
});

test("study: nothing is computed while the reading is in doubt", async () => {
  const minutes = "test/stations/fixtures/minutes-after-point.csv";
  const lossy = fileWith("name,lat,lon\nA,3.5,101.5\nB,4.5,x\nC,5.5,x");
  expect(await run("study", minutes)).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/--angles/),
  });
  expect(await run("study", lossy)).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/--skip-bad-rows/),
  });
  expect((await run("stations", minutes, "--angles", "dd.mm")).stdout).toContain("Alder Knoll,28.9,108.8,641\n");
  expect((await run("stations", lossy, "--skip-bad-rows")).stdout).toContain("A,3.5,101.5");
});

test("stations: a zipped shapefile is read", async () => {
  expect((await run("stations", "test/stations/fixtures/sites-shapefile.zip")).stdout).toContain(
    "Ford,-17.8164,14.0768",
  );
});

test("gauge: a refusal names the option that lifts it", async () => {
  const file = fileWith(
    recordOf("Hill\np,q,r,s,t", ({ stamp, mm }) => `${mm},${stamp.slice(11, 16)},${stamp.slice(8, 10)},3,23`),
  );
  expect((await run("gauge", file)).stderr).toMatch(/No column holds dates.*--column ROLE=COLUMN/);
  const roles = ["amount=p", "time=q", "day=r", "month=s", "year=E"].flatMap((role) => ["--column", role]);
  expect((await run("gauge", file, "--header-row", "2", "--unit", "mm", ...roles)).stdout).toContain(CURVE);
});

test("gauge: a long file shows its progress", async () => {
  const file = fileWith(recordOf("time,rain (mm),remark", ({ stamp, mm }) => `${stamp},${mm},${"x".repeat(4000)}`));
  expect(await run("gauge", file)).toMatchObject({
    stdout: expect.stringContaining(CURVE),
    stderr: expect.stringMatching(/Reading.*100 %/),
  });
});

test.each([
  ["stations", 50 * 2 ** 20, "50 MB"],
  ["gauge", 2 ** 31, "2 GB"],
])("%s: a file over the limit, a folder and a missing file are refused in one line", async (command, bytes, limit) => {
  const file = fileWith("");
  truncateSync(file, bytes + 1);
  const reasons = [
    [file, `larger than ${limit}`],
    [path.dirname(file), "a folder"],
    [`${file}x`, "no such file"],
  ];
  for (const [name, reason] of reasons) {
    expect(await run(command, name)).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(`^rainfade: .*${reason}.*\n$`),
    });
  }
});
