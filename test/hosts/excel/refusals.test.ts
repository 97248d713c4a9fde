import { expect, test } from "@jest/globals";
import { describeWith } from "../../support/describe-with";
import { TABLE, PLAN } from "./plans";
import { useHostPage } from "./use-host-page";

/** What it takes to find a sheet's cells and fill them. Nothing else may cost the user an insert. */
const TO_FILL_CELLS = ["Worksheets", "GetItem", "GetRangeByIndexes", "Values", "Formulas", "_KeepReference"];

describeWith(["browser"], "an Excel that refuses one member of its API", () => {
  const excel = useHostPage();
  const contents = () =>
    excel.workbook.sheets.map(({ cells }) =>
      [...cells.values()]
        .filter(({ value }) => value !== undefined)
        .map(({ row, column, value, formula }) => [row, column, formula ?? value].join())
        .sort(),
    );
  /** All that a user sees, without the ids that differ from one insert to the next. */
  const looks = () => JSON.parse(JSON.stringify(excel.workbook.snapshot(), (key, value) => (key === "id" ? 0 : value)));

  /** Inserts once for each member that the insert uses. Resolves to the notes by member, and the fatal members. */
  async function refuseEach(method, plan) {
    const untouched = excel.workbook.snapshot();
    await excel.host(method, plan);
    const [whole, perfect] = [contents(), looks()];
    const [notesBy, fatal] = [{}, []];
    for (const member of new Set(excel.batches.flatMap(({ members }) => [...members]))) {
      excel.reset();
      excel.faults.failMember = member;
      const notes = await excel.host(method, plan).catch(() => undefined);
      if (!notes) {
        fatal.push(member);
        if (member !== "GetItem") expect([member, excel.workbook.snapshot()]).toEqual([member, untouched]);
        continue;
      }
      notesBy[member] = notes.join(" ");
      expect([member, contents()]).toEqual([member, whole]);
      // What is missing is said.
      if (notes.length === 0) expect([member, looks()]).toEqual([member, perfect]);
      for (const { format } of excel.workbook.sheets.flatMap(({ cells }) => [...cells.values()])) {
        expect([member, format["font.color"] === "#FFFFFF"]).toEqual([member, format["fill.color"] === "#102030"]);
      }
    }
    return { notesBy, fatal };
  }

  test("still gets a study's numbers, and is told what it lacks", async () => {
    const { notesBy, fatal } = await refuseEach("writeWorkbook", PLAN);
    expect(fatal.filter((member) => !TO_FILL_CELLS.includes(member))).toEqual(["GetItemOrNullObject", "Add"]);
    expect(Object.keys(notesBy).length).toBeGreaterThan(60);
    const refused = (member) => /refused these: (.*?)\./.exec(notesBy[member])[1];
    const members = ["Bold", "Gridlines", "Borders", "ErrorAlert", "Zoom", "MarkerSize", "SetPosition", "AddImage"];
    expect(members.map(refused)).toEqual([
      "fonts",
      "hidden grid lines",
      "borders",
      "lists and limits of the input cells",
      "page orientation and scale",
      "markers on the lines",
      "2 of the 2 charts",
      "pictures",
    ]);
  });

  test("loses one kind of styling and keeps the others, or one chart and keeps the other", async () => {
    excel.faults.failMember = "NumberFormat";
    const broken = {
      ...PLAN.sheets[0].charts[0],
      title: "Broken",
      series: new Array(256).fill(PLAN.sheets[0].charts[0].series[1]),
    };
    const sheets = [{ ...PLAN.sheets[0], charts: [broken, PLAN.sheets[0].charts[1]] }, PLAN.sheets[1]];
    expect(await excel.host("writeWorkbook", { sheets })).toEqual([
      expect.stringMatching(/number formats;.* 1 of the 2 charts/),
    ]);
    const { charts, conditionalFormats, gridlines } = excel.workbook.findSheet("O'Hare");
    expect([charts.map(({ title }) => title.text), conditionalFormats.length, gridlines]).toEqual([
      ["Parts"],
      3,
      false,
    ]);
    expect(excel.workbook.cell("Data!A1").format).toMatchObject({ "font.bold": true, wrapText: true });
  });

  test("still gets a table's numbers", async () => {
    const { fatal } = await refuseEach("writeCells", TABLE);
    const toCheckAndEmpty = ["GetTables", "GetCount", "GetUsedRangeOrNullObject", "Protection", "Clear"];
    expect(fatal.filter((member) => !TO_FILL_CELLS.includes(member))).toEqual(toCheckAndEmpty);
  });
});
