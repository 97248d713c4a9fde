import { afterEach, beforeAll, expect, test } from "@jest/globals";
import { readdirSync, readFileSync } from "node:fs";
import { Replacer } from "../../../../src/hosts/browser/patches/patch";
import { describeWith } from "../../../support/describe-with";
import { TABLE_PLAN } from "../table-plan";
import { emptySheet, takeFaults } from "../use-sheet";

let sheet, page;

/** Sets each group of cells in turn, and reads an area. */
const calculate =
  (address, ...edits) =>
  async () => {
    for (const cells of edits) await sheet.set(cells);
    return (await sheet.values(address)).flat();
  };

/** Univer keeps what it has read of each formula's text, so each run needs a text of its own. */
let runs = 100;

async function afterInsertingARow(formula) {
  await sheet.set({ B2: `${formula}+${++runs}` });
  await sheet.edit((active) => active.insertRowBefore(0));
  return (await sheet.formula("B3")).replace(`+${runs}`, "");
}

async function typed(formula) {
  await sheet.type("C3", formula);
  return sheet.formula("C3");
}

/** For each patch: what a user does, and what must come of it. */
const CASES = {
  arrayConstants: [calculate("A1:B1", { A1: '={"3,141","a""b"}' }), ["3,141", 'a"b']],
  arrayOperands: [
    async () => [await calculate("A1:B1", { A1: "=-{1,2}" })(), await afterInsertingARow("=A9*{1,2}")],
    [[-1, -2], "=A10*{1,2}"],
  ],
  asynchronousFunctions: [
    calculate("A1:A2", { A1: "=MAP({100;100},LAMBDA(x,ROUND(SAT.ELEVATION(0,x,100),3)))" }),
    [90, 90],
  ],
  blankCases: [calculate("A1:A2", { A1: '=IFS(FALSE,1,TRUE,B1)&"x"', A2: "=IFS(TRUE,1,NA(),2)" }), ["x", 1]],
  blankLookUps: [calculate("A1", { C1: 1, A1: '=VLOOKUP(1,C1:D1,2,FALSE)&"x"' }), ["x"]],
  circularFormulas: [calculate("A1", { A1: "=B1+1", B1: 5 }, { B1: "=A1" }), ["#CYCLE!"]],
  comparedBlanks: [calculate("A1:B1", { A1: '=OR(C1={"yes",""})', B1: '=""=C1' }), [true, true]],
  comparedRanges: [
    calculate("B1:B2", { A1: "=NA()", A2: 5, B1: '=IFERROR(A1:A2>1,"none")&IFERROR(A1:A2>9,"none")' }),
    ["nonenone", "TRUEFALSE"],
  ],
  comparedTexts: [
    calculate("B1:D1", { A1: "Site A", B1: '=A1="Site ?"', C1: '="a*"="A*"', D1: '=COUNTIF(A1,"Site ?")' }),
    [false, true, 1],
  ],
  copiedSpills: [
    async () => {
      await sheet.set({ A1: "={1,2;3,4}" });
      return sheet.copy("A1:B2");
    },
    "1\t2\n3\t4",
  ],
  copiedTexts: [
    async () => {
      await sheet.set({ A1: '=LEN("H" )' });
      await sheet.copy("A1");
      await sheet.paste("A2");
      return sheet.value("A2");
    },
    1,
  ],
  doubledQuotes: [() => afterInsertingARow('=LEN("a""b")+A1'), '=LEN("a""b")+A2'],
  errorsInArrays: [calculate("A1:A2", { A1: '=IFERROR({1;2}*NA(),"none")' }), ["none", "none"]],
  matchedBlanks: [
    calculate("A1:B1", { C1: "a", C3: 0, A1: '=XMATCH("",C1:C3)', B1: "=XLOOKUP(0,C1:C3,{1;2;3})" }),
    ["#N/A", 3],
  ],
  indexedArrays: [calculate("A1:A2", { C1: 5, C2: 3, C3: 4, A1: "=INDEX(SORTBY(C1:C3,C1:C3),SEQUENCE(2))" }), [3, 4]],
  longSequences: [calculate("A1", { A1: "=SUM(SEQUENCE(1,2000))" }), [2001000]],
  refusedPercents: [
    async () => {
      await sheet.showOnly(TABLE_PLAN);
      await sheet.type("B5", "99999%");
      await page.getByRole("button", { name: "OK" }).click();
      await page.getByRole("dialog").waitFor({ state: "detached" });
      await page.keyboard.type("50");
      await sheet.enter();
      return sheet.value("B5");
    },
    50,
  ],
  sortedRanges: [
    async () => {
      await sheet.showOnly(TABLE_PLAN);
      await sheet.select("B6");
      await sheet.command("sheet.command.sort-range-asc");
      const names = (await sheet.values("A5:A7")).flat();
      if (await page.getByRole("dialog").isVisible()) await page.getByRole("button", { name: "Cancel" }).click();
      return names;
    },
    ["a", "b", "c"],
  ],
  errorPopUps: [
    async () => {
      await sheet.set({ B2: '=1+"a"' });
      await sheet.click("B2");
      // Ours comes after Univer's would have.
      await page.locator("#reason").getByText("#VALUE!").waitFor();
      await page.evaluate(() => new Promise((painted) => requestAnimationFrame(() => requestAnimationFrame(painted))));
      return page.getByText("Error in value").isVisible();
    },
    false,
  ],
  formulaEnds: [() => afterInsertingARow("=A1)+B7"), "=A2)+B7"],
  formulasAsTyped: [() => typed("=0.0000001+1.50"), "=0.0000001+1.50"],
  generalNumbers: [
    async () => {
      await page.evaluate(() => (window.painted = []));
      await sheet.set({ A1: "=100-0.01/3" });
      const text = await page.waitForFunction(() => window.painted.find((each) => /^99\.99|E\+0/.test(each)));
      return /^99\.996+7$/.test(await text.jsonValue());
    },
    true,
  ],
  indexIntoSpills: [calculate("C1", { A1: "={1;2}*B1", B1: 1, C1: "=SUM(INDEX(A1:A2,{2,2},1))" }, { B1: 10 }), [40]],
  lenientValidation: [
    async () => {
      const area = { ...(await sheet.host("activeCell")), row: 0, column: 0 };
      const validations = [{ ...area, rule: { kind: "number", min: 0, max: 90, allowsText: true }, message: "No." }];
      await sheet.showOnly({
        sheets: [{ name: "List", columnWidths: [], charts: [], blocks: [{ ...area, values: [["3°N"]] }], validations }],
      });
      return page.evaluate(() =>
        rainfadeSheet.book.api.getActiveWorkbook().getActiveSheet().getRange("A1").getValidatorStatus(),
      );
    },
    [["valid"]],
  ],
  missingBrackets: [() => typed("=-A1:A2"), "=-A1:A2"],
  negatedErrors: [calculate("B1:B2", { A1: "=NA()", A2: 1, B1: "=100-A1:A2" }), ["#N/A", 99]],
  negatedVariables: [() => calculate("A1", { A1: `=LET(x,2,-x)+0*${++runs}` })(), [-2]],
  pastedText: [
    async () => {
      await sheet.edit((active) => active.getRange("A1:B1").setBackground("#ffeecc"));
      await page.evaluate(() => navigator.clipboard.writeText("\t2"));
      await sheet.paste("A1");
      return [await sheet.value("A1"), await sheet.value("B1"), (await sheet.look("B1")).fill];
    },
    [null, 2, "#ffeecc"],
  ],
  pastedValues: [
    async () => {
      await sheet.set({ A1: 0.004 });
      await sheet.edit((active) => active.getRange("A1").setNumberFormat("0.00"));
      await sheet.copy("A1");
      await sheet.paste("A2", "Control+Shift+v");
      return sheet.value("A2");
    },
    0.004,
  ],
  reusedSheetNames: [
    async () => {
      const name = `Data${++runs}`;
      await sheet.edit((active, workbook, name) => {
        workbook.insertSheet(name);
        workbook.insertSheet(`${name}b`).getRange("A1").setValue(7);
        active.activate();
      }, name);
      await sheet.edit((active, workbook, name) => {
        workbook.deleteSheet(workbook.getSheetByName(name));
        workbook.getSheetByName(`${name}b`).setName(name);
        active.activate().getRange("A1").setValue(`=${name}!A1`);
      }, name);
      return sheet.value("A1");
    },
    7,
  ],
  sortedTables: [
    async () => {
      await sheet.set({ A1: "Name", B1: "Size", A2: "b", B2: 2, A3: "a", B3: 1 });
      await sheet.select("A1:B3");
      await sheet.command("sheet.command.sort-range-asc");
      return (await sheet.values("A1:A3")).flat();
    },
    ["Name", "a", "b"],
  ],
  spillOrder: [
    calculate("A1:A2", { A1: "=B2:B3+1", B1: "=C2:C4*2", C1: "=D2:D5*2", D1: "=SEQUENCE(5)*E1", E1: 1 }, { E1: 10 }),
    [161, 201],
  ],
  spillOverlaps: [
    async () => (await calculate("A1:C3", { B1: "={1;2;3}", A2: "={7,8,9}" })()).filter((value) => value === "#SPILL!"),
    ["#SPILL!"],
  ],
  spillReferences: [
    () =>
      calculate("B1:D2", {
        A1: "={1;2;3}",
        B1: "=SUM(A1#)",
        C1: `=${" ".repeat(++runs % 2)}A1#`,
        D1: `=0*${runs}+10*A1#`,
      })(),
    [6, 1, 10, null, 2, 20],
  ],
  tablesAndNames: [
    async () => {
      await sheet.showOnly(TABLE_PLAN);
      return sheet.value("C5");
    },
    20,
  ],
  unusedFallbacks: [calculate("A1:A2", { A1: "=IFNA(1,NA())", A2: "=IFNA(NA(),2)" }), [1, 2]],
  volatileArguments: [
    async () => typeof (await calculate("A1", { A1: "=SAT.ELEVATION(RAND(),100,100)" })())[0],
    "number",
  ],
  wholeRanges: [
    calculate("B2:G2", {
      A1: 1,
      A2: 2,
      A3: 6,
      B2: "=SUM(A1:A3+1)",
      C2: "=AVERAGE(A1:A3+1)",
      D2: "=SUM(IF(1=1,A1:A3))",
      E2: "=SUM(COUNTIFS(A1:A3,A1:A3*1))",
      F2: "=SUM(IF(A1:A3>1,A1:A3,0))",
      G2: "=SUM(XLOOKUP(A1:A3,A1:A3,A1:A3))",
    }),
    [12, 4, 9, 3, 8, 9],
  ],
};

test("a patch of a member that Univer lacks fails, and names it", () => {
  expect(() => new Replacer().method({ kept() {} }, "renamed", (stock) => stock)).toThrow("Univer has no renamed");
});

test("a patch changes Univer only through the replacer, which checks each member", () => {
  const folder = "src/hosts/browser/patches";
  const sources = readdirSync(folder).map((name) => readFileSync(`${folder}/${name}`, "utf8"));
  // A parsed node is ours to change, as it is made anew for each formula.
  const assignments = sources.flatMap(
    (source) => source.match(/\b(?!node\.|painted\.|this\.)\w+(\.prototype)?\.\w+ = /g) ?? [],
  );
  expect(assignments).toEqual([]);
});

describeWith(["browser"], "Univer's patches", () => {
  beforeAll(async () => {
    sheet = await emptySheet();
    page = sheet.page;
    await page.evaluate(() => {
      const { fillText } = CanvasRenderingContext2D.prototype;
      CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
        window.painted?.push(text);
        fillText.call(this, text, ...place);
      };
    });
    await sheet.click("A1");
  });
  // Some of stock Univer's faults are exceptions.
  afterEach(() => void takeFaults());

  test("each has a case here", async () => {
    expect((await page.evaluate(() => rainfadeSheet.patches.names)).sort()).toEqual(Object.keys(CASES).sort());
  });

  test.each(Object.keys(CASES))("%s corrects what stock Univer gets wrong", async (name) => {
    const [act, expected] = CASES[name];
    const outcomes = [];
    for (const change of ["remove", "apply"]) {
      await sheet.startAfresh();
      await page.evaluate(([change, name]) => rainfadeSheet.patches[change](name), [change, name]);
      outcomes.push(await act());
    }
    expect(outcomes[1]).toEqual(expected);
    expect(outcomes[0]).not.toEqual(expected);
  });
});
