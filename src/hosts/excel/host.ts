import type { Host } from "../host";
import { addChart } from "./add-chart";
import { editWorkbook } from "./edit";
import { excelInspection } from "./inspection";
import { runNow, runPatiently } from "./run";
import { activeCell, isEmpty, readSelection, selectedArea } from "./selection";
import { loadSetting, saveSetting } from "./settings";
import { sheetAccess } from "./sheet-access";
import { watchTheme } from "./theme";
import { deleteSheets } from "./transaction";
import { workbookFiles } from "./workbook-file";
import { writeCells } from "./write-cells";
import { writeWorkbook } from "./write-workbook";

/** The first version of the API with formulas that spill. The manifest does not demand it, so that the pane can explain. */
const EXCEL_API = "1.12";

const TOO_OLD =
  "This Excel is too old for formulas that spill. Inserting needs Microsoft 365, Excel 2021 or later, or Excel on the web.";

/** Excel as the pane sees it. Call this after Office.onReady. */
export function createExcelHost(functionPrefix: string): Host {
  const limitation = Office.context.requirements.isSetSupported("ExcelApi", EXCEL_API) ? undefined : TOO_OLD;
  const ifSupported = <Method>(method: Method): Method | (() => Promise<never>) =>
    limitation ? () => Promise.reject(new Error(limitation)) : method;

  return {
    kind: "excel",
    limitation,
    // A download from the pane does nothing on a Mac.
    canDownload: Office.context.platform !== Office.PlatformType.Mac,
    watchTheme,

    planContext: () =>
      runNow(async (context) => {
        const { worksheets, tables, names } = context.workbook;
        for (const collection of [worksheets, tables, names]) collection.load("name");
        await context.sync();
        return {
          functionPrefix,
          takenSheetNames: worksheets.items.map(({ name }) => name),
          takenNames: [...tables.items, ...names.items].map(({ name }) => name),
        };
      }),
    activeCell,
    selectedArea,
    readSelection,
    isEmpty,
    ...sheetAccess,
    writeCells: ifSupported(writeCells),
    writeWorkbook: ifSupported(writeWorkbook),
    edit: editWorkbook,
    addChart,
    deleteSheets,
    recalculate: () =>
      runPatiently((context) => {
        context.workbook.application.calculate(Excel.CalculationType.full);
        return context.sync();
      }),

    ...workbookFiles(),
    loadSetting,
    saveSetting,

    checkItself: async (inputs, progress) =>
      (await import("./self-check/run-checks")).checkExcel(functionPrefix, inputs, progress),
    inspection: excelInspection(functionPrefix),
  };
}
