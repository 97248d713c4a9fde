import { isFilled, type Row } from "../../files/table";
import { wordsOf } from "../../files/values";
import { DAY_S } from "./calendar";
import { amountHeading, type AmountHeading, mentionsInches, RAIN, UNSTATED } from "./headings";

const textOf = ({ cells }: Row): string => cells.filter(isFilled).join(" ").replace(/^\W+/, "");

/** A phrase that states the unit of the amounts. "8 inch gauge" and "1200 mm a year" do not. */
const STATED_UNIT = /[([][^)\]]*[)\]]|(?:\b(?:in|en|em|units?)\b:?|,) .*|\b(?:mm|in|inches) ?(?:\/|per ).*/gi;
/** A size in a title is that of the bucket or of the funnel, unless the amounts are said to be in it. */
const SIZE = /^(?![([]?(?:in|en|em|units?)\b)\D*(?:\d[.,]\d|\d+ ?(?:mm|cm|in))/i;

/** What the lines above a record say of its columns. */
export class Legend {
  private readonly lines: string[];

  constructor(titles: readonly Row[]) {
    this.lines = titles.map(textOf);
  }

  /** What a line such as "RD = rain in 0.1 mm" says that a code stands for, else the code. */
  meaningOf(code: string): string {
    const line = this.lines.find((each) => each.startsWith(code) && /^\s*[=:\s]\s*\S/.test(each.slice(code.length)));
    // A heading that is a word needs no explaining, and may start any sentence.
    const isCode = code !== "" && !/\p{Ll}{4}|\s/u.test(code);
    return line !== undefined && isCode ? line.slice(code.length).replace(/^[\s=:]+/, "") : code;
  }

  /** Whether −1 stands for less rain than can be measured, and not for a gap. */
  get hasTraceCode(): boolean {
    return this.lines.some((line) => RAIN.test(wordsOf(line)) && /-1 ?(\p{L}+|=) ?<|-1 ?(\p{L}+|=) trace/u.test(line));
  }

  /** The unit on which the lines about rain agree. If they disagree, or only mention inches, the user is asked. */
  amounts(): AmountHeading {
    const relevant = this.lines.filter((line) => RAIN.test(wordsOf(line)) || /^units?\b/i.test(line));
    const phrases = relevant.flatMap((line) => line.match(STATED_UNIT) ?? []).filter((phrase) => !SIZE.test(phrase));
    const units = new Set(
      phrases.map((phrase) => amountHeading(phrase).unit).filter((unit) => unit && unit !== UNSTATED),
    );
    const isDaily = relevant.some((line) => amountHeading(line).windowS === DAY_S);
    const isOpen = units.size > 1 || (units.size === 0 && this.lines.some(mentionsInches));
    return { unit: isOpen ? UNSTATED : [...units][0], mayBeDailyMeans: isDaily };
  }
}
