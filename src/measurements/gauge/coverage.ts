import { DAY_S, monthOf, monthStartS, timeText } from "./calendar";
import type { RecordGap } from "./report";

export interface MonthTally {
  rainMm: number;
  gapS: number;
}

const GAPS_KEPT = 10;

/** The gaps of a record and its rain by month. Both must come in order of time. */
export class Coverage {
  gapCount = 0;
  gapS = 0;
  totalMm = 0;
  readonly months = new Map<number, MonthTally>();
  private longest: { fromS: number; toS: number }[] = [];
  private current = { fromS: 0, toS: 0, tally: { rainMm: 0, gapS: 0 } };

  private monthAt(timeS: number): typeof this.current {
    if (timeS >= this.current.fromS && timeS < this.current.toS) return this.current;
    const month = monthOf(timeS);
    const tally = this.months.get(month) ?? { rainMm: 0, gapS: 0 };
    this.months.set(month, tally);
    return (this.current = { fromS: monthStartS(month), toS: monthStartS(month + 1), tally });
  }

  addRain(timeS: number, rainMm: number): void {
    this.totalMm += rainMm;
    this.monthAt(timeS).tally.rainMm += rainMm;
  }

  addGap(fromS: number, toS: number): void {
    const last = this.longest.at(-1);
    const startS = Math.max(fromS, last?.toS ?? fromS);
    if (toS <= startS) return;
    this.gapS += toS - startS;
    for (let atS = startS; atS < toS; atS = this.current.toS) {
      const month = this.monthAt(atS);
      month.tally.gapS += Math.min(toS, month.toS) - atS;
    }
    if (last?.toS === startS) return void (last.toS = toS);
    this.gapCount++;
    if (this.longest.length > 100 * GAPS_KEPT) this.keepLongest();
    this.longest.push({ fromS: startS, toS });
  }

  private keepLongest(): void {
    this.longest.sort((one, other) => other.toS - other.fromS - (one.toS - one.fromS));
    this.longest = this.longest.slice(0, GAPS_KEPT).sort((one, other) => one.fromS - other.fromS);
  }

  longestGaps(): RecordGap[] {
    this.keepLongest();
    return this.longest.map(({ fromS, toS }) => ({
      from: timeText(fromS),
      to: timeText(toS),
      days: (toS - fromS) / DAY_S,
    }));
  }
}
