import type { Axis } from "../../core/notation/coordinate";
import type { TableCell } from "../../files/table";
import { plainDigits, wordsOf } from "../../files/values";

/** Each hemisphere as it is written in several languages. A lone O is west in some of them and east in others. */
const SPELLINGS = {
  N: "n|north|northern|nord|norte|noord|lu",
  S: "s|south|southern|sud|sued|sur|sul|zuid|z|ls",
  E: "e|east|eastern|est|este|leste|l|ost|oost|bt",
  W: "w|west|western|oeste|ouest|ovest|bb",
  O: "o",
};
const LETTERS = new Map(
  Object.entries(SPELLINGS).flatMap(([letter, words]) => words.split("|").map((word) => [word, letter])),
);

/** Whether a cell holds nothing but a hemisphere of that axis. */
export function isHemisphere(cell: TableCell, axis: Axis): boolean {
  const letter = /\d/.test(String(cell)) ? undefined : LETTERS.get(wordsOf(cell));
  return letter !== undefined && (axis === "latitude" ? "NS" : "EWO").includes(letter);
}

const WORD_AT_AN_END = /^\p{L}+|\p{L}+\.?$/gu;

/** A coordinate with its hemisphere as N, S, E or W. O stays as it is, to be refused, unless its meaning is given. */
export function withEnglishHemisphere(text: string, meaningOfO = "O"): string {
  if (/^[\d.,+-]*$/.test(text)) return text;
  return text.slice(0, 200).replace(WORD_AT_AN_END, (word) => {
    const letter = LETTERS.get(wordsOf(word));
    // A lower-case s may be the mark for seconds.
    return letter === "O" ? meaningOfO : letter === undefined || word === "s" ? word : letter;
  });
}

const GERMANIC = /breite|la?e?nge|hoe?he|breedte|lengte|hoogte|\b(ort|standort|naam)\b/;
const ROMANCE =
  /\b(latitud|longitud|altitud|l\w+itudine|nom|nome|nombre|estacion|estacao|stazione|ville|ciudad|cidade|sitio|lieu|coordenadas|coordonnees)\b/;

/** Whether a lone O is west or east. It is the side that no other longitude names, or else the headings' language tells. */
export function meaningOfO(longitudes: readonly TableCell[], headingWords: string): "W" | "E" | undefined {
  const texts = longitudes.map((cell) => withEnglishHemisphere(plainDigits(String(cell))));
  const uses = (letter: string): boolean => texts.some((text) => text.startsWith(letter) || text.endsWith(letter));
  if (!uses("O")) return undefined;
  if (uses("E") !== uses("W")) return uses("E") ? "W" : "E";
  if (uses("E") || GERMANIC.test(headingWords) === ROMANCE.test(headingWords)) return undefined;
  return GERMANIC.test(headingWords) ? "E" : "W";
}
