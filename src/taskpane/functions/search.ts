import { FUNCTIONS } from "../../functions/catalogue";
import type { FunctionDescription } from "../../functions/runtime/description";
import { NAMESPACE } from "../../workbook/formula/prefix";
import { folded } from "../words";

/** The field has several words and spellings for one thing. Each becomes the one after it. */
const SAME_WORDS: readonly (readonly [RegExp, string])[] = [
  [/\b(attenuations?|fading|fades|loss(es)?)\b/g, "fade"],
  [/\b(outages?|uptime|downtime)\b/g, "availability"],
  [/\b(precipitation|rainfall)\b/g, "rain"],
  [/\b(altitude|alt_m)\b/g, "height"],
  [/\bantennas?\b/g, "dish"],
  [/\bpol\b/g, "polarisation"],
  [/iz(?=[aei]|\b)/g, "is"],
  [/\bvapor\b/g, "vapour"],
];

const plain = (text: string): string =>
  SAME_WORDS.reduce((result, [from, to]) => result.replace(from, to), folded(text));

/** What is searched, from the most telling part to the least. */
const PARTS: readonly ((description: FunctionDescription) => string)[] = [
  ({ name }) => name,
  ({ summary }) => summary,
  ({ family, arguments: declared }) => [family, ...declared.map(({ name }) => name)].join(" "),
  ({ notes, arguments: declared }) => [notes, ...declared.map(({ description }) => description)].join(" "),
];

/** The functions that have every word of the query, best first. A formula is searched by its function's name. */
export function searchFunctions(query: string): FunctionDescription[] {
  const bare = query.replace(/\(.*/s, "").replace(new RegExp(`^[\\s=]*(${NAMESPACE}\\.)?`, "i"), "");
  const [typed, words] = [folded(bare).trim(), plain(bare).split(/[\s,]+/)];
  const holdsAll = (description: FunctionDescription, parts: number): boolean => {
    const text = PARTS.slice(0, parts)
      .map((partOf) => partOf(description))
      .join(" ");
    // Names are searched as they are spelt too, so that half of a word still finds its function.
    const both = `${plain(text)} ${folded(text)}`;
    return words.every((word) => both.includes(word));
  };
  const ranks = [
    FUNCTIONS.filter(({ name }) => folded(name) === typed),
    FUNCTIONS.filter(({ name }) => folded(name).includes(typed)),
    ...[2, 3, 4].map((parts) => FUNCTIONS.filter((description) => holdsAll(description, parts))),
  ];
  return [...new Set(ranks.flat())];
}
