import { describe, expect, test } from "@jest/globals";
import { scanGaugeFile } from "../../src/measurements/gauge/scan";
import { CURVE, MINUTES, rainMm, recordOf, stampOf, TOTAL_MM, totalMm } from "./record";
import { readGauge, workbookOf } from "../stations/support";

const HEADER = "time,rain (mm)";
const plain = ({ stamp, mm }) => `${stamp},${mm}`;
const CLEAN = recordOf(HEADER, plain);
const WHOLE = { curve: CURVE, totalMm: expect.closeTo(TOTAL_MM, 6), coveredDays: 2, gapCount: 0, highestRateMmH: 120 };

const isOut = (minute) => minute > 500 && minute <= 644;
const WITH_GAP = {
  totalMm: expect.closeTo(TOTAL_MM, 6),
  coveredDays: 1.9,
  gaps: [{ from: "2023-03-13 08:20:00", to: "2023-03-13 10:44:00", days: 0.1 }],
};
const inches = (mm) => (mm / 25.4).toPrecision(7);
const twelveHour = (clock) => `${clock.slice(0, 2) % 12 || 12}${clock.slice(2)}`;
const half = (clock) => (clock < "12" ? "AM" : "PM");
const tips = ({ minute, mm }) => Array.from({ length: mm * 5 }, (_, tip) => stampOf(minute + (1 + 5 * tip) / 60));
const asks = (key) => ({ question: expect.objectContaining({ key }) });

test("a clean record gives its curve, period and smallest percentage", async () => {
  expect(await readGauge(CLEAN)).toMatchObject({
    ...WHOLE,
    kind: "1-minute totals",
    period: { from: "2023-03-13 00:00:00", to: "2023-03-15 00:00:00" },
    smallestPercent: 0.5,
    said: expect.stringMatching(/does not reach 0.01 %[^]*less than a year/),
  });
});

describe("the same record", () => {
  test.each([
    [
      "with day-first dates and decimal commas",
      "Datum;Regen (mm)",
      ({ date, clock, mm }) => `${date.split("-").reverse().join(".")} ${clock};${String(mm).replace(".", ",")}`,
    ],
    [
      "with American dates",
      HEADER,
      ({ date, clock, mm }) => `3/${date.slice(8)}/23 ${twelveHour(clock)} ${half(clock)},${mm}`,
    ],
    ["with a two-digit year first", HEADER, ({ stamp, mm }) => `${stamp.slice(2)},${mm}`],
    ["with a zone", HEADER, ({ stamp, mm }) => `${stamp} SGT,${mm}`],
    [
      "across a change to summer time",
      HEADER,
      ({ minute, mm }) => `${minute < 900 ? `${stampOf(minute)}+01:00` : `${stampOf(minute + 60)}+02:00`},${mm}`,
    ],
    ["in Unix time", "epoch,rain (mm)", ({ minute, mm }) => `${1678665600 + 60 * minute},${mm}`],
    ["with packed stamps", "date,rain (mm)", ({ stamp, mm }) => `${stamp.slice(0, 16).replace(/\D/g, "")},${mm}`],
    [
      "with a column for AM and PM",
      "Date,Time,AM/PM,Rain (mm)",
      ({ date, clock, mm }) => `${date},${twelveHour(clock)},${half(clock)},${mm}`,
    ],
    [
      "with HHMM stripped of its zeros",
      "Date,Time,Rain (mm)",
      ({ date, clock, mm }) => `${date},${Number(clock.replace(":", ""))},${mm}`,
    ],
    ["with HHMMSS", "Date,Time,Rain (mm)", ({ date, clock, mm }) => `${date},${clock.replace(":", "")}00,${mm}`],
    [
      "with the day of the year",
      "Year,Day,Time,Rain (mm)",
      ({ minute, clock, mm }) => `2023,${72 + Math.floor(minute / 1440)},${clock},${mm}`,
    ],
    [
      "with a column for each part",
      "YYYY MM DD hh mm Rain",
      ({ stamp, mm }) => `${stamp.slice(0, 16).replace(/\D/g, " ")} ${mm}`,
    ],
    ["between spaces", "timestamp rain_mm", ({ stamp, mm }) => `${stamp} ${mm}`],
    ["without a header", "", plain],
    ["under a preamble", `Station,Hill\nLatitude,3.1\nStart date,2023-03-13\n\n${HEADER}`, plain],
    ["latest first", HEADER, ({ minute }) => `${stampOf(MINUTES + 1 - minute)},${rainMm(MINUTES + 1 - minute)}`],
    [
      "from a logger with four header lines",
      '"TOA5","Hill","1234"\n"TIMESTAMP","RECORD","BattV_Min","Rain_Tot"\n"TS","RN","Volts","inch"\n"","","Min","Tot"',
      ({ stamp, minute, mm }) => `"${stamp}",${minute},12.6,${inches(mm)}`,
    ],
    [
      "from a weather station",
      "\t\tTemp\t\tRain\nDate\tTime\tOut\tRain\tRate",
      ({ date, clock, mm }) => `${date}\t${twelveHour(clock)} ${half(clock)[0].toLowerCase()}\t21.5\t${mm}\t${mm * 50}`,
    ],
    [
      "with a zone in its header",
      '"#","Date Time, GMT+08:00","Temp, °C","Rain, mm"',
      ({ minute, stamp, mm }) => `${minute},${stamp},25.5,${mm}`,
    ],
    ["with traces", HEADER, ({ minute, stamp, mm }) => `${stamp},${mm || ["T", "Tr", "<0.1"][minute % 100] || 0}`],
    ["with inches in its cells", "time,rain", ({ stamp, mm }) => `${stamp},${inches(mm)} in`],
    ["as a rate", "time,Rain rate (mm/h)", ({ stamp, mm }) => `${stamp},${mm * 60}`],
    ["as a rate a minute", "time,Intensity (mm/min)", plain],
    [
      "in half-minutes",
      HEADER,
      ({ minute, mm }) => [`${stampOf(minute - 0.5)},${mm / 4}`, `${stampOf(minute)},${0.75 * mm}`],
    ],
    ["with rows written twice", HEADER, (row) => (row.minute % 7 ? plain(row) : [plain(row), plain(row)])],
    [
      "with its header repeated",
      `Hill\n${HEADER}`,
      (row) => (row.minute % 200 ? plain(row) : ["Hill", HEADER, plain(row)]),
    ],
  ])("%s", async (_, header, row) => {
    expect(await readGauge(recordOf(header, row))).toMatchObject({ ...WHOLE, unreadRows: 0 });
  });

  test.each(["Precip (in.)", 'Precip (")', "Rain (in) gauge 1", "rainin", "Rainfall in inches"])(
    "under %s",
    async (heading) => {
      expect(await readGauge(recordOf(`time,${heading}`, ({ stamp, mm }) => `${stamp},${inches(mm)}`))).toMatchObject(
        WHOLE,
      );
    },
  );

  test("in UTF-16, over several blocks", async () => {
    expect(await readGauge(Buffer.from(`\ufeff${CLEAN.replaceAll("\n", "\r\n")}`, "utf16le"))).toMatchObject(WHOLE);
  });

  test.each([
    [false, 44998],
    [true, 43536],
  ])("in a workbook (1904 dates: %s)", async (date1904, firstDay) => {
    const rows = Array.from({ length: MINUTES }, (_, at) => [
      [firstDay + Math.floor((at + 1) / 1440), "yyyy-mm-dd"],
      [((at + 1) % 1440) / 1440, "h:mm"],
      rainMm(at + 1),
    ]);
    const bytes = workbookOf({ Notes: [["Hill"]], Rain: [["Date", "Time", "Rain (mm)"], ...rows] }, { date1904 });
    expect(await readGauge(bytes)).toMatchObject({ ...WHOLE, period: { from: "2023-03-13 00:00:00" } });
  });
});

describe("a gap", () => {
  test.each([
    ["absent rows", HEADER, (row) => (isOut(row.minute) ? [] : plain(row))],
    ...["", "-9999", "NAN", "M", "999.9"].map((code) => [
      `the amount "${code}"`,
      HEADER,
      (row) => (isOut(row.minute) ? `${row.stamp},${code}` : plain(row)),
    ]),
    ["a flag", `${HEADER},Quality`, (row) => `${plain(row)},${isOut(row.minute) ? "Missing" : "Good"}`],
    ["a switch", `${HEADER},Missing`, (row) => `${plain(row)},${Number(isOut(row.minute))}`],
    ["a switch the other way", `${HEADER},Valid`, (row) => `${plain(row)},${Number(!isOut(row.minute))}`],
    [
      "the rain's own flag",
      "time,temp,flag,rain (mm),flag",
      ({ minute, stamp, mm }) => `${stamp},21.5,${minute < 50 ? "M" : ""},${mm},${isOut(minute) ? "M" : ""}`,
    ],
  ])("is shown by %s", async (_, header, row) =>
    expect(await readGauge(recordOf(header, row))).toMatchObject(WITH_GAP),
  );

  test("an unknown flag is named, and counts once the user says so", async () => {
    const text = recordOf(`${HEADER},flag`, (row) => `${plain(row)},${isOut(row.minute) ? "Q7" : ""}`);
    expect(await readGauge(text)).toMatchObject({
      ...WHOLE,
      said: expect.stringMatching(/flagged "Q7" count as good/),
    });
    expect(await readGauge(text, { gapFlags: ["q7"] })).toMatchObject(WITH_GAP);
  });

  test("a code that could be rain is refused until the user names it", async () => {
    const text = recordOf(HEADER, (row) => (isOut(row.minute) ? `${row.stamp},99.9` : plain(row)));
    expect(await readGauge(text)).toMatchObject({ ...WITH_GAP, said: expect.stringMatching(/99.9 is in 144 rows/) });
    expect(await readGauge(text, { gapFlags: ["99.9"] })).toMatchObject(WITH_GAP);
  });

  test("an unreadable or impossible amount is reported, and is one", async () => {
    const report = await readGauge(CLEAN.replace("00:05:00,0", "00:05:00,oops").replace("00:09:00,0", "00:09:00,50"));
    expect(report).toMatchObject({ curve: CURVE, gapCount: 2, unreadRows: 1 });
    expect(report.said).toMatch(/Line 6: "oops" is not a number[^]*More rain than can fall/);
  });
});

describe("what the file cannot tell is asked", () => {
  const ends = ({ minute }) => minute === 1 || minute === MINUTES;
  test.each([
    ["absent", "dry", HEADER, (row) => (row.mm || ends(row) ? plain(row) : [])],
    ["blanks", "dry", HEADER, ({ stamp, mm }) => `${stamp},${mm || ""}`],
    ["blanks", "dry", HEADER, ({ stamp, mm }) => `${stamp},${mm || "-"}`],
    ["dates", "mdy", HEADER, ({ date, clock, mm }) => `03/0${date.slice(9)}/2023 ${clock},${mm}`],
    ["unit", "in", "time,rain", ({ stamp, mm }) => `${stamp},${inches(mm)}`],
    ["unit", "0.2mm", "time,tips", ({ stamp, mm }) => `${stamp},${mm * 5}`],
    ["unit", "0.1mm", "time,rain", ({ stamp, mm }) => `${stamp},${mm * 10}`],
    ["unit", "mm/h", "time,Rain rate (mm)", ({ stamp, mm }) => `${stamp},${mm * 60}`],
    ["unit", "mm", "time,R", plain],
    ["unit", "mm", "An 8 inch gauge\ntime,value", plain],
    ["unit", "mm", "time,value,unit", (row) => `${plain(row)},in`],
    ["amounts", "running", HEADER, ({ minute, stamp }) => `${stamp},${totalMm(minute)}`],
    ["amounts", "each", "time,Daily rain (mm)", plain],
    [
      "repeats",
      "add",
      HEADER,
      ({ stamp, mm }) => (mm ? [`${stamp},${mm / 4}`, `${stamp},${0.75 * mm}`] : `${stamp},0`),
    ],
    ["gauge", "Hill", "station,time,rain (mm)", (row) => [`Coast,${row.stamp},0`, `Hill,${plain(row)}`]],
    ["gauge", "Hill", "where,time,rain (mm)", (row) => [`Coast,${row.stamp},0`, `Hill,${plain(row)}`]],
    ["gauge", "Hill (mm)", "time,Bahrain (mm),flag,Hill (mm),flag", ({ stamp, mm }) => `${stamp},0,M,${mm},`],
  ])("%s: %s, under %j", async (key, answer, header, row) => {
    const text = recordOf(header, row);
    expect(await readGauge(text)).toEqual(asks(key));
    expect(await readGauge(text, { [key]: answer })).toMatchObject(WHOLE);
  });
});

describe("a running total", () => {
  const recordWith = (total) => recordOf(HEADER, ({ minute, stamp }) => `${stamp},${total(minute)}`);
  const read = (total) => readGauge(recordWith(total), { amounts: "running" });

  test.each([
    ["is reset at midnight", (minute) => totalMm(minute, minute - (minute % 1440))],
    ["drops out to 0 and comes back", (minute) => (minute > 300 && minute < 310 ? 0 : totalMm(minute))],
    ["is partly emptied", (minute) => totalMm(minute) + (minute < 600 ? 100 : 70)],
    ["wavers", (minute) => totalMm(minute) + (minute % 50 === 40 ? 99.5 : 100)],
  ])("that %s", async (_, total) => {
    expect(await readGauge(recordWith(total))).toEqual(asks("amounts"));
    expect(await read(total)).toMatchObject({ ...WHOLE, said: expect.stringMatching(/The total falls/) });
  });

  test("does not put the rain of a gap into one minute", async () => {
    const report = await read((minute) => (minute > 90 && minute < 140 ? "" : totalMm(minute)));
    expect(report).toMatchObject({ totalMm: expect.closeTo(TOTAL_MM / 2, 6), gapCount: 1, highestRateMmH: 120 });
  });

  test("is noticed even if it hardly moves", async () => {
    expect(await readGauge(recordOf(HEADER, ({ minute, stamp }) => `${stamp},${minute < 99 ? 0.2 : 0.4}`))).toEqual(
      asks("amounts"),
    );
  });
});

describe("tips", () => {
  const framed = (header, row, rest) =>
    `${recordOf(`${header}\n${stampOf(0)}${rest}`, row)}\n${stampOf(MINUTES)}${rest}`;
  // The first tip of each storm follows a dry spell, so its 0.2 mm is spread over an hour.
  const SPREAD = { ...WHOLE, curve: `${CURVE} 3:0.2 5:0.2` };
  const TIPS = framed(HEADER, (row) => tips(row).map((stamp) => `${stamp},0.2`), ",0");

  test("are spread back to the tip before, and a repeated stamp is rain", async () => {
    expect(await readGauge(TIPS)).toMatchObject({ ...SPREAD, kind: "tips" });
    expect(await readGauge(TIPS.replace(/:\d\d,/g, ":00,"))).toMatchObject(SPREAD);
    expect(
      await readGauge(
        [
          HEADER,
          ...TIPS.replace(/:\d\d,/g, ":00,")
            .split("\n")
            .slice(1)
            .reverse(),
        ].join("\n"),
      ),
    ).toMatchObject(SPREAD);
  });

  test("a list of times needs the size of a tip", async () => {
    const text = recordOf("No,time", (row) => tips(row).map((stamp, at) => `${at},${stamp}`));
    expect(await readGauge(text)).toEqual(asks("unit"));
    expect(await readGauge(text, { unit: "0.2mm" })).toMatchObject({ totalMm: WHOLE.totalMm, highestRateMmH: 120 });
  });

  test("an empty amount opens a gap until the next row", async () => {
    const text = `${TIPS}\n${stampOf(500)},\n${stampOf(644)},0`;
    expect(await readGauge(text)).toMatchObject(WITH_GAP);
  });

  test("rows of another sensor between them open no gap unasked", async () => {
    const row = (each) =>
      each.minute % 60 === 30 ? `${each.stamp},25.5,` : tips(each).map((stamp) => `${stamp},,0.2`);
    const text = framed("time,temp,rain (mm)", row, ",,0");
    expect(await readGauge(text)).toEqual(asks("blanks"));
    expect(await readGauge(text, { blanks: "dry" })).toMatchObject(SPREAD);
  });

  test("overlapping downloads are not added up unasked", async () => {
    expect(await readGauge(`${TIPS}\n${TIPS}`)).toEqual(asks("repeats"));
    expect(await readGauge(`${TIPS}\n${TIPS}`, { repeats: "first" })).toMatchObject(SPREAD);
  });

  test("a clock that was reset does not add years of dry weather unasked", async () => {
    expect(await readGauge(`${TIPS}\n2000-01-01 00:00:03,0.2`)).toEqual(asks("absent"));
  });
});

test("steady rain in 40-second rows has a steady rate", async () => {
  const text = recordOf(HEADER, ({ minute }) => `${stampOf((minute * 2) / 3)},${minute <= 300 ? 0.5 : 0}`);
  expect(await readGauge(text)).toMatchObject({ highestRateMmH: 45, totalMm: expect.closeTo(150, 6) });
});

describe("a coarser record", () => {
  const TEN_MINUTES = recordOf(HEADER, ({ minute, mm }) => `${stampOf(10 * minute)},${mm * 10}`);

  test("gives no table while it is too short for 0.01 %", async () => {
    expect(await readGauge(TEN_MINUTES)).toMatchObject({
      isCoarse: true,
      curve: undefined,
      said: expect.stringMatching(/understate/),
    });
  });

  test("is converted with the user's coefficients", async () => {
    // 2 √60, 2 √24 and 2 √12
    expect((await readGauge(TEN_MINUTES, { conversion: { a: 2, b: 0.5 } })).curve).toBe(
      "table 0.5:15.49 1:9.798 2:6.928",
    );
  });

  test.each([{ interval: "1", absent: "dry" }, { interval: "tips" }, { interval: "60" }])(
    "cannot pass for %j",
    async (answers) => {
      await expect(readGauge(TEN_MINUTES, answers)).rejects.toThrow(/but the record has 10-minute rows/);
    },
  );
});

test.each([
  [
    "unquoted decimal commas",
    recordOf(HEADER, ({ stamp, mm }) => `${stamp},${String(mm).replace(".", ",")}`),
    /decimal comma needs quotes/,
  ],
  [
    "a 12-hour clock without AM and PM",
    recordOf(HEADER, ({ date, clock, mm }) => `${date} ${twelveHour(clock)},${mm}`),
    /Add AM and PM/,
  ],
  [
    "dates both ways",
    `${HEADER}\n13/03/2023 00:01,0\n03/13/2023 00:02,0`,
    /day first in row 2 but month first in row 3/,
  ],
  [
    "a change of interval",
    recordOf(HEADER, ({ minute, mm }) => `${stampOf(minute < 1440 ? minute : 10 * minute)},${mm}`),
    /interval changes/,
  ],
  [
    "a change of columns",
    `${recordOf(HEADER, plain, 20)}\ntime,rain (in)\n${stampOf(21)},0`,
    /Line 22 starts a table with other columns/,
  ],
  ["rates headed as amounts", recordOf(HEADER, ({ stamp, mm }) => `${stamp},${mm * 60}`), /More rain than can fall/],
  [
    "a quantity that is not rain",
    recordOf(HEADER, ({ minute, stamp }) => `${stamp},${3 + (minute % 2)}`),
    /mm in 2 days is more rain than can fall/,
  ],
  ["no times", "a,b\n1,2\n3,4", /No column holds dates/],
  ["no rain", recordOf("time,temp", plain), /No column holds amounts/],
  ["JSON", '{"rain": []}', /must be CSV, TSV or .xlsx/],
  ["nothing", "", /no rows of rain/],
])("%s is refused", (_, text, reason) => expect(readGauge(text)).rejects.toThrow(reason));

test("the size of a tip is refused for amounts that are depths already", async () => {
  await expect(readGauge(CLEAN, { unit: "0.2mm" })).rejects.toThrow(/not whole numbers/);
});

describe("a long file", () => {
  const file = new File([recordOf(HEADER, plain, 30_000)], "long.csv");

  test("reports its progress, and can be cancelled", async () => {
    const shares = [];
    await scanGaugeFile(file, { onProgress: (share) => shares.push(share) });
    expect(shares.length).toBeGreaterThan(3);
    expect(shares).toEqual([...shares].sort());
    expect(shares.at(-1)).toBe(1);
    const control = new AbortController();
    await expect(scanGaugeFile(file, { signal: control.signal, onProgress: () => control.abort("stop") })).rejects.toBe(
      "stop",
    );
  });

  test("over 2 GB is refused unopened", async () => {
    const stream = () => {
      throw new Error("opened");
    };
    await expect(scanGaugeFile({ name: "big.csv", size: 2 ** 31 + 1, stream })).rejects.toThrow(
      /^big.csv: .*larger than 2 GB/,
    );
  });
});
