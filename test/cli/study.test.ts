import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterEach, beforeEach, expect, jest, test } from "@jest/globals";
import { Command } from "commander";
import Papa from "papaparse";
import { addStudyCommand, paperSummary } from "../../src/cli/study";

let folder;
const inFolder = (name) => path.join(folder, name);

beforeEach(() => {
  folder = mkdtempSync(path.join(tmpdir(), "rainfade-study-"));
});
afterEach(() => rmSync(folder, { recursive: true, force: true }));

async function study(...args) {
  const printed = { out: "", err: "" };
  const spies = [
    jest.spyOn(process.stdout, "write").mockImplementation((text) => Boolean((printed.out += text))),
    jest.spyOn(console, "log").mockImplementation((text) => (printed.out += text)),
    jest.spyOn(console, "error").mockImplementation((text) => (printed.err += text)),
  ];
  const program = new Command().exitOverride().configureOutput({ outputError: () => undefined });
  addStudyCommand(program);
  try {
    await program.parseAsync(["study", ...args], { from: "user" });
    return printed;
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

function list(text) {
  writeFileSync(inFolder("list.csv"), text);
  return inFolder("list.csv");
}

test("with no arguments it prints the paper's study, and ends with the answer", async () => {
  const { out, err } = await study();
  expect(out).toMatch(/Margin needed for 99\.99 % of the year.*\n.*\n.*\n.*\nKuala Lumpur +18\.0 +25\.2 +51\.2/);
  expect(out).toMatch(/6 of 6 stations meet 99 % [^]*rise in noise is not counted[^]*Reconstructed/);
  expect(err).toBe("");
});

test("the start-up message is one table", async () => {
  const lines = (await paperSummary()).split("\n");
  expect(lines).toHaveLength(9);
  expect(lines[5]).toMatch(/Kuala Lumpur +18\.0 +25\.2 +51\.2/);
});

const KUNAK = "name,lat,lon,alt_m,r001,rain_height_km\nKunak,4.686,118.249,10,104,4.87\n";

test("--system-K goes with --freq in the order given, and none is an uplink", async () => {
  const link = "--elev 58.3 --model ITU-R --freq 14,12 --system-K none,130 --margin 9 --availability 99.7".split(" ");
  const { out } = await study(list(KUNAK), ...link);
  // 12 GHz is the worked downlink: 1.67 dB to spare, and an outage of 0.1851 %.
  expect(out).toMatch(/Margin needed for 99\.7 % of the year, dB\n +12 GHz +14 GHz\nKunak +7\.3 +5\.\d\n/);
  expect(out).toMatch(/Kunak +99\.81\d\d +99\.\d+ +meets/);
  expect(out).toMatch(/Rise in noise +130 K +not counted/);
});

test("a downlink starts with a typical noise, but not in the paper's own study, and none turns it off", async () => {
  const noise = async (...args) => /Rise in noise +(.*)/.exec((await study(...args)).out)[1].split(/  +/);
  const none = "not counted";
  expect(await noise(list(KUNAK))).toEqual(["130 K", none, "150 K", none, "300 K", none]);
  expect(await noise("--freq", "20,30")).toEqual(["150 K", none]);
  expect(await noise(list(KUNAK), "--freq", "20", "--system-K", "none")).toEqual([none]);
  expect(await noise()).toEqual(Array(6).fill(none));
});

test("ITU-R sizes the margins wherever it is listed, unless another is named", async () => {
  const run = async (...more) => (await study(list(KUNAK), "--freq", "14", "--model", "garcia,itur", ...more)).out;
  expect(await run()).toContain("rain alone, by ITU-R");
  expect(await run("--design-model", "García")).toContain("rain alone, by García");
});

test("--p gives the targets where there are none, and --worst-month changes their period", async () => {
  expect((await study("--p", "0.3")).out).toContain("stations meet 99.7 % of the year");
  expect((await study("--availability", "99.5", "--worst-month")).out).toContain("meet 99.5 % of the worst month");
});

test("--sat-pol is skewed, as is the default, while --pol is as it arrives, with a warning", async () => {
  const file = list("name,lat,lon,alt_m,r001,rain_height_km\nSingapore,1.35,103.82,15,105,5\n");
  const run = (...more) => study(file, "--sat-lon", "166", "--freq", "20", "--model", "ITUR", ...more);
  expect((await run()).out).toContain("polarisation H at the satellite");
  const [skewed, arriving] = [await run("--sat-pol", "V"), await run("--pol", "V")];
  expect(skewed.out).toMatch(/Singapore +19\.\d +1\.5 /);
  expect(skewed.err).not.toContain("skew");
  expect(arriving.out).toContain("polarisation V as it arrives");
  expect(arriving.err).toMatch(/skew adds .* --sat-pol/);
});

test("a doubt shows in the terminal and in the .csv", async () => {
  const file = list("name,lat,lon,alt_m,r001,rain_height_km\nBogotá,4.61,-74.08,8,60,5\n");
  const { out } = await study(
    file,
    "--elev",
    "40",
    "--freq",
    "20",
    "--p",
    "0.01",
    "--model",
    "ITUR",
    "--out",
    inFolder("a.csv"),
  );
  expect(out).toMatch(/Doubts about the inputs\nBogotá: Height 8 m/);
  const [header, row] = readFileSync(inFolder("a.csv"), "utf8").split(/\r?\n/);
  expect(header).toMatch(
    /name,lat,lon,alt_m,rain_height_km,r001_mm_h,elev_deg,pol,model,freq_GHz,p_pct,fade_dB,error,.*check$/,
  );
  expect(row).toContain("Height 8 m");
});

test("--model PAPER prints ITU-R below 40 GHz and Karasawa from there", async () => {
  const { out } = await study("--model", "paper", "--freq", "40,20 GHz", "--p", "0.1%");
  expect(out).toMatch(/0\.1 % of a year by the paper's choice.*\n +20 GHz +40 GHz\nBayan Lepas +19\.6 +23\.4\n/);
});

test("a .csv has a row for each fade, with names as text and errors in words", async () => {
  const file = list(
    "name,lat,lon,alt_m,annual_mm,thunder_ratio,rain_height_km\n=1+1,3.141,101.687,56,2800,0.95,4.87\nFar,51.5,-0.14,10,600,0.2,2.5\n",
  );
  const { err } = await study(
    file,
    "--sat-lon",
    "91.5E",
    "--pol",
    "H",
    "--freq",
    "20",
    "--freq",
    "40",
    "--p",
    "0.01",
    "--model",
    "PAPER",
    "--out",
    inFolder("out.csv"),
  );
  const { data } = Papa.parse(readFileSync(inFolder("out.csv"), "utf8"), { header: true, skipEmptyLines: true });
  expect(data.map(({ name, model }) => `${name} ${model}`)).toEqual([
    "'=1+1 ITUR",
    "'=1+1 KARASAWA",
    "Far ITUR",
    "Far KARASAWA",
  ]);
  expect(Number(data[0].fade_dB)).toBeCloseTo(51.2, 1);
  expect(data[2]).toMatchObject({ fade_dB: "", error: expect.stringContaining("horizon") });
  expect(err).toContain("below the horizon at 1 station");
  expect(err).toContain("the error column says why");
});

test("it warns of a workbook with error cells, and of no other", async () => {
  const file = list("name,lat,lon,alt_m,r001,rain_height_km\nA,3.141,101.687,56,95,4.87\n");
  const { err } = await study(file, "--freq", "20", "--model", "CRANE", "--out", inFolder("a.xlsx"));
  expect(err).toContain("the sheet Problems says why");
  expect((await study("--freq", "20", "--out", inFolder("b.xlsx"))).err).toBe("");
});

test("an existing file is replaced only with --force, and nothing is left beside it", async () => {
  const out = inFolder("paper.xlsx");
  writeFileSync(out, "my work");
  await expect(study("--out", out)).rejects.toThrow("--force");
  await expect(study("--out", out, "--force", "--pol", "Q")).rejects.toThrow("--pol");
  expect(readFileSync(out, "utf8")).toBe("my work");
  await study("--out", out, "--force");
  expect(readFileSync(out, "latin1").slice(0, 2)).toBe("PK");
  expect(readdirSync(folder)).toEqual(["paper.xlsx"]);
});

test("--out never replaces the station list, or a folder", async () => {
  const file = list("name,lat,lon\nA,1,103\n");
  await expect(study(file, "--out", file, "--force")).rejects.toThrow("the file being read");
  mkdirSync(inFolder("folder.csv"));
  await expect(study("--out", inFolder("folder.csv"), "--force")).rejects.toThrow("not a file");
  await expect(study("--out", inFolder("missing/a.csv"))).rejects.toThrow("no folder");
});

test("without the maps, it says what to do", async () => {
  await expect(study(list("name,lat,lon\nA,1,103\n"))).rejects.toThrow(/rainfade maps.*Or give each station/);
  const { out, err } = await study(list("name,lat,lon,alt_m,r001,rain_height_km\nA,1,103,,,\nB,1,103,10,100,5\n"));
  expect(err).toContain("the maps are needed for 1 station");
  expect(out).toMatch(/#N\/A \(first at A\).*rainfade maps/);
});

test.each([
  ["--p 99.9", "give 0.1"],
  ["--freq 11,7", 'one number or two? Write 11.7, or "11 7"'],
  ["--freq 14,25", "one number or two"],
  ["--availability 99,95", "one number or two"],
  ["--p 1,5", "one number or two"],
  ["--model ITUR --design-model Crane", "not one of this study's"],
  ["--freq 20000", "out of range"],
  ["--freq 60 --model ITUR", "1 to 55 GHz"],
  ["--freq Ku", "not a number"],
  ["--model SAM", "no model"],
  ["--sat-lon 400", "--sat-lon"],
  ["--elev 91", "at most 90"],
  ["--elev 30 --sat-lon 9", "cannot be used with"],
  ["--availability 0.997", "from 50 to 99.999"],
  ["--availability 99,7", "Write 99.7"],
  ["--system-K 130,none", "one for each, or one for all"],
  ["--system-K 1.2", "noise figure"],
  ["--sat-pol C", "--pol C"],
  ["--sat-pol V --pol H", "cannot be used with"],
  ["--sat-pol V --elev 30", "cannot be used with"],
  ["--edition 12", "13, 14"],
  ["--margin -3", "not above 0"],
  ["--dish 1.2", "rainfade maps"],
  ["--out study.pdf", ".xlsx or .csv"],
])("%s is refused", async (args, message) => {
  await expect(study(...args.split(" "))).rejects.toThrow(message);
});
