import { afterAll, afterEach, expect } from "@jest/globals";
import { SMALL_WINDOW, startSite } from "./site";

let site;

/** Takes the errors that the page has not caught, and its requests to other sites. Any that are left fail the test. */
export const takeFaults = () => site?.faults.splice(0) ?? [];

afterEach(() => expect(takeFaults()).toEqual([]));
afterAll(() => site?.close());

/** Opens the page in a new profile, so that it shows the paper's study as on a first visit. */
export async function paperSheet(viewport = SMALL_WINDOW) {
  site ??= await startSite();
  return site.openSheet({ profile: await site.newProfile({ viewport }) });
}

/** Opens the page in a new profile, and replaces the paper's study with one empty sheet. */
export async function emptySheet(viewport = SMALL_WINDOW) {
  const sheet = await paperSheet(viewport);
  await sheet.edit((_, workbook) => workbook.getDefinedNames().forEach((name) => name.delete()));
  await sheet.startAfresh();
  return sheet;
}
