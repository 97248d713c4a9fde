// One page for all the suites of sheet.test.ts, since Univer takes longer to load and warm up than most suites to run.
import { afterAll, afterEach, expect } from "@jest/globals";
import { Pane } from "../../taskpane/support/pane";
import { SMALL_WINDOW, startSite } from "./site";

let site, sheet;

/** Takes the errors that the page has not caught, and its requests to other sites. Any that are left fail the test. */
export const takeFaults = () => site?.faults.splice(0) ?? [];
export const sharedBrowser = () => site.browser;

afterEach(() => expect(takeFaults()).toEqual([]));
afterAll(() => site?.close());

/** The page with one empty sheet, and the pane at its list of stations. */
export async function emptySheet(viewport = SMALL_WINDOW) {
  if (!sheet) await paperSheet(viewport);
  const { page } = sheet;
  await page.emulateMedia({ colorScheme: "light" });
  await page.setViewportSize(viewport);
  if (await page.locator("#pane").isHidden()) await page.getByRole("button", { name: "Show pane" }).click();
  await new Pane(page).goHome();
  await sheet.edit((_, workbook) => workbook.getDefinedNames().forEach((name) => name.delete()));
  // Univer redraws these after every selection. The first suite has them.
  await sheet.edit(() => ["toolbar", "footer"].forEach((part) => rainfadeSheet.book.api.setUIVisible(part, false)));
  await sheet.startAfresh();
  return sheet;
}

/** The page with the paper's study alone: that of a first visit for the first suite, and an inserted one after that. */
export async function paperSheet(viewport = SMALL_WINDOW) {
  if (!sheet) {
    site = await startSite();
    return (sheet = await site.openSheet({ profile: await site.newProfile({ viewport }) }));
  }
  const pane = new Pane((await emptySheet(viewport)).page);
  await pane.insert("Full study");
  await sheet.edit((_, workbook) => workbook.deleteSheet(workbook.getSheets()[0]));
  await pane.goHome();
  return sheet;
}
