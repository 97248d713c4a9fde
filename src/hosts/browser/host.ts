import { overlap } from "../../workbook/formula/address";
import type {
  PlanContext,
  SheetArea,
  CellsPlan,
  ChartPlan,
  WorkbookEdit,
  WorkbookPlan,
} from "../../workbook/plan/plan";
import { asShown } from "../../files/number-format";
import type {
  AreaContents,
  ExportChoice,
  ExportedWorkbook,
  Host,
  PlacedPicture,
  Progress,
  SheetSummary,
} from "../host";
import { commitEntry, toArea, type Book } from "./book";
import { overlaysOf } from "./overlays/overlays";
import type { Calculation } from "./engine/calculation";
import { BrowserInspection } from "./inspection";
import { takenNames } from "./names";
import { blockAround, formulaAt, mapArea, numberFormatAt, readArea, usedPart } from "./read";
import { applySteps } from "./steps";
import { editSteps } from "./tables/edit";
import { tableAt } from "./tables/table";
import { watchTheme } from "./theme";
import { addChart, placePicture, sheetIds, sheetNamed, writeCells } from "./write";
import { deleteSheets, writeWorkbook } from "./write-workbook";

export class BrowserHost implements Host {
  readonly kind = "browser";
  readonly canDownload = true;
  readonly watchTheme = watchTheme;
  readonly inspection: BrowserInspection;

  constructor(
    private readonly book: Book,
    private readonly calculation: Calculation,
    /** Resolves once the workbook is saved, and rejects with the reason if it cannot be. */
    private readonly save: () => Promise<void>,
  ) {
    this.inspection = new BrowserInspection(book, calculation);
  }

  async planContext(): Promise<PlanContext> {
    await this.ready();
    return { functionPrefix: "", takenSheetNames: [...sheetIds(this.book).keys()], takenNames: takenNames(this.book) };
  }

  recalculate(): Promise<void> {
    this.calculation.recalculateAll();
    return Promise.resolve();
  }

  async activeCell(): Promise<SheetArea> {
    await this.ready();
    return { ...this.selection(), rows: 1, columns: 1 };
  }

  async selectedArea(): Promise<SheetArea> {
    await this.ready();
    const [sheet, selected] = [this.book.workbook.getActiveSheet(), this.selection()];
    const area =
      selected.rows * selected.columns > 1
        ? usedPart(this.book, sheet.getSheetId(), selected)
        : (tableAt(sheet, selected.row, selected.column)?.place ?? blockAround(this.book, sheet, selected));
    return { ...selected, ...area };
  }

  async readSelection(): Promise<(string | number | boolean)[][]> {
    await this.ready();
    const sheet = this.book.workbook.getActiveSheet();
    const used = usedPart(this.book, sheet.getSheetId(), this.selection());
    if (!used) return [];
    return readArea(this.book, sheet.getSheetId(), used).map((values, down) =>
      values.map((value, across) =>
        typeof value === "object"
          ? (value?.code ?? "")
          : asShown(value, numberFormatAt(sheet, used.row + down, used.column + across)),
      ),
    );
  }

  async isEmpty(area: SheetArea): Promise<boolean> {
    await this.ready();
    return !usedPart(this.book, sheetNamed(this.book, area.sheet).getSheetId(), area);
  }

  async listSheets(): Promise<SheetSummary[]> {
    await this.ready();
    return this.book.workbook.getSheets().map((sheet) => {
      const [name, used] = [sheet.getName(), usedPart(this.book, sheet.getSheetId())];
      return { name, used: used && { ...used, sheet: name } };
    });
  }

  async readArea(area: SheetArea): Promise<AreaContents> {
    await this.ready();
    const sheet = sheetNamed(this.book, area.sheet);
    return {
      values: readArea(this.book, sheet.getSheetId(), area),
      formulas: mapArea(area, (row, column) => formulaAt(sheet, row, column)),
      numberFormats: mapArea(area, (row, column) => numberFormatAt(sheet, row, column)),
    };
  }

  async isUnderChart(area: SheetArea): Promise<boolean> {
    await this.ready();
    const { charts, pictures } = overlaysOf(sheetNamed(this.book, area.sheet));
    return [...charts, ...pictures].some(({ place }) => place && overlap(place, area));
  }

  placePicture(picture: PlacedPicture): Promise<void> {
    return this.write(() => placePicture(this.book, picture));
  }

  async writeCells(plan: CellsPlan, progress: Progress): Promise<string[]> {
    await this.write(() => writeCells(this.book, plan), progress);
    return [];
  }

  async writeWorkbook(plan: WorkbookPlan, progress: Progress): Promise<string[]> {
    await this.write(() => writeWorkbook(this.book, plan), progress);
    return [];
  }

  edit(edit: WorkbookEdit): Promise<void> {
    return this.write(() => applySteps(this.book, editSteps(this.book, edit)));
  }

  async addChart(sheet: string, chart: ChartPlan): Promise<string[]> {
    await this.write(() => addChart(this.book, sheet, chart));
    return [];
  }

  deleteSheets(names: string[]): Promise<void> {
    return this.write(() => deleteSheets(this.book, names));
  }

  async exportWorkbook(choice: ExportChoice, progress: Progress): Promise<ExportedWorkbook> {
    const { exportWorkbook } = await import("./export/export");
    await this.ready();
    return exportWorkbook(this.book, choice, progress);
  }

  loadSetting(key: string): Promise<string | undefined> {
    return Promise.resolve(this.book.workbook.getCustomMetadata()?.[key] as string | undefined);
  }

  saveSetting(key: string, text: string): Promise<void> {
    const { workbook } = this.book;
    workbook.setCustomMetadata({ ...workbook.getCustomMetadata(), [key]: text });
    return this.save();
  }

  /** Takes in a cell that the user is still typing, and waits for its results. */
  private async ready(): Promise<void> {
    commitEntry(this.book);
    await this.calculation.finished();
  }

  private selection(): SheetArea {
    const sheet = this.book.api.getActiveWorkbook()!.getActiveSheet();
    const range = sheet.getActiveRange() ?? sheet.getRange(0, 0);
    return { sheet: sheet.getSheetName(), ...toArea(range.getRange()) };
  }

  private async write(change: () => void | Promise<void>, progress?: Progress): Promise<void> {
    await this.ready();
    await change();
    progress?.(0.5);
    await this.calculation.finished();
    progress?.(1);
  }
}
