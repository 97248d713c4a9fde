import { createRequire } from "node:module";
import { expect, test } from "@jest/globals";
import { describeWith } from "../support/describe-with";
import { tour } from "./support/tour";
import { savedStudy, usePanes } from "./support/use-panes";

const AXE = createRequire(import.meta.url).resolve("axe-core/axe.min.js");
const TOUR_LIMIT_MS = 300_000;

/** Runs in the page. */
async function faultsOnShow() {
  const { violations } = await axe.run({ resultTypes: ["violations"] });
  const view = document.querySelector("[role=tabpanel]:not([hidden])");
  const tooWide = [document.documentElement, view].filter((box) => box.scrollWidth > box.clientWidth);
  return [...violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), ...tooWide.map(() => "scrolls sideways")];
}

const backgroundOf = ({ page }) => page.locator(".rf-pane").evaluate((pane) => getComputedStyle(pane).backgroundColor);
const BACKGROUNDS = { light: "rgb(255, 255, 255)", dark: "rgb(41, 41, 41)" };

async function changeTheme({ excel, page }, theme) {
  await excel.reopenPaneIn(theme);
  await page.locator(`.rf-pane[style*='color-scheme: ${theme}']`).waitFor();
}

describeWith(["browser"], "the pane at 320 px", () => {
  const open = usePanes();

  test(
    "no view has an axe violation or scrolls sideways, in the light theme or the dark",
    async () => {
      const pane = await open();
      await pane.page.addScriptTag({ path: AXE });
      const faults = [];
      const themes = Object.keys(BACKGROUNDS);
      async function checkInBothThemes(view) {
        for (const [index, theme] of themes.entries()) {
          if (index > 0) await changeTheme(pane, theme);
          expect(await backgroundOf(pane)).toBe(BACKGROUNDS[theme]);
          for (const fault of await pane.page.evaluate(faultsOnShow)) faults.push(`${view}, ${theme}: ${fault}`);
        }
        // The next view is drawn in the theme that this one was left in.
        themes.reverse();
      }

      await tour(pane, checkInBothThemes);
      pane.workbook.enter("Z1", [[0.001, '=ITUR(3,101,20,77,Z1,"H")', "=Z1*8766", "=ITOHOSOYA(2800,0.5,1%)"]], {
        numberFormat: "0.0%",
      });
      await pane.click("Check percents");
      await pane.page.getByRole("region", { name: "Percent warning" }).waitFor();
      await checkInBothThemes("percent warning");
      expect(faults).toEqual([]);
    },
    TOUR_LIMIT_MS,
  );

  test("it starts in Office's theme, and follows a change", async () => {
    const pane = await open({ theme: "dark" });
    expect(await backgroundOf(pane)).toBe(BACKGROUNDS.dark);
    await changeTheme(pane, "light");
    expect(await backgroundOf(pane)).toBe(BACKGROUNDS.light);
  });

  test("a town becomes a study by keyboard alone, and the focus is never lost", async () => {
    const pane = await open();
    const { keyboard } = pane.page;
    const focused = () =>
      pane.page.evaluate(() => {
        const { activeElement: at, body } = document;
        return at === body ? "nothing" : (at.ariaLabel ?? at.labels?.[0]?.textContent ?? at.textContent).trim();
      });
    async function tabTo(name, key = "Tab") {
      for (let presses = 0; presses < 40 && (await focused()) !== name; presses++) await keyboard.press(key);
      expect(await focused()).toBe(name);
    }

    await tabTo("Add a town");
    await keyboard.type("Singapore");
    await pane.shows("Singapore, Singapore");
    await keyboard.press("ArrowDown");
    await keyboard.press("Enter");
    await pane.shows("by hand.");
    expect(await focused()).toBe("Singapore");
    await tabTo("R(0.01) (mm/h) or rain curve");
    await keyboard.type("zone P");
    await keyboard.press("Enter");
    await savedStudy(pane, ({ stations }) => stations[6]?.rain === "zone P");
    expect(await focused()).toBe("Add a town");

    await tabTo("Remove all");
    await keyboard.press("Enter");
    await pane.shows("Removed 7 stations");
    await pane.page.locator("[role=tabpanel]:focus").waitFor();
    await tabTo("Undo");
    await keyboard.press("Enter");
    await tabTo("Stations", "Shift+Tab");
    await keyboard.press("End");
    await keyboard.press("ArrowLeft");
    await tabTo("Full study");
    await keyboard.press("Space");
    await pane.button("Insert").waitFor();
    expect(await focused()).toBe("Full study");
    await tabTo("Insert");
    await keyboard.press("Space");
    await pane.shows("Inserted");
    expect(await focused()).toBe("Insert");
    expect([...pane.workbook.findSheet("Stations").cells.values()].map(({ value }) => value)).toContain("Singapore");
  });
});
