import { existsSync, readFileSync } from "node:fs";
import { launchChromium } from "../test/support/chromium";
import { FOUND } from "../test/support/needs";
import { openPane } from "../test/taskpane/support/pane";

/** Only Linux tells another process's peak memory. */
export const CAN_MEASURE_PANE = Boolean(FOUND.browser) && existsSync("/proc/self/status");

const peakKbOf = ({ id }) => Number(/^VmHWM:\s*(\d+)/m.exec(readFileSync(`/proc/${id}/status`, "utf8"))[1]);

/** The processor time from choosing a gauge record to its figures, and the peak memory of the page's whole process. */
export async function readInPane(file) {
  const browser = await launchChromium();
  try {
    const pane = await openPane(browser);
    await pane.click("Gauge");
    const session = await browser.newBrowserCDPSession();
    const renderers = async () =>
      (await session.send("SystemInfo.getProcessInfo")).processInfo.filter(({ type }) => type === "renderer");
    const msOf = (processes) => processes.reduce((sum, { cpuTime }) => sum + 1000 * cpuTime, 0);
    const before = await renderers();
    await pane.chooseFile(file);
    await pane.facts();
    const after = await renderers();
    const cost = { processorMs: msOf(after) - msOf(before), peakKb: Math.max(...after.map(peakKbOf)) };
    await pane.excel.close();
    return cost;
  } finally {
    await browser.close();
  }
}
