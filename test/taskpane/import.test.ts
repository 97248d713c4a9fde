import { expect, test } from "@jest/globals";
import { describeWith } from "../support/describe-with";
import { referenceMapsHome } from "../support/maps";
import { savedStudy, usePanes } from "./support/use-panes";

const LIST = [
  "Site,Lat,Lon,Height (m),Annual rainfall (mm),EIRP (dBW),Dish (m)",
  "Bogota,4.7,-74.07,8,900,48.5,1.2",
  "Lagos,6.454,3.395,11,1700,50,",
].join("\n");

async function pasteList(pane) {
  await pane.click("Import");
  await pane.paste(LIST);
}

describeWith(["browser", "reference"], "importing stations with the maps", () => {
  const open = usePanes();

  test("the preview shows rain, equipment and doubts, and offers the map's thunder ratio", async () => {
    const pane = await open({ mapsHome: referenceMapsHome() });
    await pasteList(pane);
    const cellsOf = (name) => pane.view.getByRole("group", { name, exact: true }).getByRole("cell").allTextContents();
    await pane.shows(/^Bogota: /);
    expect(await pane.view.getByText(/^Lagos: /).count()).toBe(0);
    expect(await cellsOf("Rain")).toEqual(["900", "1700"]);
    expect(await cellsOf("Equipment")).toEqual(["48.5", "1.2", "50", "–"]);

    await pane.view.getByLabel("Use Ito-Hosoya").check();
    await pane.view.getByRole("columnheader", { name: "Thunder ratio" }).waitFor();
    const thunderRatio = Number((await cellsOf("Rain"))[3]);
    await pane.click("Replace the list");
    const { stations } = await savedStudy(pane, (study) => study.stations.length === 2);
    expect(stations[1]).toMatchObject({ annualRainfallMm: 1700, thunderRatio, eirpDbw: 50 });
  });
});

describeWith(["browser"], "importing stations without the maps", () => {
  const open = usePanes();

  test("selected cells keep the hemisphere and the unit that their formats show", async () => {
    const pane = await open();
    pane.workbook.enter("A1", [
      ["name", "lat", "lon", "alt"],
      ["Rio", "", "", ""],
    ]);
    const cells = { B2: [22.9, '0.0"°S"'], C2: [43.2, '0.0"°W"'], D2: [30, '0" ft"'] };
    for (const [address, [value, numberFormat]] of Object.entries(cells))
      pane.workbook.enter(address, [[value]], { numberFormat });
    pane.workbook.select("A1:D2");
    await pane.click("Import", "Read selection");
    await pane.shows("1 station read");
    expect(await pane.view.getByRole("group", { name: "1 station" }).getByRole("cell").allTextContents()).toEqual([
      "-22.900",
      "-43.200",
      "9",
    ]);
  });

  test("a network is inserted in Excel", async () => {
    const pane = await open();
    expect(await pane.insert("Network")).toBe(
      "Inserted 6 sheets: Network, Network inputs, Network sites, Network budget, Network sizes, Network tables.",
    );
    expect([pane.workbook.active.charts.length, pane.workbook.active.pictures.length]).toEqual([1, 1]);
  });

  test("the choices for an annual rainfall alone are explained", async () => {
    const pane = await open();
    await pasteList(pane);
    expect(await pane.shows("no thunder ratio")).toMatch(/install the maps.*Chebil/);
    expect(await pane.view.getByLabel("Use Ito-Hosoya").count()).toBe(0);
    await pane.view.getByLabel("Use Chebil's curve").check();
    await pane.shows("chebil 1700");
    await pane.click("Replace the list");
    const { stations } = await savedStudy(pane, (study) => study.stations.length === 2);
    expect(stations.map(({ rain }) => rain)).toEqual(["chebil 900", "chebil 1700"]);
  });

  test("the header and the roles are picked in the grid, and nothing is added while rows are lost", async () => {
    const pane = await open();
    await pane.click("Import");
    await pane.paste("Ad,Kuzey,Doğu\nyer,a,b\nRize,41.02,40.52\nMuş,38.74,41.49\nVan,38.5,443\nOf,40.9,402");
    await pane.shows("No column is known");
    await pane.view.getByLabel("Header in row 1").check();
    await pane.fill({ Kuzey: "Latitude", Doğu: "Longitude" });
    await pane.shows("Over a tenth of the rows");
    expect(await pane.view.getByRole("button", { name: "Add to the list" }).isDisabled()).toBe(true);
    await pane.fill({ "Rows left out": "May be skipped" });
    await pane.click("Replace the list");
    const { stations } = await savedStudy(pane, (study) => study.stations.length === 2);
    expect(stations[1]).toMatchObject({ name: "Muş", latitudeDeg: 38.74, longitudeDeg: 41.49 });
  });

  test.each([
    ["sites-shapefile.zip", "3 stations read"],
    ["utm-with-zone.csv", "4 stations read"],
  ])("%s loads its library", async (file, count) => {
    const pane = await open();
    await pane.click("Import");
    await pane.chooseFile(`test/stations/fixtures/${file}`);
    expect(await pane.shows(count)).toContain("0 rows left out");
  });
});
