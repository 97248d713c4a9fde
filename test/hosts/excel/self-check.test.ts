import { beforeAll, expect, test } from "@jest/globals";
import { describeWith } from "../../support/describe-with";
import { referenceMapsHome } from "../../support/maps";
import { useProfile } from "../../support/use-profile";
import { openPane } from "../../taskpane/support/pane";

/** Speeds the page's clock up, so that the check gives up sooner on a cell that is wrong or busy. */
const hurry = (page, times) => page.evaluate(`void (Date.now = () => ${times} * new Date().getTime())`);

/** Runs the check, and resolves to the text of each row that did not pass, by its title. */
async function check(pane) {
  await pane.view.getByRole("button", { name: /^(Start the check|Check again)$/ }).click();
  await pane.shows(/^\d+ passed/);
  const rows = await pane.view.getByRole("list", { name: "Checks" }).getByRole("listitem").allInnerTexts();
  const lines = rows.map((row) => row.split(/\n+/));
  return Object.fromEntries(
    lines.filter((row) => row.at(-1) !== "Pass").map(([title, ...rest]) => [title, rest.join(" ")]),
  );
}

function useCheckPage(optionsOf) {
  const session = useProfile();
  beforeAll(async () => {
    session.pane = await openPane(session.profile, { calculates: true, ...optionsOf() });
    await session.pane.tab("Functions");
    await session.pane.click("Check this Excel");
  }, 600_000);
  return session;
}

const matching = (patterns) =>
  Object.fromEntries(Object.entries(patterns).map(([title, pattern]) => [title, expect.stringMatching(pattern)]));
const NEEDS = /Not tried$/;
const [PLAIN, DOTTED, SPILL] = ["A plain name: ITUR", "A dotted name: ITUR.SPECIFIC", "A result that spills"];
const [ERROR, EMPTY, TABLE] = [
  "An error inside a spill",
  "An empty cell as an argument",
  "A formula inside an Excel table",
];
const [GROWTH, AXIS, LEGEND] = ["A table growing by a row", "A logarithmic axis", "A legend that follows its cell"];
const [NAME, CHART, UNDO] = [
  "A defined name as an argument",
  "A chart that follows its table",
  "Several writes as one step to undo",
];
const [SETTINGS, MAPS] = ["Saved settings", "The ITU maps"];

describeWith(["browser"], "Check this Excel", () => {
  const session = useCheckPage(() => ({ excelApi: "1.20" }));
  const stored = ({ settings, xmlParts, startsAddIn }) => [[...settings], [...xmlParts], startsAddIn];

  test("passes a sound Excel, leaves the workbook as it was, and gives a report to copy", async () => {
    const { pane } = session;
    pane.workbook.enter("B2", "mine");
    const before = [pane.workbook.snapshot(), stored(pane.workbook)];
    expect(await check(pane)).toEqual(matching({ [MAPS]: /not installed.* Not tried$/ }));
    expect([pane.workbook.snapshot(), stored(pane.workbook)]).toEqual(before);

    await pane.page.context().grantPermissions(["clipboard-read"]);
    await pane.click("Copy the report");
    await pane.shows("Copied.");
    const report = await pane.page.evaluate("navigator.clipboard.readText()");
    expect(report).toMatch(/Platform: PC\nExcel version: 16\.0\.17328\.20000\nExcelApi: 1\.20\n/);
    expect(report.match(/^PASS: /gm)).toHaveLength(13);
  });

  // Faults that spoil different checks share a run. 28.3 dB is the manual's first example.
  test.each([
    [
      { unknownNames: "plain", logAxis: "refused" },
      {
        [PLAIN]: /Expected 28\.3\d*, and got #NAME\?.*Home > Add-ins, restart.*manifest-rf\.xml.* Fail$/,
        ...{
          [SPILL]: NEEDS,
          [ERROR]: NEEDS,
          [EMPTY]: NEEDS,
          [NAME]: NEEDS,
          [TABLE]: NEEDS,
          [GROWTH]: NEEDS,
          [CHART]: NEEDS,
        },
        [AXIS]: /log10.* Fail$/,
      },
    ],
    [
      { unknownNames: "dotted", noSpill: true, logAxis: "ignored" },
      {
        [DOTTED]: /got #NAME\?/,
        [SPILL]: /an empty cell/,
        [ERROR]: NEEDS,
        [GROWTH]: /an empty cell/,
        [AXIS]: /ignored/,
      },
    ],
    [
      { errorFailsSpill: true, spillErrorInTable: true, legendLink: "literal" },
      {
        [ERROR]: /got #VALUE!, an empty cell/,
        [TABLE]: /got #SPILL!.*=@ITUR/,
        [GROWTH]: NEEDS,
        [CHART]: NEEDS,
        [LEGEND]: /by hand/,
      },
    ],
    [
      { blankAsZero: true, tableGrowth: "no formulas", losesSettings: true },
      { [EMPTY]: /IF\(C2="","",C2\)/, [GROWTH]: /got .*, an empty cell/, [SETTINGS]: /did not read back/ },
    ],
    [
      { losesNames: true, tableGrowth: "chart stays", failInGroup: true },
      { [NAME]: /got #VALUE!/, [CHART]: /3 rows, and its chart has 2 points/, [UNDO]: /several steps.* Fail$/ },
    ],
    [
      { neverAnswers: true, failMember: "SetXAxisValues" },
      {
        ...{ [PLAIN]: /got #BUSY!/, [DOTTED]: /got #BUSY!/, [AXIS]: /not draw the chart at all/, [LEGEND]: NEEDS },
        ...{
          [SPILL]: NEEDS,
          [ERROR]: NEEDS,
          [EMPTY]: NEEDS,
          [NAME]: NEEDS,
          [TABLE]: NEEDS,
          [GROWTH]: NEEDS,
          [CHART]: NEEDS,
        },
      },
    ],
  ])("finds %j and nothing else", async (faults, expected) => {
    const { excel, workbook } = session.pane;
    for (const fault of Object.keys(excel.faults)) delete excel.faults[fault];
    Object.assign(excel.faults, faults);
    await hurry(excel.page, faults.neverAnswers ? 30 : 4);
    expect(await check(session.pane)).toEqual(matching({ ...expected, [MAPS]: NEEDS }));
    expect([workbook.sheets.length, excel.pageErrors]).toEqual([1, []]);
  });

  test("says why it cannot start in a protected workbook", async () => {
    session.pane.workbook.isStructureProtected = true;
    await session.pane.click("Check again");
    await session.pane.shows("Unprotect it");
  });

  test("leaves its deliberate errors out of the pane's list", async () => {
    await session.pane.click("Back");
    expect(await session.pane.shows("Latest cell errors")).toBe("Latest cell errors (0)");
  });
});

describeWith(
  ["browser", "reference"],
  "Check this Excel on a Mac, with the maps, the prefix and manual calculation",
  () => {
    const session = useCheckPage(() => ({ platform: "mac", prefixed: true, mapsHome: referenceMapsHome() }));

    test("fails the maps while their tiles do not load, and then passes all", async () => {
      const { pane } = session;
      pane.workbook.calculationMode = "Manual";
      await pane.page.route("**/*.bin", (route) => route.abort());
      expect(await check(pane)).toEqual(matching({ [MAPS]: /rainfade maps.* Fail$/, [UNDO]: NEEDS }));
      await pane.page.unroute("**/*.bin");
      expect(await check(pane)).toEqual(matching({ [UNDO]: NEEDS }));
      expect(await pane.field("Report").inputValue()).toMatch(
        /Platform: Mac[^]*Manual[^]*manifest-rf\.xml[^]*PASS: A plain name: RF\.ITUR/,
      );
    });
  },
);
