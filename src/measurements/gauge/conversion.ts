// R(1 min) = a × R^b at equal percentages, for totals over more than a minute. docs/gauges.md says how far it is trusted.
import { InputError, shown } from "../../core/errors";
import type { Conversion } from "./report";

/** Minutes, a and b. Other intervals are interpolated. */
const COEFFICIENTS = [
  [1, 1, 1],
  [5, 0.986, 1.038],
  [10, 0.919, 1.088],
  [20, 0.68, 1.189],
  [30, 0.564, 1.288],
  [60, 0.497, 1.44],
];

/** Up to this interval the conversion did far better than monthly totals in every climate that was tried. */
export const MAX_DEFAULT_MINUTES = 30;

/** The built-in a and b, with ln a and b linear in the logarithm of the interval. Nothing above an hour. */
export function conversionFor(minutes: number): Conversion | undefined {
  const above = COEFFICIENTS.findIndex(([each], at) => at > 0 && each >= minutes);
  if (above < 0) return undefined;
  const [[lowMinutes, lowA, lowB], [highMinutes, highA, highB]] = COEFFICIENTS.slice(above - 1);
  const share = Math.log(minutes / lowMinutes) / Math.log(highMinutes / lowMinutes);
  const [a, b] = [lowA * (highA / lowA) ** share, lowB + share * (highB - lowB)].map((each) => Number(each.toFixed(4)));
  return { a, b };
}

export function checkConversion({ a, b }: Conversion): void {
  if (a > 0 && a <= 100 && b > 0 && b <= 3) return;
  throw new InputError(
    `a is ${shown(a)} and b is ${shown(b)}: a must be above 0 and up to 100, and b above 0 and up to 3.`,
  );
}
