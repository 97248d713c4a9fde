import { readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { previewGaugeFile } from "../../src/measurements/gauge/scan";
import { readGauge } from "../stations/support";

const fixture = (name) => readFileSync(`test/measurements/fixtures/${name}`);
const TIPS = { amounts: "running", interval: "tips", unit: "0.2mm" };

test.each([
  ["prose-says-data.txt", {}, 2571.1, 36],
  ["comment-time-zone.csv", {}, 97.2, 480],
  ["rh-is-rain.txt", { gauge: "907 RH", unit: "0.1mm" }, 1670.7, 365],
  ["rh-is-rain.txt", { gauge: "rh", unit: "0.1mm" }, 1670.7, 365],
  ["rh-is-rain.txt", { roles: { 5: "amount" }, unit: "0.1mm" }, 1670.7, 365],
  ["ten-minute-codes.txt", { unit: "mm" }, 19, 864],
  ["details-beside-tips.csv", TIPS, 60, 301],
  ["half-second-tips.csv", TIPS, 60, 301],
  ["short-year-first.csv", {}, 108.3, 960],
  ["short-year-first.csv", { dates: "ymd" }, 108.3, 960],
  ["hourly-with-specials.csv", { interval: "60" }, 542.3, 600],
  ["hourly-with-specials.csv", {}, 542.3, 600],
  ["hour-of-the-maximum.csv", {}, 3322.2, 730],
  ["trace-ip.csv", {}, 4985.7, 973],
  ["quality-columns-ja.csv", {}, 1765, 365],
  ["two-language-headings.csv", {}, 1615.6, 365],
  ["notes-beside-header.csv", {}, 1688.8, 365],
  ["telegram-no-header.txt", { gauge: "Column A", unit: "mm/h" }, 14.6, 720],
])("%s with %j has %d mm in %d rows", async (file, answers, totalMm, rows) => {
  expect(await readGauge(fixture(file), answers)).toMatchObject({
    rows,
    unreadRows: 0,
    totalMm: expect.closeTo(totalMm, 1),
  });
});

/** 1.5 mm in every fourth of 480 hours from 1 March 2021. */
function hourly(above, row, below = "") {
  const rows = Array.from({ length: 480 }, (_, at) => {
    const [day, hour] = [1 + Math.floor(at / 24), at % 24];
    const stamp = new Date(Date.UTC(2021, 2, day, hour)).toISOString().slice(0, 16).replace("T", " ");
    return row({ at, day, hour, stamp, mm: at % 4 === 1 ? 1.5 : 0 });
  });
  return [above, ...rows, below].join("\n");
}
const plain = ({ stamp, mm }) => `${stamp},${mm}`;
const padded = (...cells) => cells.map((cell) => String(cell).padStart(7)).join("");
const WHOLE = { rows: 480, unreadRows: 0, gapCount: 0, totalMm: 180, period: { from: "2021-03-01 00:00:00" } };

describe("the table is found by its shape", () => {
  test.each([
    ["under prose full of headings", "Date, time, rain, month and year are below\nZaman,Yağış (mm)", plain],
    ["over prose full of headings", "Zaman,Yağış (mm)\n# The date, time, and rain, in inches until 1970", plain],
    [
      "under a table of stations",
      "id,lat,lon,opened\n1,3.5,101.5,1990-01-01\n2,4.5,100.5,1991-01-01\ntime,rain (mm)",
      plain,
    ],
    ["under many settings", `${"Setting,1.5\n".repeat(60)}Czas,Suma (mm)`, plain],
    ["over footnotes", "time,rain (mm)", plain, "Data: provisional\nRain, by date\nSee notes\nAsk us\nEnd"],
    ["around comments", "time,rain (mm)", (row) => (row.at % 50 ? "" : "# rain data, checked by date\n") + plain(row)],
    [
      "beside notes",
      "time,rain (mm),,Station,Hill",
      (row) => plain(row) + ([",,Height,140", ",,Lat,3.5"][row.at] ?? ""),
    ],
    ["with a first row that is a trace", "Tarih;Miktar (mm)", ({ at, stamp, mm }) => `${stamp};${at ? mm : "Spur"}`],
    ["with Chinese dates", "时间,降水量(mm)", ({ day, hour, mm }) => `2021年3月${day}日 ${hour}:00,${mm}`],
    [
      "with the time before the date",
      "time,rain (mm)",
      ({ stamp, mm }) => `${stamp.split(" ").reverse().join(" ")},${mm}`,
    ],
    ["with Russian parts", "Год;Месяц;День;Час;Осадки, mm", ({ day, hour, mm }) => `2021;3;${day};${hour};${mm}`],
    [
      "with Polish parts, day first",
      "Dzień,Miesiąc,Rok,Godzina,Opad (mm)",
      ({ day, hour, mm }) => `${day},3,2021,${hour},${mm}`,
    ],
    ["with a Korean hour", "날짜,시,강수량(mm)", ({ stamp, hour, mm }) => `${stamp.slice(0, 10)},${hour},${mm}`],
    [
      "with headings in two languages",
      "Year/Année,Month/Mois,Day/Jour,Hour/Heure,Rain/Pluie (mm)",
      ({ day, hour, mm }) => `2021,3,${day},${hour},${mm}`,
    ],
    [
      "aligned, with an empty column before the rain",
      `Rain data by year, month and day\n${padded("Rok", "Mies", "Dz", "Godz", "Temp", "Opad")}\n${padded("", "", "", "", "degC", "mm")}`,
      ({ at, day, hour, mm }) => padded(2021, 3, day, hour, at % 5 ? 12.5 : "", mm),
    ],
  ])("%s", async (_, above, row, below = "") =>
    expect(await readGauge(hourly(above, row, below))).toMatchObject(WHOLE),
  );

  test.each([
    ["Year,Month", 12, 31, (row, column) => [row, column]],
    ["Year,Day", 31, 12, (row, column) => [column, row]],
  ])("a table with rows of %s has a cell for each day", async (keys, rowCount, columnCount, monthAndDay) => {
    const upTo = (count) => Array.from({ length: count }, (_, at) => at + 1);
    const headings = columnCount === 31 ? upTo(31) : "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec";
    const amount = ([month, day]) => (day === 2 ? month + 0.5 : 0);
    const rows = upTo(rowCount).map(
      (row) => `2021,${row},${upTo(columnCount).map((column) => amount(monthAndDay(row, column)))}`,
    );
    expect(await readGauge([`Rain (mm)\n${keys},${headings}`, ...rows].join("\n"))).toMatchObject({
      rows: 365,
      curve: `monthly ${upTo(12)
        .map((month) => month + 0.5)
        .join(" ")}`,
    });
  });

  test("a long run of codes keeps its unknown header", async () => {
    const text = hourly(
      "Zaman,T,N,Miktar (in)",
      ({ at, stamp, mm }) => `${stamp},${at < 24 ? "M,M,M" : `9,8,${mm / 10}`}`,
    );
    expect(await readGauge(text)).toMatchObject({ rows: 480, gapDays: 1, totalMm: expect.closeTo(17.1 * 25.4, 3) });
  });

  test("gauges may be headed by their numbers", async () => {
    const text = hourly("time,40101,S77", (row) => `${plain(row)},0.5`);
    expect(await readGauge(text, { gauge: "40101", unit: "mm" })).toMatchObject(WHOLE);
  });
});

describe("the user's choices", () => {
  const SCATTERED = hourly("Hill\nq,w,e,r,t,u", ({ day, hour, mm }) => `${hour},${mm},21,55.5,${day},3`);

  test("a record that is refused still has its preview, and is read once its columns are named", async () => {
    await expect(readGauge(SCATTERED)).rejects.toMatchObject({ choice: "roles" });
    const { headerRow, rows } = await previewGaugeFile(new File([SCATTERED], "x"), {});
    expect([headerRow, rows[0].cells, rows[2].isData]).toEqual([2, ["Hill"], true]);
    const roles = { 0: "hour", 1: "amount", 2: "year", 4: "day", 5: "month" };
    expect(await readGauge(SCATTERED, { roles, unit: "mm" })).toMatchObject(WHOLE);
  });

  test("the header may be any row, or none", async () => {
    const text = hourly("time,rain (in)\ntime,rain (mm)", plain);
    expect(await readGauge(text, { headerRow: 2 })).toMatchObject({ ...WHOLE, gauge: "rain (mm)" });
    expect(await readGauge(text, { headerRow: 0, unit: "mm" })).toMatchObject({ ...WHOLE, gauge: "Column B" });
    await expect(readGauge(text, { headerRow: 999 })).rejects.toMatchObject({ choice: "headerRow" });
  });

  test("an unknown word for a trace is refused until it is named", async () => {
    const text = hourly("time,rain (mm)", ({ at, stamp, mm }) => `${stamp},${at % 8 ? mm : "eser"}`);
    await expect(readGauge(text)).rejects.toMatchObject({ choice: "flags" });
    expect(await readGauge(text, { dryFlags: ["Eser"] })).toMatchObject(WHOLE);
  });
});

test("one station after another, under an unknown heading, is not read as one gauge", async () => {
  const text = hourly("POSTE,time,rain (mm)", (row) => `${row.at < 240 ? 1014 : 5934},${plain(row)}`);
  await expect(readGauge(text)).rejects.toThrow(/Line 242: "POSTE" changes to "5934"/);
  expect(await readGauge(text, { roles: { 0: "gauge" }, gauge: "5934" })).toMatchObject({ rows: 240, totalMm: 90 });
  expect(await readGauge(text, { roles: { 0: "ignore" } })).toMatchObject(WHOLE);
});

test("aligned headings may be hours, under prose that speaks of data and rain", async () => {
  const hours = [...Array(24).keys()];
  const days = hours.map(
    (at) =>
      `${String(at + 1).padStart(2, "0")}-MAR-2021${padded(at % 3, ...hours.map((hour) => (hour === at ? at % 3 : 0)))}`,
  );
  const text = ["Data are the tips of the rain gauge.", `   Date    ${padded("Total", ...hours)}`, ...days].join("\n");
  expect(await readGauge(text, { unit: "0.5mm" })).toMatchObject({ kind: "1-hour totals", rows: 576, totalMm: 12 });
});

test("a row of dashes under unknown headings is no header", async () => {
  expect(await readGauge(hourly("Aika,Sade (mm)\n-,-", plain))).toMatchObject({ ...WHOLE, gauge: "Sade (mm)" });
});
