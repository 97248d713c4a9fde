import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { build } from "esbuild";
import { createRequire } from "node:module";
import { describeWith } from "../support/describe-with";
import { launchChromium } from "../support/chromium";

const ERROR = { code: "#N/A", message: "below the horizon" };
const LINES = {
  kind: "log-x-lines",
  title: "Fade at <b>20 GHz</b>",
  x: { title: "Time (%)", values: [1, 0.001, 0.1, "text", 0.01] },
  y: { title: "Fade (dB)" },
  series: [
    { name: "<img src=x>", colour: "#0000ff", values: [5, 80, 28, 999, 55] },
    {
      name: "Crane",
      colour: "#ff0000",
      values: [ERROR, 120, 50, 999, 90],
      band: { low: [null, 100, 40, 0, 70], high: [null, 150, 65, 0, 110] },
    },
  ],
  theme: "light",
};
const COLUMNS = {
  ...LINES,
  kind: "stacked-columns",
  x: { title: "Station", values: ["Kuala Lumpur", "Lagos"] },
  series: [
    { name: "Gas", colour: "#0000ff", values: [10, 10] },
    { name: "Rain", colour: "#ff0000", values: [30, ERROR] },
  ],
};

describeWith(["browser"], "drawPlot", () => {
  let browser, page;

  beforeAll(async () => {
    const entryPoints = ["src/charts/plot/plot.ts"];
    const { outputFiles } = await build({ entryPoints, bundle: true, write: false, outdir: "x", globalName: "lib" });
    browser = await launchChromium();
    page = await browser.newPage({ locale: "en-GB" });
    await page.setContent(
      '<html lang="en"><title>Plot</title><main><h1>Plot</h1><div id="box" style="width:400px;height:300px">',
    );
    await page.addScriptTag({ content: outputFiles[0].text });
    await page.addStyleTag({ content: outputFiles[1].text });
    await page.addScriptTag({ path: createRequire(import.meta.url).resolve("axe-core/axe.min.js") });
  });
  afterAll(() => browser.close());

  const draw = (spec) =>
    page.evaluate((spec) => {
      window.plot?.destroy();
      window.picks = [];
      document.body.style.cssText = spec.theme === "dark" ? "background:#292929;color:#fff" : "";
      window.plot = lib.drawPlot(document.getElementById("box"), { ...spec, onPick: (at) => window.picks.push(at) });
    }, spec);

  /** The box around the canvas's pixels of exactly one colour. */
  const extentOf = (rgb) =>
    page.evaluate((rgb) => {
      const canvas = document.querySelector("canvas");
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const [xs, ys] = [[], []];
      for (let pixel = 0; pixel < data.length / 4; pixel++) {
        if (![...rgb, 255].every((channel, offset) => data[4 * pixel + offset] === channel)) continue;
        xs.push(pixel % canvas.width);
        ys.push(Math.floor(pixel / canvas.width));
      }
      const [left, top] = [Math.min(...xs), Math.min(...ys)];
      return { left, top, width: Math.max(...xs) - left, height: Math.max(...ys) - top };
    }, rgb);

  test("decades are evenly spaced, and a line stops at an error", async () => {
    await draw(LINES);
    const [whole, broken] = [await extentOf([0, 0, 255]), await extentOf([255, 0, 0])];
    expect(broken.width / whole.width).toBeCloseTo(2 / 3, 1);
  });

  test("a screen reader gets the numbers in order, and names stay text", async () => {
    await draw(LINES);
    const rows = await page.$$eval("tr", (rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
    expect(rows).toEqual([
      ["Time (%)", "<img src=x>", "Crane"],
      ["0.001", "80", "120 (100 to 150)"],
      ["0.01", "55", "90 (70 to 110)"],
      ["0.1", "28", "50 (40 to 65)"],
      ["1", "5", "no value"],
    ]);
    expect(await page.locator("img, b").count()).toBe(0);
  });

  test("parts stack, and a column that lacks one is left out", async () => {
    await draw(COLUMNS);
    const [gas, rain] = [await extentOf([0, 0, 255]), await extentOf([255, 0, 0])];
    expect(rain.height / gas.height).toBeCloseTo(3, 0);
    expect(Math.abs(rain.top + rain.height - gas.top)).toBeLessThan(3);
    expect(gas.width).toBe(rain.width);
  });

  test("the mouse and the keyboard pick a point by its place in the spec", async () => {
    await draw(LINES);
    const box = await page.locator(".u-over").boundingBox();
    await page.mouse.click(box.x + box.width / 3, box.y + 5);
    for (const key of ["ArrowRight", "ArrowUp", "Enter"]) await page.keyboard.press(key);
    expect(await page.evaluate(() => window.picks)).toEqual([
      { series: 1, index: 4 },
      { series: 0, index: 2 },
    ]);
    expect(await page.textContent(".plot-readout")).toBe("<img src=x>\nTime (%): 0.1\nFade (dB): 28");
  });

  test.each(["light", "dark"])("axe finds no violation in the %s theme", async (theme) => {
    await draw({ ...LINES, theme });
    await page.hover(".u-over");
    expect(await page.evaluate(async () => (await axe.run()).violations.map(({ id }) => id))).toEqual([]);
  });

  test("it shrinks with its element", async () => {
    await draw(LINES);
    await page.evaluate(() => (document.getElementById("box").style.width = "280px"));
    await page.waitForFunction(() => document.querySelector("canvas").width !== 400);
    expect(await page.$eval("canvas", (canvas) => canvas.width)).toBe(280);
  });
});
