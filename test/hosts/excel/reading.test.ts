import { expect, test } from "@jest/globals";
import { describeWith } from "../../support/describe-with";
import { openHostPage } from "../../support/excel/host-page";
import { useHostPage } from "./use-host-page";
import { at, PLAN } from "./plans";

const LIST = [
  ["name", "note", "lat"],
  ["Ipoh", "", 4.6],
  ["'=1+1", true, -3],
];

describeWith(["browser"], "what the host reads", () => {
  const excel = useHostPage();

  test.each([
    ["B2:D4", "name,note,lat|Ipoh,,4.6|=1+1,true,-3"],
    ["A:XFD", "name,note,lat|Ipoh,,4.6|=1+1,true,-3"],
    ["D:D,B:B", "name,lat|Ipoh,4.6|=1+1,-3"],
    ["4:4,2:2", "name,note,lat|=1+1,true,-3"],
    ["B2:C3,C2:D3", "name,note,lat|Ipoh,,4.6"],
    ["B2,D4", "name,|,-3"],
    ["F:G", ""],
  ])("the selection %s", async (selection, expected) => {
    excel.workbook.enter("B2", LIST);
    excel.workbook.enter("F900", "", { "font.bold": true });
    excel.workbook.select(selection);
    expect((await excel.host("readSelection")).join("|")).toBe(expected);
  });

  test("a selection too large for one reply is read in parts", async () => {
    const rows = Array.from({ length: 200 }, (_, row) => [row, "x".repeat(30_000)]);
    excel.workbook.enter("A1", rows);
    excel.workbook.select("A:B");
    expect(await excel.host("readSelection")).toEqual(rows);
  });

  test("a vast selection is refused without being read", async () => {
    for (const corner of ["A1", "Z1000000"]) excel.workbook.enter(corner, 1);
    excel.workbook.select("A:Z");
    await expect(excel.host("readSelection")).rejects.toThrow("spans 26,000,000 cells, and at most 5,000,000");
    expect(excel.batches.length).toBeLessThan(5);
  });

  test("the active cell is the selection's corner, and a selected chart is explained", async () => {
    excel.workbook.addSheet("Links");
    excel.workbook.select("Links!C5:E9,Links!A1");
    expect(await excel.host("activeCell")).toEqual(at("Links!C5"));
    expect(await excel.host("planContext")).toEqual({
      functionPrefix: "",
      takenSheetNames: ["Sheet1", "Links"],
      takenNames: [],
    });
    excel.workbook.selection = [];
    await expect(excel.host("activeCell")).rejects.toThrow("No cells are selected");
  });

  test("settings are kept in the workbook, and wait for a cell edit to end", async () => {
    expect(await excel.host("loadSetting", "sets")).toBeUndefined();
    excel.faults.cellEdit = new Promise((resolve) => setTimeout(resolve, 50));
    await excel.host("saveSetting", "sets", '{"name":"São Tomé"}');
    expect(excel.workbook.settings.get("sets")).toBe('{"name":"São Tomé"}');
    expect(await excel.host("loadSetting", "sets")).toBe('{"name":"São Tomé"}');
  });

  test("a setting that is not text still reaches its reader", async () => {
    excel.workbook.settings.set("sets", [1]);
    expect(await excel.host("loadSetting", "sets")).toBe("[1]");
  });

  test("the theme is Office's, read again when the pane is shown, or else the system's", async () => {
    const themeIs = (theme) => excel.page.waitForFunction(`window.theme === "${theme}"`);
    await excel.page.emulateMedia({ colorScheme: "dark" });
    await excel.page.evaluate("hostReady.then((host) => host.watchTheme((theme) => (window.theme = theme)))");
    expect(await excel.page.evaluate("theme")).toBe("light");
    await excel.reopenPaneIn("dark");
    await themeIs("dark");
    await excel.reopenPaneIn("none");
    await excel.page.emulateMedia({ colorScheme: "light" });
    await themeIs("light");
  });

  test("an Excel that cannot spill is told so, and nothing is written", async () => {
    const facts = "hostReady.then(({ limitation, canDownload }) => ({ limitation, canDownload }))";
    expect(await excel.page.evaluate(facts)).toEqual({ canDownload: true });
    const old = await openHostPage(excel.profile, { excelApi: "1.11" });
    expect((await old.page.evaluate(facts)).limitation).toMatch(/too old/);
    await expect(old.host("writeWorkbook", PLAN)).rejects.toThrow(/too old/);
    expect(old.batches).toEqual([]);
  });
});
