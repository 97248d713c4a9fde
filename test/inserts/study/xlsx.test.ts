import { expect, test } from "@jest/globals";
import { strFromU8, unzipSync } from "fflate";
import { readXlsx } from "hucre/xlsx";
import { writeXlsx } from "../../../src/workbook/xlsx/write";
import { PAPER_STUDY } from "../../../src/study/paper";
import { describeWith } from "../../support/describe-with";
import { convertedByLibreOffice } from "../../support/libreoffice";
import { withoutMaps } from "../support";
import { manyStations, MIXED_STUDY, studySheets } from "./support";

const written = async (study) => writeXlsx((await studySheets(study)).plan, withoutMaps);

const partsOf = (bytes, pattern) =>
  Object.entries(unzipSync(bytes)).flatMap(([name, part]) => (pattern.test(name) ? [strFromU8(part)] : []));

test("the paper's workbook holds values and no formula", async () => {
  const bytes = await written(PAPER_STUDY);
  const { sheets } = await readXlsx(bytes);
  expect(sheets.map(({ name }) => name).join()).toBe(
    "Summary,Inputs,Stations,Charts,Margins,Availability,Rain rates,ITU-R,Crane,García,Karasawa,Methods,Working",
  );
  const at20Ghz = sheets[7].rows.filter((row) => row[0] === "Kuala Lumpur")[1];
  expect(at20Ghz[3]).toBeCloseTo(51.2, 1);
  expect(partsOf(bytes, /worksheets\/sheet\d+\.xml$/).join()).not.toMatch(/<f[ >]/);
});

test("a short list's grids fold to the page with their colours, and a long one's only close up", async () => {
  const namedRows = async (bytes, sheet, name) =>
    (await readXlsx(bytes)).sheets[sheet].rows.filter((row) => row[0] === name);
  const figuresIn = (rows) => rows.map((row) => row.findLastIndex((cell) => cell !== null));
  const [short, long] = [await written(PAPER_STUDY), await written({ stations: manyStations(70) })];
  expect(figuresIn(await namedRows(short, 7, "Ipoh"))).toEqual([14, 14, 14]);
  expect(figuresIn(await namedRows(long, 7, "Site 2"))).toEqual([42]);
  const rules = [...partsOf(short, /worksheets\/sheet6\.xml$/)[0].matchAll(/sqref="([A-Z]+\d+)[^]*?<formula>(.*?)</g)];
  expect(rules.length).toBeGreaterThan(5);
  expect(rules.filter(([, corner, formula]) => !formula.includes(corner))).toEqual([]);
});

test("an ITU-R study of stations with R0.01 alone has no problems", async () => {
  const study = { stations: [{ ...PAPER_STUDY.stations[5], rain: 104 }], models: ["ITUR"], designModel: "ITUR" };
  expect((await readXlsx(await written(study))).sheets.at(-1).name).toBe("Working");
});

test("each chart has a logarithmic axis, titled axes, a legend and straight segments", async () => {
  const charts = partsOf(await written(PAPER_STUDY), /charts\/chart\d+\.xml$/);
  expect(charts).toHaveLength(13);
  for (const xml of charts) {
    for (const part of ['<c:logBase val="10"/>', "Time exceeded (% of a year)", "Rain ", "<c:legend>"])
      expect(xml).toContain(part);
    expect(xml.match(/<c:smooth [^>]*>/g)).toEqual(xml.match(/<c:ser>/g).map(() => '<c:smooth val="0"/>'));
  }
});

test("errors stay errors with their reasons, and names stay text", async () => {
  const bytes = await written(MIXED_STUDY);
  const { sheets } = await readXlsx(bytes);
  expect(sheets[2].rows.map((row) => row[0])).toEqual(
    expect.arrayContaining(MIXED_STUDY.stations.map(({ name }) => name)),
  );
  expect(partsOf(bytes, /worksheets\/sheet8\.xml$/)[0]).toMatch(/t="e"[^>]*><v>#N\/A</);
  expect(sheets.at(-1).name).toBe("Problems");
  const reasons = sheets
    .at(-1)
    .rows.map((row) => row[4])
    .join();
  for (const reason of ["horizon", "curve", "rainfade maps", "55"]) expect(reasons).toContain(reason);
});

describeWith(["libreoffice"], "LibreOffice", () => {
  test("opens the workbook, with its figures, its colours and its charts", async () => {
    const opened = convertedByLibreOffice(await written(PAPER_STUDY), "fods").toString();
    expect(opened).toContain("<text:p>77.5°</text:p>");
    expect(opened.match(/<chart:chart [^>]*chart:class="chart:scatter"/g)).toHaveLength(13);
    expect(opened.match(/chart:logarithmic="true"/g)).toHaveLength(13);
    expect(opened).not.toContain("cubic-spline");
    expect(opened).toMatch(/<calcext:condition [^>]*COUNT/);
  }, 300_000);
});
