import { InputError } from "../core/errors";
import { tidy } from "../core/notation/number";

/** A two-line element set, checked and laid out in its standard columns. */
export type TleLines = readonly [string, string];

// Fields are found by their form and not by their columns, since mail and web pages run the spaces together.
const NUMBER = String.raw`([0-9A-Z]?\d{1,4})`;
const ANGLE = String.raw`(\d{1,3}\.\d{4})`;
const POWER = String.raw`([+-]?\d{5}[ +-]\d)`;
const LINE_1 = new RegExp(
  String.raw`(?:^| )1 ${NUMBER} ?[UCS]?(?: \w{1,5} ?\w{0,3})? (\d\d) ?(\d{1,3}\.\d{8}) ([+-]?0?\.\d{8}) ${POWER} ${POWER} (\d) ?\d{1,5}(?= 2 |$)`,
);
const LINE_2 = new RegExp(
  String.raw`(?:^| )2 ${NUMBER} ${ANGLE} ${ANGLE} (\d{7}) ${ANGLE} ${ANGLE} (\d{1,2}\.\d{8}) ?\d{1,6}(?= |$)`,
);

/** Both lines in their columns, but one short. Once the spaces have run together, a missing checksum looks like a wrong one. */
const WITHOUT_CHECKSUMS = /(?:^|\s)1\s.{65}\d\s+2\s.{65}\d(?!\S)/;

const PASTE = "Paste both lines whole, as they were published.";

function checkSum(line: string, number: number): void {
  const sum = [...line.slice(0, -1)].reduce((total, mark) => total + (mark === "-" ? 1 : Number(mark) || 0), 0);
  if (sum % 10 === Number(line.slice(-1))) return;
  throw new InputError(
    `line ${number} of the TLE ends in the checksum ${line.slice(-1)}, but its digits give ${sum % 10}: it is damaged, or has lost both its checksum and its spacing. ${PASTE}`,
  );
}

function lineIn(text: string, pattern: RegExp, number: number): RegExpExecArray {
  const match = pattern.exec(text);
  if (!match) throw new InputError(`line ${number} of the TLE is missing or damaged. ${PASTE}`);
  return match;
}

/** Types 0 to 3 are all run as SGP4. The others have the same form, but their numbers mean something else. */
export function checkEphemerisType(type: number): void {
  if (type <= 3) return;
  throw new InputError(
    `these elements are of ephemeris type ${type}${type === 4 ? ", for SGP4-XP" : ""}, and SGP4 would put the satellite ` +
      "in the wrong place. Ask for ordinary elements, of type 0.",
  );
}

/** Reads a TLE, whatever stands before or after it. satellite.js checks nothing, so all of it is checked here. */
export function parseTle(pasted: string): TleLines {
  const text = tidy(pasted).toUpperCase();
  const first = lineIn(text, LINE_1, 1);
  const rest = text.slice(first.index + first[0].length);
  const second = lineIn(rest, LINE_2, 2);
  if (LINE_1.test(rest)) throw new InputError("this is more than one TLE. Give the lines of one satellite.");
  if (second.index > 0) throw new InputError(`line 2 of the TLE is missing or damaged. ${PASTE}`);
  if (!WITHOUT_CHECKSUMS.test(pasted)) [first, second].forEach(([line], i) => checkSum(line, i + 1));

  const [, number, year, day, decay, decayRate, drag, type] = first;
  checkEphemerisType(Number(type));
  const [, secondNumber, inclination, node, eccentricity, perigee, anomaly, motion] = second;
  if (number.padStart(5, "0") !== secondNumber.padStart(5, "0"))
    throw new InputError(`the TLE's lines are of two satellites, ${number} and ${secondNumber}. ${PASTE}`);
  const anglesFit = Number(inclination) <= 180 && [node, perigee, anomaly].every((angle) => Number(angle) <= 360);
  if (!anglesFit || Number(day) < 1 || Number(day) >= 367 || Number(motion) === 0)
    throw new InputError(`the TLE has an angle, a day or a mean motion that cannot be. ${PASTE}`);

  const id = number.padStart(5, "0");
  const power = (field: string): string => field.replace(" ", "+").padStart(8);
  const angles = (...fields: string[]): string => fields.map((field) => field.padStart(8)).join(" ");
  return [
    `1 ${id}U          ${year}${day.padStart(12, "0")} ${decay.replace("0.", ".").padStart(10)} ${power(decayRate)} ${power(drag)}`,
    `2 ${id} ${angles(inclination, node)} ${eccentricity} ${angles(perigee, anomaly)} ${motion.padStart(11)}`,
  ];
}
