import type { VNode } from "preact";
import { SECONDS_PER_YEAR } from "../../core/constants";
import { InputError, rounded, shown } from "../../core/errors";
import { listOf } from "../../core/notation/list";
import { inOwnUnit, parseMeasure, units } from "../../core/notation/number";
import { contains } from "../../core/range";
import { modelAt } from "../../study/models";
import type { Study } from "../../study/study";
import { annualOutagePercent } from "../../study/targets";
import { READ } from "../checks";
import { Remarks } from "../controls/basics";
import { Radios, type Options } from "../controls/fields";
import { useServices, useStudy } from "../services";
import { LinkField } from "./link-field";

const PERIODS: Options<Study["targetPeriod"]> = [
  ["year", "An average year"],
  ["worst-month", "The worst month"],
];

export function readTargetPercent(text: string): number {
  const percent = inOwnUnit(parseMeasure(text), units({ "%": 1 }));
  if (percent > 50 && percent < 100) return percent;
  const meant = percent > 0.9 && percent < 1 ? 100 * percent : 100 - percent;
  const advice = percent > 0 && percent < 50 ? `Did you mean ${shown(meant)}?` : "Give one such as 99.7.";
  throw new InputError(`An availability is above 50 % and below 100 %, not ${shown(percent)} %. ${advice}`);
}

function outageText(annualPercent: number): string {
  const minutes = (annualPercent / 100) * (SECONDS_PER_YEAR / 60);
  return minutes < 60 ? `${rounded(minutes, 2)} min` : `${rounded(minutes / 60, 3)} h`;
}

/** Targets for which the design model gives no margin. */
function outOfRange({ designModel, frequenciesGhz, targetPercents, targetPeriod }: Study): string[] {
  const models = [...new Set(frequenciesGhz.map((frequencyGhz) => modelAt(designModel, frequencyGhz)))];
  return targetPercents.flatMap((target) => {
    const percent = annualOutagePercent(target, targetPeriod);
    return models
      .filter(({ timePercent }) => !contains(timePercent, percent))
      .map(
        ({ title, timePercent: { min, max } }) =>
          `${target} % allows an outage of ${rounded(percent, 3)} % of a year, and ${title} covers only ${min} to ${max} %.`,
      );
  });
}

export function Targets(): VNode {
  const { draft } = useServices();
  const study = useStudy();
  const { targetPercents, targetPeriod } = study;
  const outages = targetPercents.map((target) => outageText(annualOutagePercent(target, targetPeriod)));
  const hint = `The verdict is for the first, ${targetPercents[0]} %. Outage in an average year: ${outages.join(", ")}.`;
  return (
    <>
      <LinkField
        label="Availability targets (%)"
        placeholder="99.7, 99.9"
        hint={outages.length > 0 ? hint : undefined}
        value={targetPercents}
        read={listOf(readTargetPercent)}
        onChange={(next) => draft.setLink({ targetPercents: next })}
      />
      <Radios
        label="The targets are of"
        options={PERIODS}
        value={targetPeriod}
        onChange={(next) => draft.setLink({ targetPeriod: next })}
      />
      <Remarks kind="warning" lines={outOfRange(study)} />
    </>
  );
}

export function Margin(): VNode {
  const { draft } = useServices();
  return (
    <LinkField
      label="Margin (dB)"
      hint="What the link has to spare under a clear sky."
      value={useStudy().marginDb}
      read={READ.marginDb}
      onChange={(marginDb) => draft.setLink({ marginDb })}
    />
  );
}
