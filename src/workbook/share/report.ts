import { counted } from "../../core/words";

/** What making a copy for sharing did. */
export interface ShareReport {
  frozenFormulas: number;
  /** With the cells that those formulas spilled into. */
  frozenCells: number;
  /** The frozen cells that hold an error. */
  errors: { sheet: string; address: string; code: string }[];
  /** The workbook is not set to calculate by itself, so its saved values may be older than its inputs. */
  isManual: boolean;
  /** Defined names whose own formulas call Rainfade. */
  liveNames: string[];
  sheetsWithLiveRules: Set<string>;
  /** Live formulas that find a spill by calculating. */
  hiddenSpills: string[];
}

const MOST_LISTED = 10;

export function list(items: readonly string[], total = items.length): string {
  const more = total > MOST_LISTED ? `, and ${(total - MOST_LISTED).toLocaleString("en")} more` : "";
  return items.slice(0, MOST_LISTED).join(", ") + more;
}

export function shareSummary({ frozenCells, frozenFormulas }: ShareReport): string {
  if (frozenCells === 0) return "No cell calls Rainfade, so none was frozen.";
  return `Froze ${counted(frozenCells, "cell")}, from ${counted(frozenFormulas, "formula")}. Frozen cells no longer follow their inputs.`;
}

/** What the user should look at before sending the copy. */
export function shareWarnings(report: ShareReport): string[] {
  const { errors, isManual, frozenCells, liveNames, sheetsWithLiveRules, hiddenSpills } = report;
  const firstErrors = errors.slice(0, MOST_LISTED).map(({ sheet, address, code }) => `${sheet}!${address} (${code})`);
  return [
    errors.length > 0 &&
      `${counted(errors.length, "frozen cell")} held an error: ${list(firstErrors, errors.length)}. ` +
        "If that is not meant, open the original with Rainfade running, let it finish calculating, and save it.",
    isManual &&
      frozenCells > 0 &&
      "The workbook is set to calculate manually, so the frozen values may be older than their inputs. Press F9 in the original and make the copy again.",
    liveNames.length > 0 &&
      `These defined names call Rainfade: ${list(liveNames)}. Cells that use them are frozen, but a chart that plots one will be empty.`,
    sheetsWithLiveRules.size > 0 &&
      `A conditional format or a validation rule calls Rainfade on ${list([...sheetsWithLiveRules])}, and will not work without it.`,
    hiddenSpills.length > 0 &&
      `These formulas find a spill by calculating, and will show #REF! if it is a frozen one: ${list(hiddenSpills)}.`,
  ].filter((warning) => warning !== false);
}
