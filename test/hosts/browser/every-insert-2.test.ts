import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { readFileSync } from "node:fs";
import { describeWith } from "../../support/describe-with";
import { startSite } from "./site";

// Never rewrite these. The first is what the last release without tables stored, with every insert made from the paper's
// stations and no maps. The second is a sample of the numbers that its formulas gave then, and all of its verdicts.
const SAVED = readFileSync("test/hosts/browser/fixtures/every-insert-2.json", "utf8");
const RESULTS = JSON.parse(readFileSync("test/hosts/browser/fixtures/every-insert-2-results.json", "utf8"));
const SHEETS = Object.values(JSON.parse(SAVED).workbook.sheets);
/** The figures that rest on rain at more than 5 % of the year, which now tapers off where it used to stop. */
const TAPERED = {
  Network: /^(O1\d|[I-O]4\d)$/,
  "Network budget": /^A[A-V]\d+$/,
  "Link budget": /^(B[7-9]|B11|[BC]68)$/,
  Gateways: /^G23$/,
  "Gateway working": /^[EGI]20$/,
  "Low orbit": /^([LM]1\d|[E-I](29|3\d))$/,
  "Low orbit working": /^[LM]\d+$/,
};

describeWith(["browser"], "a workbook with every insert from before tables", () => {
  let site, sheet;
  beforeAll(async () => {
    site = await startSite();
    sheet = await site.openSheet({ saved: SAVED });
  });
  afterAll(async () => {
    await site.close();
    expect(site.faults).toEqual([]);
  });

  test("it opens with every sheet, cell, chart, picture and rule", async () => {
    expect(await sheet.page.textContent("#notice")).toBe("");
    const [download] = await Promise.all([
      sheet.page.waitForEvent("download"),
      sheet.page.getByRole("button", { name: "Save a copy" }).click(),
    ]);
    const contentOf = ({ name, cellData, custom: { charts, pictures, colourRules, formats, print } = {} }) => ({
      name,
      cells: Object.entries(cellData).flatMap(([row, cells]) =>
        Object.entries(cells).flatMap(([column, { v, f }]) =>
          (f ?? v ?? "") === "" ? [] : `${row},${column} ${f ?? v}`,
        ),
      ),
      extras: { charts, pictures, colourRules, formats, print },
    });
    const { sheets } = JSON.parse(readFileSync(await download.path(), "utf8")).workbook;
    expect(Object.values(sheets).map(contentOf)).toEqual(SHEETS.map(contentOf));
  });

  test.each(Object.keys(RESULTS))("%s gives the same numbers and verdicts", async (name) => {
    await sheet.show(name);
    const expected = Object.entries(RESULTS[name]);
    const shown = (await sheet.readAll(expected.map(([address]) => address))).flat(2);
    const differences = expected
      .map(([address, was], index) => ({ address, was, now: shown[index] }))
      .filter(({ was, now }) => now !== was && !(Math.abs(now - was) <= 1e-8 * Math.abs(was)));
    const isChangedOnPurpose = ({ address, now }) => TAPERED[name]?.test(address) && typeof now === "number";
    expect(differences.filter((difference) => !isChangedOnPurpose(difference))).toEqual([]);
  });

  test("the study's verdicts follow its margin, to both ends of the methods' range", async () => {
    const verdictsWith = async (marginDb) => {
      await sheet.show("Inputs");
      await sheet.set({ B10: marginDb });
      await sheet.show("Summary");
      return [await sheet.value("A4"), (await sheet.values("D13:I15")).flat()];
    };
    expect(await verdictsWith(0.01)).toEqual([expect.stringMatching(/^0 of 6 stations meet/), Array(18).fill(0)]);
    expect((await sheet.values("C22:C26")).flat()).toEqual(Array(5).fill(expect.stringMatching(/^fails/)));
    expect(await verdictsWith(900)).toEqual([expect.stringMatching(/^6 of 6 stations meet/), Array(18).fill(6)]);
  });

  test("the link budget, the network and the gateways fail when they should", async () => {
    await sheet.show("Link budget");
    await sheet.set({ B35: 41 });
    expect(await sheet.value("B12")).toBe("no");
    await sheet.show("Network sites");
    await sheet.set({ E10: 30 });
    await sheet.show("Network");
    expect(await sheet.value("A3")).toMatch(/^5 of 6 sites meet/);
    await sheet.show("Gateway inputs");
    await sheet.set({ B7: 3 });
    await sheet.show("Gateways");
    expect(await sheet.value("A2")).toMatch(/which misses 99.9 %/);
  });

  test("a station typed under the station table gets its fade and its formats", async () => {
    await sheet.show("Table");
    await sheet.edit((active) => active.getRange("A20:H20").setValues(active.getRange("A14:H14").getRawValues()));
    expect(await sheet.value("R20")).toBeCloseTo(12.994275, 6);
    expect(await sheet.look("R20")).toEqual(await sheet.look("R14"));
    await sheet.click("A1");
    await sheet.set({ A995: "Near the last row" });
    await sheet.type("B1100", "95");
    await sheet.page.getByRole("dialog").getByRole("button", { name: "OK" }).click();
    expect(await sheet.value("B1100")).toBeNull();
  });
});
