import { afterAll, beforeAll } from "@jest/globals";
import { launchChromium } from "./chromium";
import { BUILD_URL } from "./excel-host";

/** An empty page keeps the site's process alive, so that later pages find office.js and the add-in compiled. */
async function warmProfile() {
  const profile = await (await launchChromium("--process-per-site")).newContext();
  const page = await profile.newPage();
  await page.route("**/*", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await page.goto(BUILD_URL);
  return profile;
}

/**
 * A browser profile in which to open the add-in, which stores nothing there. Test files share it, as starting a browser
 * costs more than many of them do. The pages that a block leaves open are closed after it.
 */
export function useProfile() {
  const session = {};
  beforeAll(async () => {
    session.profile = await globalThis.keptBetweenFiles("profile", warmProfile, (kept) => kept.browser().close());
  });
  afterAll(async () => {
    const pages = session.profile?.pages().slice(1) ?? [];
    await Promise.all(pages.map((page) => page.close()));
  });
  return session;
}
