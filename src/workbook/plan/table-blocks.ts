import type { Block, TablePlan } from "./plan";

/** A table's cells as blocks: each heading, and the rows of each column. Such a block's formula fills every row. */
export function tableBlocks({ row, column, rows, tableColumns }: TablePlan): { heading: Block; body: Block }[] {
  return tableColumns.map((own, across) => ({
    heading: { row, column: column + across, rows: 1, columns: 1, values: [[own.heading]], style: own.headingStyle },
    body: {
      ...{ row: row + 1, column: column + across, rows: rows - 1, columns: 1, style: own.style },
      ...("values" in own ? { values: own.values.map((value) => [value]) } : { formula: own.formula }),
    },
  }));
}
