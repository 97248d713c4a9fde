import { LifecycleService, LifecycleStages, Styles } from "@univerjs/presets";
import type { Maps } from "../../../climate/maps/maps";
import type { ErrorLog } from "../../../functions/runtime/error-log";
import type { WorkbookPlan } from "../../../workbook/plan/plan";
import type { Host } from "../../host";
import { openBook, type Book } from "../book";
import { ChartLayer } from "../overlays/chart-layer";
import { paintCellStyles } from "../overlays/cell-styles";
import { fitChartsToWindow } from "../overlays/fit-zoom";
import { keepOverlaysInPlace } from "../overlays/follow-edits";
import { startEngine } from "../engine/engine";
import { BrowserHost } from "../host";
import { planSheets } from "../plan-cells";
import { readArea } from "../read";
import { Autosave, storeFailure, type SaveState } from "../saved/autosave";
import { readWork, type Work } from "../saved/format";
import { Store } from "../saved/store";
import { keepSpareRows } from "../sheet-size";
import { followUserEdits, runSteps } from "../steps";
import { keepFiltersOnTables } from "../tables/filter";
import { guardTables } from "../tables/guard";
import { watchTheme } from "../theme";
import { unshareSteps, userEditSteps } from "../user-edits";
import { completingSteps, showSheet } from "../write-workbook";
import { offerCopies, offerPane, showCalculation } from "./bar";
import { showErrorTips } from "./error-tip";
import { element, showNotice, showSaveProblem, type Download } from "./notice";
import "./page.css";

interface PageOptions {
  maps: Maps;
  errors: ErrorLog;
  /** What to show when nothing is saved. */
  firstPlan: () => Promise<WorkbookPlan>;
  download: Download;
}

const STATE_WORDS: Partial<Record<SaveState["kind"], string>> = {
  untouched: "",
  editing: "Editing…",
  saving: "Saving…",
  saved: "Saved in this browser",
};

async function workFromPlan(plan: WorkbookPlan): Promise<Work> {
  const styles = new Styles();
  const sheets = await planSheets(plan, styles);
  const workbook = {
    name: "Rainfade",
    styles: styles.toJSON(),
    sheetOrder: sheets.map(({ id }) => id),
    sheets: Object.fromEntries(sheets.map((sheet) => [sheet.id, sheet])),
  };
  return { workbook, activeSheet: plan.opensOn ?? sheets[0].name };
}

async function restore(store: Store): Promise<{ work?: Work; state: SaveState }> {
  let stored: unknown;
  try {
    stored = await store.read();
  } catch (error) {
    return { state: storeFailure(error) };
  }
  if (stored === undefined) return { state: { kind: "untouched" } };
  try {
    return { work: readWork(stored), state: { kind: "saved" } };
  } catch (error) {
    const text = typeof stored === "string" ? stored : JSON.stringify(stored);
    return { state: { kind: "unreadable", reason: (error as Error).message, stored: text } };
  }
}

function startSaving(book: Book, store: Store, first: SaveState, download: Download): Autosave {
  const show = (state: SaveState): void => {
    element("state").textContent = STATE_WORDS[state.kind] ?? "Not saved";
    showSaveProblem(state, autosave, download);
  };
  const autosave = new Autosave(book, store, first, show);
  show(first);
  offerCopies(autosave, download);
  return autosave;
}

/** Brings sheet.html to life, all but the pane. */
export async function openPage(options: PageOptions): Promise<{ host: Host; paneElement: HTMLElement }> {
  offerPane();
  // Two sites under one origin keep their own work.
  const store = new Store(`rainfade ${new URL(".", location.href).pathname}`);
  const { work: saved, state } = await restore(store);
  const firstPlan = saved ? undefined : await options.firstPlan();
  const work = saved ?? (await workFromPlan(firstPlan!));
  const book = openBook(element("grid"), work.workbook);
  const engine = startEngine(book, options.maps, options.errors);
  keepOverlaysInPlace(book);
  if (firstPlan) runSteps(book, completingSteps(book, firstPlan));
  for (const sheet of book.workbook.getSheets()) runSteps(book, unshareSteps(book, sheet));
  guardTables(book);
  keepFiltersOnTables(book, engine.calculation);
  followUserEdits(book, (edit) => userEditSteps(book, edit));
  paintCellStyles(book, engine.calculation);
  keepSpareRows(book, engine.calculation);
  watchTheme((theme) => book.api.toggleDarkMode(theme === "dark"));

  const lifecycle = book.injector.get(LifecycleService);
  await lifecycle.onStage(LifecycleStages.Rendered);
  element("opening").remove();
  engine.patches.applyAll({ needsScreen: true });
  showSheet(book, work.activeSheet);
  const charts = new ChartLayer(book, engine.calculation);
  watchTheme((theme) => charts.setTheme(theme));
  fitChartsToWindow(book, element("grid"));
  showCalculation(book, engine);
  showErrorTips(book, engine);
  const autosave = startSaving(book, store, state, options.download);
  const host = new BrowserHost(book, engine.calculation, () => autosave.saveNow());
  // Univer would wait 3 s more, and until then Find, the fill handle and the format painter do nothing.
  lifecycle.stage = LifecycleStages.Steady;

  // The browser tests read cells through this. It is not part of the public interface.
  Object.assign(window, { rainfadeSheet: { book, host, readArea, errors: options.errors, ...engine } });
  return { host, paneElement: element("pane") };
}

export function showFailure(error: unknown): void {
  document.getElementById("opening")?.remove();
  showNotice(`The page could not start: ${String(error)}`, { Reload: () => location.reload() });
}
