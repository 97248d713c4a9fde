import { beforeAll, expect, test } from "@jest/globals";
import { PAPER_STATIONS } from "../../../../src/stations/presets";
import { planNetwork } from "../../../../src/study/network/plan-network";
import { LIVE, withoutMaps } from "../../../study/support";
import { describeWith } from "../../../support/describe-with";
import { Pane } from "../../../taskpane/support/pane";
import { emptySheet } from "../use-sheet";
import { compareWithPlan } from "../sheet-page";

const NETWORK = {
  hub: PAPER_STATIONS[2],
  satelliteLongitudeDeg: 91.5,
  targetPercent: 99.7,
  targetPeriod: "year",
  edition: 13,
  isTotal: false,
};
/** The first site's row on the sheet of sites, under the note that the presets bring. */
const FIRST_ROW = 10;

describeWith(["browser"], "a network in the browser sheet", () => {
  let sheet, pane;
  const textsOf = async (area) => (await sheet.values({ sheet: "Network", ...area })).flat().join("\n");
  const mapWarning = () => textsOf({ row: 19, column: 0, rows: 1, columns: 19 });

  /** The summary and the budget must be those of a network that was inserted with these sites. */
  async function expectSites(sites) {
    const { sheets } = await planNetwork({ ...NETWORK, sites }, LIVE, withoutMaps);
    const { differences, results } = await compareWithPlan(sheet, { sheets: [sheets[0], sheets[3]] });
    expect(differences).toEqual([]);
    expect(results).toBeGreaterThan(50 * sites.length);
  }

  beforeAll(async () => {
    sheet = await emptySheet();
    pane = new Pane(sheet.page);
    await pane.openInsert("Network");
    await pane.fill({ Hub: "Kuala Lumpur", "Target (% of the year)": "99.7" });
    await pane.click("Insert");
    await pane.shows("Inserted 4 sheets");
    await sheet.calculated();
  });

  test("it calculates as its plan does, and follows sites that are added, deleted, moved out of view and sorted", async () => {
    await expectSites(PAPER_STATIONS);
    expect(await mapWarning()).not.toContain("out of date");

    const added = {
      name: "Alor Setar",
      latitudeDeg: 6.12,
      longitudeDeg: 100.37,
      heightM: 5,
      rain: 110,
      rainHeightKm: 4.9,
      eirpDbw: 44,
      dishM: 0.74,
    };
    await sheet.show("Network sites");
    const cells = {
      A: "name",
      B: "latitudeDeg",
      C: "longitudeDeg",
      D: "heightM",
      E: "eirpDbw",
      G: "dishM",
      K: "rain",
      L: "rainHeightKm",
    };
    await sheet.set(
      Object.fromEntries(Object.entries(cells).map(([column, key]) => [column + (FIRST_ROW + 6), added[key]])),
    );
    await sheet.edit((active, _, row) => active.deleteRow(row - 1), FIRST_ROW);
    await sheet.set({ [`C${FIRST_ROW}`]: -60 });
    await sheet.select(`A${FIRST_ROW}:L${FIRST_ROW + 5}`);
    await sheet.command("sheet.command.sort-range-asc");
    await expectSites(
      [added, { ...PAPER_STATIONS[1], longitudeDeg: -60 }, ...PAPER_STATIONS.slice(2)].sort((one, other) =>
        one.name.localeCompare(other.name),
      ),
    );
    expect(await textsOf({ row: 2, column: 0, rows: 1, columns: 1 })).toContain("4 of 6 sites meet");

    expect(await mapWarning()).toContain("out of date");
    await pane.click("Redraw the map");
    await pane.shows("Open the summary sheet");
    await sheet.show("Network");
    await pane.click("Redraw the map");
    await pane.shows("Drew 6 sites");
    await sheet.calculated();
    expect(await mapWarning()).not.toContain("out of date");
  });
});
