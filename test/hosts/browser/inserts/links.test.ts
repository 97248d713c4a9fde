// Gateways and Low orbit, inserted from the pane and then used in the browser sheet.
import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { PAPER_STATIONS } from "../../../../src/stations/presets";
import { rainOf } from "../../../../src/stations/station";
import { sheet as functions } from "../../../functions/support";
import { TLE } from "../../../link/support";
import { describeWith } from "../../../support/describe-with";
import { Pane } from "../../../taskpane/support/pane";
import { emptySheet } from "../use-sheet";

/** Inserts with these answers typed into the form, by their labels. */
async function inserting(title, answers) {
  const sheet = await emptySheet({ width: 1280, height: 800 });
  const pane = new Pane(sheet.page);
  await pane.openInsert(title);
  await pane.fill(answers);
  await pane.click("Insert");
  await pane.shows("Inserted");
  await sheet.calculated();
  await sheet.click("A1");
  return sheet;
}

/** The row of the active sheet, from 1, whose first cell holds the text. */
const rowOf = async (sheet, text) => (await sheet.values("A1:A45")).flat().indexOf(text) + 1;
const textOf = async (sheet) => (await sheet.values("A1:A14")).flat().join("\n");

describeWith(["browser"], "in the browser sheet", () => {
  test("the gateways follow a mark, an own margin and the receiver's noise", async () => {
    const sheet = await inserting("Gateways", { "Gateways to build": "1", "Frequency (GHz)": "20" });
    expect(await textOf(sheet)).not.toContain("Rows to check");
    const [first] = PAPER_STATIONS;
    await sheet.show("Gateway inputs");
    const row = await rowOf(sheet, first.name);
    await sheet.set(Object.fromEntries(PAPER_STATIONS.map((_, i) => [`D${row + i}`, null])));
    expect(await sheet.value("A2")).toBe("No result: choose at least 1 of the candidates");
    await sheet.type(`D${row}`, "yes");
    await sheet.type(`E${row}`, "30");

    const { latitudeDeg, longitudeDeg, heightM, rainHeightKm } = first;
    const path = await functions["LINK.PATH"](
      latitudeDeg,
      longitudeDeg,
      20,
      "91.5E",
      0,
      null,
      heightM,
      rainOf(first),
      rainHeightKm,
    );
    const percent = await functions["LINK.AVAILABILITY"](0, path, 30, 150);
    await sheet.show("Gateways");
    expect(await sheet.value("A2")).toBe(`${Number(percent.toFixed(4))} % with 1 of 1 gateways up, which meets 99.9 %`);
    expect(await textOf(sheet)).toContain(`but 30 dB at ${first.name}`);
    expect(await sheet.value(`B${(await rowOf(sheet, "Rank")) + 1}`)).toBe(first.name);
    const [[, ...points]] = await sheet.charts();
    expect(points).toHaveLength(8);
  });

  test("a low orbit lists an OMM's passes, takes a TLE pasted over it, and reaches 30 days", async () => {
    const sheet = await inserting("Low orbit", { "TLE or OMM": readFileSync("test/link/fixtures/orbit.csv", "utf8") });
    expect(await textOf(sheet)).toMatch(/GB a day at the fixed rate[^]*inclination 97.45°/);
    await sheet.show("Low orbit elements");
    await sheet.page.evaluate((text) => navigator.clipboard.writeText(text), ["EXAMPLE", ...TLE].join("\n"));
    await sheet.paste(`A${(await rowOf(sheet, "Line")) + 1}`);
    await sheet.show("Low orbit passes");
    await sheet.type(`B${await rowOf(sheet, "For, days")}`, "30");

    const [{ name, latitudeDeg, longitudeDeg }] = PAPER_STATIONS;
    const [, ...passes] = await functions["SAT.PASSES"](
      TLE.join("\n"),
      latitudeDeg,
      longitudeDeg,
      "2024-12-31 12:00",
      30,
      10,
    );
    expect(await sheet.value("A2")).toMatch(`Passes over ${name} above 10°: ${passes.length}. The charts are of pass`);
    const last = (await rowOf(sheet, "Pass")) + passes.length;
    expect(await sheet.value(`A${last}`)).toBe(passes.length);
    expect((await sheet.look(`B${last}`)).text).toMatch(/^2025-01-(29|30) \d\d:\d\d:\d\d$/);
    expect((await sheet.look(`E${last}`)).text).toBe(passes.at(-1)[3].toFixed(1));
    await sheet.reload();
    expect(await sheet.value(`A${last}`)).toBe(passes.length);
  });
});
