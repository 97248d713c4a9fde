import {
  DeviceInputEventType,
  IEditorBridgeService,
  SetCellEditVisibleOperation,
  SetWorksheetActiveOperation,
  UniverSheetsCorePreset,
} from "@univerjs/preset-sheets-core";
import "@univerjs/preset-sheets-core/lib/index.css";
import coreWords from "@univerjs/preset-sheets-core/locales/en-US";
import { UniverSheetsDataValidationPreset } from "@univerjs/preset-sheets-data-validation";
import "@univerjs/preset-sheets-data-validation/lib/index.css";
import dataValidationWords from "@univerjs/preset-sheets-data-validation/locales/en-US";
import { UniverSheetsFilterPreset } from "@univerjs/preset-sheets-filter";
import "@univerjs/preset-sheets-filter/lib/index.css";
import filterWords from "@univerjs/preset-sheets-filter/locales/en-US";
import { UniverSheetsFindReplacePreset } from "@univerjs/preset-sheets-find-replace";
import "@univerjs/preset-sheets-find-replace/lib/index.css";
import findReplaceWords from "@univerjs/preset-sheets-find-replace/locales/en-US";
import { UniverSheetsSortPreset } from "@univerjs/preset-sheets-sort";
import "@univerjs/preset-sheets-sort/lib/index.css";
import sortWords from "@univerjs/preset-sheets-sort/locales/en-US";
import {
  createUniver,
  ICommandService,
  IConfigService,
  LocaleType,
  mergeLocales,
  type FUniver,
  type Injector,
  type IRange,
  type IWorkbookData,
  type Workbook,
} from "@univerjs/presets";
import type { Area } from "../../workbook/plan/plan";

/** The one workbook of the page, and the ways into Univer. */
export interface Book {
  api: FUniver;
  injector: Injector;
  commands: ICommandService;
  workbook: Workbook;
  unitId: string;
}

export function openBook(container: HTMLElement, data: Partial<IWorkbookData>): Book {
  const words = [coreWords, sortWords, filterWords, findReplaceWords, dataValidationWords];
  const { univer, univerAPI: api } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: mergeLocales(words) },
    presets: [
      UniverSheetsCorePreset({ container, ribbonType: "classic" }),
      UniverSheetsSortPreset(),
      UniverSheetsFilterPreset(),
      UniverSheetsFindReplacePreset(),
      // A list's search box would take the keyboard from the cell after the first letter typed.
      UniverSheetsDataValidationPreset({ showEditOnDropdown: false, showSearchOnDropdown: false }),
    ],
  });
  const workbook = api.createWorkbook({ locale: LocaleType.EN_US, ...data }).getWorkbook();
  const injector = univer.__getInjector();
  // Univer would copy a large sheet in parts, after the edit has ended, and would delete one for good.
  const largeSheetOperation = { largeSheetCellCountThreshold: Infinity };
  injector.get(IConfigService).setConfig("sheets.config", { largeSheetOperation }, { merge: true });
  return { api, injector, commands: injector.get(ICommandService), workbook, unitId: workbook.getUnitId() };
}

/** Enters what the user is typing in a cell, at once. */
export function commitEntry({ api, commands, injector, unitId, workbook }: Book): void {
  if (!api.getActiveWorkbook()!.isCellEditing()) return;
  // While a formula points at another sheet, Univer would first wait for the formula's own to show.
  const subUnitId = injector.get(IEditorBridgeService).getEditLocation()?.sheetId;
  if (subUnitId && subUnitId !== workbook.getActiveSheet().getSheetId()) {
    commands.syncExecuteCommand(SetWorksheetActiveOperation.id, { unitId, subUnitId });
  }
  const params = { visible: false, eventType: DeviceInputEventType.Keyboard, unitId };
  commands.syncExecuteCommand(SetCellEditVisibleOperation.id, params);
}

export function toRange({ row, column, rows, columns }: Area): IRange {
  return { startRow: row, startColumn: column, endRow: row + rows - 1, endColumn: column + columns - 1 };
}

export function toArea({ startRow, startColumn, endRow, endColumn }: IRange): Area {
  return { row: startRow, column: startColumn, rows: endRow - startRow + 1, columns: endColumn - startColumn + 1 };
}
