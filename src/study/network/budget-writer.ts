// The columns of a network's budget: each direction at each site, and a trial of each size on offer.
import { IF, INDEX, ISNUMBER, MAX, ROUND } from "../../workbook/expression/built-ins";
import { type Expression, type Operand, type Range } from "../../workbook/expression/expression";
import { atLeast, equal, joined, minus, over, plus, times } from "../../workbook/expression/operators";
import type { ResultsSheet } from "../../workbook/results-table";
import { DECIBEL_FIGURE, formatted, STYLE } from "../../workbook/layout/styles";
import { carrierToNoiseDb, decibels, dishGainDbi, gOverTDbK, pathLossDb } from "../common/clear-sky";
import {
  availabilityOf,
  type Carrier,
  clearSkyLossDb,
  cniDb,
  downlinkAvailabilityOf,
  given,
  isLinear,
  limitOf,
} from "./carrier";
import { type NetworkInputs } from "./inputs";
import { type BothWays } from "./network";
import { pathText } from "../common/path-text";
import { PERIODS } from "../common/settings";
import type { Bands } from "./bands";
import type { Shared } from "./shared";

export const AVAILABILITY_FIGURE = formatted(STYLE.figure, "0.000");
export const NO_SIZE = "none";

/** One direction at each site. */
export interface Direction {
  carrier: Carrier;
  clearCniDb: Range;
  availability: Range;
  limit: Range;
}

export interface SmallestSizes {
  smallestDishM: Range;
  smallestAmplifierW: Range;
}

/**
 * A year is judged on the three decimals that are shown, so that a figure and its verdict agree. A worst month is not:
 * at 99.99 %, rounding the year's figure would let through half as much outage again.
 */
export const meetsTarget = (availability: Expression, { allowedOutage, period }: NetworkInputs): Expression =>
  atLeast(IF(equal(period, PERIODS.year), ROUND(availability, 3), availability), ROUND(minus(100, allowedOutage), 9));

/** A site's terminal, and where it is. */
interface Terminal {
  place: Range;
  dishM: Range;
  amplifierW: Range;
}

export class BudgetWriter {
  constructor(
    private readonly results: ResultsSheet,
    private readonly bands: Bands,
    private readonly inputs: NetworkInputs,
    private readonly shared: Shared,
    private readonly terminal: Terminal,
  ) {}

  private figure(heading: string, value: Expression): Range {
    return this.results.add(heading, value, { style: DECIBEL_FIGURE, width: 11.5 });
  }

  private sitePath(way: keyof BothWays<Range>, dishM: Expression): Expression {
    return pathText(this.terminal.place, this.shared.siteHops[way], this.shared.isTotal, dishM);
  }

  /** The dB that another dish gains over the site's own. */
  private dishChangeDb(dishM: Expression): Expression {
    return times(2, decibels(over(dishM, this.terminal.dishM)));
  }

  private direction(carrier: Carrier, upLossDb: Expression, downLossDb: Expression): Direction {
    const { results } = this;
    const options = { style: AVAILABILITY_FIGURE, width: 12 };
    const clearCniDb = this.figure("Clear-sky C/(N+I) dB", cniDb(carrier, upLossDb, downLossDb));
    const availability = results.add("Availability %", availabilityOf(carrier), options);
    const downlinkOnly = results.add("Downlink fades only %", downlinkAvailabilityOf(carrier), {
      ...options,
      width: 13,
    });
    const limit = results.add("Limit", limitOf(carrier, clearCniDb, availability, downlinkOnly), { width: 12 });
    return { carrier, clearCniDb, availability, limit };
  }

  writeForward(rangeKm: Range, eirpDbw: Range): Direction {
    const {
      shared,
      terminal,
      inputs: { site, carriers },
    } = this;
    const inputs = carriers.forward;
    this.bands.start("Forward");
    const lossDb = this.figure("Free space dB", pathLossDb(rangeKm, inputs.downFrequency));
    const gainDbi = dishGainDbi(terminal.dishM, inputs.downFrequency, site.efficiency);
    const hop = {
      eirpDbw: minus(eirpDbw, inputs.backOff),
      lossesDb: [lossDb, site.losses],
      gOverTDbK: this.figure("Terminal G/T dB/K", gOverTDbK(gainDbi, site.systemK)),
      bandwidthMhz: inputs.symbolRate,
    };
    const carrier = {
      inputs,
      upPath: shared.hubPaths.forward,
      upCnDb: shared.hubCnDb.forward,
      downPath: this.sitePath("forward", terminal.dishM),
      downCnDb: this.figure("Downlink C/N dB", carrierToNoiseDb(hop)),
      systemK: site.systemK,
      ciDb: inputs.ciUsed,
    };
    const downLossDb = this.figure("Clear-sky loss dB", clearSkyLossDb(carrier.downPath, shared.isTotal));
    return this.direction(carrier, shared.hubLossDb.forward, downLossDb);
  }

  writeReturn(rangeKm: Range, satelliteGOverT: Range): Direction {
    const {
      shared,
      terminal,
      inputs: { site, hub, carriers, amplifierLoss },
    } = this;
    const inputs = carriers.return;
    this.bands.start("Return");
    const lossDb = this.figure("Free space dB", pathLossDb(rangeKm, inputs.upFrequency));
    const gainDbi = dishGainDbi(terminal.dishM, inputs.upFrequency, site.efficiency);
    const eirpDbw = this.figure(
      "Terminal EIRP dBW",
      plus(minus(decibels(terminal.amplifierW), amplifierLoss, inputs.powerControl), gainDbi),
    );
    const hop = {
      eirpDbw,
      lossesDb: [lossDb, site.losses],
      gOverTDbK: satelliteGOverT,
      bandwidthMhz: inputs.symbolRate,
    };
    const upCnDb = this.figure("Uplink C/N dB", carrierToNoiseDb(hop));
    const levelDb = this.figure(
      "Above nominal dB",
      plus(minus(eirpDbw, inputs.upEirp), minus(satelliteGOverT, inputs.gOverT)),
    );
    const carrier = {
      inputs,
      upPath: this.sitePath("return", terminal.dishM),
      upCnDb,
      downPath: shared.hubPaths.return,
      downCnDb: this.figure("Downlink C/N dB", plus(shared.hubCnDb.return, IF(isLinear(inputs), levelDb, 0))),
      systemK: hub.systemK,
      ciDb: this.figure("C/I dB", plus(inputs.ciUsed, levelDb)),
    };
    const upLossDb = this.figure("Clear-sky loss dB", clearSkyLossDb(carrier.upPath, shared.isTotal));
    return this.direction(carrier, upLossDb, shared.hubLossDb.return);
  }

  /** The forward carrier as another dish would receive it. */
  private forwardWith(carrier: Carrier, dishM: Expression): Carrier {
    return {
      ...carrier,
      downPath: this.sitePath("forward", dishM),
      downCnDb: plus(carrier.downCnDb, this.dishChangeDb(dishM)),
    };
  }

  /** The return carrier as another terminal would send it. */
  private returnWith(carrier: Carrier, dishM: Expression, amplifierW: Expression): Carrier {
    const changeDb = plus(this.dishChangeDb(dishM), decibels(over(amplifierW, this.terminal.amplifierW)));
    return {
      ...carrier,
      upPath: this.sitePath("return", dishM),
      upCnDb: plus(carrier.upCnDb, changeDb),
      downCnDb: plus(carrier.downCnDb, times(isLinear(carrier.inputs), changeDb)),
      ciDb: plus(carrier.ciDb, changeDb),
    };
  }

  private writeTrial(title: string, sizes: Range, unit: string, availability: Expression): Range {
    this.bands.start(title);
    return this.results.add(joined(sizes, ` ${unit}`), availability, { style: AVAILABILITY_FIGURE, width: 9 });
  }

  /** The first size at which every trial meets the target. */
  private smallest(sizes: Range, ...trials: Range[]): Operand {
    const places = Array.from({ length: sizes.columns }, (_, index) => index);
    const chosen = places.reduceRight<Operand>((otherwise, index) => {
      const [first, ...others] = trials.map((trial) => meetsTarget(trial.column(index), this.inputs));
      return IF(times(first, ...others), INDEX(sizes, 1, index + 1), otherwise);
    }, NO_SIZE);
    return given(plus(0, ...trials.map((trial) => trial.column(0))), chosen);
  }

  /** The dish comes first, since it serves both directions. The amplifier is then the smallest that will do with it. */
  writeSizes({ forward, return: back }: BothWays<Carrier>): SmallestSizes {
    const { dishesM, amplifiersW } = this.shared;
    const byDish = [
      this.writeTrial("Forward availability by dish", dishesM, "m", availabilityOf(this.forwardWith(forward, dishesM))),
      this.writeTrial(
        "Return availability by dish, with the largest amplifier",
        dishesM,
        "m",
        availabilityOf(this.returnWith(back, dishesM, MAX(amplifiersW))),
      ),
    ];
    const smallestDishM = this.results.add("Smallest dish m", this.smallest(dishesM, ...byDish));
    const dishM = IF(ISNUMBER(smallestDishM), smallestDishM, MAX(dishesM));
    const byAmplifier = this.writeTrial(
      "Return availability by amplifier, with that dish",
      amplifiersW,
      "W",
      availabilityOf(this.returnWith(back, dishM, amplifiersW)),
    );
    const smallestAmplifier = IF(ISNUMBER(smallestDishM), this.smallest(amplifiersW, byAmplifier), smallestDishM);
    return {
      smallestDishM,
      smallestAmplifierW: this.results.add("Smallest amplifier W", smallestAmplifier, { width: 12 }),
    };
  }
}
