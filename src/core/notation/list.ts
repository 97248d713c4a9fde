import { InputError } from "../errors";
import { quoted } from "./number";

const TWO_WHOLE_NUMBERS = /^([1-9]\d*),(\d+)[^,.]*$/;
const DECIMAL_COMMA = /^0,\d+[^,.]*$/;

/** Whether what follows a bare comma is surely a value of its own, and not the decimals of the one before. */
export type IsOwnValue = (digits: string) => boolean;

/** The items of a typed list such as "12, 14 GHz" or "0,01; 0,1". Refuses "11,7", which may be one number or two. */
export function splitList(text: string, isOwnValue: IsOwnValue = () => false): string[] {
  return text
    .replace(/ (?=%|[a-z])(?!none)/gi, "")
    .split(/,?[;\s]+|,$/)
    .flatMap((item) => {
      if (DECIMAL_COMMA.test(item)) return [item];
      if (/(^|,)0,/.test(item)) {
        throw new InputError(`${quoted(item)} is ambiguous: use a decimal point, and a space between numbers.`);
      }
      const [, first, second] = TWO_WHOLE_NUMBERS.exec(item) ?? [];
      if (first === undefined || isOwnValue(second)) return item.split(",");
      throw new InputError(
        `${quoted(item)} is ambiguous. Is it one number or two? Write ${first}.${second}, or "${first} ${second}".`,
      );
    })
    .filter((item) => item !== "");
}

/** In rising order, each once. */
export function sortedSet(values: readonly number[]): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}

/** Makes a reader of one number into a reader of a typed list, which keeps the order typed and each number once. */
export function listOf(read: (text: string) => number, isOwnValue?: IsOwnValue): (text: string) => number[] {
  return (text) => [...new Set(splitList(text, isOwnValue).map(read))];
}
