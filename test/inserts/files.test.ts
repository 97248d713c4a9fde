// Every insert as a file: live, as values, and as a copy for sharing.
import { beforeAll, describe, expect, test } from "@jest/globals";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { readXlsx } from "hucre/xlsx";
import { DECLARED_INSERTS } from "../../src/inserts/catalogue";
import { cellAddress } from "../../src/workbook/formula/address";
import { namesOf } from "../../src/workbook/plan/fit";
import { LIVE_NOTES } from "../../src/workbook/share/live-notes";
import { copyForSharing } from "../../src/workbook/share/share";
import { writeXlsx } from "../../src/workbook/xlsx/write";
import { describeWith } from "../support/describe-with";
import { convertedByLibreOffice } from "../support/libreoffice";
import { textsOf } from "../workbook/share/saved-by-excel";
import { inserted, withoutMaps } from "./support";

/** The cells that hold something, by their addresses. */
async function cellsOf(bytes) {
  const { sheets } = await readXlsx(bytes);
  const entries = sheets.flatMap(({ name, rows }) =>
    rows.flatMap((row, down) => row.map((value, across) => [`${name}!${cellAddress(down, across)}`, value])),
  );
  return new Map(entries.filter(([, value]) => value !== null && value !== ""));
}

const allText = (bytes) => Object.values(textsOf(bytes)).join();

/** Without the saved results of its formulas, so that whatever opens it has to work them out. */
function withoutResults(bytes) {
  const parts = unzipSync(bytes);
  for (const path of Object.keys(parts).filter((each) => each.startsWith("xl/worksheets/sheet"))) {
    parts[path] = strToU8(strFromU8(parts[path]).replace(/<\/f><v>[^<]*<\/v>/g, "</f>"));
  }
  return zipSync(parts);
}

describe.each(DECLARED_INSERTS.map((insert) => [insert.noun, insert]))("the %s", (_, insert) => {
  let plan, live, copy;
  beforeAll(async () => {
    ({ plan } = await inserted(insert));
    live = await writeXlsx(plan, withoutMaps, { isLive: true });
    copy = await copyForSharing(live);
  });

  test("has the same values live as frozen", async () => {
    const [saved, values] = [await cellsOf(live), await cellsOf(await writeXlsx(plan, withoutMaps))];
    const own = [...values].filter(([address]) => !address.startsWith("Problems!"));
    expect(own.length).toBeGreaterThan(30);
    expect(own.filter(([address, value]) => saved.get(address) !== value)).toEqual([]);
  });

  test("reads no number back from text, which a decimal comma would break", () => {
    expect(allText(live).match(/\b(NUMBER)?VALUE\([^<]*/g)).toBeNull();
  });

  test("as a copy for sharing keeps its values, tables and names, and nothing that needs Rainfade or invites an edit", async () => {
    const [before, after] = [await cellsOf(live), await cellsOf(copy.bytes)];
    const invitations = Object.values(LIVE_NOTES);
    const changed = [...before].filter(([address, value]) => after.get(address) !== value);
    expect(changed.filter(([, value]) => !invitations.includes(value))).toEqual([]);
    expect(changed.length).toBeGreaterThan(0);
    const text = allText(copy.bytes);
    expect(text.match(/_xldudf_|webextension|Redraw|results follow|[Tt]ype (over|a|another) [^<]*/g)).toBeNull();
    expect(namesOf(plan).filter((name) => !text.includes(` name="${name}"`))).toEqual([]);
    expect(copy.report).toMatchObject({ liveNames: [], hiddenSpills: [], sheetsWithLiveRules: new Set() });
  });

  describeWith(["libreoffice"], "in LibreOffice", () => {
    test("opens live, with its tables, names and charts, and no formula that it cannot read", () => {
      const opened = convertedByLibreOffice(live, "fods").toString();
      expect(namesOf(plan).filter((name) => !opened.includes(` table:name="${name}"`))).toEqual([]);
      expect(opened.match(/<chart:chart /g)?.length ?? 0).toBe(plan.sheets.flatMap(({ charts }) => charts).length);
      expect(opened.match(/table:formula="[^"]*#REF![^"]*"|Err:\d+/g)).toBeNull();
    }, 300_000);

    // LibreOffice knows neither our functions nor, before 24.8, LET and the newer ones. Their cells show an error.
    test("works out the plain formulas of the copy as we do", async () => {
      const [ours, theirs] = [await cellsOf(copy.bytes), await cellsOf(convertedByLibreOffice(withoutResults(copy.bytes), "xlsx"))];
      const numbers = [...ours].filter(([address, value]) => typeof value === "number" && typeof theirs.get(address) === "number");
      expect(numbers.length).toBeGreaterThan(10);
      const isApart = ([address, value]) => Math.abs(theirs.get(address) - value) > 1e-9 * Math.abs(value);
      expect(numbers.filter(isApart).map(([address, value]) => [address, value, theirs.get(address)])).toEqual([]);
    }, 300_000);
  });
});
