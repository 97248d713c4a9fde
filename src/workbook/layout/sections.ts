// The parts that a sheet is built from, and the two ways of joining them.
import type { Area, CellStyle, ChartPlan, PicturePlan } from "../plan/plan";
import { ROW_PT, type PlacedBook, type Section } from "./draft";
import { addRules, type Rules } from "./rules";
import { STYLE } from "./styles";

/** null is an empty cell, and a string is always text. */
export type Constant = number | string | null;

/** A section that is false or undefined takes no room. */
export type Sections = readonly (Section | false | undefined)[];

interface CellOptions extends Rules {
  /** A defined name for the cells. */
  name?: string;
  style?: CellStyle;
  /** The least width of each column, in characters. */
  width?: number;
  heightPt?: number;
  /** It only helps someone who edits, so a file of values leaves it out. */
  isLiveOnly?: boolean;
}

interface FormulaOptions extends CellOptions {
  /** The most that it spills when it is inserted. */
  rows?: number;
  columns?: number;
  /** It has a row for each row of a table, and so needs the cells beneath it. Its name stands for all that it spills. */
  grows?: boolean;
  /** Its name stands for all that it spills, as of a row whose length follows a list. */
  isSpill?: boolean;
}

/** How far beneath a spill that grows its formats and colours are ready. */
export const SPARE_ROWS = 200;

function placed(
  extent: Pick<Area, "rows" | "columns">,
  options: FormulaOptions,
  content: { values: Constant[][] } | { formula: string },
): Section {
  const { name, style, width, heightPt, isLiveOnly, grows, isSpill = grows } = options;
  return (sheet, at) => {
    const area = { ...at, ...extent };
    sheet.parts.blocks.push({ ...area, ...content, style, isLiveOnly });
    if (name) sheet.names.push({ name, area: { ...area, sheet: sheet.name }, isSpill });
    if (width) for (let across = 0; across < area.columns; across++) sheet.widen(at.column + across, width);
    if (heightPt) sheet.heighten(at.row, heightPt);
    if (grows && style) {
      const beneath = { ...area, row: at.row + area.rows, rows: SPARE_ROWS };
      sheet.parts.formats.push({ ...beneath, style: { ...style, fill: undefined, ruleBelow: undefined } });
    }
    addRules(sheet, { ...area, rows: area.rows + (grows ? SPARE_ROWS : 0) }, options);
    return extent;
  };
}

export const values = (cells: Constant[][], options: CellOptions = {}): Section =>
  placed({ rows: cells.length, columns: cells[0].length }, options, { values: cells });

export const value = (cell: Constant, options?: CellOptions): Section => values([[cell]], options);

/** Written as the formula bar shows it, without its "=", with our functions' bare names and with names that have no suffix. */
export const formula = (text: string, options: FormulaOptions = {}): Section =>
  placed({ rows: options.rows ?? 1, columns: options.columns ?? 1 }, options, { formula: `=${text}` });

export const gap =
  (rows = 1, columns = 1): Section =>
  () => ({ rows, columns });

function joined(along: "row" | "column", sections: Sections): Section {
  return (sheet, at) => {
    const taken = { rows: 0, columns: 0 };
    const [length, breadth] = along === "row" ? (["rows", "columns"] as const) : (["columns", "rows"] as const);
    for (const section of sections) {
      if (!section) continue;
      const extent = section(sheet, { ...at, [along]: at[along] + taken[length] });
      taken[length] += extent[length];
      taken[breadth] = Math.max(taken[breadth], extent[breadth]);
    }
    return taken;
  };
}

/** From the top down. */
export const stack = (...sections: Sections): Section => joined("row", sections);

/** From left to right. */
export const beside = (...sections: Sections): Section => joined("column", sections);

export const heading = (text: string): Section => value(text, { style: STYLE.heading });

/** Breaks text into lines of at most `width` characters, between words. */
export function wrapped(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, "g")) ?? [];
}

/** Small print across the sheet. */
export const notes =
  (...texts: string[]): Section =>
  (sheet, at) =>
    stack(...texts.flatMap((text) => wrapped(text, sheet.textWidth)).map((line) => value(line, { style: STYLE.note })))(
      sheet,
      at,
    );

/** A row of headings over cells that are no table. The first `textColumns` stand over text, and so at the left. */
export const headings = (texts: readonly string[], textColumns = 1): Section =>
  beside(
    ...texts.map((text, index) =>
      value(text, {
        style: { ...(index < textColumns ? STYLE.headerText : STYLE.header), wrap: true },
        heightPt: 2 * ROW_PT,
      }),
    ),
  );

/** A chart over so many cells. `draw` finds the cells of its series by their names or their table's columns. */
export const chart =
  (rows: number, columns: number, draw: (find: PlacedBook["find"]) => Omit<ChartPlan, keyof Area>): Section =>
  (sheet, at) => {
    sheet.deferred.push((book) =>
      sheet.parts.charts.push({ ...draw((reference) => book.find(reference)), ...at, rows, columns }),
    );
    return { rows, columns };
  };

/** A picture over so many cells, which get its name. */
export const picture =
  (rows: number, columns: number, content: Omit<PicturePlan, keyof Area>): Section =>
  (sheet, at) => {
    sheet.parts.pictures.push({ ...content, ...at, rows, columns });
    sheet.names.push({ name: content.name, area: { ...at, rows, columns, sheet: sheet.name } });
    return { rows, columns };
  };
