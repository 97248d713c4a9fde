// The worked values come from separate scripts, and from Roddy's Satellite Communications, 4th edition, where it says so.
import { describe, expect, test } from "@jest/globals";
import { createWorksheet } from "../../../src/functions/worksheet";
import { LINK_BUDGET } from "../../../src/inserts/link-budget/link-budget";
import { describeWith } from "../../support/describe-with";
import { referenceMaps } from "../../support/maps";
import { inserted, notLoaded, withoutMaps } from "../support";
import { asCsv, boxes, dB, expectCells, KUALA_LUMPUR, KUNAK, typeAll } from "./support";

const AT_40_DEG = { pointing: { kind: "elevation", elevationDeg: 40 } };
const NO_INTERFERENCE = { East_spacing_deg: null, West_spacing_deg: null, Crosspolar_dB: null, Intermod_dB: null };

async function budget(typed = {}, { study, ...options } = {}) {
  const start = { stations: [KUNAK, KUALA_LUMPUR], designModel: "ITUR", targetPercents: [99.7], ...study };
  return typeAll(await inserted(LINK_BUDGET, { study: start, ...options }), typed);
}

/** 3 Mbit/s from 2 W and 2.4 m to 1.2 m, with one neighbour 2° to the east. */
const WORKED = {
  Rate_Mbits: 3,
  MODCOD: "QPSK 3/4",
  Own_EsN0_dB: 4,
  SFD_dBWm2: -88,
  Power_W: 2,
  Power_control_dB: 0,
  Sender_dish_m: 2.4,
  Sender_feeder_dB: 1,
  Sender_backoff_dB: 1,
  West_spacing_deg: null,
  Crosspolar_dB: 30,
  Intermod_dB: 25,
};

describe("one carrier through a transponder", () => {
  test("each step", async () => {
    const sheets = await budget(WORKED);
    await expectCells(sheets, { Sender_range_km: 35_915, Receiver_range_km: 36_603 }, 1);
    await expectCells(
      sheets,
      {
        Symbol_Msyms: 2.017,
        Allocated_MHz: 2.42,
        Receiver_east_angle: 2.301,
        Sender_east_angle: 2.348,
        Availability_pct: 99.14,
      },
      0.001,
    );
    await expectCells(sheets, {
      Up_EIRP_dBW: 51.07,
      Flux_dBWm2: -111.52,
      SFD_used_dBWm2: -92,
      Carrier_IBO_dB: 19.52,
      Carrier_OBO_dB: 16.52,
      Down_EIRP_dBW: 33.48,
      Power_pct: 4.44,
      Bandwidth_pct: 6.72,
      Equivalent_MHz: 1.6,
      Lease_MHz: 2.42,
      Balanced_EIRP_dBW: 52.87,
      Balanced_W: 3.03,
      System_K: 120.09,
      Up_CN_dB: 13.65,
      Down_CN_dB: 14.13,
      Down_CI_dB: 20.18,
      Up_CI_dB: 18.3,
      CI_dB: 15.44,
      CNI_dB: 9.57,
      EbN0_dB: 7.85,
      Off_axis_dBW: 13.98,
    });
    await expectCells(typeAll(sheets, { Power_control_dB: 3 }), { Rating_W: 5.02, Power_pct: 4.44 });
  });

  test("an SFD quoted at the beam's peak, and an operator's wider spacing", async () => {
    const sheets = await budget({ ...WORKED, SFD_dBWm2: -94, SFD_at_dBK: 6, Spacing: 1.35 });
    await expectCells(sheets, { SFD_used_dBWm2: -92, Allocated_MHz: 2.723, Up_CN_dB: 13.65 });
  });

  test("Roddy's example 12.19", async () => {
    // With no power given, a carrier that fills the transponder takes its back-offs.
    const sheets = await budget({
      ...NO_INTERFERENCE,
      Up_GHz: 6,
      Down_GHz: 4,
      Rate_Mbits: 30 * 0.988858,
      SFD_dBWm2: -67.5,
      SFD_at_dBK: -11.6,
      Sender_GT_dBK: -11.6,
      IBO_dB: 11,
      OBO_dB: 6,
      Receiver_EIRP_dBW: 26.6,
      Receiver_dish_m: 30,
      Receiver_maker_GT_dBK: 40.7,
    });
    sheets.type("Receiver_losses_dB", 196.7 - (await sheets.cell("Down_path_loss_dB")));
    await expectCells(sheets, { Carrier_IBO_dB: 11, Carrier_OBO_dB: 6, Power_pct: 100 });
    await expectCells(sheets, { Up_CN0_dBHz: 101.5, Down_CN0_dBHz: 93.2, CN0_dBHz: 92.6 }, 0.05);
    expect(await sheets.cell("Overload")).toBe("");
  });

  test("a quarter of the watts lowers both hops by 6.02 dB, but with ALC only the uplink", async () => {
    for (const [Mode, downLossDb] of [
      ["linear", 6.02],
      ["alc", 0],
    ]) {
      const sheets = await budget({ Mode, Power_W: 16 });
      const [up, down] = [await sheets.cell("Up_CN_dB"), await sheets.cell("Down_CN_dB")];
      await expectCells(typeAll(sheets, { Power_W: 4 }), { Up_CN_dB: up - 6.02, Down_CN_dB: down - downLossDb });
    }
  });

  test("a narrow carrier has only its share of the EIRP, with ALC and with no uplink too", async () => {
    const narrow = { Rate_Mbits: 0.988858 / 1.2 };
    for (const sheets of [
      await budget(narrow),
      await budget({ ...narrow, Mode: "alc", Power_W: 1 }),
      await budget(narrow, { set: { Uplink: "no" } }),
    ])
      await expectCells(sheets, { Down_EIRP_dBW: 50 - 3 - dB(36), Power_pct: 100 / 36, Bandwidth_pct: 100 / 36 });
  });

  test.each([
    [{ Power_W: 40 }, /power over 100 %/],
    [{ Rate_Mbits: 31, Power_W: 30 }, /bandwidth over 100 %/],
  ])("%j fails, though the link closes", async (typed, message) => {
    const sheets = await budget(typed);
    expect(await sheets.cell("Availability_pct")).toBeGreaterThan(99.7);
    expect([await sheets.cell("Verdict"), await sheets.cell("Problem")]).toEqual([
      "Fails",
      expect.stringMatching(message),
    ]);
  });

  test("a maker's G/T loses its own clear sky to a total, and is used as it is with rain alone", async () => {
    const sheets = await budget({
      Down_GHz: 20,
      Receiver_dish_m: 0.75,
      Receiver_maker_GT_dBK: 17.5,
      Receiver_maker_sky_dB: 0.5,
    });
    await expectCells(sheets, { Down_GT_dBK: 17.5 });
    await expectCells(typeAll(sheets, { Attenuation: "total" }), { Down_GT_dBK: 17.98 });
    await expectCells(sheets, { Datasheet_K: 285.6, System_K: 256 }, 0.1);
  });

  test("a G/T typed over its formula sets the temperature, and one too good is doubted", async () => {
    const warm = await budget({ Receiver_own_noise_K: 300 });
    const typed = await budget({ Down_GT_dBK: await warm.cell("Down_GT_dBK") });
    await expectCells(typed, { Noise_K: 300, Availability_pct: await warm.cell("Availability_pct") }, 1e-9);
    expect(await (await budget({ Receiver_maker_GT_dBK: 35 })).cell("Noise_check")).toMatch(/too good/);
  });
});

describe("adjacent satellites", () => {
  test.each([
    [0, 110.5, 2.945],
    [39.9, 116.4, 2.81],
  ])("110.5E and 113E from (%d, %d)", async (Receiver_lat, Receiver_lon, angle) => {
    const place = { Receiver_lat, Receiver_lon };
    await expectCells(
      await budget({ ...place, Sat_lon_deg: 110.5, East_spacing_deg: 2.5 }),
      { Receiver_east_angle: angle },
      0.001,
    );
    await expectCells(
      await budget({ ...place, Sat_lon_deg: 113, West_spacing_deg: 2.5 }),
      { Receiver_west_angle: angle },
      0.001,
    );
  });

  test.each([
    [0.45, 12.2, 2, 33.33, 29.97],
    [0.6, 11.7, 4, 35.46, 13.79],
    [1.2, 12, 1.96, 41.7, 21.6],
    [1.2, 12, 2.2, 41.7, 20.44],
    [2.4, 4, 2.2, 38.18, 25.77],
    [9, 14, 0.3, 60.54, 38.35],
    [13, 6, 1, 56.38, 29],
    [13, 6, 30, 56.38, -5],
  ])(
    "%d m at %d GHz, %d° off its axis",
    async (Receiver_dish_m, Down_GHz, East_spacing_deg, Down_gain_dBi, East_gain_dBi) => {
      await expectCells(await budget({ Receiver_dish_m, Down_GHz, East_spacing_deg }, { study: AT_40_DEG }), {
        Down_gain_dBi,
        East_gain_dBi,
      });
    },
  );

  test.each([
    [0.6, 6.06],
    [0.75, 10.36],
    [2.4, 26.2],
  ])("a dish of %d m has a C/I of %d dB", async (Receiver_dish_m, Down_CI_dB) => {
    await expectCells(await budget({ ...WORKED, Receiver_dish_m }), { Down_CI_dB });
  });

  test("a neighbour like us leaves the dish's discrimination, and two cost 3.01 dB more", async () => {
    const place = {
      Receiver_lat: 29.71,
      Receiver_lon: -82.43,
      Sat_lon_deg: -101,
      Receiver_dish_m: 0.45,
      Down_GHz: 12.2,
    };
    const sheets = await budget(place, { set: { Uplink: "no" } });
    const density = await sheets.cell("Down_EIRP_dBW-Noise_band_dBHz");
    typeAll(sheets, { East_down_dBWHz: density, West_down_dBWHz: density });
    await expectCells(sheets, { Receiver_east_angle: 2.274, Down_CI_east_dB: 4.33 });
    await expectCells(typeAll(sheets, { Receiver_east_angle: 2, Receiver_west_angle: 2 }), {
      Down_CI_east_dB: 3.35,
      Down_CI_dB: 0.34,
    });
  });

  test("Roddy's example 13.2, before its 4 dB of polarisation", async () => {
    const sheets = await budget({
      Up_EIRP_dBW: 24 + 54,
      Noise_band_dBHz: 60,
      East_up_dBWHz: 30 - 60,
      Sender_east_angle: 10 ** ((29 - 24.47) / 25),
    });
    await expectCells(sheets, { Up_CI_east_dB: 27.53 - 4 });
  });

  test("the same EIRP from 0.75 m breaks the limit off the axis", async () => {
    const sheets = await budget({ ...WORKED, Sender_dish_m: 0.75, Power_W: 2 * (2.4 / 0.75) ** 2 });
    await expectCells(sheets, { Up_EIRP_dBW: 51.07, Off_axis_dBW: 31.55 });
    expect(await sheets.cell("Off_axis_check")).toMatch(/over the limit/);
    expect(await typeAll(sheets, { Limit_dBW: null }).cell("Off_axis_check")).toBe("ok");
  });
});

// From a separate numerical integration: 22 dB up, 14 dB down at 130 K, C/I 25 dB, and 5 dB required.
test.each([
  [0, "linear", 0.4796, 3.03, 2.28, "no amount"],
  [6, "linear", 0.2768, 5.3, -0.32, -4.35],
  [0, "alc", 0.2657, 5.44, -0.55, -2.5],
])("two hops with %d dB of power control, %s", async (Power_control_dB, Mode, outage, cniDb, down, up) => {
  const hops = {
    Sender_fixed_elevation: 77.5,
    Receiver_fixed_elevation: 58.3,
    Up_CN_dB: 22,
    Down_CN_dB: 14,
    Receiver_own_noise_K: 130,
  };
  const sheets = await budget(
    { ...NO_INTERFERENCE, ...hops, Intermod_dB: 25, Own_EsN0_dB: 4, Power_control_dB, Mode },
    { study: AT_40_DEG },
  );
  await expectCells(sheets, { [`(100-Availability_pct)/${outage}`]: 1, "(100-Down_availability_pct)/0.1851": 1 });
  await expectCells(sheets, { Margin_left_dB: cniDb - 5, Down_shortfall_dB: down, Up_shortfall_dB: up }, 0.05);
  expect(await sheets.cell("Verdict")).toBe(outage < 0.3 ? "Meets" : "Fails");
});

test.each([99.7, 99.005])("the downlink alone loses its fade and ITUR.NOISE's rise, at %d %%", async (Target_pct) => {
  const sheets = await budget({ ...NO_INTERFERENCE, Target_pct }, { set: { Uplink: "no" }, study: AT_40_DEG });
  const fadeDb = await withoutMaps.ITUR(
    4.686,
    118.249,
    12,
    40,
    `${(100 - Target_pct).toFixed(3)}%`,
    "H",
    10,
    104,
    4.87,
  );
  const riseDb = await withoutMaps["ITUR.NOISE"](fadeDb, "gt", await sheets.cell("System_K"));
  await expectCells(sheets, { Down_fade_dB: fadeDb, "Down_CN_dB-Required_dB-Margin_left_dB": fadeDb + riseDb }, 0.02);
});

test.each([99.99, 99, 90, 50, 0])(
  "the worst month of %d %% is that of ITUR.WORSTMONTH, and a target's inverts it",
  async (Availability_pct) => {
    const month = Availability_pct === 0 ? 0 : 100 - (await withoutMaps["ITUR.WORSTMONTH"](100 - Availability_pct));
    await expectCells(await budget({ Availability_pct }), { Worst_month_pct: month }, 0.001);
    if (month >= 50)
      await expectCells(
        await budget({ Period: "worst month", Target_pct: month }),
        { Needed_pct: Availability_pct },
        0.001,
      );
  },
);

test.each([
  ["satellite", "V"],
  ["station", 90],
])("a polarisation at the %s stays so, toward a satellite in the west", async (polarisationAt, arriving) => {
  const study = {
    stations: [{ ...KUNAK, latitudeDeg: 6.5, longitudeDeg: 3.4 }],
    pointing: { kind: "satellite", satelliteLongitudeDeg: -37.5 },
    polarisation: "V",
    polarisationAt,
  };
  const tilt = arriving === "V" ? await withoutMaps["SAT.TILT"](6.5, 3.4, -37.5, "V") : arriving;
  const elevation = await withoutMaps["SAT.ELEVATION"](6.5, 3.4, -37.5, 10);
  const Down_fade_dB = await withoutMaps.ITUR(6.5, 3.4, 12, elevation, 0.3, tilt, 10, 104, 4.87);
  await expectCells(await budget({}, { study }), { Down_fade_dB }, 1e-6);
});

test("a longitude that a decimal comma has spelt is the same satellite", async () => {
  const sheets = await budget({ Sat_lon_deg: 91.125 });
  const Availability_pct = await sheets.cell("Availability_pct");
  await expectCells(typeAll(sheets, { Satellite: "91,125E" }), { Availability_pct }, 0);
});

test("the year's sun outages are those of the margin that the downlink has", async () => {
  const sheets = await budget({ ...WORKED, Sun_year: 2027 });
  const shortfall = await sheets.cell(
    'LINK.SHORTFALL(50,5,"down",Down_path,Down_CN_dB,System_K,Up_path,Up_CN_dB,0,CI_dB)',
  );
  await expectCells(sheets, { Sun_margin_dB: -shortfall });
  const [, ...days] = await withoutMaps["SAT.SUNOUTAGE"](4.686, 118.249, 91.5, 2027, 12, 1.2, 120.09, -shortfall);
  expect(days.length).toBeGreaterThan(4);
  await expectCells(
    sheets,
    { Sun_minutes: days.reduce((sum, day) => sum + day[3], 0), "COUNT(Sun_outages)": 6 * days.length },
    0.1,
  );
  expect(await typeAll(sheets, { Power_W: 0.1 }).cell("Sun_outages")).toMatch(/no margin/);
});

test("footprints give both stations' levels, and follow them", async () => {
  const set = { EIRP_footprint: asCsv(boxes(52, 48)), GT_footprint: asCsv(boxes(-1, -5)), GT_peak_dB: 7 };
  const sheets = await budget({}, { set });
  expect(await sheets.cell("Problem")).toBe("No result. Receiver: Outside the beam.");
  typeAll(sheets, { Receiver_lat: 3, Receiver_lon: 102 });
  await expectCells(sheets, { Receiver_EIRP_used_dBW: 52, Sender_GT_used_dBK: 6 });
  expect(await typeAll(sheets, { Sat_lon_deg: 100 }).cell("Problem")).toMatch(/another satellite's/);
});

test.each([4, 7.5, 12, 20])("the examples close at %d GHz", async (frequency) => {
  const sheets = await inserted(LINK_BUDGET, { set: { Down_GHz: frequency } });
  expect(await sheets.cell("Margin_dB")).toBeGreaterThan(5);
  expect(await sheets.cells("Overload&Off_axis_check")).toEqual(["ok"]);
  if (frequency < 20) expect(await sheets.cell("Verdict")).toBe("Meets");
});

test("each hop starts with the study's design model at its own frequency, and the receiver with its noise", async () => {
  const study = { designModel: "PAPER", systemNoise: [{ frequencyGhz: 20, systemK: 210 }] };
  const sheets = await budget({}, { study, set: { Down_GHz: 20, Up_GHz: 40 } });
  expect(await sheets.cell('Receiver_model&" "&Sender_model&" "&System_K')).toBe("ITUR KARASAWA 210");
});

test.each([
  [{ MODCOD: "QPSK 7/7" }, /^The MODCOD QPSK 7\/7 is not in the table/],
  [{ Receiver_lon: -60 }, /Receiver: Below the horizon/],
  [{ Sender_height_m: null, Sender_rain_height_km: null }, /Sender: No maps: give its height, rain height/],
  [{ Attenuation: "total" }, /No maps: choose rain alone/],
  [{ Receiver_EIRP_dBW: null }, /Receiver: No EIRP/],
  [{ Sender_GT_dBK: null }, /Sender: No EIRP or G\/T/],
  [{ Sender_rain: "zone Z" }, /Sender: An input is refused/],
  ...["Sat_lon_deg", "Target_pct", "OBO_dB", "Receiver_lat", "Rolloff", "East_down_dBWHz"].map((name) => [
    { [name]: null },
    /marked refused/,
  ]),
])("%j gives no result, and says why", async (typed, message) => {
  const sheets = await budget(typed);
  expect([await sheets.cell("Verdict"), await sheets.cell("Problem&Status")]).toEqual([
    "No result",
    expect.stringMatching(message),
  ]);
});

test("where Rainfade is not loaded, nothing else is blamed", async () => {
  const sheets = await budget();
  sheets.calculateWith(notLoaded);
  expect(await sheets.cell("Verdict&Problem&Cause")).toBe("No result");
});

describeWith(["reference"], "with a total", () => {
  test("the clear sky has the median gas and cloud, and their noise", async () => {
    const worksheet = createWorksheet(referenceMaps());
    const sheets = await budget({}, { worksheet, study: { dishM: 1.2 }, set: { Down_GHz: 20 } });
    expect(await sheets.cell("Down_clear_loss_dB")).toBeGreaterThan(0.5);
    // Power control makes up the uplink's share, so the link's median is at the downlink's.
    const link = "Down_path,Down_CN_dB,System_K,Up_path,Up_CN_dB,Power_control_dB,CI_dB";
    const expected = {
      CNI_dB: await sheets.cell(`LINK.CNI(50,${link})`),
      Sun_margin_dB: -(await sheets.cell(`LINK.SHORTFALL(50,2,"down",${link})`)),
    };
    await expectCells(sheets, expected, 0.15);
  });
});
