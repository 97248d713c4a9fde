/** Helvetica's widths in thousandths of the size, from the space to the tilde. */
const ASCII_WIDTHS = [
  278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556, 556, 556, 556, 556,
  556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667, 556, 833,
  722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556, 333, 556, 556, 500, 556,
  556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334,
  260, 334, 584,
];
const OTHER_ALPHABET_WIDTH = 640;
const IDEOGRAPH_WIDTH = 1000;
const FIRST_IDEOGRAPH = 0x2e80;

/** Measures text from a table of widths, so that a figure is laid out alike with or without a browser. */
export function textWidth(text: string, size: number): number {
  let thousandths = 0;
  for (const character of text.normalize("NFD").replace(/\p{M}/gu, "")) {
    const code = character.codePointAt(0)!;
    thousandths += ASCII_WIDTHS[code - 32] ?? (code < FIRST_IDEOGRAPH ? OTHER_ALPHABET_WIDTH : IDEOGRAPH_WIDTH);
  }
  return (thousandths * size) / 1000;
}

/** Lines no wider than `width`, broken at spaces. A number stays with its unit. */
export function wrapped(text: string, size: number, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/ (?!(?:%|GHz|dB|m|K)(?:[ ,.;)]|$))/)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, size) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** A user's text as one short line, without the characters that XML cannot hold. */
export function asLabel(text: string, maxLength = 28): string {
  const characters = [...text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff\s]+/gu, " ").trim()];
  return characters.length > maxLength ? `${characters.slice(0, maxLength - 1).join("")}…` : characters.join("");
}
