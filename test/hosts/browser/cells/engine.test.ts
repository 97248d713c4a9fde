import { beforeAll, beforeEach, describe, expect, test } from "@jest/globals";
import { FUNCTIONS } from "../../../../src/functions/catalogue";
import { createWorksheet } from "../../../../src/functions/worksheet";
import { describeWith } from "../../../support/describe-with";
import { noMaps } from "../../../support/maps";
import { emptySheet } from "../use-sheet";

const library = createWorksheet(noMaps());
const CURVE = "ito 2800 0.95";
/** The fade at Kuala Lumpur for a frequency, as a formula and from the library. */
const fadeAt = (frequency, percent = "0.1") =>
  `ITUR(3.141,101.687,${frequency},77.5,${percent},"H",56,"${CURVE}",4.87)`;
const fade = (frequency, percent = 0.1) => library.ITUR(3.141, 101.687, frequency, 77.5, percent, "H", 56, CURVE, 4.87);
const rounded = (value) =>
  Array.isArray(value)
    ? value.map(rounded)
    : typeof value === "number"
      ? Number(value.toPrecision(11))
      : (value?.code ?? value);

describeWith(["browser"], "the browser sheet's engine", () => {
  let sheet;
  const expectCells = async (address, expected) =>
    expect(rounded(await sheet.values(address))).toEqual(rounded(await expected));
  const expectCell = async (address, expected) => expectCells(address, [[await expected]]);

  beforeAll(async () => void (sheet = await emptySheet()));
  beforeEach(() => sheet.startAfresh());

  describe("our functions", () => {
    test("typing =ITUR( shows its arguments, and the formula gives the contract's 28.3 dB", async () => {
      await sheet.click("B2");
      await sheet.page.keyboard.type("=ITUR(", { delay: 30 });
      await sheet.page.locator("#grid, body > :not(#columns)").getByText("rain_height_km").first().waitFor();
      await sheet.page.keyboard.type(`${fadeAt(20).slice("ITUR(".length)}\n`, { delay: 5 });
      await sheet.page.waitForFunction(() => !rainfadeSheet.book.api.getActiveWorkbook().isCellEditing());
      await sheet.calculated();
      expect(await sheet.value("B2")).toBeCloseTo(28.3, 1);
    });

    test("every function's example gives a value, or asks for the maps", async () => {
      const examples = FUNCTIONS.map(({ example }) => example);
      // Side by side, with room to spill, so that one calculation does for all.
      await sheet.edit((active, _, examples) => {
        active.setColumnCount(30 * examples.length);
        active
          .getRange(0, 0, 1, 30 * examples.length)
          .setValues([examples.flatMap((example) => [example, ...Array(29).fill({})])]);
      }, examples);
      const reasons = await sheet.page.evaluate((examples) => {
        const sheetId = rainfadeSheet.book.workbook.getActiveSheet().getSheetId();
        return examples.map((example, index) => [example, rainfadeSheet.reasons.at(sheetId, 0, 30 * index)?.message]);
      }, examples);
      const failures = reasons.filter(([, reason]) => reason !== undefined && !/maps/.test(reason));
      expect(await sheet.value("A1")).toEqual(expect.any(Number));
      expect(failures).toEqual([]);
    });

    test.each([
      ["a blank cell", "A1"],
      ["a skipped argument", ""],
      ["empty text", '""'],
      ["a guard", 'IF(A1="","",A1)'],
      ["a look-up that finds a blank", "VLOOKUP(1,C1:D1,2,FALSE)"],
      ["XLOOKUP that finds a blank", "XLOOKUP(1,C1:C2,D1:D2)"],
    ])("%s leaves the rain out, and is not 0 mm/h", async (_, rain) => {
      await sheet.set({ C1: 1, F1: `=ITUR(3.141,101.687,20,77.5,0.1,"H",56,${rain},4.87)` });
      await expectCell("F1", "#N/A");
    });

    test("an error passes through to its own row, and array constants broadcast", async () => {
      await sheet.set({ A1: 12, A2: "=1/0", A3: 30, C1: `=${fadeAt("A1:A3", "{0.01,0.1}")}` });
      const [first, last] = await fade([[12], [30]], [[0.01, 0.1]]);
      await expectCells("C1:D3", [first, ["#DIV/0!", "#DIV/0!"], last]);
    });

    test("text that looks like a number arrives as it was written", async () => {
      await sheet.set({ A1: `=${fadeAt(20, '{"1%","0,1 %"}')}`, A2: `=${fadeAt(20, '"1%"')}` });
      await sheet.set({ A3: `=SAT.ELEVATION({"3°08'28""N";"3,141"},101.687,91.5)`, A5: `=${fadeAt("{12,14;20}")}` });
      await expectCells("A1:B1", fade(20, [[1, 0.1]]));
      await expectCell("A2", fade(20, 1));
      await expectCells("A3:A4", library["SAT.ELEVATION"]([[3 + 8 / 60 + 28 / 3600], [3.141]], 101.687, 91.5));
      await expectCell("A5", "#VALUE!");
    });

    test.each([
      ["MAP", `=MAP(A1:A2,LAMBDA(f,${fadeAt("f")}))`],
      ["BYROW", `=BYROW(A1:A2,LAMBDA(f,${fadeAt("f")}))`],
      ["MAKEARRAY", `=MAKEARRAY(2,1,LAMBDA(i,j,${fadeAt("10*i")}))`],
      ["LET", `=LET(f,A1:A2,${fadeAt("f")})`],
      ["IF", `=${fadeAt("IF(1=1,A1:A2,0)")}`],
    ])("each cell gets its own value through %s", async (_, formula) => {
      await sheet.set({ A1: 10, A2: 20, C1: formula });
      await expectCells("C1:C2", fade([[10], [20]]));
    });

    test("a random argument is drawn once", async () => {
      await sheet.set({ A1: `=LET(f,10+RAND(),HSTACK(f,${fadeAt("f")}))` });
      await expectCell("B1", fade(await sheet.value("A1")));
    });

    test("the selected cell's error is explained, and logged once the cells are current", async () => {
      await sheet.set({ D2: `=${fadeAt("B3")}`, B2: "={12;20}", A2: `=${fadeAt(20, "{0.1;99.9}")}` });
      await sheet.click("A3");
      const { message } = await fade(20, 99.9);
      expect(await sheet.page.textContent("#reason")).toBe(`#VALUE! ${message}`);
      const logged = await sheet.page.evaluate(() => rainfadeSheet.errors.entries.map((entry) => entry.message));
      expect(logged[0]).toBe(message);
      // D2 first ran before B3 had spilled.
      expect(logged).not.toContain((await fade(null)).message);
      await sheet.click("A2");
      expect(await sheet.page.textContent("#reason")).toBe("");
    });

    test.each(["=ITUR((A1,A2))", "=ITUR(", "=ITUR(1))", "=ITUR(LAMBDA(x,x))", "=LAMBDA(x,x(x))(LAMBDA(x,x(x)))"])(
      "%s is an error, and calculation goes on",
      async (formula) => {
        await sheet.set({ C1: formula });
        await sheet.set({ D1: "=2+2" });
        expect(await sheet.values("C1:D1")).toEqual([[expect.stringMatching(/^#/), 4]]);
      },
    );
  });

  describe("no plausible wrong number", () => {
    test.each([
      ["=1 + {2,4} / 2", [2, 3]],
      ["=1-{1,-2}", [0, 3]],
      ["=-{1,2}", [-1, -2]],
      ["=12/{2,3}*2^{1,2}", [12, 16]],
      ['="+{"&{"a","}"}', ["+{a", "+{}"]],
    ])("%s takes an array constant after an operator", async (formula, row) => {
      await sheet.set({ A1: formula });
      expect(await sheet.values("A1:B1")).toEqual([row]);
    });

    test("readers follow a spill as it grows, shrinks and goes", async () => {
      await sheet.set({ A1: "=SUM(C2:C9)", B1: "=SUM(C1#)+SUM(C1)", C1: "=SEQUENCE(D1)", D1: 2 });
      for (const [cells, sums] of [
        [{ D1: 4 }, [9, 11]],
        [{ D1: 3 }, [5, 7]],
        [{ C1: 7 }, [0, 14]],
      ]) {
        await sheet.set(cells);
        await expectCells("A1:B1", [sums]);
      }
    });

    test("two spills never share a cell, and a blocked one returns when its way is clear", async () => {
      await sheet.set({ B1: "={1;2;3}", A2: "={7,8,9}" });
      expect((await sheet.values("A1:C3")).flat().filter((value) => value === "#SPILL!")).toHaveLength(1);
      await sheet.set({ B1: null });
      await expectCells("A2:C2", [[7, 8, 9]]);
    });

    test("a formula in a spill's way keeps following its input", async () => {
      await sheet.set({ C1: 1, A2: "=C1*10", A1: "=SEQUENCE(3)*A2", D1: "=A2+1" });
      await sheet.set({ C1: 2 });
      await expectCells("A1:A2", [["#SPILL!"], [20]]);
      await expectCell("D1", 21);
    });

    test("a spill wider than the sheet makes room for itself", async () => {
      await sheet.set({ A2: "=TRANSPOSE(SEQUENCE(30))*SEQUENCE(2)", B1: "=SUM(A2#)" });
      await expectCell("B1", 465 * 3);
    });

    test("a circular formula is an error, through a spill too, until it is broken", async () => {
      await sheet.set({ A1: "=B1+1", B1: 5, D1: "={1;2}*E1", E1: 3 });
      await sheet.set({ B1: "=A1", E1: "=D2" });
      await expectCells("A1:E1", [["#CYCLE!", "#CYCLE!", null, "#CYCLE!", "#CYCLE!"]]);
      await sheet.set({ B1: 1, E1: 4 });
      await expectCells("A1:E2", [
        [2, 1, null, 4, 4],
        [null, null, null, 8, null],
      ]);
    });

    test("rows inserted, deleted and restored leave no ghost of a spill", async () => {
      await sheet.set({ A1: 1, A2: 2, A3: 3, B1: "=A1:A3*2", C1: "=SUM(B2:B9)" });
      await sheet.edit((sheet) => sheet.insertRowBefore(0));
      await expectCells("B1:B5", [[null], [2], [4], [6], [null]]);
      await sheet.edit((sheet) => sheet.deleteRow(2));
      await expectCells("B2:C4", [
        [2, 6],
        [6, null],
        [null, null],
      ]);
      await sheet.edit(() => rainfadeSheet.book.api.undo());
      await expectCell("C2", 10);
    });

    test("edits made while a call waits for the maps win over its result", async () => {
      let release;
      const isHeld = new Promise((held) =>
        sheet.page.route("**/maps/**", (route) => held((release = () => route.continue())), { times: 1 }),
      );
      const entering = sheet.set({
        A1: 12,
        B1: `=${fadeAt("A1")}`,
        C1: `=${fadeAt("A1*{1;2}")}`,
        D9: "=SITE.RAINHEIGHT(1,2)",
      });
      await isHeld;
      expect(await sheet.page.getAttribute("#grid", "aria-busy")).toBe("true");
      await sheet.page.evaluate(() => {
        const sheet = rainfadeSheet.book.api.getActiveWorkbook().getActiveSheet();
        sheet.getRange("C1").setValue(5);
        sheet.insertRowBefore(0);
        sheet.getRange("A2").setValue(30);
      });
      await release();
      await entering;
      await expectCells("A1:C3", [
        [null, null, null],
        [30, await fade(30), 5],
        [null, null, null],
      ]);
    });
  });
});
