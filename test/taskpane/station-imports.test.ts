import { expect, test } from "@jest/globals";
import { describeWith } from "../support/describe-with";
import { referencePath } from "../support/needs";
import { LONDON, savedStudy, startWith, useSharedPane } from "./support/use-panes";

describeWith(["browser"], "bringing stations into the pane", () => {
  const pane = useSharedPane();

  test("an import shows its doubts and bad rows, and follows the user's word on a column", async () => {
    await startWith(pane, []);
    await pane.click("Import");
    await pane.paste("Site;Lat;Long;Elevation;Owner\nA;6,5;3,4;50;Ada\nB;north;0;0;Bo\nC;5,6;-0,2;;Cy");
    await pane.shows("2 stations read, 1 row left out.");
    await pane.shows("Line 3");
    await pane.shows("may be a height or the angle");
    await pane.fill({ "Heights are in": "ft" });
    await pane.fill({ Owner: "Name" });
    await pane.view.getByRole("rowheader", { name: "Ada" }).waitFor();
    await pane.click("Replace the list");
    const { stations } = await savedStudy(pane, (study) => study.stations.length > 0);
    expect(stations.map(({ name, latitudeDeg, heightM }) => [name, latitudeDeg, heightM])).toEqual([
      ["Ada", 6.5, 15],
      ["Cy", 5.6, undefined],
    ]);
  });

  test("a dropped file is imported, and one dropped beside the list does not replace the page", async () => {
    await startWith(pane, [LONDON]);
    const drop = (element) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(["name,lat,lon\nAccra,5.56,-0.2"], "sites.csv"));
      const isDefaultKept = (type) =>
        element.dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }));
      return ["dragover", "drop"].filter(isDefaultKept);
    };
    expect(await pane.page.getByRole("tablist").evaluate(drop)).toEqual([]);
    expect(await pane.view.getByRole("list", { name: "Stations" }).evaluate(drop)).toEqual([]);
    await pane.click("Add to the list");
    expect(await pane.shows("Added")).toContain("1 station from sites.csv");
  });

  test("stations are read from the selected cells, a ratio in a percent format too", async () => {
    await startWith(pane, []);
    pane.workbook.enter("C5", [
      ["name", "lat", "lon", "annual rainfall", "thunder ratio"],
      ["Ipoh", 4.584, 101.083, 3099, ""],
    ]);
    pane.workbook.enter("G6", 0.62, { numberFormat: "0%" });
    await pane.click("Import", "Read selection");
    await pane.shows("The selected cells are empty");
    pane.workbook.select("C:G");
    await pane.click("Read selection", "Add to the list");
    const { stations } = await savedStudy(pane, (study) => study.stations.length > 0);
    expect(stations).toMatchObject([{ name: "Ipoh", annualRainfallMm: 3099, thunderRatio: 0.62 }]);
  });

  describeWith(["reference"], "real lists", () => {
    test.each([
      ["fcc-earth-stations-dms.csv", 86, 3054.236],
      ["fcc-earth-stations-split-dms.xlsx", 108, 3854.48],
      ["brazil-sites-semicolon.csv", 98, -1425.476],
      ["ksat-ground-stations.json", 36, 749.51],
      ["fcc-radar-sites.kml", 3, 98.891],
    ])("%s imports", async (file, count, latitudeSumDeg) => {
      await startWith(pane, []);
      await pane.click("Import");
      await pane.chooseFile(referencePath("samples", file));
      await pane.click("Replace the list");
      const { stations } = await savedStudy(pane, (study) => study.stations.length > 0);
      expect(stations).toHaveLength(count);
      expect(stations.reduce((sum, { latitudeDeg }) => sum + latitudeDeg, 0)).toBeCloseTo(latitudeSumDeg, 2);
    });
  });
});
