import { expect, test } from "@jest/globals";
import { strFromU8, unzipSync } from "fflate";
import { readXlsx } from "hucre/xlsx";
import { writeXlsx } from "../../src/workbook/xlsx/write";
import { PAPER_STUDY } from "../../src/study/paper";
import { FILE_CONTEXT } from "../../src/workbook/plan/plan";
import { planStudy } from "../../src/study/full-study/plan-study";
import { describeWith } from "../support/describe-with";
import { convertedByLibreOffice } from "../support/libreoffice";
import { MIXED_STUDY, withoutMaps } from "./support";

const written = (study) => writeXlsx(planStudy(study, FILE_CONTEXT, withoutMaps), withoutMaps);

const partsOf = (bytes, pattern) =>
  Object.entries(unzipSync(bytes)).flatMap(([name, part]) => (pattern.test(name) ? [strFromU8(part)] : []));

test("the paper's workbook holds values and no formula", async () => {
  const bytes = await written(PAPER_STUDY);
  const { sheets } = await readXlsx(bytes);
  expect(sheets.map(({ name }) => name).join()).toBe(
    "Summary,Inputs,Stations,Charts,Margins,Availability,ITU-R,Crane,García,Karasawa,Methods,Chart data",
  );
  const at20Ghz = sheets[6].rows.filter((row) => row[1] === "Kuala Lumpur")[1];
  expect(at20Ghz[4]).toBeCloseTo(51.2, 1);
  expect(partsOf(bytes, /worksheets\/sheet\d+\.xml$/).join()).not.toMatch(/<f[ >]/);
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
  expect(sheets[1].rows.map((row) => row[0])).toEqual(
    expect.arrayContaining(MIXED_STUDY.stations.map(({ name }) => name)),
  );
  const [inputs] = partsOf(bytes, /worksheets\/sheet2\.xml$/);
  expect(inputs).not.toMatch(/t="e"|<f[ >]/);
  expect(partsOf(bytes, /worksheets\/sheet7\.xml$/)[0]).toMatch(/t="e"[^>]*><v>#N\/A</);
  expect(sheets.at(-1).name).toBe("Problems");
  const reasons = sheets
    .at(-1)
    .rows.map((row) => row[4])
    .join();
  for (const reason of ["horizon", "R0.01 alone", "rainfade maps", "55"]) expect(reasons).toContain(reason);
});

describeWith(["libreoffice"], "LibreOffice", () => {
  test("opens the workbook, with its figures, its colours and its charts", async () => {
    const opened = convertedByLibreOffice(await written(PAPER_STUDY), "fods").toString();
    expect(opened).toContain("<text:p>77.46</text:p>");
    expect(opened.match(/<chart:chart [^>]*chart:class="chart:scatter"/g)).toHaveLength(13);
    expect(opened.match(/chart:logarithmic="true"/g)).toHaveLength(13);
    expect(opened).not.toContain("cubic-spline");
    expect(opened).toMatch(/<calcext:condition [^>]*NUMBERVALUE/);
  }, 300_000);
});
