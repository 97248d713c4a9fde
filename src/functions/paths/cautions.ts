import { rounded } from "../../core/errors";
import { IONOSPHERE_MATTERS_BELOW_GHZ } from "../../propagation/atmosphere/scintillation";
import { PAPER_SWITCH_GHZ } from "../../propagation/rain-models";
import type { Caution } from "../../propagation/trace";

export const PAPER_IN_WORDS = `ITU-R below ${PAPER_SWITCH_GHZ} GHz, Karasawa from there`;

/** The one place where a caution is put into words. */
export function cautionText(caution: Caution): string {
  switch (caution.kind) {
    case "estimatedHeight":
      return "The station height is an estimate. In hills the station may be well above or below it: give alt_m.";
    case "atSea":
      return "The point is at sea, or on an islet. If the station is on land, check the order and the signs of lat and lon.";
    case "swapped":
      return `With lat and lon swapped, the point would be in ${caution.town}.`;
    case "coarseHeight":
      return (
        "The station height is from a coarse 0.5° terrain grid, which can move a mountain site by several dB: give " +
        'alt_m. To add the fine terrain, run "rainfade maps" or install the maps again, and then reopen Rainfade.'
      );
    case "ownRainHeight":
      return "This model has a rain height of its own, and ignores rain_height_km.";
    case "pastPeak":
      return "On this path the method's fade peaks at a larger percentage, and is lower here.";
    case "risesTowardZenith":
      return (
        "On this heavy path the method's fade rises toward the zenith, although the path gets shorter: at " +
        `${caution.leastAtDeg}° it gives ${rounded(caution.leastDb, 3)} dB. Do not choose a lower satellite for that.`
      );
    case "aboveOwnRainHeight":
      return (
        `The fade is 0 dB only because this model ends the rain at ${rounded(Math.max(0, caution.rainHeightKm))} km, ` +
        "below the station. Rain can reach higher than that: use ITU-R here."
      );
    case "xpdNearZenith":
      return (
        "Above 60° of elevation, XPD is beyond the Recommendation's range. It grows without limit toward the zenith, far " +
        "past what an antenna achieves, so do not count on it there."
      );
    case "durationsNearZenith":
      return "The method ends at 60° of elevation, so a higher path gets the durations at 60°. Its own fades are likely a little shorter.";
    case "outsideFit":
      return (
        `The margin of site ${caution.site} lies beyond its fades from 0.01 to 5 %, to which the method fits its law. ` +
        "The outage of both can then be many times too low."
      );
    case "ionosphere":
      return (
        `Below ${IONOSPHERE_MATTERS_BELOW_GHZ} GHz the ionosphere can add scintillation, above all near the magnetic ` +
        "equator and the poles. That is not counted."
      );
    case "approximateEdition":
      return (
        "Edition 14 is approximate: its gas is P.676-12's. Against the ITU's examples that is off by −0.03 to +0.11 dB " +
        "up to 20 GHz, and by up to 0.62 dB from there to 52.5 GHz."
      );
    case "modelSwitch":
      return `"PAPER" is ${PAPER_IN_WORDS}, so its fade steps at that frequency.`;
    case "siteDoubt":
      return caution.doubt;
  }
}
