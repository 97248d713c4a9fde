import { isCellError } from "../../../functions/runtime/cells";
import { optional } from "../../../workbook/expression/built-ins";
import { call, type Expression, gridOf, ONE_CELL, type Operand, Range } from "../../../workbook/expression/expression";
import { writeGrowingTable } from "../../../workbook/growing-table";
import type { Block, ChartPlan } from "../../../workbook/plan/plan";
import { ResultsBeside, ResultsSheet } from "../../../workbook/results-table";
import { type PlanTarget, SheetBuilder } from "../../../workbook/sheet-builder";
import { drawCharts, type ChartsOutcome } from "../charts";
import { Extras } from "../extras";
import { rangeOf } from "../ranges";
import { deleteSetting, loadSetting, MAX_SETTING_BYTES, saveSetting } from "../settings";
import { Mismatch, NotTried, type ScratchSheet } from "./scratch-sheet";

export interface Check {
  title: string;
  advice: string;
  /** A check that must pass for this one to mean anything. */
  needs?: Check;
  /** Resolves if all is well. */
  run(): Promise<void>;
}

/** A growing table reads whole columns, so it and its results have columns A to K to themselves. */
const COLUMN = { growingTable: 5, formulas: 12, table: 20, chart: 24 };
const SETTING_KEY = "rainfade.check";

const NAME_ADVICE =
  "Choose Rainfade under Home > Add-ins, restart Excel, and check again. If it still fails, clear Excel's cache.";

/** The manual's first example: Kuala Lumpur at 0.1 % of the year. */
const linkAt = (frequencyGhz: Operand): Operand[] => [
  3.141,
  101.687,
  frequencyGhz,
  77.5,
  0.1,
  "H",
  56,
  "ito 2800 0.95",
];
const itur = (frequencyGhz: Operand): Expression => call("ITUR", [...linkAt(frequencyGhz), 4.87]);

/** Numbers down a column, as a formula spells them. */
const spelled = (text: string, numbers: number[]): Expression => ({
  rows: numbers.length,
  columns: 1,
  text: () => text,
  evaluate: () => Promise.resolve(numbers.map((number) => [number])),
});
const arrayOf = (...numbers: number[]): Expression => spelled(`{${numbers.join(";")}}`, numbers);

/** The checks, in the order shown. Each cell is compared with what the same function gives in the pane. */
export function checksOn(scratch: ScratchSheet, target: PlanTarget, mapsProblem: string | undefined): Check[] {
  const builder = (): SheetBuilder => new SheetBuilder(scratch.name, target, []);

  async function tryFormula(offset: number, expression: Expression): Promise<void> {
    const sheet = builder();
    const cells = sheet.formula(COLUMN.formulas + offset, expression);
    const expected = await sheet.calculate(cells);
    // Otherwise a function that fails everywhere would pass.
    if (isCellError(expected[0][0])) throw new Mismatch(expected[0][0].message);
    await scratch.write(sheet.blocks);
    await scratch.expect(cells.area, expected);
  }

  const prefix = target.context.functionPrefix;
  const bare: Check = {
    title: `A plain name: ${prefix}ITUR`,
    advice: prefix ? NAME_ADVICE : `${NAME_ADVICE} As a last resort, install manifest-rf.xml and write RF.ITUR.`,
    run: () => tryFormula(0, itur(20)),
  };
  const dotted: Check = {
    title: `A dotted name: ${prefix}ITUR.SPECIFIC`,
    advice: NAME_ADVICE,
    run: () => tryFormula(1, call("ITUR.SPECIFIC", [20, 100, 60, "H"])),
  };
  const spill: Check = {
    title: "A result that spills",
    advice: "Give each formula single values. Station tables and studies need a newer Excel, or the browser sheet.",
    needs: bare,
    run: () => tryFormula(2, itur(arrayOf(12, 20))),
  };
  const emptyArea = { sheet: scratch.name, row: 9, column: COLUMN.formulas, rows: 1, columns: 4 };
  const emptyCells = new Range(emptyArea, () => Promise.resolve(gridOf(emptyArea, () => null)));
  let chart: Promise<ChartsOutcome> | undefined;
  const drawnChart = (): Promise<ChartsOutcome> => (chart ??= drawChart(scratch, builder()));

  return [
    bare,
    dotted,
    spill,
    {
      title: "An error inside a spill",
      advice: "One bad or empty row will fail its whole table. Update Excel; until then, correct or delete such rows.",
      needs: spill,
      // 70 GHz is beyond the model's range.
      run: () => tryFormula(3, itur(arrayOf(20, 70))),
    },
    {
      title: "An empty cell as an argument",
      advice:
        "This Excel sends an empty cell as 0, which means sea level or no rain. Update Excel; until then, " +
        'write a cell that may be empty as IF(C2="","",C2). Inserted tables and studies already do.',
      needs: bare,
      // Empty coefficients are left out, and zeros are refused.
      run: () => tryFormula(4, call("GARCIA", [...linkAt(20), emptyCells], ONE_CELL)),
    },
    {
      title: "A formula inside an Excel table",
      advice: `Inside a table, write =@${prefix}ITUR(…), which asks for one value.`,
      needs: bare,
      run: () => tryTable(scratch, builder()),
    },
    {
      title: "A study growing by a row",
      advice: "Rows typed under a table may get no results. Add stations through the pane, or use the browser sheet.",
      needs: spill,
      run: () => tryGrowth(scratch, builder),
    },
    {
      title: "A logarithmic axis",
      advice: "Charts will plot log10 of the percentage instead, and say so. The numbers are not affected.",
      async run() {
        const { missing, onLinearAxis } = await drawnChart();
        if (missing > 0) throw new Mismatch("Excel would not draw the chart at all.");
        if (onLinearAxis.length > 0) throw new Mismatch("Excel refused the axis, or ignored the request.");
      },
    },
    {
      title: "A legend that follows its cell",
      advice: "After you rename, sort or delete stations, edit the names of the charts' series by hand.",
      async run() {
        const { missing, areLegendsLinked } = await drawnChart();
        if (missing > 0) throw new NotTried("There was no chart to try it on.");
        if (!areLegendsLinked) throw new Mismatch("Excel would not take a cell as the name of a series.");
      },
    },
    {
      title: "Saved settings",
      advice: "The pane may forget its stations when the workbook closes. Keep them in a sheet or a file too.",
      run: trySettings,
    },
    {
      title: "The ITU maps",
      advice: 'Run "rainfade maps" again where Rainfade is served from, and check that its server is running.',
      needs: dotted,
      async run() {
        if (mapsProblem) throw new NotTried(mapsProblem);
        await tryFormula(5, call("SITE.RAINHEIGHT", [51.5, -0.14]));
      },
    },
  ];
}

async function tryTable(scratch: ScratchSheet, sheet: SheetBuilder): Promise<void> {
  const frequenciesGhz = [12, 20];
  const { area } = sheet.values(COLUMN.table, [["GHz", "Fade"], ...frequenciesGhz.map((ghz) => [ghz, null])]);
  await scratch.write(sheet.blocks);
  const fades = itur(spelled("[@GHz]", frequenciesGhz));
  const results = { row: 1, column: COLUMN.table + 1, rows: frequenciesGhz.length, columns: 1 };
  await scratch.run(async (worksheet, context) => {
    worksheet.tables.add(rangeOf(worksheet, area), true);
    await context.sync();
    rangeOf(worksheet, results).formulas = frequenciesGhz.map(() => [`=${fades.text(sheet.scope)}`]);
  });
  await scratch.expect(results, await sheet.calculate(fades));
}

/** A table laid out as a study's is, with results beside it, and more that read those as another sheet would. */
function growingStudy(
  builder: () => SheetBuilder,
  frequenciesGhz: number[],
): { blocks: Block[]; outputs: Range[]; inputs: Range } {
  const [inputSheet, resultSheet] = [builder(), builder()];
  const columns = { frequency: { heading: "GHz", values: frequenciesGhz, isKey: true } };
  const table = writeGrowingTable(inputSheet, COLUMN.growingTable, columns);
  const beside = new ResultsBeside(inputSheet, table).add("Fade", itur(optional(table.cells.frequency)));
  const source = { numbers: table.numbers, names: optional(table.cells.frequency), nameHeading: "GHz", nameWidth: 10 };
  const apart = new ResultsSheet(resultSheet, source).add("Fade", beside);
  return {
    blocks: [...inputSheet.blocks, ...resultSheet.blocks],
    outputs: [beside, apart],
    inputs: table.cells.frequency,
  };
}

async function tryGrowth(scratch: ScratchSheet, builder: () => SheetBuilder): Promise<void> {
  const expectAll = async ({ outputs }: { outputs: Range[] }): Promise<void> => {
    for (const output of outputs) await scratch.expect(output.area, await builder().calculate(output));
  };
  const before = growingStudy(builder, [12, 20]);
  await scratch.write(before.blocks);
  await expectAll(before);
  const { row, column, rows } = before.inputs.area;
  await scratch.write([{ row: row + rows, column, rows: 1, columns: 1, values: [[30]] }]);
  await expectAll(growingStudy(builder, [12, 20, 30]));
}

async function drawChart(scratch: ScratchSheet, sheet: SheetBuilder): Promise<ChartsOutcome> {
  const name = sheet.value(COLUMN.chart, "Station");
  sheet.row++;
  const points = sheet.values(COLUMN.chart, [
    [0.01, -2, 30],
    [1, 0, 3],
  ]);
  const [x, log10Values, values] = [0, 1, 2].map((index) => points.column(index).area);
  const plan: ChartPlan = {
    ...{ row: 4, column: COLUMN.chart, rows: 12, columns: 6 },
    kind: "log-x-lines",
    title: "Check",
    x: { title: "%", values: x, log10Values },
    y: { title: "dB" },
    series: [{ name: "Station", nameCell: name.area, values, colour: "#0072B2" }],
  };
  await scratch.write(sheet.blocks);
  return scratch.run((worksheet, context) => drawCharts(new Extras(context), [{ sheet: worksheet, plan }]));
}

/** Short text and long, which are kept in different ways. */
async function trySettings(): Promise<void> {
  try {
    for (const text of ["São Tomé", "x".repeat(MAX_SETTING_BYTES + 1)]) {
      await saveSetting(SETTING_KEY, text);
      if ((await loadSetting(SETTING_KEY)) !== text) {
        throw new Mismatch(`A setting of ${text.length.toLocaleString("en")} characters did not read back.`);
      }
    }
  } finally {
    await deleteSetting(SETTING_KEY);
  }
}
