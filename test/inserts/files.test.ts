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

/** What LibreOffice has only from version 24.8, or not at all. */
const TOO_NEW = ["LET", "XLOOKUP", "XMATCH", "SEQUENCE", "FILTER", "SORT", "SORTBY", "UNIQUE", "ANCHORARRAY"];

/** Each formula loses its saved result, so that LibreOffice has to work it out. One that it cannot becomes its result. */
function forLibreOffice(bytes, { names }) {
  const unknown = new RegExp(
    `\\b(${[...TOO_NEW, ...names.filter(({ isSpill }) => isSpill).map(({ name }) => name)].join("|")})\\b`,
  );
  const parts = unzipSync(bytes);
  for (const path of Object.keys(parts).filter((each) => each.startsWith("xl/worksheets/sheet"))) {
    const either = (_, formula, result) => (unknown.test(formula) ? result : formula);
    parts[path] = strToU8(strFromU8(parts[path]).replace(/(<f[ >][^<]*<\/f>)(<v>[^<]*<\/v>)/g, either));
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
    // Folding moves a grid's cells, and has a test of its own.
    const unfolded = { ...plan, sheets: plan.sheets.map((sheet) => ({ ...sheet, grid: undefined })) };
    const [saved, values] = [await cellsOf(live), await cellsOf(await writeXlsx(unfolded, withoutMaps))];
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
    expect(text.match(/_xldudf_|webextension|Redraw|results follow|(Type|, type) (over|a|another) [^<]*/g)).toBeNull();
    expect(namesOf(plan).filter((name) => !text.includes(` name="${name}"`))).toEqual([]);
    expect(copy.report).toMatchObject({ liveNames: [], hiddenSpills: [], sheetsWithLiveRules: new Set() });
  });

  describeWith(["libreoffice"], "in LibreOffice", () => {
    test("opens live, with its tables, names and charts, and no formula that it cannot read", () => {
      const opened = convertedByLibreOffice(live, "fods").toString();
      expect(namesOf(plan).filter((name) => !opened.includes(` table:name="${name}"`))).toEqual([]);
      expect(opened.match(/<chart:chart /g)?.length ?? 0).toBe(plan.sheets.flatMap(({ charts }) => charts).length);
      // Error 504 is a wrong argument, as a name from LET is to a LibreOffice that lacks LET.
      expect(opened.match(/table:formula="[^"]*#REF![^"]*"|Err:(?!504)\d+/g)).toBeNull();
    }, 300_000);

    test("works out the plain formulas of the copy as we do", async () => {
      const theirs = await cellsOf(convertedByLibreOffice(forLibreOffice(copy.bytes, plan), "xlsx"));
      const cells = [...(await cellsOf(copy.bytes))].map(([address, ours]) => [address, ours, theirs.get(address)]);
      // LibreOffice has no TRUE and FALSE but 1 and 0.
      const agree = (a, b) => (typeof a === "string" ? a === b : Math.abs(a - b) <= 1e-9 * Math.abs(a) + 1e-12);
      expect(cells.length).toBeGreaterThan(30);
      expect(cells.filter(([, a, b]) => !agree(a, b))).toEqual([]);
    }, 300_000);
  });
});
