import type { CalendarMonth } from "../../climate/season";
import { NoAnswerError, rounded, shown } from "../../core/errors";
import { percentExceeding } from "../../propagation/exceedance";
import type { FadeCurve } from "../../propagation/rain-model";
import { decibelArgument } from "../arguments/path";

export const MARGIN = decibelArgument("margin_dB", "The fade in dB that the link can bear, 0 or more.");

export const AVAILABILITY_NOTES =
  "Where the fade is not monotonic in p, the largest p that reaches the margin counts. Better than the range of the model " +
  "and its rain curve gives the end of that range, such as 99.999. Worse is #N/A: LINK.AVAILABILITY goes further.";

/** The percentage of the year, or of one month, for which the fade stays within a margin. */
export function availabilityPercent(curve: FadeCurve, marginDb: number, month?: CalendarMonth): number {
  const outageOf = (yearPercent: number): number => month?.monthPercent(yearPercent) ?? yearPercent;
  const { min, max } = curve.timePercent;
  // The model and its rain share one percentage at most. Asking for another makes the rain curve give the reason.
  if (min >= max) curve.fadeDb(min === 0.1 ? 1 : 0.1);
  if (month?.isDryAt(0)) return 100;

  const percent = percentExceeding(curve, marginDb);
  if (typeof percent === "number") return 100 - outageOf(percent);
  if (percent === "commoner") {
    throw new NoAnswerError(
      `${shown(marginDb)} dB gives less than ${rounded(100 - outageOf(max), 8)} % availability, where the method's range ` +
        `ends. That would take ${rounded(curve.fadeDb(max))} dB.`,
      { argument: "margin_dB" },
    );
  }
  // The end of the range is rounded down, so that it is never better than what is known.
  return curve.fadeDb(min) === 0 && min <= 0.001 ? 100 : Math.floor((100 - outageOf(min)) * 1e6 + 1e-6) / 1e6;
}
