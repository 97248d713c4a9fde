import { expect, test } from "@jest/globals";
import { describeWith } from "../../support/describe-with";
import { at, LINES, PLAN, sitesPlan } from "./plans";
import { useHostPage } from "./use-host-page";

const FADE = sitesPlan().sheets[1].tables[0].tableColumns[2];
const BOTH = ["Summary", "Sites"];

/** Without the ids, which differ from one insert to the next. */
const looks = ({ workbook }) =>
  JSON.parse(JSON.stringify(workbook.snapshot(), (key, value) => (key === "id" ? 0 : value)));

/** Makes each batch of `act` fail in turn, and gives what each did: its error, or "whole". */
async function failEachBatch(excel, arrange, act, check) {
  const outcomes = [];
  do {
    excel.reset();
    await arrange();
    const before = looks(excel);
    excel.batches.length = 0;
    excel.faults.failBatch = outcomes.length;
    const outcome = await act().then(
      () => "whole",
      ({ message }) => message,
    );
    check(outcome, before);
    outcomes.push(outcome);
  } while (excel.faults.failBatch < excel.batches.length);
  return outcomes;
}

describeWith(["browser"], "tables and names", () => {
  const excel = useHostPage();
  const column = (letter, key = "value") =>
    [4, 5, 6, 7].map((row) => excel.workbook.cell(`Sites!${letter}${row}`)[key]);

  test("arrive as planned, and are then taken", async () => {
    expect(await excel.host("writeWorkbook", sitesPlan())).toEqual([]);
    const { workbook } = excel;
    expect(workbook.findSheet("Sites").tables).toMatchObject([
      { name: "Sites", headers: ["Name", "Lat deg", "Fade"], area: { row: 3, rows: 2, columns: 3 } },
    ]);
    expect(workbook.findSheet("Sites").tables[0]).toMatchObject({ showBandedRows: false, showFilterButton: false });
    expect([column("A"), column("C", "formula")]).toEqual(
      [
        ["Ipoh", "007"],
        [FADE.formula, FADE.formula],
      ].map((cells) => [...cells, undefined, undefined]),
    );
    expect([workbook.cell("Sites!A3").format["font.bold"], workbook.cell("Sites!C5").format]).toEqual([
      true,
      { numberFormat: "0.0" },
    ]);
    expect([...workbook.names]).toEqual([
      ["Freq_GHz", "='Sites'!$B$1"],
      ["Listed", "='Summary'!$A$1#"],
      ["Sites_choices_1", "='Sites'!$A$4:$A$5"],
    ]);
    expect(workbook.findSheet("Summary").validations[0].rule.list.source).toBe("=Sites_choices_1");
    expect((await excel.host("planContext")).takenNames).toEqual(["Sites", "Freq_GHz", "Listed", "Sites_choices_1"]);
  });

  test("go with their sheets, and the user's other names stay", async () => {
    excel.workbook.names.set("Mine", "=Sheet1!$A$1");
    const before = excel.workbook.snapshot();
    await excel.host("writeWorkbook", sitesPlan());
    await excel.host("deleteSheets", BOTH);
    expect(excel.workbook.snapshot()).toEqual(before);
  });

  test("a name that was taken meanwhile stays the user's, and nothing is left behind", async () => {
    excel.workbook.names.set("LISTED", "=Sheet1!$A$1");
    const before = excel.workbook.snapshot();
    await expect(excel.host("writeWorkbook", sitesPlan())).rejects.toThrow(/same name.*as it was/);
    expect(excel.workbook.snapshot()).toEqual(before);
  });

  test("whichever batch fails, the workbook is as it was or they are whole", async () => {
    const act = () => excel.host("writeWorkbook", sitesPlan());
    const outcomes = await failEachBatch(
      excel,
      () => undefined,
      act,
      (outcome, before) => {
        if (outcome !== "whole") expect(looks(excel)).toEqual(before);
        else expect([excel.workbook.findSheet("Sites").tables.length, excel.workbook.names.size]).toEqual([1, 3]);
      },
    );
    expect(outcomes.filter((outcome) => /as it was/.test(outcome)).length).toBeGreaterThan(1);
  });

  const EDIT = {
    cells: [
      { area: at("Sites!B1"), values: [[30]] },
      { area: at("Sites!A5:B5"), values: [["=1+1", null]] },
    ],
    tables: [{ name: "Sites", addedRows: [{ Name: "1-2", "Lat deg": 5 }, { Name: "Miri" }], deletedRows: [0] }],
  };
  function expectEdited() {
    expect([excel.workbook.cell("Sites!B1").value, column("A"), column("B")]).toEqual([
      30,
      ["=1+1", "1-2", "Miri", undefined],
      [undefined, 5, undefined, undefined],
    ]);
    expect(column("C", "formula")).toEqual([FADE.formula, FADE.formula, FADE.formula, undefined]);
  }

  test("an edit changes cells, adds rows and deletes others, and the rules and the chart follow", async () => {
    await excel.host("writeWorkbook", sitesPlan());
    await excel.host("edit", EDIT);
    expectEdited();
    expect(excel.workbook.findSheet("Sites").conditionalFormats[0].area.rows).toBe(3);
    expect(excel.workbook.findSheet("Summary").charts[0].series[0].values).toEqual(at("Sites!B4:B6"));
  });

  test("whichever batch of an edit fails, it is taken back, or the message says what was done", async () => {
    const arrange = () => excel.host("writeWorkbook", sitesPlan());
    const outcomes = await failEachBatch(
      excel,
      arrange,
      () => excel.host("edit", EDIT),
      (outcome, before) => {
        if (outcome === "whole") expectEdited();
        else if (!/only some/.test(outcome)) expect(looks(excel)).toEqual(before);
      },
    );
    expect(outcomes.filter((outcome) => /Nothing was changed/.test(outcome)).length).toBeGreaterThan(2);
  });

  test.each([
    [{ addedRows: [{ Height: 1 }] }, () => undefined, 'has no column "Height"'],
    [{}, ({ workbook }) => (workbook.findSheet("Sites").isProtected = true), '"Sites" is protected'],
    [{}, ({ workbook }) => workbook.enter("Sites!A7", "mine"), /beneath the table.*Nothing was changed/],
  ])("an edit that cannot be made changes nothing", async (change, arrange, message) => {
    await excel.host("writeWorkbook", sitesPlan());
    arrange(excel);
    const before = excel.workbook.snapshot();
    await expect(excel.host("edit", { ...EDIT, tables: [{ ...EDIT.tables[0], ...change }] })).rejects.toThrow(message);
    expect(excel.workbook.snapshot()).toEqual(before);
  });

  test("the selected area is the table or the block around one cell, or the used part of several", async () => {
    await excel.host("writeWorkbook", sitesPlan());
    excel.workbook.enter("Sites!D3", "beside");
    excel.workbook.enter("Sheet1!B2", [
      ["p", "dB"],
      [0.1, ""],
      ["", 3],
    ]);
    const areas = [];
    for (const cells of ["Sites!B3", "Sheet1!B3", "Sheet1!C:E"]) {
      excel.workbook.select(cells);
      areas.push(await excel.host("selectedArea"));
    }
    expect(areas).toEqual(["Sites!A3:C5", "Sheet1!B2:C4", "Sheet1!C2:C4"].map(at));
    excel.workbook.select("A1:A2,C1:C2");
    await expect(excel.host("selectedArea")).rejects.toThrow("Select one");
  });

  test("a chart is added beside those that a sheet has, and one that fails leaves nothing", async () => {
    await excel.host("writeWorkbook", PLAN);
    const chart = { ...LINES, title: "Mine", x: { ...LINES.x, log10Values: undefined } };
    const titles = () =>
      excel.workbook.findSheet("O'Hare").charts.map(({ title, x }) => `${title.text} ${x.scaleType}`);
    expect(await excel.host("addChart", "O'Hare", chart)).toEqual([]);
    excel.faults.logAxis = "refused";
    expect(await excel.host("addChart", "O'Hare", chart)).toEqual([expect.stringContaining("Format Axis")]);
    excel.faults.failMember = "SetValues";
    await expect(excel.host("addChart", "O'Hare", chart)).rejects.toThrow("would not draw");
    expect(titles()).toEqual(["Fade Logarithmic", "Parts Linear", "Mine Logarithmic", "Mine Linear"]);
  });
});

describeWith(["browser"], "an undo group that fails", () => {
  const excel = useHostPage({ excelApi: "1.20" });
  const edit = {
    cells: [],
    tables: [{ name: "Sites", addedRows: [{ Name: "Miri" }, { Name: "Kunak" }], deletedRows: [0, 1] }],
  };
  const insert = () => excel.host("writeWorkbook", sitesPlan());
  const picture = { ...PLAN.sheets[0].pictures[0], sheet: "Sheet1" };
  const fix = [{ sheet: "Sheet1", row: 0, column: 0, content: 0.1, numberFormat: "General" }];

  // The members fail in the group at its start, in its essentials, and in what it could do without.
  test.each([
    ["an insert", () => undefined, insert, [true, "Formulas", "Priority", "Gridlines", "SetValues"]],
    ["an edit", insert, () => excel.host("edit", edit), [true, "Add", "Delete"]],
    [
      "a chart",
      insert,
      () => excel.host("addChart", "Sites", sitesPlan().sheets[0].charts[0]),
      [true, "SetValues", "Legend"],
    ],
    ["a picture", () => undefined, () => excel.host("placePicture", picture), [true, "Height"]],
    ["a fix", () => undefined, () => excel.host("inspection.edit", fix), [true, "NumberFormat"]],
    [
      "a repair",
      () => excel.workbook.enter("A1", "=_xldudf_ITUR(1)"),
      () => excel.host("inspection.repairFormulas"),
      [true],
    ],
  ])("%s is one step, or else is made without the group", async (_, arrange, act, members) => {
    await arrange();
    excel.workbook.undoStack = [];
    const whole = [await act(), looks(excel)];
    expect(excel.workbook.undoStack).toHaveLength(1);
    for (const member of members) {
      excel.reset();
      await arrange();
      excel.faults.failInGroup = member;
      expect([member, await act(), looks(excel)]).toEqual([member, ...whole]);
      expect(excel.batches.some(({ refusal }) => refusal)).toBe(true);
    }
  });
});

describeWith(["browser"], "Excel on the web", () => {
  const excel = useHostPage({ platform: "web" });

  test.each([
    [5000, []],
    [5001, [expect.stringMatching(/^Summary!A1 reads over 10,000 cells/)]],
  ])("a call that reads a column and a spill of %d rows gives the notes %j", async (rows, notes) => {
    const plan = sitesPlan([{ heading: "Lat", values: new Array(rows).fill(3) }], []);
    plan.sheets[1].tables[0].rows = rows + 1;
    plan.sheets[0].blocks = [
      { ...at("A1"), rows, formula: '=ITUR(Sites[Lat],B1#,20,77,0.1,"H")' },
      { ...at("B1"), rows, formula: "=Sites[Lat]+100" },
    ];
    expect(await excel.host("writeWorkbook", plan)).toEqual(notes);
  });
});
