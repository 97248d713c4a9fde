import { expect, test } from "@jest/globals";
import { readFadeFile, readFadeRows, readFadeText } from "../../src/measurements/fades/fades";
import { workbookOf } from "../stations/support";

const POINTS = [
  { timePercent: 0.001, fadeDb: 31.5 },
  { timePercent: 0.01, fadeDb: 17 },
  { timePercent: 1, fadeDb: 1.5 },
];

test.each([
  "p (%),Fade (dB)\n0.001,31.5\n0.01,17\n1,1.5",
  "Beacon at 20 GHz\nAttenuation;Percent of time\n1,5;1\n17;0,01\n31,5;0,001",
  "31.5 dB,0.001%\n17 dB,0.01%\n1.5 dB,1%",
  "0.001 31.5\n0.01 17\n1 1.5",
  "31.5,0.001\n17,0.01\n1.5,1",
  "p,0.001,0.01,1\nA,31.5,17,1.5",
  "Availability (%),Margin (dB)\n99.999,31.5\n99.99,17\n99,1.5",
  "Availability,Fade\n0.99999,31.5\n0.9999,17\n0.99,1.5",
  "Fraction of time,Fade (dB)\n1e-5,31.5\n0.0001,17\n0.01,1.5",
  "Probability,Fade (dB)\n0.001,31.5\n0.01,17\n1,1.5",
  "Availability (%),Outage (%),20 GHz (dB)\n99.999,0.001,31.5\n99.99,0.01,17\n99,1,1.5",
  "Time (hours),p,Fade (dB)\n0.09,0.001,31.5\n0.9,0.01,17\n88,1,1.5",
  "p (%),Measured rain rate (mm/h),Measured attenuation (dB)\n0.001,180,31.5\n0.01,120,17\n1,5,1.5",
  "p (%),ITU-R (dB),Measured (dB)\n0.001,25,31.5\n0.01,12,17\n1,2,1.5",
  "Fade (dB),% time\n1.5,1\n17,0.01\n31.5,0.001\n32,0.001",
])("%j", (text) => expect(readFadeText(text)).toMatchObject({ points: POINTS, problems: [] }));

test("cells, and a workbook's cells formatted as percent", async () => {
  expect(readFadeRows(POINTS.map(Object.values)).points).toEqual(POINTS);
  const rows = POINTS.map(({ timePercent, fadeDb }) => [[timePercent / 100, "0.000%"], fadeDb]);
  expect((await readFadeFile(workbookOf({ Fades: [["Time", "Fade"], ...rows] }), "fades.xlsx")).points).toEqual(POINTS);
});

test("a bad row is reported with its line, and very small percentages are questioned", () => {
  const { points, problems } = readFadeText("p,A\n0.001,31.5\n0.003,>30\n0.01,17\n1,1.5\n100,0");
  expect(points).toEqual(POINTS);
  expect(problems.map(({ line }) => line)).toEqual([3, 6]);
  expect(readFadeText("p,A\n0.0001,17\n0.01,1.5").notes.join()).toMatch(/multiply them by 100/);
});

test.each([
  ["p (%),Rain rate (mm/h)\n0.001,180\n0.01,120", /needs two columns/],
  ["Outage (minutes a year),Fade (dB)\n5.3,31\n53,17", /needs two columns/],
  ["p (%),12 GHz (dB),20 GHz (dB)\n0.001,25,31\n0.01,12,17", /Several columns may hold the fades: "12 GHz \(dB\)"/],
  ["Probability,Fade (dB)\n0.0001,31\n0.01,6", /percentages or fractions/],
  ["% of worst month,Fade (dB)\n0.01,17\n0.1,6", /ITUR.ANNUAL/],
  ["p,Fade\n0.01,-17\n0.1,-6", /not -17/],
  ["p,Fade\n0.01,6\n0.1,17", /cannot rise/],
  ["p,Fade\n0.01,17\n0.1,6\n0.01,12\n0.1,4", /each percentage has one fade/],
  ["p,Fade\n0.01,17", /at least two points/],
  ["0.01,17\n".repeat(10_001), /at most 10,000 rows/],
])("refusal %#", (text, reason) => expect(() => readFadeText(text)).toThrow(reason));
