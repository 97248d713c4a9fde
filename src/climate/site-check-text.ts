export const NEEDS_MAPS = Symbol();

/** What a check found: a doubt, nothing, or that it could not be made without the maps. */
export type SiteFinding = string | undefined | typeof NEEDS_MAPS;

/** Starts the last part of SITE.CHECK's text where a check could not be made. That part is no doubt. */
export const UNCHECKED = "Not checked without maps: ";

/** The doubts in SITE.CHECK's text. */
export function doubtsIn(checkText: string): string[] {
  return checkText.split("; ").filter((part) => part !== "" && !part.startsWith(UNCHECKED));
}
