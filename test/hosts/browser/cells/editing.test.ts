import { beforeAll, beforeEach, describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { createWorksheet } from "../../../../src/functions/worksheet";
import { describeWith } from "../../../support/describe-with";
import { noMaps } from "../../../support/maps";
import { paperSheet } from "../use-sheet";

const library = createWorksheet(noMaps());
const RAIN = '56, "ito 2800 0.95", 4.87';

/** Formulas as a function of the row that their references read, each with the text that it must give. */
const formulas = fc.letrec((tie) => {
  const space = fc.constantFrom("", "", " ");
  const fixed = (formula, text) => ({ at: () => formula, text });
  return {
    leaf: fc.oneof(
      fc
        .array(
          fc.constantFrom('"', '"', "'", "a", "A1", " ", ",", ";", "(", ")", "{", "}", "°", "4", "#N/A", "%", "😀"),
          { maxLength: 5 },
        )
        .map((parts) => fixed(`"x${parts.join("").replaceAll('"', '""')}"`, `x${parts.join("")}`)),
      fc
        .constantFrom(
          ["4", "4"],
          ["77.50", "77.5"],
          ["007", "7"],
          ["1e2", "100"],
          ["2.5E-1", "0.25"],
          ["50%", "0.5"],
          ['""', ""],
          ['""""', '"'],
          ['""""""', '""'],
        )
        .map(([formula, text]) => fixed(formula, text)),
      fc.constantFrom("A", "a", "$A$", "A$").map((column) => ({ at: (row) => `${column}${row}`, text: "cell" })),
    ),
    formula: fc.oneof(
      { maxDepth: 4, depthSize: "large" },
      tie("leaf"),
      fc
        .tuple(tie("formula"), space, tie("formula"))
        .map(([a, gap, b]) => ({ at: (row) => `${a.at(row)}${gap}&${gap}${b.at(row)}`, text: a.text + b.text })),
      fc.tuple(fc.constantFrom("CONCAT", "concat"), tie("formula"), space, tie("formula")).map(([name, a, gap, b]) => ({
        at: (row) => `${name}(${a.at(row)},${gap}${b.at(row)})`,
        text: a.text + b.text,
      })),
      tie("formula").map((a) => ({
        at: (row) => `INDEX((${a.at(row)})&{"""",1},1,1)`,
        text: `${a.text}"`,
      })),
    ),
  };
}).formula;

describeWith(["browser"], "editing in the browser sheet", () => {
  let sheet, page;
  const column = async (address) => (await sheet.values(address)).flat();

  beforeAll(async () => {
    sheet = await paperSheet({ width: 1280, height: 720 });
    page = sheet.page;
  });

  test("at 1280 px every chart fits beside the pane, until the user zooms", async () => {
    const rightEdge = () =>
      Math.max(
        0,
        ...[...document.querySelectorAll(".chart-frame")].map((chart) => chart.getBoundingClientRect().right),
      );
    const pane = await page.locator("#pane").boundingBox();
    await page.waitForFunction(`(${rightEdge})() > ${0.8 * pane.x} && (${rightEdge})() < ${pane.x}`);
    await sheet.edit((active) => active.zoom(1.5));
    await page.setViewportSize({ width: 1300, height: 720 });
    await page.waitForFunction(`(${rightEdge})() > ${pane.x}`);
    expect(await page.evaluate(() => rainfadeSheet.book.workbook.getActiveSheet().getZoomRatio())).toBe(1.5);
  });

  describe("on an empty sheet", () => {
    beforeEach(async () => {
      await sheet.startAfresh();
      await sheet.click("H9");
    });

    test("a cell with a list keeps the keyboard while the list is open", async () => {
      const area = { ...(await sheet.host("activeCell")), row: 0, column: 0 };
      const rule = { kind: "list", choices: ["H", "V"], allowsOthers: true };
      const validations = [{ ...area, rule, message: "Give H, V or a tilt." }];
      await sheet.showOnly({
        sheets: [{ name: "List", columnWidths: [], charts: [], blocks: [{ ...area, values: [["H"]] }], validations }],
      });
      await sheet.select("A1");
      await page.keyboard.type("4");
      await page.getByText("Select an item").waitFor();
      await page.evaluate(() => new Promise((painted) => requestAnimationFrame(() => setTimeout(painted))));
      await page.keyboard.type("5");
      await sheet.enter();
      expect(await sheet.value("A1")).toBe(45);
    });

    test("a latitude with seconds leaves the numbers after it alone, typed and entered again", async () => {
      const formula = `=ITUR("3°08'28""N", 101.687, 4, 77.5, 0.1, "H", ${RAIN})`;
      const fadeDb = await library.ITUR(3 + 8 / 60 + 28 / 3600, 101.687, 4, 77.5, 0.1, "H", 56, "ito 2800 0.95", 4.87);
      await sheet.type("A1", formula);
      await sheet.select("A1");
      await page.keyboard.press("F2");
      await sheet.enter();
      await sheet.type("A2", '=LEN("a""b")+10+20');
      expect([await sheet.formula("A1"), ...(await column("A1:A2"))]).toEqual([
        formula,
        expect.closeTo(fadeDb, 12),
        33,
      ]);
    });

    test("any formula is stored as typed, gives its value, and keeps both when a row is inserted or it is copied", async () => {
      const samples = fc
        .sample(formulas, { seed: 12, numRuns: 300 })
        .filter(({ at }) => at(1).length > 12)
        .slice(0, 120);
      // A few go through the editor, which is slow. All go through what rewrites references.
      const typed = 12;
      const text = ({ at }, row) => `=${at(row)}&""`;
      const area = (row, columnIndex) =>
        sheet
          .host("activeCell")
          .then((cell) => sheet.host("readArea", { ...cell, row, column: columnIndex, rows: samples.length }));
      await sheet.set({
        A1: "cell",
        ...Object.fromEntries(samples.slice(typed).map((sample, index) => [`B${typed + index + 1}`, text(sample, 1)])),
      });
      await sheet.select("B1");
      for (const sample of samples.slice(0, typed)) {
        await page.keyboard.type("=");
        await page.keyboard.insertText(text(sample, 1).slice(1));
        await sheet.enter();
      }
      const entered = await area(0, 1);
      expect(entered.formulas.flat()).toEqual(samples.map((sample) => text(sample, 1)));
      expect(entered.values.flat()).toEqual(samples.map((sample) => sample.text));

      await sheet.edit((active) => active.insertRowBefore(0));
      await sheet.set({ B1: "cell" });
      // A reference that has moved is written anew, in capitals and with no space after it.
      const plain = (formula) => formula.toUpperCase().replace(/(A\$?2) /g, "$1");
      const moved = await area(1, 1);
      expect(moved.formulas.flat().map(plain)).toEqual(samples.map((sample) => plain(text(sample, 2))));
      expect(moved.values).toEqual(entered.values);

      await sheet.copy(`B2:B${samples.length + 1}`);
      await sheet.edit((_, workbook) => workbook.insertSheet().getRange("A2").setValue("cell"));
      await sheet.paste("B2");
      expect((await area(1, 1)).values).toEqual(entered.values);
    });

    test("the argument help stays after a comma and a space", async () => {
      await page.keyboard.type("=ITUR(3.141, 101.687, ");
      const current = page
        .locator("#grid, body > :not(#columns)")
        .locator(".univer-text-primary-500, .univer-text-primary-600");
      await current.getByText("freq_GHz").first().waitFor();
      await page.keyboard.press("Escape");
    });

    test("pointing at an error gives our reason, a hint, or the cell that it comes from", async () => {
      const { message } = await library.ITUR(3.141, 101.687, 20, 77.5, 99.9, "H", 56, 144, 4.87);
      await sheet.set({ A1: `=ITUR(3.141,101.687,20,77.5,{0.1;99.9},"H",${RAIN})`, A12: "=A2+1", A14: "=A12*2" });
      await sheet.type("A8", `=ITUR(3.141,101.687,20,77.5,0.1,H,${RAIN})`);
      await sheet.type("A10", '=ITUR(3.141;101.687;20;77.5;0.1;"H")');
      for (const [address, words] of [
        ["A2", message],
        ["A8", 'in quotes: "H"'],
        ["A10", "not semicolons"],
        ["A14", `It comes from A2. ${message}`],
      ]) {
        const { x, y } = await sheet.middleOf(address);
        await page.mouse.move(x, y);
        await page.locator("#grid, body > :not(#columns, #bar)").getByText(words).waitFor();
      }
    });

    test("a spill is copied whole: as text, as values, and as its formula", async () => {
      await sheet.set({ A1: '={1.23456789012,"007";3,4}' });
      const whole = [
        [1.23456789012, "007"],
        [3, 4],
      ];
      expect(await sheet.copy("A1:B2")).toMatch(/^1\.2345\d+\t007\n3\t4$/);
      await sheet.paste("D1", "Control+Shift+v");
      await sheet.paste("D4");
      await sheet.copy("A2:B2");
      await sheet.paste("D7");
      expect(await sheet.readAll(["D1:E2", "D4:E5", "D7:E7"])).toEqual([whole, whole, [[3, 4]]]);
      expect([await sheet.formula("D1"), await sheet.formula("D4")]).toEqual(["", await sheet.formula("A1")]);
      await sheet.copy("A1:B2");
      await sheet.paste("A1", "Control+Shift+v");
      expect([await sheet.formula("A1"), await sheet.values("A1:B2")]).toEqual(["", whole]);
    });

    describe("with a table whose results spill from its headings", () => {
      beforeEach(() =>
        sheet.set({
          A1: "Name",
          B1: "Size",
          A2: "b",
          B2: 3,
          A3: "c",
          B3: 1,
          A4: "a",
          B4: 2,
          D1: '=VSTACK("Less",0-INDEX(B:B,2):INDEX(B:B,COUNTA(B:B)))',
        }),
      );

      test.each(["Control+v", "Control+Shift+v"])("a whole row pasted with %s does not block them", async (keys) => {
        await sheet.copy("A2:D2");
        await sheet.paste("A5", keys);
        await sheet.paste("A3", keys);
        await sheet.set({ B5: 9 });
        expect(await column("D1:D5")).toEqual(["Less", -3, -3, -2, -9]);
      });

      test("whole rows sort by a typed column, or by a result", async () => {
        await sheet.select("A2:D4");
        await sheet.command("sheet.command.sort-range-asc");
        expect(await sheet.values("A2:D4")).toEqual([
          ["a", 2, null, -2],
          ["b", 3, null, -3],
          ["c", 1, null, -1],
        ]);
        await sheet.edit(
          (active) => active.getRange("A1:D4").activate() && active.getRange("D2").activateAsCurrentCell(),
        );
        await sheet.command("sheet.command.sort-range-desc");
        expect(await column("A1:A4")).toEqual(["Name", "c", "a", "b"]);
      });

      test("a filter hides rows, and Find reaches typed cells", async () => {
        await sheet.edit((active) =>
          active
            .getRange("A1:D4")
            .createFilter()
            .setColumnFilterCriteria(3, { colId: 3, filters: { filters: ["-1"] } }),
        );
        const hidden = () =>
          rainfadeSheet.book.api.getActiveWorkbook().getActiveSheet().getFilter().getFilteredOutRows();
        expect(await page.evaluate(hidden)).toEqual([1, 3]);
        await page.keyboard.press("Control+f");
        await page.getByPlaceholder("Find").fill("c");
        await page.keyboard.press("Enter");
        await page.getByText("1/1", { exact: true }).waitFor();
        await page.keyboard.press("Escape");
      });
    });
  });
});
