import { isCellError } from "../../../functions/runtime/cells";
import { cellsOf, cellwise, NOT_A_NUMBER, textOf, type BuiltIn, type Scalar } from "../values";
import { roundedBy } from "./maths";

const NOT_FOUND = { code: "#VALUE!", message: "The text is not there." };

/** A function of a text and of further cells. */
const ofText = (compute: (text: string, ...cells: Scalar[]) => Scalar): BuiltIn =>
  cellwise((text, ...cells) => compute(textOf(text), ...cells));

/** There is no TEXT, as its format codes differ with the user's language. FIXED serves instead. */
export const TEXTS: Record<string, BuiltIn> = {
  LEN: ofText((text) => text.length),
  LEFT: ofText((text, count = 1) => text.slice(0, Number(count))),
  RIGHT: ofText((text, count = 1) => text.slice(Math.max(0, text.length - Number(count)))),
  MID: ofText((text, start, count) => text.slice(Number(start) - 1, Number(start) - 1 + Number(count))),
  LOWER: ofText((text) => text.toLowerCase()),
  UPPER: ofText((text) => text.toUpperCase()),
  TRIM: ofText((text) => text.split(" ").filter(Boolean).join(" ")),
  UNICODE: ofText((text) => text.codePointAt(0) ?? NOT_FOUND),
  SUBSTITUTE: ofText((text, from, to) => text.split(textOf(from)).join(textOf(to))),
  FIND: ofText((part, text, start = 1) => textOf(text).indexOf(part, Number(start) - 1) + 1 || NOT_FOUND),
  SEARCH: ofText((part, text) => textOf(text).toLowerCase().indexOf(part.toLowerCase()) + 1 || NOT_FOUND),
  FIXED: cellwise((number, digits = 2, hasNoCommas = false) => {
    if (typeof number === "string") return NOT_A_NUMBER;
    const places = Math.max(0, Number(digits));
    const format = { minimumFractionDigits: places, maximumFractionDigits: places, useGrouping: !hasNoCommas };
    return roundedBy(Math.round, Number(number), Number(digits)).toLocaleString("en", format);
  }),
  TEXTJOIN(separator, skipsEmpty, ...values) {
    const cells = values.flatMap(cellsOf);
    const texts = cells.map(textOf).filter((text) => text !== "" || !skipsEmpty);
    return cells.find(isCellError) ?? texts.join(textOf(cellsOf(separator)[0]));
  },
};
