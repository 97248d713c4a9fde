// A small table with a chart, as an insert has them, which several checks share.
import type { ChartPlan, SheetArea, SheetPlan, TablePlan } from "../../../workbook/plan/plan";
import { type ChartsOutcome, drawCharts } from "../charts";
import { editWorkbook } from "../edit";
import { Extras } from "../extras";
import { Mismatch, type ScratchSheet } from "./scratch-sheet";

const TABLE_COLUMN = 10;
const SPILL_COLUMN = 14;
const CHART_PLACE = { row: 0, column: 16, rows: 12, columns: 6 };
const [FIRST_PERCENTS, ADDED_PERCENT] = [[0.01, 1], 0.1];

/** Each stage happens once, when a check first needs it. */
export class GrowingTable {
  private readonly name: string;
  private written?: Promise<void>;
  private drawn?: Promise<ChartsOutcome>;
  private grown?: Promise<void>;

  /** `fadeAt` gives the call of a function for a percentage of time. */
  constructor(
    private readonly scratch: ScratchSheet,
    private readonly fadeAt: (percent: string) => string,
  ) {
    this.name = scratch.ownName("table");
  }

  /** A calculated column gives its results. */
  async tryColumn(): Promise<void> {
    await this.write();
    await this.scratch.expect(this.contents(FIRST_PERCENTS), this.column(2, FIRST_PERCENTS.length));
  }

  /** A new row gets its results, in the table and in a spill that reads it. */
  async tryGrowth(): Promise<void> {
    await this.grow();
    const percents = [...FIRST_PERCENTS, ADDED_PERCENT];
    await this.scratch.expect(this.contents(percents), this.column(2, percents.length));
    await this.scratch.expect(this.contents(percents), this.spill(percents.length));
  }

  async tryChartGrowth(): Promise<void> {
    await this.grow();
    const points = await this.scratch.run(async (sheet, context) => {
      const count = sheet.charts.getItemAt(0).series.getItemAt(0).points.getCount();
      await context.sync();
      // eslint-disable-next-line office-addins/load-object-before-read -- A count needs no load.
      return count.value;
    });
    const rows = FIRST_PERCENTS.length + 1;
    if (points !== rows) throw new Mismatch(`The table has ${rows} rows, and its chart has ${points} points.`);
  }

  chart(): Promise<ChartsOutcome> {
    const [values, log10Values, fades] = [0, 1, 2].map((index) => this.column(index, FIRST_PERCENTS.length));
    const plan: ChartPlan = {
      ...CHART_PLACE,
      kind: "log-x-lines",
      title: "Check",
      x: { title: "%", values, log10Values },
      y: { title: "dB" },
      series: [{ name: "Fade", nameCell: { ...fades, row: 0, rows: 1 }, values: fades, colour: "#0072B2" }],
    };
    return (this.drawn ??= this.write().then(() =>
      this.scratch.run((sheet, context) => drawCharts(new Extras(context), [{ sheet, plan }])),
    ));
  }

  private write(): Promise<void> {
    return (this.written ??= this.scratch.write(this.contents(FIRST_PERCENTS)));
  }

  /** The chart must be there first, to show whether it follows. */
  private grow(): Promise<void> {
    return (this.grown ??= this.chart().then(async () => {
      const addedRows = [{ Percent: ADDED_PERCENT }];
      await editWorkbook({ cells: [], tables: [{ name: this.name, addedRows, deletedRows: [] }] });
      await this.scratch.write({ blocks: [] });
    }));
  }

  private column(index: number, rows: number): SheetArea {
    return { sheet: this.scratch.name, row: 1, column: TABLE_COLUMN + index, rows, columns: 1 };
  }

  private spill(rows: number): SheetArea {
    return { ...this.column(0, rows), column: SPILL_COLUMN };
  }

  private contents(percents: number[]): Pick<SheetPlan, "blocks" | "tables"> {
    const table: TablePlan = {
      ...{ row: 0, column: TABLE_COLUMN, rows: percents.length + 1, columns: 3 },
      name: this.name,
      hasFilter: true,
      tableColumns: [
        { heading: "Percent", values: percents },
        { heading: "Log", formula: "=LOG10([@Percent])" },
        { heading: "Fade", formula: `=${this.fadeAt("[@Percent]")}` },
      ],
    };
    return {
      tables: [table],
      blocks: [{ ...this.spill(percents.length), formula: `=${this.fadeAt(`${this.name}[Percent]`)}` }],
    };
  }
}
