import type { Note } from "../reading";
import type { Station } from "../station";
import { counted } from "../../core/words";
import type { ListTable } from "./sections";

/** What looks wrong in a list that was read without a fault. */
export function doubtsAbout(stations: readonly Station[], { separator }: ListTable): Note[] {
  const notes: Note[] = [];
  const note = (test: (station: Station) => boolean, text: string): void => {
    const count = stations.filter(test).length;
    if (count > 0) notes.push({ message: `${counted(count, "station")} ${count === 1 ? "has" : "have"} ${text}` });
  };
  note(
    (each) => each.rain === undefined && each.annualRainfallMm === undefined && each.thunderRatio !== undefined,
    "a thunder ratio but no annual rainfall, so the ratio is not used.",
  );
  note(
    (each) => each.rain !== undefined && each.annualRainfallMm !== undefined,
    "both an annual rainfall and an R0.01 or curve. The latter is used.",
  );
  note((each) => each.annualRainfallMm === 0, "an annual rainfall of 0. Leave it empty if it is unknown.");
  note(
    ({ rain }) => typeof rain === "number" && rain > 250,
    "an R0.01 above 250 mm/h, which is more like an annual rainfall.",
  );
  note(
    ({ annualRainfallMm = 0 }) => annualRainfallMm > 0 && annualRainfallMm < 20,
    "an annual rainfall under 20 mm. Check its unit and its decimal mark.",
  );
  note(
    (each) => each.latitudeDeg === 0 && each.longitudeDeg === 0,
    "the position 0, 0, which often stands for unknown.",
  );

  const isWhole = (each: Station): boolean => Number.isInteger(each.latitudeDeg) && Number.isInteger(each.longitudeDeg);
  if (separator === "," && stations.length > 0 && stations.every(isWhole)) {
    notes.push({ message: "Every position is in whole degrees. If the file has decimal commas, they need quotes." });
  }
  return notes;
}
