import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { describeWith } from "../../../support/describe-with";
import { referenceMapsHome } from "../../../support/maps";
import { Pane } from "../../../taskpane/support/pane";
import { startSite } from "../site";

const MANUAL = readFileSync("docs/network.md", "utf8").replace(/\s+/g, " ");

describeWith(["browser", "reference"], "a network in the browser sheet", () => {
  let site, sheet, pane;
  beforeAll(async () => {
    site = await startSite(referenceMapsHome());
    sheet = await site.openSheet({ profile: await site.newProfile({ viewport: { width: 1280, height: 800 } }) });
    await sheet.edit((_, workbook) => workbook.getDefinedNames().forEach((name) => name.delete()));
    await sheet.startAfresh();
    pane = new Pane(sheet.page);
  });
  afterAll(() => site?.close());

  const summary = () => sheet.values({ sheet: "Network", row: 0, column: 0, rows: 90, columns: 19 });
  const summaryText = async () => (await summary()).flat().join("\n");
  const typeInputs = (cells) =>
    sheet.edit((_, workbook, typed) => {
      for (const [name, value] of Object.entries(typed)) {
        const address = workbook.getDefinedName(name).getFormulaOrRefString().split("!")[1].replaceAll("$", "");
        const cell = workbook.getSheetByName("Network inputs").getRange(address);
        if (value === null) cell.clearContent();
        else cell.setValue(value);
      }
    }, cells);

  test("the manual's bid", async () => {
    await pane.startOf("Stations");
    await pane.click("Import");
    await pane.chooseFile("docs/examples/network-sites.csv");
    await pane.click("Replace the list");
    await pane.tab("Link");
    await pane.fill({ "Satellite longitude (°E)": "113" });
    await pane.openInsert("Network");
    for (const quantity of ["EIRP", "G/T"])
      await pane.chooseFile("docs/examples/network-footprint.kml", `Choose the ${quantity} file`);
    await pane.view
      .getByRole("img", { name: /40 stations inside and 0 outside/ })
      .nth(1)
      .waitFor();
    await pane.click("Insert");
    await pane.shows("Inserted 6 sheets");
    await sheet.calculated();

    await typeInputs({ Fwd_rate_Mbits: 20, Fwd_MODCOD: "QPSK 3/4", Fwd_power_W: 25, Ret_rate_Mbits: 1.5 });
    const leases = async () =>
      [...(await summaryText()).matchAll(/Lease: (?:up to )?([\d.]+ MHz)/g)].map(([, lease]) => lease);
    expect(MANUAL).toContain(`forward lease of ${(await leases())[0]}`);
    await typeInputs({ Fwd_power_W: null });
    const [forward, back] = await leases();
    expect(MANUAL).toContain(`falls to ${forward}, and that of each return carrier is ${back}`);
    expect(MANUAL).toContain(`Now ${/\d+ of 40 sites meet/.exec(await summaryText())[0]}`);
    const rows = (await summary()).filter(([, verdict]) => ["Meets", "Fails"].includes(verdict));
    const quoted = rows.filter(([name]) => ["Medan", "Bandung", "Batam"].includes(name));
    const lines = quoted.map((row) => [
      ...[0, 1, 2, 3, 5, 6].map((at) => row[at]),
      ...[8, 12, 14].map((at) => row[at].toFixed(3)),
      row[15].toFixed(0),
    ]);

    await sheet.show("Network sites");
    await sheet.set(
      Object.fromEntries(rows.flatMap(([, verdict], row) => (verdict === "Fails" ? [[`E${row + 6}`, 6]] : []))),
    );
    expect(await summaryText()).toContain("40 of 40 sites meet");

    // A new site follows the footprint, and one outside it has no result.
    await sheet.set({ A46: "Perth", B46: -31.95, C46: 115.86 });
    expect(await summaryText()).toMatch(/40 of 41 sites meet[^]*Perth: Outside the beam[^]*out of date/);
    await sheet.set({ A46: "Dili", B46: -8.56, C46: 125.58 });
    await typeInputs({ Figures: "our own" });
    await pane.click("Redraw the map");
    await pane.shows("Drew 41");
    await sheet.reload();
    expect(await summaryText()).toContain("41 of 41 sites meet");
    expect(await summaryText()).not.toMatch(/out of date|example/);
    expect(site.faults).toEqual([]);
    expect(lines.filter((line) => !MANUAL.includes(`| ${line.join(" | ")} |`))).toEqual([]);
    expect(lines).toHaveLength(3);
  }, 400_000);
});
