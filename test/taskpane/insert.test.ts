import { expect, test } from "@jest/globals";
import { strFromU8, unzipSync } from "fflate";
import { PAPER_STUDY } from "../../src/study/paper";
import { manyStations } from "../inserts/study/support";
import { describeWith } from "../support/describe-with";
import { PAYLOAD_LIMIT_BYTES } from "../support/excel/batches";
import { ROUND_TRIP_LIMIT } from "../support/excel/measures";
import { workbookWith } from "./support/pane";
import { LONDON, usePanes } from "./support/use-panes";

const PAPERS_FIVE = ["ITUR", "CRANE", "GARCIA", "KARASAWA", "ITOHOSOYA"];

/** Besides writing the sheets: three for the map, and three for each look for studies, before and after. */
const OTHER_ROUND_TRIPS = 3 + 2 * 3;

const chartsOf = ({ sheets }) => sheets.flatMap(({ charts }) => charts);
const calledIn = (workbook) =>
  new Set(workbook.formulas().flatMap(({ formula }) => formula.match(/[\w.]+(?=\()/g) ?? []));
const valuesOf = ({ cells }) => [...cells.values()].map(({ value }) => value);

describeWith(["browser"], "inserting from the pane", () => {
  const open = usePanes();

  test("three clicks after the ribbon's lead from an empty workbook to Fig. 2", async () => {
    const pane = await open();
    await pane.insert("Full study");
    const { active } = pane.workbook;
    const figures = active.charts.filter(({ title }) => title.text.startsWith("Fig."));
    expect(figures.map(({ title }) => title.text.slice(0, 7))).toEqual(
      [..."abcdef"].map((letter) => `Fig. 2${letter}`),
    );
    expect(active.charts.map(({ x, series }) => [x.scaleType, series.length])).toEqual(
      active.charts.map((_, index) => ["Logarithmic", index % 2 === 0 ? 8 : 4]),
    );
    expect([...calledIn(pane.workbook)]).toEqual(expect.arrayContaining(["ITUR", "RAIN.FADE"]));
  });

  test("a second study leaves the first alone, and reads only its own sheets", async () => {
    const pane = await open();
    await pane.insert("Full study");
    const before = pane.workbook.snapshot().sheets;
    await pane.click("Insert");
    await pane.shows("Inputs 2");
    expect(pane.workbook.snapshot().sheets.slice(0, before.length)).toEqual(before);
    const second = JSON.stringify(pane.workbook.snapshot().sheets.slice(before.length));
    const read = [...second.matchAll(/'([^'"]+)'!|"sheet":"(.+?)"/g)].map((match) => match[1] ?? match[2]);
    expect(read).toContain("Working 2");
    expect(read.filter((name) => !name.endsWith(" 2"))).toEqual([]);
  });

  test("a station table goes on a sheet of its own, and takes only the pane's changes that are ticked", async () => {
    const pane = await open();
    pane.workbook.enter("E9", "mine");
    const [own] = pane.workbook.snapshot().sheets;
    await pane.openInsert("Station table");
    await pane.fill({ "Frequencies (GHz)": "11,7" });
    await pane.shows("one number or two");
    expect(await pane.button("Insert").isDisabled()).toBe(true);
    await pane.fill({ "Frequencies (GHz)": "11.7, 20" });
    await pane.click("Insert");
    await pane.shows("Inserted 1 sheet: Station table");
    expect(pane.workbook.snapshot().sheets[0]).toEqual(own);

    const cells = [...pane.workbook.active.cells.values()];
    cells.find(({ value }) => value === "Ipoh").value = "Teleport";
    cells.find(({ value }) => value === 5.338).value = 6;
    await pane.click("Compare with the pane");
    await pane.view.getByLabel("Lat 5.338 (now 6)").check();
    await pane.shows("Station Ipoh (now Teleport)");
    await pane.click("Make the ticked changes");
    await pane.shows("Made 1 change");
    expect(valuesOf(pane.workbook.active)).toEqual(expect.arrayContaining(["Teleport", 5.338, 11.7]));

    await pane.click("Read into the pane");
    await pane.shows("Read 6 stations");
    await pane.tab("Stations");
    expect((await pane.stationRows())[1]).toContain("Teleport");
  });

  test("a chart of one's own percentages has a logarithmic axis, and covers no cell", async () => {
    const pane = await open();
    const cells = { A1: "Time %", B1: "Fade", A2: 0.01, B2: 30, A3: 0.1, B3: 12, A4: 1, B4: 2, E2: "mine" };
    for (const [address, value] of Object.entries(cells)) pane.workbook.enter(address, value);
    pane.workbook.select("A1:B4");
    expect(await pane.insert("Chart")).toContain("Sheet1!G1");
    expect(chartsOf(pane.workbook).map(({ x, series }) => [x.scaleType, series.length])).toEqual([["Logarithmic", 1]]);
  });

  test("a failure halfway says why and leaves the workbook as it was, and the next try works", async () => {
    const pane = await open({ faults: { failMember: "Formulas" } });
    const before = pane.workbook.snapshot();
    await pane.openInsert("Full study");
    await pane.click("Insert");
    expect(await pane.shows("Excel refused")).toContain("the workbook is as it was");
    expect(pane.workbook.snapshot()).toEqual(before);
    delete pane.excel.faults.failMember;
    expect(await pane.insert("Full study")).toContain("Inputs, Stations, Charts");
  });

  test("where Excel refuses a logarithmic axis, the charts plot logarithms and the pane says so", async () => {
    const pane = await open({ faults: { logAxis: "refused" } });
    expect(await pane.insert("Full study")).toContain("log10 of the percentage");
    const sources = chartsOf(pane.workbook).map(({ series: [{ x }] }) =>
      pane.workbook.findSheet(x.sheet).at(x.row, x.column),
    );
    expect(sources.map(({ formula }) => formula.slice(0, 7))).toEqual(Array(13).fill("=LOG10("));
  });

  test("under the prefixed manifest, every insert calls the functions by their prefix", async () => {
    const pane = await open({ prefixed: true, workbook: workbookWith({ ...PAPER_STUDY, dishM: 1.2 }) });
    for (const button of ["The five functions", "Station table", "Full study", "Link budget"])
      await pane.insert(button);
    await pane.shows("3 sheets: Link budget");
    expect([...calledIn(pane.workbook)]).toEqual(expect.arrayContaining(PAPERS_FIVE.map((name) => `RF.${name}`)));
    expect(pane.workbook.formulas().filter(({ value }) => value === "#NAME?")).toEqual([]);
  });

  test("a dish adds the total with stacked charts, and the margins are by the total", async () => {
    const pane = await open({ workbook: workbookWith({ ...PAPER_STUDY, dishM: 1.2 }) });
    await pane.insert("Full study");
    const stacks = pane.workbook.findSheet("Charts").charts.slice(-2);
    expect(stacks.map(({ chartType, series }) => [chartType, ...series.map(({ name }) => name)])).toEqual(
      Array(2).fill(["ColumnStacked", "Gas", "Cloud", "Rain", "Scintillation adds"]),
    );
    expect([...calledIn(pane.workbook)]).toContain("ITUR.TOTAL");
  });

  test("the link budget is for the chosen station and frequency", async () => {
    const pane = await open();
    await pane.openInsert("Link budget");
    await pane.fill({ "Receiving station": "Kunak", "Downlink frequency (GHz)": "20" });
    await pane.insert("Link budget");
    expect(valuesOf(pane.workbook.active)).toEqual(expect.arrayContaining(["Kunak", 118.249, 20, "ito 2501 0.52"]));

    // The uplink starts at another station.
    await pane.fill({ "Receiving station": "Bayan Lepas" });
    await pane.insert("Link budget");
    await pane.shows("Link budget 2");
    expect(valuesOf(pane.workbook.active)).toEqual(expect.arrayContaining(["Bayan Lepas", "Ipoh"]));
  });

  test("without maps, the stations that need them are named first", async () => {
    const pane = await open({
      workbook: workbookWith({ ...PAPER_STUDY, stations: [PAPER_STUDY.stations[0], LONDON] }),
    });
    await pane.openInsert("Full study");
    expect(await pane.shows("maps are not available")).toContain("#N/A at London until");
  });

  test("=1+1 and <b> stay text in the pane, a plot, the cells, a chart and both downloads", async () => {
    const names = ["=1+1", "<b>x</b>"];
    const pane = await open();
    await pane.click("Import");
    await pane.paste(
      ["name,lat,lon,alt_m,rain,rain_height_km", ...names.map((name) => `${name},3,101,50,zone P,4.9`)].join("\n"),
    );
    await pane.click("Replace the list", "Sets");
    const csv = (await pane.download("Export CSV")).toString();
    expect(
      csv
        .split(/\r?\n/)
        .slice(1, 3)
        .map((line) => line.split(",")[0].replaceAll('"', "")),
    ).toEqual(["'=1+1", "<b>x</b>"]);
    await pane.tab("Link");
    expect((await pane.plotted("ITU-R at 12 GHz"))[0].slice(1)).toEqual(names);

    for (const button of ["Station table", "Full study"]) await pane.insert(button);
    await pane.shows("Inputs, Stations");
    for (const sheet of ["Station table", "Stations"]) {
      expect(valuesOf(pane.workbook.findSheet(sheet))).toEqual(expect.arrayContaining(names));
    }
    expect(pane.workbook.formulas().filter(({ formula }) => formula === "=1+1")).toEqual([]);
    // A legend follows the cells that hold the names.
    expect(pane.workbook.findSheet("Charts").charts[0].series[0].name).toMatch(/^='?Working'?!/);
    expect(await pane.page.locator("b").count()).toBe(0);

    await pane.openInsert("Download .xlsx");
    const parts = Object.values(unzipSync(await pane.download("Download"))).map((bytes) => strFromU8(bytes));
    expect(parts.join()).toContain("&lt;b&gt;x&lt;/b&gt;");
    expect(parts.join()).not.toMatch(/<f>|<b>x/);
  });

  test("an Excel too old to spill is told so, and can still download the study", async () => {
    const pane = await open({ excelApi: "1.9" });
    await pane.openInsert("Full study");
    await pane.shows("too old");
    expect(await pane.button("Insert").isDisabled()).toBe(true);
    await pane.openInsert("Download .xlsx");
    expect(await pane.button("Download").isDisabled()).toBe(false);
  });

  test("1,000 stations take a bounded number of round trips, each under the payload limit, and no more formulas", async () => {
    const counts = [];
    for (const stationCount of [20, 1000]) {
      const pane = await open({ workbook: workbookWith({ ...PAPER_STUDY, stations: manyStations(stationCount) }) });
      const { batches } = pane.excel;
      // The pane checks the workbook's percents once, shortly after it starts, and would read the new sheets too.
      while (!batches.some(({ members }) => members.has("GetUsedRangeOrNullObject")))
        await pane.page.waitForTimeout(50);
      batches.length = 0;
      await pane.insert("Full study");
      expect(valuesOf(pane.workbook.findSheet("Stations"))).toContain(`Site ${stationCount}`);
      expect(batches.length).toBeLessThanOrEqual(ROUND_TRIP_LIMIT + OTHER_ROUND_TRIPS);
      const largestBytes = Math.max(...batches.flatMap(({ requestBytes, replyBytes }) => [requestBytes, replyBytes]));
      expect(largestBytes).toBeLessThan(PAYLOAD_LIMIT_BYTES / 2);
      counts.push(new Set(pane.workbook.formulas().map(({ formula }) => formula)).size);
    }
    expect(counts[1]).toBe(counts[0]);
  });
});
