import type { Worksheet } from "../../functions/worksheet";
import { freeSheetNames, sheetAddress } from "../formula/address";
import { textOf } from "../formula/values";
import { referenceOf } from "../plan/definitions";
import { withNamedSources } from "../plan/list-sources";
import type { ChartPlan, DefinedName, Series, SheetPlan, WorkbookPlan } from "../plan/plan";
import { PlanResults } from "../plan/results";
import { tableBlocks } from "../plan/table-blocks";
import type { FileSheet, FileTable, FileWorkbook } from "./file";
import { folded } from "./fold";
import { type Layer, layeredCells } from "./layers";
import { Problems } from "./problems";
import { writeXlsxFile } from "./write-file";

export interface XlsxOptions {
  /** The formulas stay, with their results saved. Otherwise the file holds values alone, and opens anywhere. */
  isLive?: boolean;
  /** Of a live file: whether it opens with Rainfade's pane. */
  opensPane?: boolean;
  /** Told if any cell is an error. */
  warn?(message: string): void;
  /** Gets the share of the work that is done, 0 to 1. */
  progress?(share: number): void;
}

/** Turns the sheets of one plan into those of a file. */
class PlannedFile {
  readonly problems = new Problems();

  constructor(
    private readonly results: PlanResults,
    private readonly isLive: boolean,
    private readonly onCells: (count: number) => void,
  ) {}

  async sheet(planned: SheetPlan): Promise<FileSheet> {
    const { isLive, results } = this;
    const unfolded: Layer[] = [...(planned.formats ?? [])];
    const add = (layer: Layer): void => {
      unfolded.push(layer);
      this.onCells(layer.rows * layer.columns);
    };
    for (const block of planned.blocks.filter(({ isLiveOnly }) => isLive || !isLiveOnly)) {
      const spillingFormula = isLive && "formula" in block ? block.formula : undefined;
      add({ ...block, values: await results.ofBlock(block), spillingFormula });
    }
    for (const table of planned.tables ?? []) {
      for (const [index, { heading, body }] of tableBlocks(table).entries()) {
        const values = (await results.ofColumn(table.tableColumns[index])).map((value) => [value]);
        unfolded.push(heading);
        add({ ...body, values, columnFormula: isLive && "formula" in body ? body.formula : undefined });
      }
    }
    const [plan, layers] = planned.grid && !isLive ? folded(planned, planned.grid, unfolded) : [planned, unfolded];
    for (const layer of plan.isHidden ? [] : layers) this.problems.addAll(plan.name, layer, layer.values ?? []);
    return {
      ...plan,
      ...layeredCells(layers),
      isHidden: !isLive && plan.isHidden,
      print: plan.print && isLive ? { ...plan.print, pagesTall: undefined } : plan.print,
      tables: plan.tables?.map((table) => (isLive ? table : withoutFormulas(table))),
      charts: await Promise.all(plan.charts.map((chart) => this.chart(chart))),
    };
  }

  /** In a file of values nothing spills, so the name of a spill stands for the cells that it filled. */
  async name(defined: DefinedName): Promise<NonNullable<FileWorkbook["names"]>[number]> {
    const { name, area, isSpill } = defined;
    if (this.isLive || !isSpill) return { name, formula: referenceOf(defined) };
    const cells = await this.results.evaluate(`=${name}`);
    return { name, formula: sheetAddress({ ...area, rows: cells.length, columns: cells[0].length }) };
  }

  private async chart(chart: ChartPlan): Promise<ChartPlan> {
    const named = async (series: Series): Promise<Series> => {
      const { name, nameCell } = series;
      return {
        ...series,
        name: nameCell ? textOf((await this.results.read(nameCell))[0][0]) : name,
        nameCell: this.isLive ? nameCell : undefined,
      };
    };
    const series = await Promise.all(chart.series.map(named));
    // A series with no name is a spare one, which nothing can fill in a file of values.
    return { ...chart, series: series.filter(({ name }, index) => this.isLive || name !== "" || index === 0) };
  }
}

function withoutFormulas(table: FileTable): FileTable {
  return { ...table, tableColumns: table.tableColumns.map(({ heading, style }) => ({ heading, style })) };
}

/**
 * The plan as an .xlsx file. In a file of values, if any cell is an error, a last sheet says why. `source` is the
 * functions that give the results, or the plan's results where some are worked out already.
 */
export async function writeXlsx(
  planned: WorkbookPlan,
  source: Worksheet | PlanResults,
  options: XlsxOptions = {},
): Promise<Uint8Array> {
  const { isLive = false, opensPane } = options;
  const plan = isLive ? withNamedSources(planned) : planned;
  const allCells = plan.sheets
    .flatMap(({ blocks, tables = [] }) => [...blocks, ...tables])
    .reduce((sum, { rows, columns }) => sum + rows * columns, 0);
  let cellsDone = 0;
  // Calculating takes about as long as writing.
  const onCells = (count: number): void => options.progress?.(Math.min(1, (cellsDone += count) / allCells) / 2);
  const file = new PlannedFile(source instanceof PlanResults ? source : new PlanResults(plan, source), isLive, onCells);

  const sheets: FileSheet[] = [];
  for (const sheet of plan.sheets) sheets.push(await file.sheet(sheet));
  // The cells of a folded grid are no longer where their names point.
  const isInPlace = ({ area }: DefinedName): boolean =>
    isLive || area.row < (plan.sheets.find(({ name }) => name === area.sheet)?.grid?.row ?? Infinity);
  const names = await Promise.all((plan.names ?? []).filter(isInPlace).map((defined) => file.name(defined)));

  const { first } = file.problems;
  if (first && isLive) options.warn?.(`some cells have no value. ${first.sheet}!${first.address}: ${first.message}`);
  else if (first) {
    const [name] = freeSheetNames(
      ["Problems"],
      sheets.map(({ name }) => name),
    );
    options.warn?.(`some cells have no value, and the sheet ${name} says why.`);
    const reasons = file.problems.sheet(name);
    sheets.push({ ...reasons, ...layeredCells(reasons.blocks) });
  }
  const workbook = { sheets, names, opensOn: isLive ? plan.opensOn : undefined, opensPane };
  return writeXlsxFile(workbook, (share) => options.progress?.((1 + share) / 2));
}
