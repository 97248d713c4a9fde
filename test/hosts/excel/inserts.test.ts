import { beforeAll, expect, test } from "@jest/globals";
import { createWorksheet } from "../../../src/functions/worksheet";
import { DECLARED_INSERTS } from "../../../src/inserts/catalogue";
import { inserted } from "../../inserts/support";
import { describeWith } from "../../support/describe-with";
import { referenceMaps, referenceMapsHome } from "../../support/maps";
import { useProfile } from "../../support/use-profile";
import { openPane } from "../../taskpane/support/pane";

const KINDS = {
  "The five functions": "five-functions",
  "Station table": "table",
  "Full study": "study",
  Network: "network",
  "Link budget": "link-budget",
  Gateways: "gateways",
  "Low orbit": "low-orbit",
};

/** Each cell of a plan that holds a formula. The browser sheet's tests calculate the same plans. */
const plannedFormulas = ({ sheets }) =>
  sheets.flatMap(({ name, blocks, tables }) => [
    ...blocks.filter(({ formula }) => formula).map(({ row, column, formula }) => ({ name, row, column, formula })),
    ...tables.flatMap(({ row, column, rows, tableColumns }) =>
      tableColumns.flatMap(({ formula }, across) =>
        Array.from({ length: formula ? rows - 1 : 0 }, (_, down) => ({
          name,
          row: row + 1 + down,
          column: column + across,
          formula,
        })),
      ),
    ),
  ]);

// Refused styling is only a note, so a plan that asks for what Excel does not allow would fail no other test.
describeWith(["browser", "reference"], "the pane's real inserts", () => {
  const session = useProfile();
  let pane;
  beforeAll(async () => {
    pane = await openPane(session.profile, {
      excelApi: "1.20",
      mapsHome: referenceMapsHome(),
    });
    // The stand-in copies the whole workbook around each batch, to keep its undo history.
    pane.page.setDefaultTimeout(120_000);
  }, 600_000);

  test.each(Object.entries(KINDS))(
    "%s goes in as planned, with nothing refused, as one step for Ctrl+Z",
    async (title, kind) => {
      const { workbook, excel } = pane;
      // The stand-in copies the whole workbook at each step, so the earlier inserts would slow it.
      Object.assign(workbook, {
        sheets: [workbook.sheets[0]],
        active: workbook.sheets[0],
        names: new Map(),
        undoStack: [],
      });
      excel.batches.length = 0;
      const before = workbook.snapshot();
      expect(await pane.insert(title)).not.toMatch(/refused|fixed text|log10/);
      expect(excel.batches.filter(({ refusal }) => refusal)).toEqual([]);
      expect(workbook.undoStack).toEqual([before]);

      const insert = DECLARED_INSERTS.find((each) => each.kind === kind);
      const { plan } = await inserted(insert, { hasMaps: true, worksheet: createWorksheet(referenceMaps()) });
      const planned = plannedFormulas(plan);
      const written = planned.map((cell) => ({
        ...cell,
        formula: workbook.findSheet(cell.name).at(cell.row, cell.column)?.formula,
      }));
      expect(written).toEqual(planned);
    },
    180_000,
  );
});

describeWith(["browser"], "a station table in an Excel that calculates", () => {
  const session = useProfile();

  test("takes a new station from the pane, charts a selection, and goes without a trace", async () => {
    const pane = await openPane(session.profile, { excelApi: "1.20", calculates: true });
    const { workbook, excel } = pane;
    const before = workbook.snapshot();
    await pane.insert("Station table");
    await pane.tab("Stations");
    await pane.click("Import");
    await pane.paste("name,lat,lon,height m,R0.01,rain height km\nMiri,4.4,114,20,120,4.9");
    await pane.click("Add to the list");
    await pane.openInsert("Station table");
    await pane.click("Compare with the pane");
    await pane.view.locator("label", { hasText: "Miri" }).click();
    await pane.click("Make the ticked changes");
    await pane.shows("Made 1 change");

    const sheet = workbook.findSheet("Station table");
    const [{ area, headers }] = sheet.tables;
    const cellOf = (row, heading) => sheet.at(area.row + row, headers.indexOf(heading));
    const [elevation, fade] = ["Elevation", "ITU-R f1 dB"].map((heading) => () => cellOf(6, heading).value);
    while (typeof fade() !== "number") await pane.page.waitForTimeout(100);
    expect([[fade()]]).toEqual(
      await excel.call("ITUR", 4.4, 114, 12, elevation(), 0.01, cellOf(6, "Tilt").value, 20, 120, 4.9),
    );
    expect(headers.map((heading) => cellOf(6, heading).format)).toEqual(
      headers.map((heading) => cellOf(5, heading).format),
    );
    expect(sheet.charts[0].series.map(({ values }) => values.rows)).toEqual(sheet.charts[0].series.map(() => 7));

    workbook.select(`Station table!A${area.row}:E${area.row + area.rows}`);
    await pane.insert("Chart");
    expect(sheet.charts).toHaveLength(2);

    await pane.openInsert("Station table");
    await pane.click("Delete its sheets", "Delete");
    await pane.shows("Deleted 1 sheet");
    expect({ ...workbook.snapshot(), selection: [] }).toEqual({ ...before, selection: [] });
    expect([excel.batches.filter(({ refusal }) => refusal), excel.pageErrors]).toEqual([[], []]);
  }, 120_000);
});
