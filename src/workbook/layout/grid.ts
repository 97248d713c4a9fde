// A grid has a row for each row of a table, and groups of figures that each spill from one formula.
import type { Section } from "./draft";
import { addRules, type Shade } from "./rules";
import { beside, formula, gap, SPARE_ROWS, stack, value, values } from "./sections";
import { SHADE, STYLE } from "./styles";

export interface Group {
  /** A defined name for all that it spills. */
  name?: string;
  /** Formulas for the band above it, its row of headings and its figures. */
  title?: string;
  headings: string;
  formula: string;
  /** How many columns it spills when it is inserted, and how many more it has room for. */
  columns?: number;
  spareColumns?: number;
  /** It is blank until a spare cell of a list is filled. */
  isSpare?: boolean;
  format?: string;
  isText?: boolean;
  /** Of each column, in characters. */
  width?: number;
  shades?: readonly Shade[];
  /** It is only a step towards other figures, so a file of values leaves it out. */
  isLiveOnly?: boolean;
}

const USUAL_WIDTH = 9;

/** A heading is coloured by a rule, so that a spare column stays unseen until it is used. */
export const HEADING_SHADES: Shade[] = [
  { when: 'IFERROR(This<>"",TRUE)', fill: STYLE.header.fill, colour: STYLE.header.colour },
];

function groupSection(rows: number, group: Group, index: number): Section {
  const {
    title,
    columns = 1,
    spareColumns = 0,
    isSpare,
    isText,
    width = USUAL_WIDTH,
    name,
    shades,
    isLiveOnly,
  } = group;
  const band = { style: isSpare ? STYLE.heading : index % 2 ? STYLE.nextGroup : STYLE.group, isLiveOnly };
  const across = { columns: columns + spareColumns, width, isLiveOnly };
  const align = isText ? "left" : "right";
  return stack(
    title === undefined
      ? gap()
      : beside(formula(title, band), columns > 1 && values([Array<null>(columns - 1).fill(null)], band)),
    formula(group.headings, { ...across, style: { bold: true, align } }),
    formula(group.formula, {
      ...across,
      rows,
      name,
      shades,
      grows: true,
      style: { align, numberFormat: group.format },
    }),
  );
}

/** `names` is the first column. Put nothing beneath a grid. */
export function grid(
  rows: number,
  names: { heading: string; formula: string; width: number },
  groups: readonly Group[],
): Section {
  return (sheet, at) => {
    const first = stack(
      gap(),
      value(names.heading, { style: STYLE.headerText }),
      formula(names.formula, { rows, width: names.width, grows: true }),
    );
    const extent = beside(first, ...groups.map((group, index) => groupSection(rows, group, index)))(sheet, at);
    const { columns } = extent;
    addRules(sheet, { ...at, row: at.row + 1, rows: 1, columns }, { shades: HEADING_SHADES });
    const stripes = [{ when: 'AND(MOD(ROW(),2)=0,IFERROR(This<>"",TRUE))', ...SHADE.stripe }];
    addRules(sheet, { ...at, row: at.row + 2, rows: rows + SPARE_ROWS, columns }, { shades: stripes });
    sheet.titleRows = { row: at.row, rows: 2 };
    let column = at.column + 1;
    const placed = groups.flatMap(({ columns: used = 1, spareColumns = 0, isSpare, isLiveOnly }) => {
      const own = { column, columns: used };
      column += used + spareColumns;
      return isSpare || isLiveOnly ? [] : own;
    });
    sheet.grid = { row: at.row, rows: extent.rows, groups: placed };
    return extent;
  };
}
