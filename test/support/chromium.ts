import { chromium } from "playwright-core";
import { FOUND } from "./needs";
import { startTestWeb } from "./test-web";

/** Chromium heeds only the last --disable-features, so this repeats those of Playwright's own that apply here. */
const PLAYWRIGHTS_FEATURES = [
  "AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,HttpsFirstBalancedModeAutoEnable",
  "LensOverlay,MediaRouter,PaintHolding,ThirdPartyStoragePartitioning,AvoidCorsURLLoaderRestartOnRedirect",
  "OptimizationHints,NetworkTimeServiceQuerying,AimEnabled,PreconnectToSearch,Translate",
];
/** Each window would otherwise start a second renderer, for pop-ups of an address bar that no test sees. */
const ADDRESS_BAR_FEATURES = "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup";

/** A browser that reaches only the folders given to `serveFolders`. */
export async function launchChromium(...args) {
  const features = `--disable-features=${[...PLAYWRIGHTS_FEATURES, ADDRESS_BAR_FEATURES].join()}`;
  const web = await startTestWeb();
  const browser = await chromium.launch({
    executablePath: FOUND.browser,
    args: ["--disable-gpu", "--disable-quic", features, ...web.browserFlags, ...args],
  });
  return Object.assign(browser, { visitors: web.visitors }).once("disconnected", web.close);
}
