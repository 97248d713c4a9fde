// A study that was inserted when an availability could be text, such as ">99.9", still gives the right verdicts.
import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { describeWith } from "../../support/describe-with";
import { startSite } from "./site";

describeWith(["browser"], "a study from before availabilities were all numbers", () => {
  let site, sheet;
  beforeAll(async () => {
    site = await startSite();
    sheet = await site.openSheet({ saved: readFileSync("test/hosts/browser/fixtures/every-insert-2.json", "utf8") });
  });
  afterAll(() => site?.close());

  test.each([
    ["ITU-R", null, 900, 99.999, 99.999, "yes"],
    ["ITU-R", null, 900, 99.9995, 99.999, "?"],
    ["Crane", "table 0.1:48 1:7", 900, 99.9, 99.9, "yes"],
    ["Crane", "table 0.1:48 1:7", 900, 99.99, 99.9, "?"],
    ["ITU-R", null, 0.01, 95, "<95", "no"],
    ["Karasawa", null, 0.01, 99, "<99", "no"],
  ])("%s on %s with %d dB, against %d, shows %s and says %s", async (model, rain, marginDb, target, shown, meets) => {
    await sheet.show("Inputs");
    await sheet.set({ B17: model, G30: rain, B10: marginDb, B12: target });
    await sheet.show("Availability");
    expect([await sheet.value("C10"), await sheet.value("U10")]).toEqual([shown, meets]);
  });
});
