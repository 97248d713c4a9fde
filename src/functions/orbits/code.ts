// What the functions of a TLE or an OMM load on first use.
import { InputError } from "../../core/errors";
import { Satellite } from "../../geometry/satellite";
import { parseTle } from "../../geometry/tle";
import { isOmm, parseOmm } from "./omm";

export { passSteps } from "../../geometry/passes";

/** What one Excel cell holds, and many times any one satellite's elements. */
const MAX_TEXT_LENGTH = 32_767;

/** Reads a TLE, or an OMM in any of its forms. */
export function parseSatellite(text: string): Satellite {
  if (text.length > MAX_TEXT_LENGTH) throw new InputError("this is more than one TLE or OMM. Give one satellite's.");
  return new Satellite(isOmm(text) ? parseOmm(text) : parseTle(text));
}
