import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { readFileSync } from "node:fs";
import { describeWith } from "../../support/describe-with";
import { startSite, stored } from "./site";

/** Never rewrite this file: every later version must open it. */
const FIXTURE = "test/hosts/browser/saved-v1.json";
const NEWER = readFileSync(FIXTURE, "utf8").replace(/"version": ?1/, '"version":99');

describeWith(["browser"], "work in the browser sheet", () => {
  let site, profile, sheet, page;
  const saved = (tab = page) => tab.getByText("Saved in this browser", { exact: true }).waitFor();
  const notice = (text, tab = page) => tab.locator("#notice").getByText(text).waitFor();
  const click = (name, tab = page) => tab.getByRole("button", { name }).click();
  const sheetNames = async () => (await sheet.host("planContext")).takenSheetNames;

  async function afterLoad(action) {
    await Promise.all([page.waitForEvent("load"), action()]);
    await sheet.calculated();
  }

  beforeAll(async () => {
    site = await startSite();
    profile = await site.newProfile();
    profile.on("dialog", (dialog) => dialog.accept());
    sheet = await site.openSheet({ profile, saved: NEWER });
    page = sheet.page;
  });
  afterAll(async () => {
    await site.close();
    expect(site.faults).toEqual([]);
  });

  test("a newer save is reported and left untouched, until the user starts afresh", async () => {
    await notice("a newer version of Rainfade saved it");
    await sheet.set({ N1: 1 });
    await expect(sheet.host("saveSetting", "example", "new")).rejects.toThrow("only until the page closes");
    expect(await stored(page)).toBe(NEWER);

    await afterLoad(() => click("Start afresh"));
    expect(await stored(page)).toBeUndefined();
    expect(await sheetNames()).toContain("Charts");
    expect(await sheet.value("N1")).toBeNull();
    expect(await page.textContent("#notice")).toBe("");
  });

  test("cells, names, spills, charts and the pane's settings survive a reload", async () => {
    await page.locator(".chart-frame").first().waitFor();
    const untouched = await sheet.charts();
    await page.getByRole("tab", { name: "Link" }).click();
    await page.getByLabel(/^Margin/).fill("7.5");
    await page.getByLabel(/^Margin/).blur();
    await sheet.until(() => rainfadeSheet.book.workbook.getCustomMetadata()?.["rainfade.study"]?.includes("7.5"));
    await sheet.edit((_, workbook) => workbook.insertDefinedName("factor", "Charts!$N$3"));
    await sheet.set({ N1: "={1;2}*factor", N3: 4 });
    await sheet.moveSatellite("Inputs", 140);
    const charts = await sheet.charts();
    expect(charts).not.toEqual(untouched);
    await saved();

    await sheet.reload();
    expect(await sheet.values("N1:N2")).toEqual([[4], [8]]);
    await page.locator(".chart-frame").first().waitFor();
    expect(await sheet.charts()).toEqual(charts);
    await page.getByRole("tab", { name: "Link" }).click();
    expect(await page.getByLabel(/^Margin/).inputValue()).toBe("7.5");
  });

  test("a file that is no copy is refused, and a copy from version 1 opens and is calculated afresh", async () => {
    const refusal = page.waitForEvent("dialog");
    await page.setInputFiles("#copy-file", { name: "a.json", mimeType: "application/json", buffer: Buffer.from("{") });
    expect((await refusal).message()).toMatch(/^a\.json cannot be opened: it is damaged/);

    const copy = JSON.parse(readFileSync(FIXTURE, "utf8"));
    Object.assign(Object.values(copy.workbook.sheets)[0].cellData[0][1], { v: 999, t: 2 });
    const file = { name: "b.json", mimeType: "application/json", buffer: Buffer.from(JSON.stringify(copy)) };
    await afterLoad(() => page.setInputFiles("#copy-file", file));
    expect(await sheet.values("A1:C1")).toEqual([[0.1, expect.closeTo(28.3, 1), "=1+1"]]);
    await page.locator(".chart-frame").waitFor();
    expect((await sheet.charts())[0][1]).toEqual(["0.1", expect.stringMatching(/^28\.[23]/)]);
    expect(await sheet.host("loadSetting", "example")).toBe("kept");
  });

  test("an entry is kept by a reload or a copy, while it is being typed and just after Enter", async () => {
    await sheet.click("F1");
    await page.keyboard.type("=6*7");
    await page.getByText("Editing…", { exact: true }).waitFor();
    await sheet.reload();
    await sheet.click("F2");
    await page.keyboard.type("entered\n");
    await sheet.reload();
    expect(await sheet.values("F1:F2")).toEqual([[42], ["entered"]]);

    await sheet.click("F3");
    await page.keyboard.type("half typed");
    const [download] = await Promise.all([page.waitForEvent("download"), click("Save a copy")]);
    expect(readFileSync(await download.path(), "utf8")).toContain("half typed");
    await saved();
    expect(await stored(page)).toMatch(/=6\*7.*entered.*half typed/);
    expect(await page.evaluate(() => Object.keys(localStorage).filter((key) => key.startsWith("rainfade /")))).toEqual(
      [],
    );
  });

  test("a second tab cannot overwrite the first without being told to", async () => {
    const other = await site.openSheet({ profile });
    await sheet.set({ E1: "first tab" });
    await saved();
    await other.set({ E1: "second tab" });
    await notice("Another tab has saved", other.page);
    expect(await stored(page)).toContain("first tab");
    await click("Keep this tab’s work", other.page);
    await saved(other.page);
    expect(await stored(page)).toContain("second tab");
    await other.page.close();

    await notice("Another tab has replaced the work");
    expect(await page.textContent("#state")).toBe("Not saved");
    await sheet.set({ E2: 1 });
    await afterLoad(() => click("Use the other tab’s work"));
    expect(await sheet.values("E1:E2")).toEqual([["second tab"], [null]]);
  });

  test.each([
    ["QuotaExceededError", "storage is full"],
    ["SecurityError", "storage is blocked"],
  ])("a %s is reported, the last save stays, and saving resumes", async (name, words) => {
    const before = await stored(page);
    await page.evaluate((name) => {
      window.put = IDBObjectStore.prototype.put;
      IDBObjectStore.prototype.put = () => {
        throw new DOMException("", name);
      };
    }, name);
    await sheet.set({ E3: name });
    await notice(words);
    await expect(sheet.host("saveSetting", "example", "new")).rejects.toThrow("only until the page closes");
    expect(await stored(page)).toBe(before);
    const [download] = await Promise.all([page.waitForEvent("download"), click("Save a copy of this tab")]);
    expect(readFileSync(await download.path(), "utf8")).toContain(name);

    await page.evaluate(() => void (IDBObjectStore.prototype.put = window.put));
    await sheet.set({ E4: name });
    await saved();
    expect(await stored(page)).toContain(name);
  });
});
