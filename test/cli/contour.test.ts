import { afterEach, expect, test } from "@jest/globals";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { crc32 } from "node:zlib";
import { describeWith } from "../support/describe-with";
import { referenceMapsHome } from "../support/maps";
import { folderWith } from "./support/folders";
import { rainfade } from "./support/processes";
import { tidy } from "./support/tidy";

afterEach(tidy);

async function contour(line, name, folder = folderWith(), home = folderWith()) {
  const args = line.split(" ").map((word) => word.replace("@", folder + path.sep));
  const out = path.join(folder, name);
  const ended = await rainfade(["contour", ...args, "--out", out], { env: { RAINFADE_HOME: home } }).ended;
  return { ...ended, files: readdirSync(folder), read: (encoding = "utf8") => readFileSync(out, encoding) };
}

test.each([
  ["--country Nigeria --show r001", /not installed: run "rainfade maps"/],
  ["--country Nigera --show elevation", /--country: .*nearest names are Nigeria/],
  ["--show elevation", /Say where/],
  ["--bbox 0,0,50,50 --step 0.001 --show elevation", /--step: .*limit is 1,000,000/],
  ["--country Chad --show fade --freq 12,20", /one value of --freq/],
  ["--country Chad --show fade --p 99.9", /give 0.1/],
  ["--country Chad --show r001 --own-rain", /--own-rain needs --stations/],
  ["--country Chad --show total", /needs --dish/],
  ["--country Chad --show total --dish 1 --model CRANE", /Only ITU-R has a total/],
  ["--country Chad --show elevation --elev 30", /needs a satellite/],
])("%s is refused, and writes nothing", async (line, reason) => {
  expect(await contour(line, "a.svg")).toMatchObject({ status: 1, stderr: expect.stringMatching(reason), files: [] });
});

test("the elevation around a list of stations needs no maps, and replaces a file only by --force", async () => {
  const folder = folderWith({
    "sites.csv": "name,lat,lon\nSuva,-18.14,178.44\nApia,-13.83,-171.77\n",
    "a.svg": "mine",
  });
  const line = "--stations @sites.csv --show elevation --sat-lon 172E --step 0.5";
  expect((await contour(line, "a.svg", folder)).read()).toBe("mine");
  expect((await contour(`${line} --force`, "a.svg", folder)).read()).toMatch(/satellite at 172°E[^]*>Suva<[^]*>Apia</);
});

test("a PNG states that it has 384 dots an inch", async () => {
  const line = "--bbox 0,0,4,2 --step 1 --show elevation --sat-lon 0 --no-title --no-caption";
  const png = (await contour(line, "a.png")).read(null);
  const at = png.indexOf("pHYs");
  expect(at).toBeLessThan(png.indexOf("IDAT"));
  expect([png.readUInt32BE(16), png.readUInt32BE(at + 4), png.readUInt32BE(at + 8), png[at + 12]]).toEqual([
    4 * 680,
    15_118,
    15_118,
    1,
  ]);
  expect(png.readUInt32BE(at + 13)).toBe(crc32(png.subarray(at, at + 13)));
});

test("an option that the quantity does not depend on is warned of", async () => {
  const { stderr } = await contour(
    "--bbox 0,0,1,1 --step 1 --show elevation --sat-lon 0 --p 0.1 --system-K 130",
    "a.csv",
  );
  expect(stderr).toContain("Warning: --show elevation does not use --p, --system-K.");
});

describeWith(["reference"], "with the maps", () => {
  test("a CSV holds the ITU's example for London", async () => {
    const line =
      "--bbox -0.14,51.5,0.86,52.5 --step 0.5 --show fade --freq 14.25 --elev 31.077 --pol H --availability 99.99 --alt 31";
    const [header, first, ...others] = (await contour(line, "a.csv", undefined, referenceMapsHome()))
      .read()
      .trim()
      .split("\n");
    expect([header, first.split(",").map(Number), others.length]).toEqual([
      "lat,lon,value",
      [51.5, -0.14, expect.closeTo(6.798, 2)],
      8,
    ]);
  });

  test("a station's own rain is used only when asked for, and the command says so", async () => {
    const files = { "sites.csv": "name,lat,lon,R001\nLagos,6.45,3.39,110\n" };
    const line = "--stations @sites.csv --bbox 3.39,6.45,4,7 --step 1 --show r001";
    const plain = await contour(line, "a.csv", folderWith(files), referenceMapsHome());
    const own = await contour(`${line} --own-rain`, "a.csv", folderWith(files), referenceMapsHome());
    expect([plain, own].map(({ read }) => read().includes("6.45,3.39,110\n"))).toEqual([false, true]);
    expect(plain.stderr).toContain("give --own-rain");
    expect(own.stdout).toContain("corrected to the rain of 1 station");
  });

  test("the link options reach the caption, and points below the horizon are told of", async () => {
    const line =
      "--country Russia --step 3 --show availability --freq 12 --margin 6 --sat-lon 90 --sat-pol V --system-K 130";
    const { stderr, read } = await contour(line, "a.geojson", undefined, referenceMapsHome());
    const { name, description, features } = JSON.parse(read());
    expect(`${name} ${description}`).toMatch(/12 GHz with a 6 dB margin.*90°E.*satellite's vertical.*130 K/);
    expect(features.map(({ properties }) => properties.kind)).toContain("below horizon");
    expect(stderr).toContain("Warning: The satellite is below the horizon");
  });
});
