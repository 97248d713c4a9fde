import { afterEach, expect, test } from "@jest/globals";
import { endProcesses, rainfade } from "./support/processes";

afterEach(endProcesses);

const run = (file, ...options) => rainfade(["footprint", `test/files/footprints/${file}`, ...options]).ended;

test("prints the chosen beam, and says what its levels are", async () => {
  const { status, stdout, stderr } = await run("pacific.gxt", "--beam", "kuu");
  expect(status).toBe(0);
  expect(stdout.split("\n").slice(0, 3)).toEqual(["line,level,lat,lon", "1,0,-38,175", "2,-2,-35.925,-171.889"]);
  expect(stdout.trim().split("\n")).toHaveLength(1 + 1 + 3 * 21);
  expect(stderr).toMatch(/^Read KUU: G\/T, -8 to 0 dB from the peak, from 166° east.\nNote: .* peak's G\/T as peak_dB/);
});

test.each([
  [["two-beams.kml"], /West: EIRP, 48 to 53 dBW\n {2}East: .*\n.*2 beams.*--beam/],
  [["two-beams.kml", "--beam", "North"], /no beam "North"/],
  [["pacific.gxt", "--beam", "KUD", "--sat-lon", "113"], /satellite at 166° east, not 113°/],
  [["uplink.geojson", "--sat-lon", "63E"], /far side of the Earth/],
  [["missing.kml"], /no such file/],
])("refuses %j", async (args, message) => {
  expect(await run(...args)).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
});
