import { beforeAll, expect, test } from "@jest/globals";
import { describeWith } from "../../support/describe-with";
import { referenceMapsHome } from "../../support/maps";
import { useProfile } from "../../support/use-profile";
import { openPane } from "../../taskpane/support/pane";

const INSERTS = [
  "The five functions",
  "Station table",
  "Full study",
  "Network",
  "Link budget",
  "Gateways",
  "Low orbit",
];
/** The first and last row of a growing table, by which the pane finds it again. */
const EXTENT_FORMULAS = /^=ROW\(|^=MAX\([$\w]+,IF\(ISBLANK/;

// Refused styling is only a note, so a plan that asks for what Excel does not allow would fail no other test.
describeWith(["browser", "reference"], "the pane's real inserts", () => {
  const session = useProfile();
  let pane;
  beforeAll(async () => {
    pane = await openPane(session.profile, {
      excelApi: "1.20",
      calculates: EXTENT_FORMULAS,
      mapsHome: referenceMapsHome(),
    });
  }, 600_000);

  test.each(INSERTS)("%s goes in with nothing refused, as one step for Ctrl+Z", async (title) => {
    const { workbook, excel } = pane;
    workbook.select(`${workbook.addSheet(`For ${title}`).name}!A1`);
    workbook.undoStack = [];
    excel.batches.length = 0;
    const before = workbook.snapshot();
    expect(await pane.insert(title)).not.toMatch(/refused|fixed text|log10/);
    expect(excel.batches.filter(({ refusal }) => refusal)).toEqual([]);
    expect(workbook.undoStack).toEqual([before]);
  });

  const rowOf = (name) => [...pane.workbook.findSheet("Inputs").cells.values()].find(({ value }) => value === name).row;

  test("a station added to the study looks like the others, and keeps the table's rules", async () => {
    const inputs = pane.workbook.findSheet("Inputs");
    const rules = () => structuredClone([inputs.conditionalFormats, inputs.validations]);
    const before = rules();
    await pane.tab("Stations");
    await pane.click("Import");
    await pane.paste("name,lat,lon\nMiri,4.4,114");
    await pane.click("Add to the list");
    await pane.openInsert("Full study");
    await pane.click("Add the pane’s stations");
    await pane.shows("Added 1 station");
    const formats = (row) => [0, 1, 2, 3].map((column) => inputs.at(row, column).format);
    expect([rowOf("Miri"), formats(rowOf("Miri"))]).toEqual([rowOf("Kunak") + 1, formats(rowOf("Kunak"))]);
    expect(rules()).toEqual(before);
  });

  test("a change of models keeps the user's edit, and doubles no rule or chart", async () => {
    const { workbook, excel } = pane;
    const counts = () =>
      ["Inputs", "Summary", "Charts"].map((name) => {
        const { id, charts, pictures, validations, conditionalFormats } = workbook.findSheet(name);
        return [id, ...[charts, pictures, validations, conditionalFormats].map(({ length }) => length)];
      });
    const before = counts();
    const edited = `Inputs!D${rowOf("Ipoh") + 1}`;
    workbook.enter(edited, 321);
    await pane.tab("Link");
    await pane.view.locator("label", { hasText: "Crane" }).first().click();
    await pane.openInsert("Full study");
    await pane.click("Change these settings");
    expect(await pane.shows(/^Changed|Go on\?/)).toMatch(/^Changed/);
    expect([workbook.findSheet("Crane"), workbook.cell(edited).value, counts()]).toEqual([undefined, 321, before]);
    expect(excel.batches.filter(({ refusal }) => refusal)).toEqual([]);
  });
});
