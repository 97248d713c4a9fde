import { expect, test } from "@jest/globals";
import { noiseAfterEdit } from "../../src/study/bands";

test.each([
  ["the user's figure follows a downlink", { 12: 95, 14: null }, [11.7, 14.25], { 11.7: 95 }],
  ["and one outside the known bands", { 8.2: 110 }, [8.3], { 8.3: 110 }],
  ["but does not pass to an uplink", { 12: 95 }, [14], {}],
  ["a typical figure becomes the new band's", { 40: 300 }, [12], { 12: 130 }],
  ["none stays none, and a further downlink is typical", { 12: null }, [12, 20, 30], { 20: 150 }],
])("%s", (_, before, frequenciesGhz, expected) => {
  const entries = Object.entries(before).map(([ghz, systemK]) => ({ frequencyGhz: Number(ghz), systemK }));
  const study = {
    frequenciesGhz: entries.map(({ frequencyGhz }) => frequencyGhz),
    systemNoise: entries.filter(({ systemK }) => systemK),
  };
  const after = noiseAfterEdit(study, frequenciesGhz);
  expect(Object.fromEntries(after.map(({ frequencyGhz, systemK }) => [frequencyGhz, systemK]))).toEqual(expected);
});
