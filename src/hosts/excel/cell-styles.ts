import type { Area, Block, CellRules, CellStyle, TablePlan } from "../../workbook/plan/plan";
import { tableBlocks } from "../../workbook/plan/table-blocks";
import type { StepsByKind } from "./extras";
import { rangeStep, type BatchStep } from "./steps";

type StyledArea = Area & { style?: CellStyle };

interface StyleKind {
  keys: (keyof CellStyle)[];
  apply(range: Excel.Range, style: CellStyle, rows: number): void;
}

const ALIGNMENT = { left: "Left", center: "Center", right: "Right" } as const;
const BLACK = "#000000";

const KINDS: Record<string, StyleKind> = {
  "number formats": {
    keys: ["numberFormat"],
    apply: (range, { numberFormat }) => (range.numberFormat = [[numberFormat]]),
  },
  fonts: {
    keys: ["bold", "italic", "fontSizePt"],
    apply({ format: { font } }, { bold, italic, fontSizePt }) {
      if (bold) font.bold = true;
      if (italic) font.italic = true;
      if (fontSizePt) font.size = fontSizePt;
    },
  },
  "cell colours": {
    keys: ["colour", "fill"],
    apply({ format }, { colour, fill }) {
      // Black first: whichever call is refused, white text never lacks its dark fill, nor a dark fill its white text.
      if (colour && fill) format.font.color = BLACK;
      if (fill) format.fill.color = fill;
      if (colour) format.font.color = colour;
    },
  },
  alignment: {
    keys: ["align"],
    apply: ({ format }, { align = "left" }) => (format.horizontalAlignment = ALIGNMENT[align]),
  },
  "wrapped text": { keys: ["wrap"], apply: ({ format }) => (format.wrapText = true) },
  borders: {
    keys: ["ruleBelow"],
    apply({ format }, { ruleBelow }, rows) {
      const { edgeBottom, insideHorizontal } = Excel.BorderIndex;
      for (const edge of rows > 1 ? [edgeBottom, insideHorizontal] : [edgeBottom]) {
        format.borders.getItem(edge).set({ style: "Continuous", color: ruleBelow });
      }
    },
  },
};

/** Formats come before blocks, whose styles lie over them. */
export function styleSteps(
  sheet: Excel.Worksheet,
  { formats = [], blocks, tables = [] }: CellRules & { blocks: Block[]; tables?: TablePlan[] },
): StepsByKind {
  const areas: StyledArea[] = [
    ...formats,
    ...blocks,
    ...tables.flatMap(tableBlocks).flatMap(({ heading, body }) => [heading, body]),
  ];
  const stepsOf = (kind: StyleKind): BatchStep[] =>
    areas.flatMap(({ style, ...area }) =>
      style && kind.keys.some((key) => style[key])
        ? rangeStep(sheet, area, 4, (range) => kind.apply(range, style, area.rows))
        : [],
    );
  return Object.fromEntries(Object.entries(KINDS).map(([name, kind]) => [name, stepsOf(kind)]));
}
