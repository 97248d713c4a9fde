import { expect, test } from "@jest/globals";
import { PAPER_STUDY } from "../../src/study/paper";
import { describeWith } from "../support/describe-with";
import { referenceMapsHome } from "../support/maps";
import { LONDON, savedStudy, startWith, useSharedPane } from "./support/use-panes";

const HEIGHT = "Height above sea level (m)";
const RAIN = "R(0.01) (mm/h) or rain curve";
const firstSaved = async (pane, isAwaited = () => true) =>
  (await savedStudy(pane, ({ stations }) => stations.length > 0 && isAwaited(stations[0]))).stations[0];

describeWith(["browser"], "editing stations, without maps", () => {
  const pane = useSharedPane();

  test("a town is found offline and credited, and what it lacks is marked and offered", async () => {
    await pane.shows("maps are not available");
    expect(await pane.button("Install the maps").count()).toBe(1);
    expect(pane.excel.requests().filter((file) => file.startsWith("towns"))).toEqual([]);
    await startWith(pane, []);
    await pane.fill({ "Add a town": "lagos portugal" });
    expect(await pane.shows("Towns from")).toContain("GeoNames, CC BY 4.0");
    await pane.view.getByRole("button", { name: "Lagos, Portugal" }).click();

    await pane.shows("type the rain and both heights by hand");
    await pane.fill({ [RAIN]: "zone K" });
    // ITU-R P.837-1, table 1.
    await pane.plotted("R(0.01) is 42.0 mm/h");
    await pane.click("Save station");
    await pane.shows("Needs rain height");
    await pane.tab("Link");
    await pane.shows("give its rain height");
    await pane.tab("Stations");
    await pane.openStation("Lagos");
    await pane.shows("Needed without the maps");
    expect(await pane.field("Rain height (km)").getAttribute("aria-invalid")).toBe("true");
    await pane.click("Use 3.9 km, typical of this latitude", "Save station");
    expect(await firstSaved(pane, ({ rainHeightKm }) => rainHeightKm)).toMatchObject({
      name: "Lagos",
      latitudeDeg: expect.closeTo(37.1, 1),
      longitudeDeg: expect.closeTo(-8.67, 1),
      rain: "zone K",
      rainHeightKm: 3.9,
      origins: { position: "town", rain: "typed" },
    });
  });

  test.each([
    ["Lagos Nigeria", "Lagos, Nigeria"],
    ["London, UK", "London, England, United Kingdom"],
    ["Denver, Colorado", "Denver, Colorado, United States"],
  ])("%j finds its town first", async (query, name) => {
    await pane.fill({ "Add a town": query });
    await pane.view.getByRole("list", { name: "Towns" }).getByRole("button").first().getByText(name).waitFor();
    await pane.fill({ "Add a town": "" });
  });

  test("a station typed by hand is refused until it is right, and Undo says what it took back", async () => {
    await startWith(pane, []);
    await pane.click("By hand");
    await pane.view.getByText("Own equipment").click();
    await pane.fill({ Name: "Quito", "Latitude (°N)": `0°15'S`, "Longitude (°E)": "281.5", [HEIGHT]: "2.85" });
    await pane.click("Add station");
    await pane.shows("Correct the marked fields");
    expect(await pane.field(HEIGHT).getAttribute("aria-invalid")).toBe("true");
    await pane.fill({ [HEIGHT]: "2.85 km", "Dish (m)": "1,2" });
    await pane.click("Add station", "Remove Quito", "Undo");
    await pane.shows("Undone: Removed Quito.");
    await pane.shows("Cannot see the satellite");
    expect(await pane.stationRows()).toEqual([
      "Quito Cannot see the satellite at 91.5°E Needs rain and rain height 0.250°S 78.500°W · 2850 m · Dish 1.2 m",
    ]);
  });

  test("renaming a station keeps what the maps once gave it, and moving it asks about the rest", async () => {
    const origins = { height: "maps", rainHeight: "maps" };
    await startWith(pane, [{ ...LONDON, heightM: 31, rain: 26, rainHeightKm: 2.453, origins }]);
    const edit = async (name, texts, ...answers) => {
      await pane.openStation(name);
      await pane.fill(texts);
      await pane.click(...answers, "Save station");
      const { heightM, rain, rainHeightKm } = await firstSaved(pane, (station) => station.name === texts.Name);
      return [heightM, rain, rainHeightKm];
    };
    expect(await edit("London", { Name: "Gateway" })).toEqual([31, 26, 2.453]);
    expect(await edit("Gateway", { Name: "Moved", "Latitude (°N)": "57" }, "Keep them")).toEqual([
      undefined,
      26,
      undefined,
    ]);
  });

  test("an annual rainfall alone is flagged, and its page explains the choices", async () => {
    await startWith(pane, [{ name: "Ipoh", latitudeDeg: 4.584, longitudeDeg: 101.083, annualRainfallMm: 3099 }]);
    await pane.shows("Its rainfall is not used");
    await pane.openStation("Ipoh");
    await pane.shows("Ito-Hosoya also needs the thunder ratio");
    await pane.click("Use “chebil 3099”", "Save station");
    expect((await firstSaved(pane)).rain).toBe("chebil 3099");
  });

  test("a double-click on × removes one station, and today's climate is refused", async () => {
    await startWith(pane, PAPER_STUDY.stations);
    await pane.button("Remove Ipoh").dblclick();
    expect((await savedStudy(pane)).stations).toEqual(PAPER_STUDY.stations.filter(({ name }) => name !== "Ipoh"));
    await pane.view.getByRole("radio", { name: "Today's maps" }).click();
    expect(await pane.view.getByRole("alert").textContent()).toContain("maps");
    expect(await pane.view.getByRole("radio", { name: "The paper's" }).isChecked()).toBe(true);
  });
});

describeWith(["browser", "reference"], "editing stations, with the maps", () => {
  const pane = useSharedPane(() => ({ mapsHome: referenceMapsHome() }));

  test("a town shows at once while its tiles are slow, and a double-click adds it once", async () => {
    await startWith(pane, [LONDON]);
    let release;
    const held = new Promise((resolve) => (release = resolve));
    await pane.page.route("**/maps/**", (route) => held.then(() => route.fallback()));
    await pane.fill({ "Add a town": "Nairobi" });
    await pane.view.getByRole("button", { name: "Nairobi, Kenya" }).first().dblclick();
    await pane.button("Remove Nairobi").waitFor();
    release();
    const { stations } = await savedStudy(pane, (study) => study.stations[1]?.rainHeightKm);
    expect(stations.map(({ name, heightM }) => [name, heightM])).toEqual([
      ["London", undefined],
      ["Nairobi", 1684],
    ]);

    await pane.openStation("Nairobi");
    await pane.fill({ "Latitude (°N)": "-4.055", "Longitude (°E)": "39.664" });
    await pane.click("Save station");
    const moved = (await savedStudy(pane, (study) => study.stations[1].latitudeDeg < -4)).stations[1];
    // Mombasa is on the coast.
    expect([moved.heightM < 100, moved.origins.height]).toEqual([true, "maps"]);
  });

  test("a new station fills itself with the ITU's published values, which typing replaces", async () => {
    await startWith(pane, []);
    await pane.click("By hand");
    await pane.fill({ Name: "London", "Latitude (°N)": "51.5", "Longitude (°E)": "-0.14" });
    await pane.shows("From the P.839 map");
    // The ITU's examples: 26.48 mm/h and 2.4527 km.
    expect(await pane.field(RAIN).inputValue()).toBe("26.5");
    expect(await pane.field("Rain height (km)").inputValue()).toBe("2.453");
    await pane.shows("In hills, type the true height");
    await pane.field(HEIGHT).click();
    await pane.page.keyboard.type("80");
    await pane.click("Add station");
    expect(await firstSaved(pane)).toEqual({
      ...LONDON,
      heightM: 80,
      rainHeightKm: 2.453,
      origins: { position: "typed", height: "typed", rain: "maps", rainHeight: "maps" },
    });
  });

  test("the list shows doubts, and a rainfall takes the map's thunder ratio only when asked to", async () => {
    const bogota = { name: "Bogotá", latitudeDeg: 4.61, longitudeDeg: -74.08, heightM: 8 };
    await startWith(pane, [{ ...LONDON, annualRainfallMm: 600 }, bogota, { ...LONDON, name: "Sound" }]);
    await pane.view.locator("ul[aria-busy=false]").waitFor();
    const doubts = await pane.view
      .getByRole("listitem")
      .evaluateAll((rows) => rows.map((row) => row.querySelector(".rf-doubt")?.textContent));
    expect(doubts).toEqual([expect.stringContaining("thunder ratio"), expect.stringContaining("8 m"), undefined]);
    await pane.openStation("London");
    await pane.view.getByRole("button", { name: "Use Ito-Hosoya with the map's thunder ratio" }).click();
    await pane.click("Save station");
    const [[thunderRatio]] = await pane.excel.call("SITE.THUNDERRATIO", 51.5, -0.14);
    expect(await firstSaved(pane)).toMatchObject({
      annualRainfallMm: 600,
      thunderRatio: expect.closeTo(thunderRatio, 3),
    });
  });

  test("the presets switch to today's maps, and back to the paper's climate", async () => {
    await startWith(pane, PAPER_STUDY.stations);
    await pane.view.getByRole("radio", { name: "Today's maps" }).click();
    const { stations } = await savedStudy(pane);
    expect(stations.flatMap((station) => station.annualRainfallMm ?? [])).toEqual([]);
    expect(stations.map(({ rainHeightKm }) => rainHeightKm)).not.toContain(4.87);
    await pane.view.getByRole("radio", { name: "The paper's" }).click();
    expect(await savedStudy(pane, (study) => study.stations[0].annualRainfallMm)).toEqual(PAPER_STUDY);
  });

  test("the map shows R(0.01), zooms, and adds a station at a click, a double-click or Enter", async () => {
    await startWith(pane, [LONDON]);
    await pane.click("Map");
    await pane.shows("51.50°N 0.14°W, 26 mm/h");
    const map = pane.view.locator(".rf-map[aria-busy=false]");
    await map.waitFor();

    const { width, height } = await map.boundingBox();
    const position = { x: width / 2 + 100, y: height / 2 - 50 };
    await map.dblclick({ position });
    await pane.shows("2 stations");
    await pane.click("Zoom in");
    await map.click({ position });
    await pane.shows("3 stations");
    await map.press("Enter");
    const [, far, near, centre, ...more] = (await savedStudy(pane, ({ stations }) => stations[3]?.rainHeightKm))
      .stations;
    const offsetsDeg = ({ latitudeDeg, longitudeDeg }) => [latitudeDeg - 51.5, longitudeDeg + 0.14];
    const [northDeg, eastDeg] = offsetsDeg(far);
    expect(more).toEqual([]);
    expect(northDeg).toBeGreaterThan(1);
    expect(eastDeg).toBeCloseTo(2 * northDeg, 1);
    expect(offsetsDeg(near)).toEqual([expect.closeTo(northDeg / 2, 1), expect.closeTo(eastDeg / 2, 1)]);
    expect(centre).toMatchObject({ latitudeDeg: 51.5, longitudeDeg: -0.14, rainHeightKm: 2.453 });
  });
});
