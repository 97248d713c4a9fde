import { cellAddress } from "../../../workbook/formula/address";
import { contentSteps } from "../blocks";
import { canUndo, runInUndoGroup } from "../run";
import { deleteSetting, loadSetting, MAX_SETTING_BYTES, saveSetting } from "../settings";
import { runSteps } from "../steps";
import { GrowingTable } from "./growing-table";
import { Mismatch, NotTried, type ScratchContents, type ScratchSheet } from "./scratch-sheet";

export interface Check {
  title: string;
  advice: string;
  /** A check that must pass for this one to mean anything. */
  needs?: Check;
  /** No other check may write while it does. */
  isAlone?: boolean;
  /** Resolves if all is well. */
  run(): Promise<void>;
}

/** Each formula has a column, from A, and its input cells are in this row. */
const INPUT_ROW = 9;
const SETTING_KEY = "rainfade.check";

const NO_CHART = "There was no chart to try it on.";
const NAME_ADVICE =
  "Choose Rainfade under Home > Add-ins, restart Excel, and check again. If it still fails, clear Excel's cache.";

/** The manual's first example, Kuala Lumpur, up to its rain. */
const linkAt = (frequencyGhz: string, percent = "0.1"): string =>
  `3.141,101.687,${frequencyGhz},77.5,${percent},"H",56,"ito 2800 0.95"`;

/** The checks, in the order shown. Each cell is compared with what the same function gives in the pane. */
export function checksOn(scratch: ScratchSheet, prefix: string, mapsProblem: string | undefined): Check[] {
  const itur = (frequencyGhz: string, percent?: string): string =>
    `${prefix}ITUR(${linkAt(frequencyGhz, percent)},4.87)`;
  const table = new GrowingTable(scratch, (percent) => itur("20", percent));

  async function tryFormula(column: number, rows: number, formula: string, inputs?: ScratchContents): Promise<void> {
    const block = { row: 0, column, rows, columns: 1, formula: `=${formula}` };
    const contents = { ...inputs, blocks: [...(inputs?.blocks ?? []), block] };
    await scratch.write(contents);
    await scratch.expect(contents, block);
  }

  const bare: Check = {
    title: `A plain name: ${prefix}ITUR`,
    advice: prefix ? NAME_ADVICE : `${NAME_ADVICE} As a last resort, install manifest-rf.xml and write RF.ITUR.`,
    run: () => tryFormula(0, 1, itur("20")),
  };
  const dotted: Check = {
    title: `A dotted name: ${prefix}ITUR.SPECIFIC`,
    advice: NAME_ADVICE,
    run: () => tryFormula(1, 1, `${prefix}ITUR.SPECIFIC(20,100,60,"H")`),
  };
  const spill: Check = {
    title: "A result that spills",
    advice: "Give each formula single values. Station tables and studies need a newer Excel, or the browser sheet.",
    needs: bare,
    run: () => tryFormula(2, 2, itur("{12;20}")),
  };
  const inTable: Check = {
    title: "A formula inside an Excel table",
    advice: `Inside a table, write =@${prefix}ITUR(…), which asks for one value.`,
    needs: bare,
    run: () => table.tryColumn(),
  };

  return [
    bare,
    dotted,
    spill,
    {
      title: "An error inside a spill",
      advice: "One bad or empty row will fail its whole table. Update Excel; until then, correct or delete such rows.",
      needs: spill,
      // 70 GHz is beyond the model's range.
      run: () => tryFormula(3, 2, itur("{20;70}")),
    },
    {
      title: "An empty cell as an argument",
      advice:
        "This Excel sends an empty cell as 0, which as a height means sea level. Update Excel; until then, " +
        'write a cell that may be empty as IF(C2="","",C2). Inserted tables and studies already do.',
      needs: bare,
      // Empty coefficients are left out, and zeros are refused.
      run: () =>
        tryFormula(4, 1, `${prefix}GARCIA(${linkAt("20")},${cellAddress(INPUT_ROW, 0)}:${cellAddress(INPUT_ROW, 3)})`),
    },
    {
      title: "A defined name as an argument",
      advice: "Inserted sheets will show errors. Update Excel; until then, use the browser sheet.",
      needs: bare,
      run() {
        const [name, area] = [
          scratch.ownName("GHz"),
          { sheet: scratch.name, row: INPUT_ROW, column: 5, rows: 1, columns: 1 },
        ];
        return tryFormula(5, 1, itur(name), { blocks: [{ ...area, values: [[30]] }], names: [{ name, area }] });
      },
    },
    inTable,
    {
      title: "A table growing by a row",
      advice: "A new row may get no results. Fill each formula down into it, or use the browser sheet.",
      needs: inTable,
      run: () => table.tryGrowth(),
    },
    {
      title: "A chart that follows its table",
      advice: "After you add a station, right-click each chart, choose Select Data, and extend its ranges.",
      needs: inTable,
      async run() {
        if ((await table.chart()).missing > 0) throw new NotTried(NO_CHART);
        await table.tryChartGrowth();
      },
    },
    {
      title: "A logarithmic axis",
      advice: "Charts will plot log10 of the percentage instead, and say so. The numbers are not affected.",
      async run() {
        const { missing, onLinearAxis } = await table.chart();
        if (missing > 0) throw new Mismatch("Excel would not draw the chart at all.");
        if (onLinearAxis.length > 0) throw new Mismatch("Excel refused the axis, or ignored the request.");
      },
    },
    {
      title: "A legend that follows its cell",
      advice: "After you rename, sort or delete stations, edit the names of the charts' series by hand.",
      async run() {
        const { missing, areLegendsLinked } = await table.chart();
        if (missing > 0) throw new NotTried(NO_CHART);
        if (!areLegendsLinked) throw new Mismatch("Excel would not take a cell as the name of a series.");
      },
    },
    {
      title: "Several writes as one step to undo",
      advice: "Inserts will still work, but Ctrl+Z will take one back in several steps.",
      isAlone: true,
      run: () => tryUndoGroup(scratch),
    },
    {
      title: "Saved settings",
      advice: "The pane may forget its stations when the workbook closes. Keep them in a sheet or a file too.",
      run: trySettings,
    },
    {
      title: "The ITU maps",
      advice:
        'Install the maps again, under Functions or by "rainfade maps", and check that Rainfade’s server is running.',
      needs: dotted,
      async run() {
        if (mapsProblem) throw new NotTried(mapsProblem);
        await tryFormula(6, 1, `${prefix}SITE.RAINHEIGHT(51.5,-0.14)`);
      },
    },
  ];
}

async function tryUndoGroup(scratch: ScratchSheet): Promise<void> {
  if (!canUndo()) throw new NotTried("This Excel cannot undo an add-in's work.");
  const blocks = [1, 2].map((value) => ({ row: value - 1, column: 7, rows: 1, columns: 1, values: [[value]] }));
  await runInUndoGroup(async (context) => {
    const sheet = context.workbook.worksheets.getItem(scratch.name);
    for (const block of blocks) await runSteps(context, contentSteps([{ sheet, blocks: [block] }]));
  });
  await scratch.expect({ blocks }, { ...blocks[0], rows: blocks.length });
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
