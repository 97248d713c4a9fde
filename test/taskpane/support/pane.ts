import { readFileSync } from "node:fs";
import { encode, STUDY_FORMAT } from "../../../src/study/saved/formats";
import { openExcel } from "../../support/excel-host";
import { Workbook } from "../../support/excel/workbook";

const NARROWEST = { width: 320, height: 720 };
const PATIENCE_MS = 30_000;

/** The pane as a user works it, in either host. Only the view on show is searched. */
export class Pane {
  constructor(readonly page) {}

  get view() {
    return this.page.locator("#pane").getByRole("tabpanel");
  }

  tab(name) {
    return this.page.locator("#pane").getByRole("tab", { name }).click();
  }

  button(name) {
    return this.view.getByRole("button", { name, exact: true });
  }

  async click(...names) {
    for (const name of names) await this.button(name).click();
  }

  /** Opens a tab, and leaves any page that it was on. */
  async startOf(tab) {
    await this.tab(tab);
    await this.view.getByRole("button").first().waitFor();
    if (await this.button("Back").isVisible()) await this.click("Back");
  }

  /** Opens a page of the Insert tab, from wherever the pane is. */
  async openInsert(title) {
    await this.startOf("Insert");
    await this.click(title);
  }

  /** Leaves the Insert tab at its list, and shows the stations. */
  async goHome() {
    await this.startOf("Insert");
    await this.startOf("Stations");
  }

  /** Opens a page of the Insert tab and presses its Insert button. Resolves to what the pane then reports. */
  async insert(title) {
    await this.openInsert(title);
    await this.click("Insert");
    return this.shows("Inserted");
  }

  field(label) {
    return this.view.getByLabel(label, { exact: true }).filter({ visible: true });
  }

  /** Types or chooses, by label. */
  async fill(texts) {
    for (const [label, text] of Object.entries(texts)) {
      const isSelect = await this.field(label).evaluate((element) => element.tagName === "SELECT");
      await (isSelect ? this.field(label).selectOption({ label: text }) : this.field(label).fill(text));
    }
  }

  /** Waits until the text shows, and resolves to all of its element's. */
  async shows(text) {
    const found = this.view.getByText(text).filter({ visible: true }).first();
    await found.waitFor();
    return found.textContent();
  }

  async paste(text) {
    await this.fill({ "Or paste rows": text });
    await this.click("Read pasted rows");
  }

  /** A path, or { name, buffer }. */
  async chooseFile(file, button = "Choose a file") {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.click(button)]);
    await chooser.setFiles(typeof file === "string" ? file : { mimeType: "text/csv", ...file });
  }

  async download(button) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.click(button)]);
    return readFileSync(await download.path());
  }

  async openStation(name) {
    await this.view.getByRole("list", { name: "Stations" }).getByText(name, { exact: true }).click();
  }

  /** The rows of the station list, as text. */
  async stationRows() {
    const rows = await this.view.getByRole("list", { name: "Stations" }).getByRole("listitem").allInnerTexts();
    return rows.map((row) => row.replace(/\s+/g, " ").trim());
  }

  /** The labelled figures on show. */
  async facts() {
    const facts = this.view.locator(".rf-facts > div").filter({ visible: true });
    await facts.first().waitFor();
    return Object.fromEntries(
      await facts.evaluateAll((all) =>
        all.map(({ children }) => [children[0].textContent, children[1].textContent.trim()]),
      ),
    );
  }

  /** The numbers of the plot with this title, once they are current, as rows of text under a header. */
  async plotted(title) {
    const plot = this.view.locator(".rf-plot[aria-busy=false]", { hasText: title }).filter({ visible: true });
    await plot.waitFor();
    return plot.locator("tr").evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
  }
}

export function workbookWith(study) {
  const workbook = new Workbook();
  workbook.settings.set(STUDY_FORMAT.key, encode(STUDY_FORMAT, study));
  return workbook;
}

/** The built pane under office.js, at its narrowest. The options are `openExcel`'s. */
export async function openPane(where, options = {}) {
  const excel = await openExcel(where, { viewport: NARROWEST, ...options });
  excel.page.setDefaultTimeout(PATIENCE_MS);
  await excel.page.getByRole("tablist").waitFor();
  return Object.assign(new Pane(excel.page), { excel, workbook: excel.workbook });
}
