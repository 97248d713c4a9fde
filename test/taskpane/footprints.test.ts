import { afterAll, afterEach, beforeAll, expect, test } from "@jest/globals";
import { PAPER_STUDY } from "../../src/study/paper";
import { launchChromium } from "../support/chromium";
import { describeWith } from "../support/describe-with";
import { openPane, workbookWith } from "./support/pane";

const SAMPLES = "test/files/footprints";
const inputs = { heightM: 20, rain: 40, rainHeightKm: 3 };
const PACIFIC = {
  ...PAPER_STUDY,
  stations: [
    { name: "Wellington", latitudeDeg: -41.29, longitudeDeg: 174.78, ...inputs },
    { name: "Tonga", latitudeDeg: -21.14, longitudeDeg: -175.2, ...inputs },
  ],
  pointing: { kind: "satellite", satelliteLongitudeDeg: 166 },
};

describeWith(["browser"], "importing a footprint", () => {
  let browser, pane;
  beforeAll(async () => (browser = await launchChromium()));
  afterEach(() => pane.excel.close());
  afterAll(() => browser.close());

  async function open(study, insert) {
    pane = await openPane(browser, { workbook: workbookWith(study) });
    await pane.openInsert(insert);
  }
  const insertWhen = (isEnabled) =>
    pane
      .button("Insert")
      .and(pane.page.locator(isEnabled ? ":enabled" : ":disabled"))
      .waitFor();
  const valuesOn = (name) => [...pane.workbook.findSheet(name).cells.values()].map(({ value }) => value);

  test("relative contours wait for their peak, and the sites outside the beam are named", async () => {
    await open(PACIFIC, "Network");
    await pane.chooseFile(`${SAMPLES}/pacific.gxt`, "Choose the G/T file");
    await pane.shows("Outside the beam, and so with no result: Tonga.");
    await pane.view.getByRole("img", { name: /1 station inside and 1 outside/ }).waitFor();
    await insertWhen(false);
    await pane.fill({ "G/T at the peak (dB/K)": "7.25 dB/K" });
    await pane.click("Insert");
    await pane.shows("Inserted");
    expect(valuesOn("Network inputs")).toContain(7.25);
    // The receiving beam's first point, and not the sending one's.
    expect([-171.889, -169.415].map((lon) => valuesOn("Network tables").includes(lon))).toEqual([true, false]);
  });

  test("the chosen beam is the one inserted", async () => {
    await open(PAPER_STUDY, "Link budget");
    await pane.chooseFile(`${SAMPLES}/two-beams.kml`, "Choose the EIRP file");
    await pane.fill({ "Beam of the EIRP": "East: EIRP, 47 to 52 dBW" });
    await pane.shows("no result: Bayan Lepas");
    await pane.click("Insert");
    await pane.shows("Inserted");
    expect([123.992, 109.908].map((lon) => valuesOn("Budget tables").includes(lon))).toEqual([true, false]);
  });

  test("a beam goes into a network that is there, in place of the example and then of a longer beam", async () => {
    await open(PAPER_STUDY, "Network");
    await pane.click("Insert");
    await pane.shows("Inserted");
    expect(valuesOn("Network inputs")).toContain(50);
    await pane.chooseFile(`${SAMPLES}/two-beams.kml`, "Choose the EIRP file");
    await pane.fill({ "Beam of the EIRP": "East: EIRP, 47 to 52 dBW" });
    await pane.click("Put the EIRP into Network");
    await pane.shows("now takes the EIRP from East");
    expect(valuesOn("Network inputs")).not.toContain(50);
    expect(valuesOn("Network tables")).toContain(47);

    await pane.fill({ "Beam of the EIRP": "West: EIRP, 48 to 53 dBW" });
    await pane.click("Put the EIRP into Network", "Replace them");
    await pane.shows("now takes the EIRP from West");
    expect([53, 47].map((level) => valuesOn("Network tables").includes(level))).toEqual([true, false]);
  });

  test("another satellite's, another quantity's, or one with no unit is not inserted unasked", async () => {
    await open(PAPER_STUDY, "Network");
    await pane.chooseFile(`${SAMPLES}/pacific.gxt`, "Choose the EIRP file");
    await pane.shows("a satellite at 166° east, not 91.5°");
    await insertWhen(false);
    await pane.click("Remove");
    await insertWhen(true);

    await pane.chooseFile(`${SAMPLES}/uplink.geojson`, "Choose the EIRP file");
    await pane.shows("has contours of G/T, and none of EIRP");

    const geometry = {
      type: "Polygon",
      coordinates: [
        [
          [90, -5],
          [125, -5],
          [125, 12],
          [90, 12],
        ],
      ],
    };
    const buffer = Buffer.from(JSON.stringify({ features: [{ properties: { name: "46.0" }, geometry }] }));
    await pane.chooseFile({ name: "bare.json", buffer }, "Choose the EIRP file");
    await pane.shows("The file does not say.");
    await insertWhen(false);
    await pane.fill({ "Its levels are": "dBW" });
    await insertWhen(true);
  });
});
