import { rainyMonths } from "../../src/propagation/rates/p837-7";
import { readPlace } from "../support/maps";
import type { Check } from "./check";

const MONTHS = Array.from({ length: 12 }, (_, i) => String(i + 1).padStart(2, "0"));
const columns = (stem, unit) => MONTHS.map((month) => `${stem}${month}_${unit}`);
const named = (names, values) => Object.fromEntries(names.map((name, i) => [name, values[i]]));

/** Compares one column with something that the maps give at the row's place. */
const fromPlace =
  (column, read) =>
  async (row, { maps }) => ({ [column]: await readPlace(maps, row.lat_deg, row.lon_deg, (place) => read(place, row)) });

export const CLIMATE_CHECKS: Check[] = [
  {
    method: "P.837-7 rain rate, from the maps",
    file: "p837-7-rate",
    rows: 40,
    through: "SITE.RAINRATE",
    tolerance: [2e-5, "rel"],
    usesMaps: true,
    compute: async (row, { sheet }) => ({
      rate_mm_h: await sheet["SITE.RAINRATE"](row.lat_deg, row.lon_deg, row.p_pct),
    }),
  },
  {
    method: "P.837-7 rain rate, from monthly means",
    file: "p837-7-rate",
    rows: 40,
    through: "RAIN.CURVE, RAIN.RATE",
    tolerance: [2e-5, "rel"],
    async compute(row, { sheet }) {
      const [totals, temperatures] = [columns("mt", "mm"), columns("t", "degc")].map((names) => [
        names.map((name) => row[name]),
      ]);
      const [[curve]] = await sheet["RAIN.CURVE"]("monthly", totals, temperatures);
      return { rate_mm_h: await sheet["RAIN.RATE"](curve, row.p_pct) };
    },
  },
  {
    method: "P.837-7 rain probability and monthly values",
    file: "p837-7-rate",
    rows: 40,
    through: "SITE.RAINPROB, model",
    tolerance: [1e-10, "abs"],
    usesMaps: true,
    async compute({ lat_deg, lon_deg }, { sheet, maps }) {
      const totalsMm = await readPlace(maps, lat_deg, lon_deg, (place) => place.monthlyRainfallMm());
      const temperaturesC = await readPlace(maps, lat_deg, lon_deg, (place) => place.monthlyTemperaturesC());
      const ratesMmH = rainyMonths(totalsMm, temperaturesC).map((month) => month.meanRateMmH);
      return {
        ...named(columns("mt", "mm"), totalsMm),
        ...named(columns("t", "degc"), temperaturesC),
        ...named(columns("r", "mm_h"), ratesMmH),
        p0_pct: await sheet["SITE.RAINPROB"](lat_deg, lon_deg),
      };
    },
  },
  {
    method: "P.837-7 R(0.01)",
    file: "p837-7-r001",
    rows: 8,
    through: "RAIN.RATE",
    tolerance: [2e-5, "rel"],
    usesMaps: true,
    compute: async (row, { sheet }) => ({
      r001_full_mm_h: await sheet["RAIN.RATE"]("p837-7", 0.01, row.lat_deg, row.lon_deg),
    }),
  },
  {
    method: "P.837-6 rain rate",
    file: "p837-6-rate",
    rows: 8,
    through: "RAIN.RATE",
    tolerance: [1e-5, "mm/h"],
    usesMaps: true,
    compute: async (row, { sheet }) => ({
      rate_mm_h: await sheet["RAIN.RATE"]("p837-6", row.p_pct, row.lat_deg, row.lon_deg),
    }),
  },
  {
    method: "P.839-4 rain height",
    file: "p839-4-height",
    rows: 8,
    through: "SITE.RAINHEIGHT",
    tolerance: [1e-12, "km"],
    usesMaps: true,
    compute: async (row, { sheet }) => ({ hr_km: await sheet["SITE.RAINHEIGHT"](row.lat_deg, row.lon_deg) }),
  },
  {
    method: "P.1510-1 temperature",
    file: "p1510-1-temperature",
    rows: 15,
    through: "SITE.TEMPERATURE, model",
    tolerance: [1e-10, "K"],
    usesMaps: true,
    async compute({ lat_deg, lon_deg }, { sheet, maps }) {
      const monthlyC = await readPlace(maps, lat_deg, lon_deg, (place) => place.monthlyTemperaturesC());
      const annualC = await sheet["SITE.TEMPERATURE"](lat_deg, lon_deg);
      return named(
        ["t_annual_k", ...columns("t", "k")],
        [annualC, ...monthlyC].map((celsius) => celsius + 273.15),
      );
    },
  },
  {
    method: "P.1511-1 ground height",
    file: "p1511-1-altitude",
    rows: 13,
    through: "model",
    tolerance: [1e-10, "km"],
    usesMaps: true,
    compute: fromPlace("hs_km", (place) => place.terrainKm()),
  },
  {
    method: "P.836-6 water vapour density",
    file: "p836-6-density",
    rows: 32,
    through: "model",
    tolerance: [1e-12, "rel"],
    usesMaps: true,
    compute: fromPlace("rho_g_m3", (place, row) => place.vapourDensityGM3(row.p_pct, row.hs_m / 1000)),
  },
  {
    method: "P.836-6 water vapour content",
    file: "p836-6-content",
    rows: 32,
    through: "model",
    tolerance: [1e-12, "rel"],
    usesMaps: true,
    compute: fromPlace("v_kg_m2", (place, row) => place.vapourContentKgM2(row.p_pct, row.hs_m / 1000)),
  },
  {
    method: "P.840-8 cloud water",
    file: "p840-8-lred",
    rows: 32,
    through: "model",
    tolerance: [1e-12, "rel"],
    usesMaps: true,
    compute: fromPlace("lred_kg_m2", (place, row) => place.reducedCloudWaterKgM2(row.p_pct)),
  },
  {
    method: "P.840-9 cloud water",
    file: "p840-9-liquid",
    rows: 36,
    through: "model",
    tolerance: [1e-12, "rel"],
    usesMaps: true,
    compute: fromPlace("l_kg_m2", (place, row) => place.cloudWaterKgM2(row.p_pct)),
  },
];
