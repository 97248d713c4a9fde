import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, test } from "@jest/globals";
import { PAPER_STUDY } from "../../src/study/paper";
import { describeWith } from "../support/describe-with";
import { referenceMapsHome } from "../support/maps";
import { referencePath } from "../support/needs";
import { workbookWith } from "./support/pane";
import { FADES, minuteRecord } from "./support/tour";
import { LONDON, savedStudy, usePanes } from "./support/use-panes";

/** Hourly rows for 2023, with 6 mm in the first hour of each day and 1.5 mm in the second. */
function hourlyRecord() {
  const rows = Array.from({ length: 365 * 24 }, (_, hour) => {
    const stamp = new Date(Date.UTC(2023, 0, 1, hour + 1)).toISOString().slice(0, 16);
    return `${stamp},${[6, 1.5][hour % 24] ?? 0}`;
  });
  return { name: "hours.csv", buffer: Buffer.from(["time,rain (mm)", ...rows].join("\n")) };
}

const answer = (pane, question, label) => pane.view.getByLabel(question).selectOption({ label });
const MONTHS = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec";
const chosenStation = (pane) => pane.field("Station").evaluate((list) => list.selectedOptions[0].text);
const curveOf = (pane) => pane.field("Curve").inputValue();

/** The value beside a label, on the active sheet. */
function beside({ active }, label) {
  const { row, column } = [...active.cells.values()].find(({ value }) => value === label);
  return active.at(row, column + 1).value;
}

describeWith(["browser"], "a gauge record in the pane", () => {
  const open = usePanes();
  async function openGauge() {
    const pane = await open();
    await pane.click("Gauge");
    return pane;
  }

  test("one-minute rows give their coverage, gap and curve, and a station takes the curve", async () => {
    const pane = await openGauge();
    await pane.chooseFile(minuteRecord());
    // Ten of 56,160 minutes are 0.018 %.
    expect(await pane.facts()).toMatchObject({
      Covered: "39 days",
      Gap: "2023-01-11 00:00:00 to 2023-01-12 00:00:00, 1 day",
      Rain: "819 mm",
      "Smallest percentage": "0.02 %",
    });
    await pane.shows("does not reach 0.01 %");
    // 1 % of a day is 14.4 minutes, and the 15th wettest has 0.6 mm.
    const curve = "table 0.02:120 0.03:120 0.05:120 0.1:114 0.2:108 0.3:96 0.5:78 1:36";
    expect(await curveOf(pane)).toBe(curve);
    await pane.fill({ Station: "Ipoh" });
    // The models need R(0.01), so the curve would take away a rain that works.
    await pane.click("Give it this curve", "Cancel");
    await pane.shows("Ipoh keeps its rain");
    await pane.click("Give it this curve");
    await pane.shows("Its rain gives no fade");
    await pane.click("Replace");
    const { stations } = await savedStudy(pane, () => true);
    expect(stations.map(({ rain }) => rain)).toEqual([undefined, curve, ...Array(4)]);
    expect(stations[1]).not.toHaveProperty("annualRainfallMm");
    expect(stations[1].origins.rain).toBe("file");
  });

  test("a curve is offered to the station that its file names, or else to the first without rain", async () => {
    const names = ["Kano", "Lagos", "Lagos Island", "São Tomé", "Gauge 1", "Gauge 12"];
    const stations = names.map((name, at) => ({ ...LONDON, name, rain: at === 0 ? 60 : undefined }));
    const pane = await open({ workbook: workbookWith({ ...PAPER_STUDY, stations }) });
    await pane.click("Gauge");
    const offered = [];
    for (const name of ["KANO.csv", "LagosIsland_2021.csv", "sao-tome.csv", "gauge12.csv", "Kanoma.csv"]) {
      await pane.chooseFile({ name, buffer: Buffer.from(`Rain (mm)\n${MONTHS}\n${Array(12).fill(100)}`) });
      offered.push(await chosenStation(pane));
      await pane.click("Choose another");
    }
    expect(offered).toEqual(["Kano", "Lagos Island", "São Tomé", "Gauge 12", "Lagos"]);
  });

  test("a file of several gauges stays open while each goes to its own station", async () => {
    const pane = await openGauge();
    const rows = Array.from({ length: 12 }, (_, month) => `2023,${month + 1},200,300`);
    await pane.paste(["Year,Month,Ipoh rain (mm),Kunak rain (mm)", ...rows].join("\n"));
    for (const [index, name] of ["Ipoh", "Kunak"].entries()) {
      await pane.view.getByLabel("Which one?").selectOption({ value: String(index) });
      await pane.shows(`${2400 + 1200 * index} mm`);
      expect(await chosenStation(pane)).toBe(name);
      await pane.click("Give it this curve", "Replace");
      await pane.shows(`${name} now has the gauge's rain curve`);
    }
    const { stations } = await savedStudy(pane, ({ stations }) => stations[5].rain);
    expect([1, 5].map((at) => stations[at].rain.slice(0, 11))).toEqual(["monthly 200", "monthly 300"]);
  });

  test("it asks what the rows cannot tell, shows no figure meanwhile, and follows a changed answer", async () => {
    const pane = await openGauge();
    const rows = ["10:00,0.4", "10:01,1.2", "10:02,0.2", "10:30,0.6"].map((row) => `01/02/2024 ${row}`);
    await pane.paste(["time,rain (mm)", ...rows].join("\n"));
    await answer(pane, "Does the day or the month come first?", "Month first: 03/04 is 4 March");
    await pane.shows("Is that dry weather, or a gap");
    expect(await pane.view.locator(".rf-facts").count()).toBe(0);
    await answer(pane, "Is that dry weather", "Dry weather");
    expect(await pane.facts()).toMatchObject({ Period: expect.stringMatching(/^2024-01-02/), Covered: "31 minutes" });
    await answer(pane, "Is that dry weather", "A gap in the record");
    await pane.shows("27 minutes in all");
    await pane.view.getByText("Read it another way").click();
    await pane.fill({ "Amounts are in": "Inches" });
    // 1.2 inches cannot fall in a minute, and the other rows are 30.48 mm.
    await pane.shows("30.5 mm");
  });

  test("a five-minute record is converted without asking for coefficients", async () => {
    const pane = await openGauge();
    const rows = Array.from({ length: 110 * 288 }, (_, at) => {
      const stamp = new Date(Date.UTC(2023, 0, 1, 0, 5 * at + 5)).toISOString().slice(0, 16);
      return `${stamp},${[5, 1][at % 288] ?? 0}`;
    });
    await pane.chooseFile({ name: "five.csv", buffer: Buffer.from(["time,rain (mm)", ...rows].join("\n")) });
    // 0.986 × 60^1.038
    expect(await curveOf(pane)).toContain("0.01:69.12");
    expect(await pane.field("Coefficient a").count()).toBe(0);
    await pane.view.getByText("Your own conversion").click();
    await pane.field("Coefficient a").waitFor();
  });

  test("a coarse record gives monthly totals, and rates only with the user's coefficients", async () => {
    const pane = await openGauge();
    await pane.chooseFile(hourlyRecord());
    const monthly = `monthly ${[31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31].map((days) => 7.5 * days).join(" ")}`;
    expect(await curveOf(pane)).toBe(monthly);
    await pane.shows("A monthly curve needs their temperatures");
    await pane.fill({ "Coefficient a": "2" });
    await pane.click("Convert");
    await pane.shows("Give both a and b");
    await pane.fill({ "Coefficient b": "2" });
    await pane.click("Convert");
    await pane.shows("The rates were converted");
    expect(await curveOf(pane)).toBe("table 0.2:72 0.3:72 0.5:72 1:72 2:72 3:72 5:4.5");

    await pane.fill({ "Coefficient b": "1" });
    await pane.shows("The curve is from the monthly totals instead");
    expect(await curveOf(pane)).toBe(monthly);
  });

  test("the selected cells may hold Excel's own dates, and a flag of the user's marks a gap", async () => {
    const pane = await openGauge();
    const rows = [0, 0.4, 1.2, 0, 0].map((mm, minute) => [45292 + (minute + 1) / 1440, mm, minute === 2 ? "Q" : ""]);
    pane.workbook.enter("A1", [["time", "rain (mm)", "flag"], ...rows]);
    pane.workbook.select("A:C");
    await pane.click("Read selection");
    expect(await pane.facts()).toMatchObject({ Period: "2024-01-01 00:00:00 to 2024-01-01 00:05:00", Rain: "1.6 mm" });
    await pane.view.getByText("Read it another way").click();
    await pane.fill({ "More flags that mark a gap": "Q" });
    await pane.click("Read again");
    await pane.shows("1 minute in all");
    expect(await pane.facts()).toMatchObject({ Rain: "0.4 mm" });
  });

  test("any column can be picked as the rain in the grid", async () => {
    const pane = await openGauge();
    await pane.chooseFile("test/measurements/fixtures/rh-is-rain.txt");
    await pane.shows("Which one?");
    await pane.fill({ RH: "Rain" });
    await answer(pane, "What is their unit?", "Tenths, or tips of 0.1 mm");
    expect(await pane.facts()).toMatchObject({ Rain: "1670.7 mm" });
  });

  test("a file over 2 GB is refused, and so is one that is no record", async () => {
    const pane = await openGauge();
    const folder = mkdtempSync(path.join(tmpdir(), "rainfade-gauge-"));
    const file = path.join(folder, "huge.csv");
    try {
      writeFileSync(file, "time,mm\n");
      truncateSync(file, 2 ** 31 + 1);
      await pane.chooseFile(file);
      expect(await pane.view.getByRole("alert").textContent()).toContain("huge.csv: The file is larger than 2 GB");
    } finally {
      rmSync(folder, { recursive: true });
    }
    await pane.click("Choose another");
    await pane.paste("name,lat\nIpoh,4.6");
    expect(await pane.view.getByRole("alert").textContent()).toContain("No column holds dates");
  });

  test("reading shows its progress", async () => {
    const pane = await openGauge();
    await pane.page.evaluate(() => {
      window.shares = [];
      const note = () => window.shares.push(document.querySelector("progress[value]")?.value);
      new MutationObserver(note).observe(document.body, { subtree: true, childList: true, attributes: true });
    });
    await pane.chooseFile(minuteRecord());
    await pane.facts();
    expect((await pane.page.evaluate(() => window.shares)).some((share) => share > 0 && share < 1)).toBe(true);
  });
});

describeWith(["browser", "reference"], "the sample gauge records in the pane", () => {
  const open = usePanes();
  async function openSample(file) {
    const pane = await open({ mapsHome: referenceMapsHome() });
    await pane.click("Gauge");
    await pane.chooseFile(referencePath("samples", file));
    return pane;
  }

  test("tips", async () => {
    const pane = await openSample("imhea-piura-tips.csv");
    expect(await pane.facts()).toMatchObject({ Covered: "766.163 days", Rain: "3099.2 mm" });
    await pane.plotted("R(0.01) is 69.3 mm/h");
  });

  test("monthly means in mm a day are not given to a station as totals", async () => {
    const pane = await open({ mapsHome: referenceMapsHome() });
    await pane.click("Gauge");
    await pane.paste(`Rain (mm)\n${MONTHS}\n${Array(12).fill(6.5)}`);
    await pane.click("Give it this curve");
    await pane.shows("78 mm a year where the map has");
  });

  test("56 gauges in one file", async () => {
    const pane = await openSample("singapore-5min-gauges.csv");
    await pane.view.getByLabel("The record has 56 gauges").selectOption({ label: "S117 (575 rows)" });
    expect(await pane.facts()).toMatchObject({ Curve: "none", Rain: "90.4 mm", "Highest rate": "110.4 mm/h" });
    await pane.view.getByLabel("The record has 56 gauges").selectOption({ label: "S102 (488 rows)" });
    await pane.shows("66.4 mm");
  });

  test("monthly totals become a station's monthly curve", async () => {
    const pane = await openSample("singapore-monthly-rainfall.csv");
    expect(await pane.facts()).toMatchObject({ "Mean year": "2140.44 mm" });
    await pane.plotted("R(0.01) is");
    await pane.click("Give it this curve");
    const { stations } = await savedStudy(pane, () => true);
    expect(stations[0].rain).toMatch(/^monthly 235\.92 109\.17( [\d.]+){9} 308\.72$/);
  });
});

describeWith(["browser"], "comparing with measurements in the pane", () => {
  const open = usePanes();
  async function openComparison() {
    const pane = await open();
    await pane.tab("Insert");
    await pane.click("Compare with measurements");
    return pane;
  }

  test("the sheet is for the link that was typed, and waits for its frequency", async () => {
    const pane = await openComparison();
    await pane.paste(FADES);
    await pane.click("Back", "Compare with measurements");
    await pane.shows("3 points");
    expect(await pane.button("Insert comparison").isDisabled()).toBe(true);
    await pane.fill({ Station: "Kunak", "Frequency (GHz)": "19.7", Polarisation: "Vertical", "Elevation (°)": "41" });
    const rows = await pane.plotted("Kunak at 19.7 GHz");
    expect(rows.map((row) => row[1])).toEqual(["Measured", "38", "21", "4.5"]);
    await pane.click("Insert comparison");
    await pane.shows("Inserted 1 sheet");
    const labels = ["Longitude, °E", "Frequency, GHz", "Polarisation as it arrives, or tilt, °", "Elevation, °"];
    expect(labels.map((label) => beside(pane.workbook, label))).toEqual([118.249, 19.7, "V", 41]);
    expect(pane.workbook.active.charts.map(({ series }) => series.length)).toEqual([5]);
  });

  test("selected cells in a percent format are read as they show", async () => {
    const pane = await openComparison();
    pane.workbook.enter("A1", [
      ["time", "fade (dB)"],
      [0, 21],
      [0, 4.5],
    ]);
    pane.workbook.enter("A2", [[0.001], [0.01]], { numberFormat: "0.0%" });
    pane.workbook.select("A:B");
    await pane.click("Read selection");
    await pane.shows("2 points");
    expect(await pane.view.getByRole("rowheader").allTextContents()).toEqual(["0.1 %", "1 %"]);
  });

  test("fades that rise with the percentage are refused", async () => {
    const pane = await openComparison();
    await pane.paste("percent,dB\n0.01,5\n0.1,9");
    expect(await pane.view.getByRole("alert").textContent()).toContain("cannot rise");
    expect(await pane.button("Insert comparison").count()).toBe(0);
  });
});
