// What is the same for every site of a network: the hub's two hops, and the sizes on offer.
import { IF, IFERROR, MAX, NA, SEQUENCE, SMALL } from "../../workbook/expression/built-ins";
import { type Expression, type Range } from "../../workbook/expression/expression";
import { equal, minus, unequal } from "../../workbook/expression/operators";
import type { CellStyle } from "../../workbook/plan/plan";
import type { SheetBuilder } from "../../workbook/sheet-builder";
import { DECIBEL_FIGURE, formatted, STYLE } from "../../workbook/layout/styles";
import { carrierToNoiseDb, dishGainDbi, geostationaryRangeKm, gOverTDbK, pathLossDb } from "../common/clear-sky";
import { clearSkyLossDb } from "./carrier";
import { ATTENUATIONS } from "../common/example-fields";
import type { NetworkInputs } from "./inputs";
import { type BothWays } from "./network";
import { hopText, pathText, placeText } from "../common/path-text";

const SHARED_COLUMN = 5;
const INCOMPLETE = "An input of the network is missing or out of range.";

/** What is the same for every site. */
export interface Shared {
  isTotal: Expression;
  dishesM: Range;
  amplifiersW: Range;
  siteHops: BothWays<Range>;
  hubPaths: BothWays<Range>;
  hubLossDb: BothWays<Range>;
  /** The return's is for a site that sends the nominal EIRP. */
  hubCnDb: BothWays<Range>;
}

export function writeShared(sheet: SheetBuilder, inputs: NetworkInputs): Shared {
  const { hub, site, satellite, attenuation, carriers, isComplete } = inputs;
  const { forward, return: back } = carriers;
  const line = (label: string, value: Expression, style: CellStyle = DECIBEL_FIGURE): Range =>
    sheet.labelled(label, sheet.formula(SHARED_COLUMN, value, style));
  const isTotal = unequal(attenuation, ATTENUATIONS.rain);
  const model = IF(equal(attenuation, ATTENUATIONS[14]), "ITUR-14", "");
  const hop = (way: keyof BothWays<Range>, isUplink: boolean, efficiency: Range): Expression => {
    const { upFrequency, upPolarisation, downFrequency, downPolarisation } = carriers[way];
    return hopText(
      isUplink ? upFrequency : downFrequency,
      satellite,
      isUplink ? upPolarisation : downPolarisation,
      efficiency,
      model,
    );
  };
  const hubPath = (text: Expression): Expression =>
    IF(isComplete, pathText(placeText(hub), text, isTotal, hub.dish), NA(INCOMPLETE));
  const rising = (sizes: Range): Expression => IFERROR(SMALL(sizes, SEQUENCE(1, sizes.columns)), MAX(sizes));

  const rangeKm = line(
    "Range from the hub, km",
    IF(isComplete, geostationaryRangeKm(hub.latitude, hub.longitude, satellite), NA(INCOMPLETE)),
    formatted(STYLE.figure, "0"),
  );
  const hubCnDb = {
    forward: line(
      "Forward uplink C/N, dB",
      carrierToNoiseDb({
        eirpDbw: forward.upEirp,
        lossesDb: [pathLossDb(rangeKm, forward.upFrequency), hub.losses],
        gOverTDbK: forward.gOverT,
        bandwidthMhz: forward.symbolRate,
      }),
    ),
    return: line(
      "Return downlink C/N at nominal level, dB",
      carrierToNoiseDb({
        eirpDbw: minus(back.eirp, back.backOff),
        lossesDb: [pathLossDb(rangeKm, back.downFrequency), hub.losses],
        gOverTDbK: gOverTDbK(dishGainDbi(hub.dish, back.downFrequency, hub.efficiency), hub.systemK),
        bandwidthMhz: back.symbolRate,
      }),
    ),
  };
  const hubPaths = {
    forward: line("The hub's uplink", hubPath(hop("forward", true, hub.efficiency)), STYLE.note),
    return: line("The hub's downlink", hubPath(hop("return", false, hub.efficiency)), STYLE.note),
  };
  return {
    isTotal,
    hubCnDb,
    hubPaths,
    hubLossDb: {
      forward: line("Clear-sky loss on the hub's uplink, dB", clearSkyLossDb(hubPaths.forward, isTotal)),
      return: line("Clear-sky loss on the hub's downlink, dB", clearSkyLossDb(hubPaths.return, isTotal)),
    },
    siteHops: {
      forward: line("A site's downlink", hop("forward", false, site.efficiency), STYLE.note),
      return: line("A site's uplink", hop("return", true, site.efficiency), STYLE.note),
    },
    dishesM: line("Dishes on offer, m", rising(inputs.dishes), STYLE.figure),
    amplifiersW: line("Amplifiers on offer, W", rising(inputs.amplifiers), STYLE.figure),
  };
}
