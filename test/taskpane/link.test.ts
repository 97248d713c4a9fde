import { expect, test } from "@jest/globals";
import { PAPER_STUDY } from "../../src/study/paper";
import { describeWith } from "../support/describe-with";
import { workbookWith } from "./support/pane";
import { SINGAPORE_STUDY } from "./support/studies";
import { LONDON, savedStudy, usePanes } from "./support/use-panes";

/** With the inputs of the ITU's example. */
const EXAMPLE = { ...LONDON, heightM: 31, rain: 26.48052, rainHeightKm: 2.452733 };

const rowAt = (rows, timePercent) => rows.find(([first]) => first === String(timePercent)).slice(1);

describeWith(["browser"], "the pane's link", () => {
  const open = usePanes();

  test("the preview gives the ITU's example, and the working of a point chosen by keyboard", async () => {
    const pane = await open({ workbook: workbookWith({ ...PAPER_STUDY, stations: [EXAMPLE] }) });
    await pane.tab("Link");
    await pane.view.getByRole("radio", { name: "A fixed elevation" }).check();
    await pane.fill({ "Elevation (°)": "31.077", "Frequencies (GHz)": "14.25" });
    const rows = await pane.plotted("ITU-R at 14.25 GHz");
    // ITU-R P.618 validation examples: 14.90, 6.798, 2.186 and 0.4953 dB.
    expect([0.001, 0.01, 0.1, 1].flatMap((percent) => rowAt(rows, percent).map(Number))).toEqual(
      [14.9, 6.798, 2.186, 0.4953].map((fadeDb) => expect.closeTo(fadeDb, 2)),
    );

    await pane.view.getByRole("application").focus();
    for (const key of ["ArrowRight", "ArrowRight", "Enter"]) await pane.page.keyboard.press(key);
    await pane.shows("Working: London, ITU-R, 14.25 GHz, 0.002 %");
    expect(parseFloat(Object.values(await pane.facts()).at(-1))).toBeCloseTo(Number(rowAt(rows, 0.002)), 1);
  });

  test("the models are compared at one station, with the bounds that CRANE gives in a cell", async () => {
    const pane = await open();
    await pane.tab("Link");
    await pane.view.getByRole("radio", { name: "Models" }).check();
    await pane.view.getByRole("radio", { name: "A fixed elevation" }).check();
    await pane.fill({ "Elevation (°)": "77.5", Station: "Kuala Lumpur", Frequency: "20 GHz" });
    const rows = await pane.plotted("Kuala Lumpur at 20 GHz");
    expect(rows[0].slice(1)).toEqual(["ITU-R", "Crane", "García", "Karasawa"]);

    const inputs = [3.141, 101.687, 20, 77.5, 0.1, "H", 56, "ito 2800 0.95", 4.87];
    const [crane] = await pane.excel.call("CRANE", ...inputs, [["mean", "low", "high"]]);
    const [mean, low, high] = crane.map((fadeDb) => Number(fadeDb.toPrecision(4)));
    expect(rowAt(rows, 0.1)[1]).toBe(`${mean} (${low} to ${high})`);
  });

  test("a station that cannot see the satellite is flagged in each view, and kept", async () => {
    const stations = [PAPER_STUDY.stations[0], EXAMPLE];
    const pane = await open({ workbook: workbookWith({ ...PAPER_STUDY, stations }) });
    await pane.shows("Cannot see the satellite");
    await pane.openInsert("Full study");
    await pane.shows("below the horizon at 1 station: London");
    await pane.tab("Link");
    await pane.shows("below the horizon at 1 station: London");
    await pane.shows("The satellite is below the horizon. Give its longitude");
    expect(rowAt(await pane.plotted("ITU-R at 12 GHz"), 0.01)).toEqual([expect.stringMatching(/^\d/), "no value"]);
    await pane.fill({ "Satellite longitude (°E)": "50E" });
    await pane.view.getByText("below the horizon").first().waitFor({ state: "detached" });
  });

  test("skew that is left out is warned of, and once applied the preview has the satellite's tilt", async () => {
    const pane = await open({ workbook: workbookWith(SINGAPORE_STUDY) });
    const [[elevationDeg]] = await pane.excel.call("SAT.ELEVATION", 1.35, 103.82, 166, 15);
    const [fadesDb] = await pane.excel.call("ITUR", 1.35, 103.82, 20, elevationDeg, 0.1, [["V", "H"]], 15, 100, 5);
    const previewDb = async () => Number(rowAt(await pane.plotted("ITU-R at 20 GHz"), 0.1)[0]);
    await pane.tab("Link");
    expect(await previewDb()).toBeCloseTo(fadesDb[0], 1);
    await pane.click("Apply the skew");
    await pane.button("Apply the skew").waitFor({ state: "detached" });
    // So near the equator, the satellite's V arrives as H.
    expect(await previewDb()).toBeCloseTo(fadesDb[1], 1);
  });

  test("a downlink that is retyped key by key keeps the receiver's noise", async () => {
    const pane = await open({ workbook: workbookWith({ ...SINGAPORE_STUDY, frequenciesGhz: [12, 14] }) });
    await pane.tab("Link");
    await pane.fill({ "Noise at 12 GHz (K)": "95", "Frequencies (GHz)": "" });
    await pane.view.getByLabel("Frequencies (GHz)").pressSequentially("11.7 14.25");
    const { systemNoise } = await savedStudy(pane, ({ frequenciesGhz }) => frequenciesGhz.includes(14.25));
    expect(systemNoise).toEqual([{ frequencyGhz: 11.7, systemK: 95 }]);
  });

  test("every control reaches the study, and refused text stops the inserts", async () => {
    const pane = await open();
    await pane.tab("Link");
    for (const name of ["C", "Ku", "Q/V", "Crane"])
      await pane.view.getByRole("checkbox", { name, exact: true }).click();
    for (const name of ["The satellite's", "Tilt", "The worst month"])
      await pane.view.getByRole("radio", { name }).check();
    await pane.fill({
      "Satellite longitude (°E)": "30W",
      "Tilt from horizontal (°)": "20",
      "Percentages of time": "0,1; 0,01 %",
      "Availability targets (%)": "99.9, 99.7%",
      "Noise at 20 GHz (K)": "130",
      "Design model": "García",
      "Edition of the total": "P.618-14",
      "Margin (dB)": "8",
      "Dish size (m)": "2.4",
    });
    expect(await savedStudy(pane, ({ dishM }) => dishM)).toEqual({
      stations: PAPER_STUDY.stations,
      pointing: { kind: "satellite", satelliteLongitudeDeg: -30 },
      frequenciesGhz: [4, 6, 20, 30],
      timePercents: [0.01, 0.1],
      polarisation: 20,
      models: ["ITUR", "GARCIA", "KARASAWA"],
      polarisationAt: "satellite",
      designModel: "GARCIA",
      targetPercents: [99.9, 99.7],
      targetPeriod: "worst-month",
      systemNoise: [
        { frequencyGhz: 4, systemK: 80 },
        { frequencyGhz: 20, systemK: 130 },
      ],
      edition: 14,
      marginDb: 8,
      dishM: 2.4,
    });

    await pane.fill({ "Percentages of time": "99.99" });
    expect(await pane.view.getByRole("alert").textContent()).toContain("availability");
    await pane.openInsert("Full study");
    await pane.shows("First correct “Percentages of time”");
    expect(await pane.button("Insert").isDisabled()).toBe(true);
    await pane.tab("Link");
    await pane.fill({ "Percentages of time": "0.1" });
    await pane.view.getByRole("checkbox", { name: "García" }).click();
    await pane.shows("The design model is now the paper's choice");
    await pane.tab("Insert");
    await pane.shows("Total attenuation needs them");
  });
});
