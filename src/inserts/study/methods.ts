import { itur } from "../../propagation/models/itur";
import { designChoicesOf, modelsOf, PAPER, PAPER_CHOICE, rangeOf } from "../../study/models";
import type { Study } from "../../study/study";
import { ROW_PT } from "../../workbook/layout/draft";
import { beside, value, wrapped } from "../../workbook/layout/sections";
import { STYLE } from "../../workbook/layout/styles";
import type { Given } from "../given";
import type { InsertSheet } from "../insert";
import { listsRainfall, reconstructedNotes } from "../station-inputs";
import { HOURS_A_YEAR } from "./inputs";
import { resultSheet } from "./sheet";

const WIDTHS = [24, 92];

const CITATION =
  'T. V. Omotosho et al., "Earth-Space Rain Attenuation Prediction: Its Impact at Ku, Ka and V-band Over Some Equatorial Stations", Journal of Informatics and Mathematical Sciences 9(2), 359-374, 2017.';

type Entry = [topic: string, text: string];

const when = (applies: boolean, ...entries: Entry[]): Entry[] => (applies ? entries : []);

function entriesOf(study: Study): Entry[] {
  const { stations } = study;
  const [reconstructed] = reconstructedNotes(stations);
  const hasPapersModels = modelsOf(study).some((model) => model !== itur);
  return [
    ...modelsOf(study).map((model): Entry => {
      const height = model.usesRainHeight ? "" : " It has its own rain height, and ignores the station's.";
      return [model.title, `${model.source}. Covers ${rangeOf(model)}.${height} In a cell: ${model.name}.`];
    }),
    ...when(designChoicesOf(study).includes(PAPER), [
      `Design model ${PAPER}`,
      `The paper's choice for Malaysia: ${PAPER_CHOICE}.`,
    ]),
    [
      "Specific attenuation",
      "ITU-R P.838-3, at the tilt with which the polarisation arrives. A satellite's H or V is skewed by where the station lies.",
    ],
    ...when(listsRainfall(stations), [
      "Rain rate from M and β",
      "Ito and Hosoya's model, from the annual rainfall M and the share β of it that falls in thunderstorms, for 0.001 to 1 %.",
    ]),
    [
      "From the maps",
      "Only where a station's cell is empty: the rain rate by ITU-R P.837-7, the rain height by P.839-4, and the station's height from a terrain map, corrected by the GeoNames places around.",
    ],
    ...when(study.pointing.kind === "satellite", [
      "Elevation",
      "To a geostationary satellite 42,164.17 km from the Earth's centre, on WGS-84, without refraction.",
    ]),
    ...when(study.dishM !== undefined, [
      "Total attenuation",
      "ITU-R P.618 §2.5 in the edition chosen, with gas by P.676-12, cloud by P.840 and scintillation by P.618 §2.4.1. Its rain is always ITU-R's, whatever the design model. It includes the gas of a clear sky, so the margin and the receiver's noise are those without any atmosphere.",
    ]),
    [
      "Rise in noise",
      "ITU-R P.618 §3, with the rain at 275 K. An attenuation of A dB uses up A + 10 log10(1 + 272.3 (1 − 10^(−A/10)) / T) dB of the margin, where T is the receiver's noise. With a dish that is a little high, as scintillation adds no noise.",
    ],
    [
      "Availability",
      `Of an average year of ${HOURS_A_YEAR} hours; a single year can be much worse. That of the worst month is by ITU-R P.841, with its constants for the whole globe. A link that is better than the model or the rain curve can tell gets the end of their range, such as 99.999. For one that is worse, the rain fade is taken to fall to 0 dB at 25 % of the year, which is Rainfade's own rule and errs on the safe side.`,
    ],
    [
      "Verdict",
      "A station meets the first target if the margin that it needs is within the margin given, at every frequency. Interference and the other hop of the link are not counted.",
    ],
    [
      "Errors",
      "A value that cannot be calculated is never estimated. #VALUE! is an input that a method cannot take; #N/A is a question with no answer, such as a satellite below the horizon.",
    ],
    [
      "How far to trust it",
      "ITU-R is checked against the ITU's published examples. " +
        (hasPapersModels
          ? "The other models follow the paper's equations with their misprints corrected, and have few or no published values to check. "
          : "") +
        "Only measurements can say how well a model suits a place.",
    ],
    ...when(reconstructed !== undefined, ["The paper's stations", reconstructed]),
    ...when(reconstructed !== undefined || hasPapersModels, ["The paper", CITATION]),
  ];
}

export function methodsSheet({ study }: Given): InsertSheet {
  const style = { ...STYLE.text, wrap: true };
  const entries = entriesOf(study).map(([topic, text]) =>
    beside(
      value(topic, { style: { ...style, ...STYLE.heading } }),
      value(text, { style, heightPt: ROW_PT * wrapped(text, WIDTHS[1]).length + 6 }),
    ),
  );
  return { ...resultSheet("Methods", "Methods and sources", "Calculated with Rainfade.", ...entries), widths: WIDTHS };
}
