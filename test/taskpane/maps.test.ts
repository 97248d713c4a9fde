import { expect, test } from "@jest/globals";
import { PAPER_STUDY } from "../../src/study/paper";
import { describeWith } from "../support/describe-with";
import { referenceMapsHome } from "../support/maps";
import { workbookWith } from "./support/pane";
import { LONDON, usePanes } from "./support/use-panes";

const pngSize = (png) => [png.readUInt32BE(16), png.readUInt32BE(20)];
const description = (pane) => pane.view.locator(".rf-picture").filter({ visible: true }).getAttribute("aria-label");

describeWith(["browser", "reference"], "maps in the pane", () => {
  const open = usePanes();

  test("a contour map is previewed, saved and placed, and never outlives its inputs", async () => {
    const pane = await open({ mapsHome: referenceMapsHome() });
    await pane.openInsert("Contour map");
    await pane.view.getByRole("radio", { name: "Country" }).click();
    await pane.fill({ Show: "Rain fade", Frequency: "20 GHz", "Country's name": "Malasia" });
    await pane.click("Draw");
    await pane.shows("The nearest names are Malaysia");

    await pane.fill({ "Country's name": "Malaysia" });
    await pane.view.getByText("Grid and height").click();
    await pane.fill({ "Grid step (°)": "0.02" });
    await pane.click("Draw", "Cancel");
    await pane.shows("Cancelled.");
    await pane.fill({ "Grid step (°)": "0.25" });
    await pane.click("Draw");
    expect(await description(pane)).toMatch(/^Malaysia: Rain fade at 20 GHz exceeded for 0.01 %.*91.5°E.*every 0.25°/);

    const svg = String(await pane.download("Save SVG"));
    expect(svg).toContain(">Kuala Lumpur</text>");
    const [width, height] = /width="(\d+)" height="(\d+)"/.exec(svg).slice(1).map(Number);
    expect(pngSize(await pane.download("Save PNG"))).toEqual([4 * width, 4 * height]);

    await pane.click("Place in the sheet");
    await pane.shows("Placed at Sheet1!A1");
    const [picture] = pane.workbook.active.pictures;
    expect(picture.width / picture.height).toBeCloseTo(width / height, 2);
    await pane.click("Place in the sheet");
    await pane.shows("would cover");

    await pane.fill({ Frequency: "30 GHz" });
    await pane.button("Save SVG").waitFor({ state: "detached" });
  });

  test("without the maps it says how to install them, and still draws the elevation", async () => {
    const pane = await open();
    await pane.openInsert("Contour map");
    expect(await pane.shows("Only the elevation")).toContain("until you install them");
    expect(await pane.button("Draw").isDisabled()).toBe(true);
    await pane.fill({ Show: "Elevation" });
    await pane.click("Draw");
    expect(await description(pane)).toMatch(/^Elevation of a geostationary satellite at 91.5°E/);
  });

  test("the stations' map shows the chosen quantity, and where the satellite is below the horizon", async () => {
    const pane = await open({
      mapsHome: referenceMapsHome(),
      workbook: workbookWith({ ...PAPER_STUDY, stations: [LONDON] }),
    });
    await pane.click("Map");
    const map = pane.view.locator(".rf-map[aria-busy=false] canvas");
    const colouredShare = (canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return data.filter((red, i) => i % 4 === 0 && Math.abs(red - data[i + 2]) > 20).length / (data.length / 4);
    };
    expect(await description(pane)).toMatch(/^In view: 2\d.* to \d\d.* mm\/h$/);
    expect(await map.evaluate(colouredShare)).toBeGreaterThan(0.5);

    await pane.fill({ Show: "Rain fade" });
    await pane.shows("51.50°N 0.14°W, below the horizon");
    await pane.view.getByRole("img", { name: "In view: no value" }).waitFor();
    expect(await map.evaluate(colouredShare)).toBe(0);
  });
});
