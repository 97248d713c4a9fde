import { expect, test } from "@jest/globals";
import { PAPER_STUDY } from "../../src/study/paper";
import { describeWith } from "../support/describe-with";
import { referenceMapsHome } from "../support/maps";
import { workbookWith } from "./support/pane";
import { LONDON, usePanes } from "./support/use-panes";

const description = (pane) => pane.view.locator(".rf-picture").filter({ visible: true }).getAttribute("aria-label");

describeWith(["browser", "reference"], "a contour map for a paper", () => {
  const open = usePanes();

  test("goes through the stations' own rain by default, can lose its title, and states its resolution", async () => {
    const workbook = workbookWith({ ...PAPER_STUDY, stations: [{ ...LONDON, rain: 60 }] });
    const pane = await open({ mapsHome: referenceMapsHome(), workbook });
    await pane.openInsert("Contour map");
    await pane.view.getByText("Grid and height").click();
    await pane.fill({ "Grid step (°)": "0.2" });
    await pane.view.getByRole("checkbox", { name: "Title" }).click();
    await pane.click("Draw");
    expect(await description(pane)).toMatch(/corrected to the rain of 1 station.*Values shown: [45]\d/);
    expect(String(await pane.download("Save SVG"))).not.toMatch(/<text[^>]*>Rain rate exceeded/);
    const png = await pane.download("Save PNG");
    expect(Math.round(png.readUInt32BE(png.indexOf("pHYs") + 4) * 0.0254)).toBe(384);

    await pane.fill({ Show: "Rain fade", Model: "Karasawa" });
    await pane.shows("needs a whole rain curve");
    await pane.view.getByRole("radio", { name: "From the maps alone" }).click();
    await pane.click("Draw");
    expect(await description(pane)).not.toContain("corrected");
  });
});
