import { readFileSync } from "node:fs";
import path from "node:path";
import { cellAddress } from "../../../src/workbook/formula/address";
import { batchHandler, type Faults } from "./batches";
import { Calculation } from "./calculation";
import { Calls } from "./calls";
import { fileApi } from "./file-api";
import { Workbook } from "./workbook";

const EXECUTE_BATCH = 93;
const START_WITH_WORKBOOK = "Background";

export interface StandInOptions {
  /** Whose host script office.js loads, and over which channel it talks. */
  platform?: "windows" | "mac" | "web";
  /** "none" is a host that reports no theme. Only Windows reports one here. */
  theme?: "light" | "dark" | "none";
  excelApi?: string;
  /** Start from this workbook, to reopen one or to fill it first. */
  workbook?: Workbook;
  faults?: Faults;
  /** Without this, every formula shows #BUSY!. */
  calculates?: boolean;
}

/**
 * Excel's side of the add-in, for any browser. The page must run `script` before office.js, and pass its calls of
 * `standInExecute` to `execute`. `evaluate` runs a line of script in the page.
 */
export function createStandIn({ metadata, namespace, evaluate }, options: StandInOptions) {
  const { platform = "windows", theme = "light", excelApi = "1.12", workbook = new Workbook(), faults = {} } = options;
  workbook.watched.clear();
  workbook.functionNames = metadata.functions.map(({ name }) => [namespace, name].filter(Boolean).join("."));

  const send = (messages) => evaluate(`standIn.send(${JSON.stringify(messages)})`);
  const callingCell = () => {
    const { row, column } = workbook.selection[0] ?? { row: 0, column: 0 };
    return `${workbook.active.name}!${cellAddress(row, column)}`;
  };
  const calls = new Calls(metadata, faults, send, callingCell);
  const services = {
    ...calls.services,
    SetAppRuntimeState: (state) => void (workbook.hasOpenedPane = state === "Visible"),
    SetAppRuntimeStartState: (state) => void (workbook.startsAddIn = state === START_WITH_WORKBOOK),
  };
  const batches = [];
  const runBatch = batchHandler({ workbook, services, faults, batches, excelApi });
  const callFunction = (name, args, cell) => calls.start(name, args, cell).result;
  const calculation = options.calculates ? new Calculation(workbook, faults, callFunction) : undefined;
  const callFile = fileApi(workbook, faults);
  const requirementSets = {
    ExcelApi: excelApi,
    CustomFunctions: "1.9",
    SharedRuntime: "1.1",
    DelayForCellEdit: "1.1",
    ...(platform !== "web" && { CompressedFile: "1.1" }),
  };

  return {
    workbook,
    faults,
    batches,
    calls,
    send,
    script: `window.standIn = ${JSON.stringify({ platform, requirementSets, theme })};
      ${readFileSync(path.resolve("test/support/excel/bridge.js"), "utf8")}`,
    /** Takes and gives JSON text. */
    async execute(request) {
      const [method, args] = JSON.parse(request);
      if (method !== EXECUTE_BATCH) return JSON.stringify(callFile(method, args));
      const [customData, , , , body, , flags] = args[0];
      const reply = await runBatch(body, flags, customData);
      await calculation?.run();
      return JSON.stringify([0, [200, [], reply]]);
    },
  };
}
