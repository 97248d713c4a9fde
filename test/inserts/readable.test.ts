// What every insert owes to the engineer who reads its formulas.
import { beforeAll, describe, expect, test } from "@jest/globals";
import { FUNCTIONS } from "../../src/functions/catalogue";
import { DECLARED_INSERTS } from "../../src/inserts/catalogue";
import { LOW_ORBIT } from "../../src/inserts/low-orbit/low-orbit";
import { ELEMENTS } from "../../src/inserts/low-orbit/settings";
import { comparisonOf } from "../../src/inserts/comparison/comparison";
import { PAPER_STUDY } from "../../src/study/paper";
import { overlap } from "../../src/workbook/formula/address";
import { wordsIn } from "../../src/workbook/formula/evaluate";
import { addressArea, resolveReference } from "../../src/workbook/formula/references";
import { nodesIn, parseFormula } from "../../src/workbook/formula/syntax";
import { definitionsOf } from "../../src/workbook/plan/definitions";
import { namesOf } from "../../src/workbook/plan/fit";
import { PlanResults } from "../../src/workbook/plan/results";
import { TLE } from "../link/support";
import { EMPTY_WORKBOOK, inserted, notLoaded, withoutMaps } from "./support";

const OURS = new Set(FUNCTIONS.map(({ name }) => name));
const isOurs = (node) => node.kind === "call" && OURS.has(node.name);
const callsIn = (formula) => nodesIn(parseFormula(formula)).filter(isOurs).length;

/** Each formula once, with its cells. */
const formulasOf = ({ sheets }) =>
  sheets.flatMap(({ name: sheet, blocks, tables }) => [
    ...blocks.filter(({ formula }) => formula).map((block) => ({ ...block, sheet })),
    ...tables.flatMap(({ row, column, rows, tableColumns }) =>
      tableColumns.flatMap(({ formula }, across) =>
        formula ? { formula, sheet, row: row + 1, column: column + across, rows: rows - 1, columns: 1 } : [],
      ),
    ),
  ]);

/** The longest chain of our functions that read each other. */
function levelsOf(plan) {
  const [formulas, definitions] = [formulasOf(plan), definitionsOf(plan)];
  const levelOf = (own) => (own.level ??= nodeLevel(parseFormula(own.formula), own));
  function nodeLevel(node, own) {
    if (node.parts) return Number(isOurs(node)) + Math.max(0, ...node.parts.map((part) => nodeLevel(part, own)));
    const areas = node.kind === "word" ? resolveReference(node.text, own, definitions) : [];
    const read = formulas.filter((other) => areas.some((area) => area.sheet === other.sheet && overlap(area, other)));
    return Math.max(0, ...read.map(levelOf));
  }
  return Math.max(...formulas.map(levelOf));
}

const WITH_PASSES = {
  ...LOW_ORBIT,
  noun: "low orbit study of a TLE",
  sheets: (given) => LOW_ORBIT.sheets(given.with(ELEMENTS, TLE.join("\n"))),
};

const COMPARISON = comparisonOf({
  ...PAPER_STUDY,
  station: PAPER_STUDY.stations[2],
  frequencyGhz: 20,
  measured: [{ timePercent: 0.1, fadeDb: 20 }],
});

describe.each([...DECLARED_INSERTS, WITH_PASSES, COMPARISON].map((insert) => [insert.noun, insert]))(
  "the %s",
  (_, insert) => {
    describe.each([false, true])("where having the maps is %s", (hasMaps) => {
      let plan;
      beforeAll(async () => ({ plan } = await inserted(insert, { hasMaps })));

      test("has most formulas under 100 characters, and none over 300 even as a second copy with a prefix", async () => {
        const lengths = formulasOf(plan).map(({ formula }) => formula.length);
        expect(lengths.filter((length) => length < 100).length).toBeGreaterThan(lengths.length / 2);
        const context = { ...EMPTY_WORKBOOK, functionPrefix: "RF.", takenNames: namesOf(plan) };
        const second = formulasOf((await inserted(insert, { hasMaps, context })).plan);
        expect(second.map(({ formula }) => formula).filter(({ length }) => length > 300)).toEqual([]);
      });

      test("reads no whole column, builds no range from INDEX, and has no format or rule far beneath its rows", () => {
        for (const { formula, sheet } of formulasOf(plan)) {
          const tree = parseFormula(formula);
          expect(nodesIn(tree).filter(({ operator }) => operator === ":")).toEqual([]);
          expect(wordsIn(tree).filter((word) => addressArea(word, sheet)?.rows > 1000)).toEqual([]);
        }
        const rules = plan.sheets.flatMap((sheet) => [...sheet.formats, ...sheet.colourRules, ...sheet.validations]);
        expect(rules.filter(({ row, rows, growsDown }) => growsDown || row + rows > 1500)).toEqual([]);
      });

      test("makes at most a dozen calls a row, in three levels", () => {
        for (const { tableColumns } of plan.sheets.flatMap(({ tables }) => tables)) {
          expect(tableColumns.reduce((sum, { formula = "0" }) => sum + callsIn(formula), 0)).toBeLessThanOrEqual(12);
        }
        expect(levelsOf(plan)).toBeLessThanOrEqual(3);
      });

      test("has parts that never overlap, and names and rules that Excel takes", () => {
        for (const { name, blocks, tables, charts, pictures, validations } of plan.sheets) {
          const parts = [...blocks, ...tables, ...charts, ...pictures];
          const covered = parts.filter((part, index) => parts.slice(0, index).some((other) => overlap(part, other)));
          expect(covered.map(({ row, column }) => [name, row, column])).toEqual([]);
          for (const { message, rule } of validations) {
            expect(Math.max(message.length, rule.choices?.join(",").length ?? 0)).toBeLessThanOrEqual(255);
          }
          for (const { tableColumns } of tables) {
            expect(new Set(tableColumns.map(({ heading }) => heading.toUpperCase())).size).toBe(tableColumns.length);
          }
        }
        const names = namesOf(plan).map((name) => name.toUpperCase());
        expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
        expect(
          names.filter((name) => !/^[A-Z]\w*$/.test(name) || /^([A-Z]{1,3}\d+|[RC](\d.*)?|RC\d*)$/.test(name)),
        ).toEqual([]);
      });
    });

    test("gives the same results as a second copy, under other names and with a prefix", async () => {
      const { plan } = await inserted(insert);
      const context = {
        functionPrefix: "RF.",
        takenNames: namesOf(plan),
        takenSheetNames: plan.sheets.map(({ name }) => name),
      };
      const second = (await inserted(insert, { context })).plan;
      expect(namesOf(second)).toEqual(namesOf(plan).map((name) => `${name}_2`));
      const resultsOf = (own) => {
        const results = new PlanResults(own, withoutMaps);
        return Promise.all(formulasOf(own).map((area) => results.read(area)));
      };
      expect(await resultsOf(second)).toEqual(await resultsOf(plan));
    });

    test("says so where Rainfade is not loaded, and starts with no setting refused", async () => {
      const sheets = await inserted(insert);
      expect([await sheets.cell("Status"), await sheets.cell("Refused_settings")]).toEqual(["", 0]);
      sheets.calculateWith(notLoaded);
      expect(await sheets.cell("Status")).toMatch(/not loaded/);
    });
  },
);
