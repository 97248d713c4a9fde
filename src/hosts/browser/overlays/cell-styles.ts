import {
  InterceptCellContentPriority,
  INTERCEPTOR_POINT,
  IRenderManagerService,
  RangeThemeInterceptorId,
  SheetInterceptorService,
  SheetSkeletonManagerService,
} from "@univerjs/preset-sheets-core";
import { InterceptorEffectEnum, type IStyleData, type Worksheet } from "@univerjs/presets";
import { holds } from "../../../workbook/formula/address";
import type { Book } from "../book";
import type { Calculation } from "../engine/calculation";
import { toUniverStyle } from "../plan-cells";
import { overlaysOf, type Placed } from "./overlays";
import { RuleFormulas } from "./rule-formulas";

const covering =
  (row: number, column: number) =>
  ({ place }: Placed): boolean =>
    place !== null && holds(place, row, column);

/** The style that a table's formats give a cell, which lies under the cell's own. */
export function formatAt(sheet: Worksheet, row: number, column: number): IStyleData | undefined {
  const formats = overlaysOf(sheet).formats.filter(covering(row, column));
  return formats.length > 0 ? toUniverStyle(formats.reduce((all, { style }) => ({ ...all, ...style }), {})) : undefined;
}

/** Formats and colours cells as they are painted, so that both reach new rows and a colour belongs to the value shown. */
export function paintCellStyles(book: Book, calculation: Calculation): void {
  const interceptors = book.injector.get(SheetInterceptorService);
  const styles = book.workbook.getStyles();
  const rules = new RuleFormulas(book);

  function colourAt(sheet: Worksheet, row: number, column: number): IStyleData | undefined {
    const found = overlaysOf(sheet)
      .colourRules.filter(covering(row, column))
      .find((rule) => rules.holds(rule, sheet, row, column));
    return (
      found && { ...(found.fill && { bg: { rgb: found.fill } }), ...(found.colour && { cl: { rgb: found.colour } }) }
    );
  }

  // Under this id, an inserted row does not take these styles from its neighbour as its own.
  const id = RangeThemeInterceptorId;
  interceptors.intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    id,
    effect: InterceptorEffectEnum.Style | InterceptorEffectEnum.Value,
    priority: InterceptCellContentPriority.NUMFMT + 1,
    handler: (cell, { worksheet, row, col }, next) => {
      const format = formatAt(worksheet, row, col);
      return next(format ? { ...cell, s: { ...format, ...styles.getStyleByCell(cell) } } : cell);
    },
  });
  interceptors.intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    id,
    effect: InterceptorEffectEnum.Style,
    handler: (cell, { worksheet, row, col }, next) => {
      const colour = colourAt(worksheet, row, col);
      return next(colour ? { ...cell, s: { ...styles.getStyleByCell(cell), ...colour } } : cell);
    },
  });

  // An edit to one cell, such as a target, can change the colour of any other.
  calculation.subscribe(() => {
    const render = book.injector.get(IRenderManagerService).getRenderUnitById(book.unitId);
    if (!calculation.isCurrent || !render?.mainComponent) return;
    rules.forget();
    const skeletons = render.with(SheetSkeletonManagerService);
    skeletons.getCurrentSkeleton()?.resetCache();
    skeletons.reCalculate();
    render.mainComponent.makeDirty();
  });
}
