import type { TableCell } from "../../files/table";

/** Field, square, subsquare and two finer pairs, each longitude first. */
const LOCATOR = /^[A-R]{2}\d\d([A-X]{2}(\d\d([A-X]{2})?)?)?$/i;
/** Into how many parts each pair divides the square before it. */
const DIVISIONS = [18, 10, 24, 10, 24];

export const isLocator = (cell: TableCell): boolean => LOCATOR.test(String(cell));

/** The latitude and longitude of the centre of a Maidenhead locator's square, such as JN47qk. */
export function locatorCentreDeg(locator: string): [number, number] {
  const digits = [...locator].map((character) => parseInt(character, 36) - (/\d/.test(character) ? 0 : 10));
  let [eastShare, northShare, size] = [0, 0, 1];
  for (let pair = 0; 2 * pair < digits.length; pair++) {
    size /= DIVISIONS[pair];
    eastShare += digits[2 * pair] * size;
    northShare += digits[2 * pair + 1] * size;
  }
  return [(northShare + size / 2) * 180 - 90, (eastShare + size / 2) * 360 - 180];
}
