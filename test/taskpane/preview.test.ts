import { expect, test } from "@jest/globals";
import { layOutStudy } from "../../src/study/full-study/plan-study";
import { modelAt } from "../../src/study/models";
import { PAPER_STUDY } from "../../src/study/paper";
import { annualOutagePercent } from "../../src/study/targets";
import { fadeSeries } from "../../src/taskpane/link/curves";
import { FILE_CONTEXT } from "../../src/workbook/plan/plan";
import { withoutMaps } from "../study/support";

test.each([
  ["the paper's study", {}],
  ["the satellite's V", { polarisation: "V", polarisationAt: "satellite", designModel: "GARCIA" }],
  ["the worst month", { targetPercents: [99.7, 99.9], targetPeriod: "worst-month", polarisationAt: "satellite" }],
  ["a target whose outage is just under 1 %", { targetPercents: [99.005] }],
  ["a fixed elevation", { pointing: { kind: "elevation", elevationDeg: 40 }, polarisationAt: "satellite" }],
])("for %s, the preview's fade at each target is the study's margin", async (_, change) => {
  const study = { ...PAPER_STUDY, frequenciesGhz: [20, 40], ...change };
  const { needed } = layOutStudy(study, FILE_CONTEXT, withoutMaps).margins;
  const margins = await Promise.all(needed.map((table) => table.evaluate()));
  const percents = study.targetPercents.map((target) => annualOutagePercent(target, study.targetPeriod));
  for (const [row, station] of study.stations.entries()) {
    for (const [column, frequencyGhz] of study.frequenciesGhz.entries()) {
      const path = { ...study, station, frequencyGhz, model: modelAt(study.designModel, frequencyGhz).name };
      const { values } = await fadeSeries(withoutMaps, { path }, percents, false);
      expect(values).toEqual(margins.map((table) => expect.closeTo(table[row][column], 6)));
    }
  }
});
