import { describe, expect, test } from "@jest/globals";
import { createWorksheet } from "../../../src/functions/worksheet";
import { LINK_BUDGET } from "../../../src/inserts/link-budget/link-budget";
import { NETWORK } from "../../../src/inserts/network/network";
import { obstacleTo } from "../../../src/inserts/plan-insert";
import { wordsIn } from "../../../src/workbook/formula/evaluate";
import { parseFormula } from "../../../src/workbook/formula/syntax";
import { thisRow } from "../../../src/workbook/formula/table-reference";
import { PlanResults } from "../../../src/workbook/plan/results";
import { describeWith } from "../../support/describe-with";
import { referenceMaps } from "../../support/maps";
import { givenFor, inserted, notLoaded, withoutMaps } from "../support";
import { asCsv, boxes, expectCells, KUALA_LUMPUR, KUNAK, typeAll } from "./support";

const IPOH = { name: "Ipoh", latitudeDeg: 4.584, longitudeDeg: 101.083, heightM: 45, rain: 110, rainHeightKm: 4.87 };
const SITES = [
  IPOH,
  { ...KUNAK, eirpDbw: 41, gOverTDbK: 1.5, dishM: 1.2, amplifierW: 8 },
  { ...IPOH, name: "Taiping", latitudeDeg: 4.85, gOverTDbK: -1, amplifierW: 2 },
  { name: "Perth", latitudeDeg: -31.95, longitudeDeg: 115.86, heightM: 20, rain: 32.5, rainHeightKm: 2.9, eirpDbw: 46 },
];

async function network(typed = {}, { sites = SITES, study, set, ...options } = {}) {
  const start = { study: { stations: [KUALA_LUMPUR, ...sites], ...study }, set: { Hub_is_site: "no", ...set } };
  return typeAll(await inserted(NETWORK, { ...start, ...options }), typed);
}

/** The customer's table, a list for each heading. One that repeats has its group before it. */
async function reportOf({ plan }, worksheet = withoutMaps) {
  const results = new PlanResults(plan, worksheet);
  const { blocks, print } = plan.sheets[0];
  const { row } = print.titleRows;
  const report = {};
  let group;
  for (const block of blocks.filter((own) => own.row === row + 2)) {
    const above = (up) => blocks.find((own) => own.row === row + up && own.column === block.column)?.values[0][0];
    group = above(0) ?? group;
    report[above(1) in report ? `${group} ${above(1)}` : above(1)] = (await results.ofBlock(block)).flat();
  }
  return report;
}

const SAME_STEPS = {
  Availability_pct: "availability %",
  Down_CN_dB: "down C/N dB",
  CI_dB: "C/I dB",
  CNI_dB: "C/(N+I) dB",
  Mean_Mbits: "mean Mbit/s",
};

async function expectSameAsBudgets(mode, options = {}) {
  const sheets = await network({ Fwd_mode: mode, Ret_mode: mode, Ret_power_control_dB: 2 }, options);
  const budget = (stations, set) =>
    inserted(LINK_BUDGET, {
      ...options,
      study: { stations, designModel: "ITUR" },
      set: { Mode: mode, Down_pol: "V", Up_pol: "H", Attenuation: options.hasMaps ? "total" : "rain alone", ...set },
    });
  for (const [index, site] of SITES.entries()) {
    const hubReceives = { Receiver_dish_m: 6.3, Sender_dish_m: site.dishM ?? 1.2, Power_control_dB: 2 };
    const budgets = {
      Fwd: await budget([site, KUALA_LUMPUR]),
      Ret: await budget([KUALA_LUMPUR, { amplifierW: 4, ...site }], hubReceives),
    };
    await expectCells(budgets.Ret, { Rating_W: site.amplifierW ?? 4 }, 1e-4);
    // The budget starts with that power rounded.
    budgets.Ret.type("Power_W", (site.amplifierW ?? 4) / 10 ** 0.25);
    for (const [way, single] of Object.entries(budgets)) {
      const steps = Object.entries({
        ...SAME_STEPS,
        ...(way === "Fwd" ? { Sun_minutes: "sun minutes" } : { Lease_MHz: "lease MHz" }),
      });
      for (const [name, title] of steps)
        await expectCells(single, { [name]: (await sheets.cells(`Sites[${way} ${title}]`))[index] }, 1e-8);
    }
  }
}

test.each(["linear", "alc"])("each row agrees with the site's own link budgets, through %s", (mode) =>
  expectSameAsBudgets(mode),
);

describe("the smallest sizes", () => {
  test.each([
    [{}],
    [{ Ret_mode: "alc", Ret_power_control_dB: 2, West_spacing_deg: null, Site_maker_GT_dBK: 20 }],
    [{ Ret_limit_dBW: null, East_spacing_deg: 30, Ret_SFD_dBWm2: -104 }],
  ])("are the first pair that meets the target when it is typed into the row, with %j", async (typed) => {
    const sheets = await network(typed, { set: { Dishes_m: "2.4, 0.74, 1.2", Amplifiers_W: "6, 1, 3" } });
    const [dishes, amplifiers, trials] = [
      await sheets.cells("Smallest_dish_m"),
      await sheets.cells("Smallest_amplifier_W"),
      await sheets.cells("Fwd_by_dish_pct"),
    ];
    const first = SITES.map(() => undefined);
    for (const [place, dish] of [0.74, 1.2, 2.4].entries()) {
      for (const watts of [1, 3, 6]) {
        SITES.forEach((_, row) => [
          sheets.type("Sites[Dish m]", dish, row),
          sheets.type("Sites[Amplifier W]", watts, row),
        ]);
        const outcomes = await sheets.cells("Sites[Verdict]&Sites[Ret off axis fault]");
        outcomes.forEach((outcome, row) => outcome === "Meets" && (first[row] ??= [dish, watts]));
      }
      (await sheets.cells("Sites[Fwd availability %]")).forEach((percent, row) =>
        expect(trials[3 * row + place]).toBeCloseTo(percent, 5),
      );
    }
    expect(dishes.map((dish, row) => [dish, amplifiers[row]])).toEqual(first.map((pair) => pair ?? ["none", "none"]));
    expect(new Set(dishes).size).toBeGreaterThan(1);
  });

  test("grow with the neighbours, and with the limit off the axis", async () => {
    const smallest = async (typed) =>
      (await network({ Target_pct: 99.5, ...typed }, { sites: [IPOH] })).cell("Smallest_dish_m");
    const free = { East_spacing_deg: null, West_spacing_deg: null, Ret_limit_dBW: null };
    expect(await smallest(free)).toBe(0.74);
    expect(await smallest({ ...free, East_spacing_deg: 1.5, Fwd_east_down_dBWHz: -25 })).toBeGreaterThan(0.74);
    expect(await smallest({ ...free, Ret_limit_dBW: 21 })).toBeGreaterThan(0.74);
  });

  test("a size that is cleared or repeated is counted once", async () => {
    const sheets = await network();
    sheets.type("Dishes_m", null, 0);
    sheets.type("Dishes_m", 1.2, 1);
    expect(await sheets.cells("Dish_sizes")).toEqual(["1.2 m", "", "1.8 m", "2.4 m", "3.8 m", ""]);
    expect(await sheets.cells("Dish_listed")).toEqual([4, "", 0, 0, 0, ""]);
  });
});

test("the examples close at the paper's stations", async () => {
  const sheets = await inserted(NETWORK);
  expect(await sheets.cell("Headline&Sites_warning&Hub_warning")).toMatch(
    /^6 of 6 sites meet 99.7 % of the year .* listed$/,
  );
});

test("the customer's table", async () => {
  const sheets = await network();
  const report = await reportOf(sheets);
  expect(report.Verdict.map((verdict, row) => `${verdict}: ${report["Limited by"][row]}`)).toEqual([
    "Meets: Return uplink",
    "Fails: Forward downlink",
    "Fails: Return uplink",
    "Meets: Forward uplink",
  ]);
  expect(await sheets.cell("Headline")).toMatch(/^2 of 4 sites meet/);
  const worse = await sheets.cell("Sites[Worse %]");
  expect(report["Worst month %"][0]).toBeCloseTo(100 - (await withoutMaps["ITUR.WORSTMONTH"](100 - worse)), 2);
  // The skew is clockwise from behind the dish. Ipoh and Perth both look west, from either side of the equator.
  const radians = Math.PI / 180;
  for (const row of [0, 3]) {
    const { latitudeDeg, longitudeDeg } = SITES[row];
    expect(report["Skew °"][row]).toBeCloseTo(
      Math.atan(Math.sin((longitudeDeg - 91.5) * radians) / Math.tan(latitudeDeg * radians)) / radians,
      6,
    );
  }
});

test("a site that misses the target by a hair fails, and does not look as if it met it", async () => {
  const sheets = await network({}, { sites: [IPOH] });
  const worse = await sheets.cell("Sites[Worse %]");
  const report = await reportOf(typeAll(sheets, { Target_pct: worse + 1e-6 }));
  expect(report.Verdict).toEqual(["Fails"]);
  expect(report["Return Year %"][0]).toBeLessThan(await sheets.cell("Report_needed_pct"));
});

test.each([
  [{ Fwd_intermod_dB: 1 }, "Forward interference"],
  [{ Fwd_power_W: 50 }, "Forward power over 100 %"],
  [{ Ret_rate_Mbits: 31 }, "Return bandwidth over 100 %"],
])("with %j every site fails, and no size serves", async (typed, limit) => {
  const report = await reportOf(await network(typed, { sites: [IPOH] }));
  expect(report).toMatchObject({
    Verdict: ["Fails"],
    "Limited by": [limit],
    "Smallest to meet Dish m": ["none"],
    "Smallest to meet Amplifier W": ["none"],
  });
});

test("a footprint gives each site its levels, and one outside it has no result until it moves in", async () => {
  const set = { EIRP_footprint: asCsv(boxes(52, 48)), GT_footprint: asCsv(boxes(-1, -5)), GT_peak_dB: 7 };
  const sheets = await network({}, { sites: [IPOH, KUNAK, { ...KUNAK, name: "Own", eirpDbw: 47, gOverTDbK: 2 }], set });
  const [[atIpoh]] = await withoutMaps["SAT.FOOTPRINT"](4.584, 101.083, 91.5, boxes(52, 48));
  expect(await sheets.cells("Sites[EIRP used dBW]")).toEqual([atIpoh, "#N/A", 47]);
  await expectCells(sheets, { Hub_EIRP_used_dBW: 52, Hub_GT_used_dBK: 6, "Sites[G/T used dB/K]": atIpoh - 46 });
  expect(await sheets.cell("Sites_warning")).toBe("Sites with no result: 1. The first is Kunak: Outside the beam. ");
  sheets.type("Sites[Lon]", 108, 1);
  expect(await sheets.cell("Sites_judged")).toBe(3);
  expect(await typeAll(sheets, { Sat_lon_deg: 100 }).cell("Headline&Sites_warning")).toMatch(
    /^No site has a result.*another satellite's/,
  );
});

test.each(
  [
    [{ Hub_name: "Ipoh" }, /The hub is not at Ipoh/],
    [{ Ret_MODCOD: "QPSK 7/7" }, /The MODCOD QPSK 7\/7 is not in the table/],
    [{ Sat_lon_deg: -60 }, /Hub: Below the horizon/],
    [{ Attenuation: "total" }, /No maps: choose rain alone/],
    [{ Hub_height_m: null }, /Hub: No maps: give its height/],
    [{ Hub_height_m: "1,500 m" }, /Hub: An input is refused/],
    [{ Hub_GT_dBK: null }, /Hub: No EIRP or G\/T/],
    [{ Target_pct: 0.997 }, /marked refused/],
    [{ Site_losses_dB: -0.5 }, /marked refused/],
    [{ Fwd_own_EsN0_dB: "5 dB" }, /marked refused/],
    [{ Period: "worst-month" }, /marked refused/],
    [notLoaded, /Rainfade is not loaded/],
  ].map(([typed, message]) => [message, typed]),
)("no figure is given, and the summary says %s", async (message, typed) => {
  const sheets = await network(typed === notLoaded ? {} : typed);
  if (typed === notLoaded) sheets.calculateWith(notLoaded);
  expect(await sheets.cell("Headline")).toMatch(/^No (site has a )?result$/);
  expect(await sheets.cell("Status&Sites_warning")).toMatch(message);
  const report = await reportOf(sheets, typed === notLoaded ? notLoaded : withoutMaps);
  expect(new Set([...report.Verdict, ...report["Year %"], ...report["Smallest to meet Dish m"]])).toEqual(
    new Set(["No result", "–"]),
  );
  expect(await sheets.cell("SUM(Dish_needed)")).toBe(0);
});

test.each([
  [{ longitudeDeg: -60 }, "No result", /^Below the horizon/],
  [{ heightM: undefined, rainHeightKm: undefined }, "No result", /^No maps: give its height, rain height/],
  [{ latitudeDeg: "4°35'N" }, "No result", /^Needs decimal Lat and Lon/],
  [{ eirpDbw: "52 dBW" }, "No result", /^No EIRP/],
  [{ gOverTDbK: 21 }, "Meets", /the satellite's\?/],
  [{ dishM: 0.98, amplifierW: 16 }, "Meets", /^Off-axis power over the limit/],
])("a site with %j has %s, and its check says why", async (change, verdict, message) => {
  const sheets = await network({}, { sites: [{ ...IPOH, ...change }, KUNAK] });
  expect([await sheets.cell("Sites[Verdict]"), await sheets.cell("Sites[Check]")]).toEqual([
    verdict,
    expect.stringMatching(message),
  ]);
  expect(await sheets.cell("Sites_warning")).toMatch(/: 1. The first is Ipoh: /);
});

test("a row that is cleared is no site", async () => {
  const sheets = await network({}, { sites: [IPOH, KUNAK] });
  for (const heading of ["Site", "Lat", "Lon"]) sheets.type(`Sites[${heading}]`, null);
  expect(await sheets.cell("Headline&Sites_warning")).toMatch(/^1 of 1 sites meet .* listed$/);
});

test("the summary says when the hub's uplink alone misses the target, and when the hub is doubted", async () => {
  const sheets = await network({ Target_pct: 99.99, Fwd_power_control_dB: 0 }, { sites: [IPOH] });
  expect(await sheets.cell("Hub_warning&Smallest_dish_m")).toMatch(
    /^The hub's uplink alone is available for 99.9\d\d %.*none$/,
  );
  expect(await (await network({ Hub_lat: 27.7, Hub_lon: 85.32 })).cell("Hub_warning")).toMatch(/The hub: Height 56 m/);
});

test("a renamed site makes the map out of date", async () => {
  const sheets = await network();
  expect(await sheets.cell("Map_now-Map_drawn")).toBe(0);
  sheets.type("Sites[Site]", "Ipoh 2");
  expect(await sheets.cell("ABS(Map_now-Map_drawn)")).toBeGreaterThan(1);
});

test.each([
  [{ study: { pointing: { kind: "elevation", elevationDeg: 40 } } }, /needs a satellite/],
  [{ set: { Sat_lon_deg: -60 } }, /below the horizon at the hub/],
  [{ study: { stations: [IPOH] }, set: { Hub_is_site: "no" } }, /a site besides its hub/],
  [{ set: { Dishes_m: "1, 2, 3, 4, 5, 6, 7" } }, /up to 6 dishes/],
])("%j cannot be inserted", (options, message) => {
  expect(obstacleTo(NETWORK, givenFor(NETWORK, options))).toMatch(message);
});

describeWith(["reference"], "with the maps", () => {
  const options = () => ({ worksheet: createWorksheet(referenceMaps()), hasMaps: true });

  test("each row agrees with the site's own link budgets", () => expectSameAsBudgets("linear", options()));

  test("the risk of one year, which is a bound beyond the method's range", async () => {
    const { worksheet } = options();
    const sheets = await network({}, { ...options(), sites: [IPOH, { ...IPOH, name: "Weak", amplifierW: 0.5 }] });
    const [worse, weak] = await sheets.cells("Sites[Worse %]");
    expect(weak).toBeLessThan(98);
    const risks = async () => (await reportOf(sheets, worksheet))["Risk in a year %"];
    expect(await risks()).toEqual([
      expect.closeTo(await worksheet["ITUR.RISK"](4.584, 101.083, 100 - worse, 0.3), 6),
      expect.closeTo(100, 0),
    ]);
    sheets.type("Target_pct", 95);
    expect((await risks())[1]).toBe("–");
  });
});

test("no call in a row reads another row, so an edit to one site leaves the others' calls alone", async () => {
  const { plan } = await network();
  const columns = plan.sheets.flatMap(({ tables }) => tables).find(({ name }) => name === "Sites").tableColumns;
  const formulas = new Map(columns.map(({ heading, formula }) => [thisRow(heading), formula]));
  for (const { name, area } of plan.names) {
    const { blocks } = plan.sheets.find((sheet) => sheet.name === area.sheet);
    formulas.set(name, blocks.find(({ row, column }) => row === area.row && column === area.column)?.formula);
  }
  const read = new Set(
    columns.filter(({ formula }) => /\b(LINK|SAT|SITE)\./.test(formula)).map(({ heading }) => thisRow(heading)),
  );
  for (const word of read)
    if (formulas.get(word)) wordsIn(parseFormula(formulas.get(word))).forEach((next) => read.add(next));
  expect(read).toContain("Hub_lat");
  expect([...read].filter((word) => word.startsWith("Sites["))).toEqual([]);
});
