import { afterAll, beforeAll } from "@jest/globals";
import { launchChromium } from "./chromium";

/** Gives a block of tests a new browser profile in which to open the add-in. */
export function useProfile() {
  const session = {};
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
    session.profile = await browser.newContext();
  });
  afterAll(() => browser?.close());
  return session;
}
