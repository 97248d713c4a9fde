import { expect, test } from "@jest/globals";
import { modelAt } from "../../src/study/models";
import { PAPER_STUDY } from "../../src/study/paper";
import { annualOutagePercent } from "../../src/study/targets";
import { fadeSeries } from "../../src/taskpane/link/curves";
import { studySheets } from "../inserts/study/support";
import { withoutMaps } from "../inserts/support";

test.each([
  ["the paper's study", {}],
  ["the satellite's V", { polarisation: "V", polarisationAt: "satellite", designModel: "GARCIA" }],
  ["the worst month", { targetPercents: [99.7, 99.9], targetPeriod: "worst-month", polarisationAt: "satellite" }],
  ["a target whose outage is just under 1 %", { targetPercents: [99.005] }],
  ["a fixed elevation", { pointing: { kind: "elevation", elevationDeg: 40 }, polarisationAt: "satellite" }],
])("for %s, the preview's fade at each target is the study's margin", async (_, change) => {
  const study = { ...PAPER_STUDY, frequenciesGhz: [20, 40], ...change };
  const { cells } = await studySheets(study);
  const margins = await Promise.all(study.targetPercents.map((_, index) => cells(`Needed${index + 1}_dB`)));
  const percents = study.targetPercents.map((target) => annualOutagePercent(target, study.targetPeriod));
  for (const [row, station] of study.stations.entries()) {
    for (const [column, frequencyGhz] of study.frequenciesGhz.entries()) {
      const path = { ...study, station, frequencyGhz, model: modelAt(study.designModel, frequencyGhz).name };
      const { values } = await fadeSeries(withoutMaps, { path }, percents, false);
      expect(values).toEqual(margins.map((table) => expect.closeTo(table[2 * row + column], 6)));
    }
  }
});
