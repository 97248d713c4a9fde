// The pane opens on the paper's study. Three of its choices suit only the paper's stations.
import type { Station } from "../../stations/station";
import { noiseAtEach } from "../../study/bands";
import { defaultDesignModel, isPapersList } from "../../study/models";
import { isSkewed, systemNoiseK, type Study } from "../../study/study";
import { listed, modelTitle } from "../words";

export type StartingChoices = Partial<Pick<Study, "polarisationAt" | "designModel" | "systemNoise">>;

/** The choices for a list that becomes the user's own, or the paper's again. One that stays either has none. */
export function startingChoices(study: Study, stations: readonly Station[]): StartingChoices {
  const isPapers = isPapersList(stations);
  if (study.stations.length > 0 && isPapers === isPapersList(study.stations)) return {};
  return {
    polarisationAt: isPapers ? "station" : "satellite",
    systemNoise: isPapers ? [] : noiseAtEach(study.frequenciesGhz),
    ...(study.models.length > 0 && { designModel: defaultDesignModel({ ...study, stations }) }),
  };
}

/** What the choices change, in sentences for the user. */
export function changeSentences(before: Study, choices: StartingChoices): string[] {
  const after = { ...before, ...choices };
  const polarisation = isSkewed(after) ? "the satellite's, skewed at each station" : "taken as it arrives";
  const gained = after.systemNoise
    .filter(({ frequencyGhz }) => systemNoiseK(before, frequencyGhz) === undefined)
    .map(({ frequencyGhz, systemK }) => `${systemK} K at ${frequencyGhz} GHz`);
  return [
    isSkewed(after) !== isSkewed(before) && `The polarisation is now ${polarisation}.`,
    after.designModel !== before.designModel && `The design model is now ${modelTitle(after.designModel)}.`,
    gained.length > 0 && `The downlinks now have a typical noise: ${listed(gained)}.`,
    after.systemNoise.length < before.systemNoise.length && "The typical noise is left out, as in the paper.",
  ].filter((sentence) => sentence !== false);
}
