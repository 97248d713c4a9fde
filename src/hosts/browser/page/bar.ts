import {
  SetFormulaCalculationNotificationMutation,
  type ISetFormulaCalculationNotificationMutation,
} from "@univerjs/preset-sheets-core";
import type { Book } from "../book";
import type { Engine } from "../engine/engine";
import type { Autosave } from "../saved/autosave";
import { readWork } from "../saved/format";
import { COPY_NAME, element, type Download } from "./notice";

/** Below this the pane covers the sheet, so it starts hidden. page.css has the same width. */
const SIDE_BY_SIDE = "(min-width: 800px)";
const LARGEST_COPY_MB = 200;

/** Says why the selected cell shows an error, and dims the cells while they are out of date. */
export function showCalculation({ api, commands }: Book, { calculation, reasons }: Engine): void {
  const show = (): void => {
    element("grid").ariaBusy = String(!calculation.isCurrent);
    const sheet = api.getActiveWorkbook()!.getActiveSheet();
    const cell = sheet.getSelection()?.getCurrentCell();
    const error = cell && reasons.at(sheet.getSheetId(), cell.actualRow, cell.actualColumn);
    const reason = error ? `${error.code} ${error.message}` : "";
    element("reason").textContent = calculation.isCurrent ? reason : "";
  };
  calculation.subscribe(show);
  commands.onCommandExecuted(({ id, params }) => {
    if (id !== SetFormulaCalculationNotificationMutation.id) return;
    const { stageInfo } = params as ISetFormulaCalculationNotificationMutation;
    const share = stageInfo ? stageInfo.completedFormulasCount / stageInfo.totalFormulasToCalculate : 0;
    element("reason").dataset.progress = share >= 0.01 ? `${Math.floor(100 * share)} %` : "";
  });
  api.addEvent(api.Event.SelectionChanged, show);
  api.addEvent(api.Event.ActiveSheetChanged, show);
  element("recalculate").onclick = () => calculation.recalculateAll();
}

async function openCopy(file: File, autosave: Autosave): Promise<void> {
  try {
    if (file.size > LARGEST_COPY_MB * 1e6) throw new Error(`it is larger than ${LARGEST_COPY_MB} MB`);
    const text = await file.text();
    readWork(text);
    if (confirm(`Open ${file.name}? It replaces the work saved in this browser.`)) await autosave.replace(text);
  } catch (error) {
    alert(`${file.name} cannot be opened: ${(error as Error).message}.`);
  }
}

export function offerCopies(autosave: Autosave, download: Download): void {
  const picker = element("copy-file") as HTMLInputElement;
  element("save-copy").onclick = () => download(COPY_NAME, autosave.copy());
  element("open-copy").onclick = () => picker.click();
  picker.onchange = () => {
    if (picker.files?.length) void openCopy(picker.files[0], autosave);
    picker.value = "";
  };
  element("afresh").onclick = () => {
    const question =
      "Start afresh from the paper’s study? This deletes the sheets and station sets saved in this browser.";
    if (confirm(question)) void autosave.replace(undefined);
  };
}

export function offerPane(): void {
  const [pane, button] = [element("pane"), element("toggle-pane")];
  const show = (isShown: boolean): void => {
    pane.hidden = !isShown;
    button.textContent = isShown ? "Hide pane" : "Show pane";
  };
  button.onclick = () => show(Boolean(pane.hidden));
  show(matchMedia(SIDE_BY_SIDE).matches);
}
