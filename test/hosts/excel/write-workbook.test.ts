import { expect, test } from "@jest/globals";
import { describeWith } from "../../support/describe-with";
import { useHostPage } from "./use-host-page";
import { at, LINES, PLAN } from "./plans";

const sheetOf = (blocks) => ({ sheets: [{ name: "New", columnWidths: [], blocks, charts: [] }] });

describeWith(["browser"], "writing a plan on new sheets", () => {
  const excel = useHostPage();
  const charts = () => excel.workbook.findSheet("O'Hare").charts;

  test("cells, formats and layout arrive as planned", async () => {
    expect(await excel.host("writeWorkbook", PLAN)).toEqual([]);
    const { workbook } = excel;
    expect(workbook.sheets.map(({ name }) => name)).toEqual(["Sheet1", "O'Hare", "Data"]);
    expect(workbook.active.name).toBe("Data");
    expect(workbook.formulas().map(({ sheet, row, column, formula }) => [sheet, row, column, formula])).toEqual([
      ["O'Hare", 1, 1, "=Data!$B$2:$C$4"],
      ["Data", 1, 1, '=ITUR(3,101,{12,20},77,A2:A4,"H")'],
      ["Data", 1, 3, "=LOG10(A2:A4)"],
    ]);
    expect(workbook.cell("Data!A3").value).toBe(0.1);
    expect(workbook.cell("Data!C1").format).toEqual({
      "font.bold": true,
      "font.italic": true,
      "font.size": 12,
      "font.color": "#FFFFFF",
      "fill.color": "#102030",
      horizontalAlignment: "Center",
      wrapText: true,
    });
    for (const cell of ["B2", "C4"]) {
      const rule = { "bottom.style": "Continuous", "bottom.color": "#CCCCCC" };
      expect(workbook.cell(`O'Hare!${cell}`).format).toEqual({ numberFormat: "0.0", ...rule });
    }
    expect(workbook.findSheet("O'Hare")).toMatchObject({
      columnWidthsPt: { 0: 56.25, 1: 108.75 }, // 75 and 145 px
      rowHeightsPt: { 2: 30 },
      frozen: { rows: 1, columns: 1 },
      gridlines: false,
      print: {
        orientation: "Landscape",
        pageStarts: [7],
        zoom: { horizontalFitToPages: 2 },
        titleRows: "$2:$3",
        titleColumns: "$A:$B",
        area: "$A:$M",
      },
    });
    expect(workbook.findSheet("Data").frozen).toEqual({ rows: 1, columns: 0 });
  });

  test("colour rules rank as planned, and the first that holds wins", async () => {
    await excel.host("writeWorkbook", PLAN);
    const ranked = (name) => excel.workbook.findSheet(name).conditionalFormats;
    expect(ranked("O'Hare").map(({ rule, fill }) => [rule.formula.split(">=")[1], fill.color])).toEqual([
      ["99.9", "#000000"],
      ["99", "#000001"],
      ["0", "#000002"],
    ]);
    expect(ranked("Data")).toMatchObject([
      { area: { row: 2, column: 2, rows: 2 }, rule: { formula: "=C3>20" }, stopIfTrue: true, font: {} },
      { rule: { formula: '=B3<>""' }, fill: { color: "#FF0002" }, font: { color: "#000002" } },
    ]);
  });

  test("cells that no block fills have their formats and validation", async () => {
    await excel.host("writeWorkbook", PLAN);
    const { workbook } = excel;
    expect(workbook.cell("Data!C4").format).toEqual({ numberFormat: "0.000", horizontalAlignment: "Right" });
    expect(workbook.findSheet("Data").validations).toMatchObject([
      {
        area: { row: 2, column: 1, rows: 2, columns: 1 },
        rule: { custom: { formula: "=IF(ISNUMBER(B3),AND(B3>=-90,B3<=90),TRUE)" } },
        errorAlert: { showAlert: true, message: "A latitude." },
      },
      { area: { rows: 1 }, rule: { list: { source: "H,V" } }, errorAlert: { showAlert: false } },
    ]);
  });

  test("a picture fits its cells without distortion", async () => {
    await excel.host("writeWorkbook", PLAN);
    // Columns A and B are 165 pt wide together, and four usual ones 192 pt. One of the 21 rows above is doubled.
    expect(excel.workbook.findSheet("O'Hare").pictures).toMatchObject([
      { name: "Map", altTextDescription: "Fades", left: 165, top: 330, width: 192, height: 96 },
    ]);
  });

  test.each([
    [undefined, "Data!B1", "Ipoh", []],
    ["refused", undefined, "First", [expect.stringMatching(/fixed text/)]],
    ["literal", undefined, "First", [expect.stringMatching(/fixed text/)]],
  ])("with links to cells %s, a legend follows %s", async (fault, nameCell, name, notes) => {
    excel.faults.legendLink = fault;
    const series = [{ ...LINES.series[0], name: "First" }];
    const sheets = [{ ...PLAN.sheets[0], charts: [{ ...LINES, series }] }, PLAN.sheets[1]];
    expect(await excel.host("writeWorkbook", { sheets })).toEqual(notes);
    const [drawn] = charts()[0].series;
    expect([drawn.nameCell, nameCell ? excel.workbook.cell(nameCell).value : drawn.name]).toEqual([nameCell, name]);
  });

  test("text stays text", async () => {
    const texts = ["=1+1", "+60 3", "-x", "@home", "007", "1-2", "TRUE", "'quoted", "<b>", "1e3"];
    await excel.host("writeWorkbook", sheetOf([{ ...at("A1:J1"), values: [texts] }]));
    expect([...excel.workbook.active.cells.values()].map(({ value }) => value)).toEqual(texts);
  });

  test("charts hold our series alone, on a logarithmic axis", async () => {
    await excel.host("writeWorkbook", PLAN);
    expect(charts()).toMatchObject([
      {
        chartType: "XYScatterLinesNoMarkers",
        title: { text: "Fade" },
        x: { scaleType: "Logarithmic", minimum: 0.001, maximum: 1, position: "Minimum", title: { text: "Time (%)" } },
        y: { scaleType: "Linear", title: { text: "Fade (dB)" } },
        series: [
          { x: at("Data!A2:A4"), values: at("Data!B2:B4"), color: "#0000FF", lineStyle: "Dash", markerStyle: "X" },
          { name: "\u200b=1+1", x: at("Data!A2:A4"), values: at("Data!C2:C4"), markerBackgroundColor: "#FF0000" },
        ],
        from: { row: 7, column: 0 },
        to: { row: 19, column: 5 },
      },
      {
        chartType: "ColumnStacked",
        x: { scaleType: "Linear" },
        series: [{ name: "Rain", x: at("Data!B1:C1"), values: at("Data!B2:C2"), color: "#00FF00" }],
      },
    ]);
  });

  test("plain lines have linear axes that go below 0, and columns may stand side by side", async () => {
    const [first, data] = PLAN.sheets;
    const planned = [
      { ...LINES, kind: "lines" },
      { ...first.charts[1], sideBySide: true },
    ];
    expect(await excel.host("writeWorkbook", { sheets: [{ ...first, charts: planned }, data] })).toEqual([]);
    expect(charts()).toMatchObject([
      { chartType: "XYScatterLinesNoMarkers", x: { scaleType: "Linear" }, y: { position: "Minimum" } },
      { chartType: "ColumnClustered", y: { minimum: 0 } },
    ]);
    expect(charts()[0].y.minimum).toBeUndefined();
  });

  test.each(["refused", "ignored"])("a log axis that is %s gives a LOG10 chart that says so", async (fault) => {
    excel.faults.logAxis = fault;
    expect(await excel.host("writeWorkbook", PLAN)).toEqual([expect.stringMatching(/would not draw a logarithmic/)]);
    expect(charts()).toHaveLength(2);
    expect(charts().find(({ title }) => title.text === "Fade")).toMatchObject({
      x: { scaleType: "Linear", minimum: -3, maximum: 0, title: { text: "log10 of Time (%): −2 is 0.01" } },
      series: LINES.series.map(({ values }) => ({ x: at("Data!D2:D4"), values })),
    });
  });

  test("manual calculation is a note, and the workbook will start the add-in", async () => {
    excel.workbook.calculationMode = "Manual";
    expect(await excel.host("writeWorkbook", PLAN)).toEqual([expect.stringMatching(/F9/)]);
    expect(excel.workbook.startsAddIn).toBe(true);
  });

  test("whichever batch fails, the workbook is as it was or the numbers are whole", async () => {
    const outcomes = [];
    let formulas;
    let batchCount = 0;
    for (let failBatch = -1; failBatch < batchCount; failBatch++) {
      excel.reset();
      excel.workbook.enter("B2", [["mine", "=B2"]], { "font.bold": true });
      const before = excel.workbook.snapshot();
      excel.faults.failBatch = failBatch;
      const outcome = await excel.host("writeWorkbook", PLAN).catch((error) => error);
      batchCount ||= excel.batches.length;
      outcomes.push(outcome instanceof Error ? "undone" : "whole");
      if (outcome instanceof Error) {
        expect(outcome.message).toMatch(/internal error/);
        expect(excel.workbook.snapshot()).toEqual(before);
        continue;
      }
      const ours = excel.workbook.formulas();
      expect(ours.map(({ formula }) => formula)).toEqual((formulas ??= ours.map(({ formula }) => formula)));
      const lines = charts().filter(({ chartType }) => chartType.startsWith("XY"));
      expect(lines.map(({ series }) => series[0].x)).toEqual([
        at(lines[0].x.scaleType === "Logarithmic" ? "Data!A2:A4" : "Data!D2:D4"),
      ]);
    }
    expect(outcomes.join(" ")).toMatch(/^whole( undone){3,}( whole){8,}$/);
  });

  test("a user's sheet that takes one of our names meanwhile survives the undoing", async () => {
    excel.workbook.addSheet("DATA");
    excel.workbook.enter("DATA!A1", 5);
    const before = excel.workbook.snapshot();
    await expect(excel.host("writeWorkbook", PLAN)).rejects.toThrow(/same name/);
    expect(excel.workbook.snapshot()).toEqual(before);
  });

  test("when undoing fails too, the message says what is left", async () => {
    excel.faults.failFrom = 2;
    await expect(excel.host("writeWorkbook", PLAN)).rejects.toThrow(/Delete any unfinished new sheets: O'Hare, Data/);
  });

  test("a protected workbook is named as the cause", async () => {
    excel.workbook.isStructureProtected = true;
    await expect(excel.host("writeWorkbook", PLAN)).rejects.toThrow(/protected.*as it was/);
  });

  test("6 MB of text goes in parts under the payload limit, with progress", async () => {
    const values = Array.from({ length: 2000 }, (_, row) => [`${row}${"雨".repeat(1000)}`]);
    await excel.host("writeWorkbook", sheetOf([{ ...at("A1:A2000"), values }]));
    expect([...excel.workbook.active.cells.values()].map(({ value }) => [value])).toEqual(values);
    expect(Math.max(...excel.batches.map(({ requestBytes }) => requestBytes))).toBeLessThan(2_500_000);
    const shares = await excel.page.evaluate("shares");
    expect(shares.length).toBeGreaterThan(3);
    expect(shares).toEqual([...shares].sort());
    expect(shares.at(-1)).toBe(1);
  });
});
