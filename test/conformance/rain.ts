import { carrierAt } from "../../src/propagation/specific-attenuation";
import { byQuantity, type Check, km } from "./check";

const pathOf = (row) => [row.lat_deg, row.lon_deg, row.freq_ghz, row.elev_deg, row.p_pct, row.tilt_deg];

/** ITUR on the row's path, with whatever else `given` picks from the row. */
const itur =
  (given) =>
  async (row, { sheet }) => ({ attenuation_db: await sheet.ITUR(...pathOf(row), ...given(row)) });

const allGiven = (row) => [km(row.hs_km), row.r001_mm_h, row.hr_km];

export const RAIN_CHECKS: Check[] = [
  {
    method: "P.838-3 specific attenuation",
    file: "p838-3-specific",
    rows: 64,
    through: "ITUR.SPECIFIC",
    tolerance: [1e-12, "rel"],
    compute: async (row, { sheet }) => ({
      gamma_db_km: await sheet["ITUR.SPECIFIC"](row.freq_ghz, row.rate_mm_h, row.elev_deg, row.tilt_deg),
      k: await sheet["ITUR.SPECIFIC"](row.freq_ghz, 1, row.elev_deg, row.tilt_deg),
    }),
  },
  {
    method: "P.838-3 printed coefficients",
    file: "p838-3-table",
    rows: 15,
    through: "ITUR.SPECIFIC",
    tolerance: [1, "digit"],
    async compute(row, { sheet }) {
      // On a level path, γ at 1 mm/h is k, and γ at 10 mm/h is k × 10^α.
      const [[kH, kV], [atTenH, atTenV]] = await sheet["ITUR.SPECIFIC"](row.freq_ghz, [[1], [10]], 1e-9, [["H", "V"]]);
      return { k_h: kH, k_v: kV, alpha_h: Math.log10(atTenH / kH), alpha_v: Math.log10(atTenV / kV) };
    },
  },
  {
    method: "P.838-3 coefficients",
    file: "p838-3-specific",
    rows: 64,
    through: "model",
    tolerance: [1e-12, "rel"],
    compute(row) {
      const { kH, kV, alphaH, alphaV } = carrierAt(row.freq_ghz);
      return { k_h: kH, k_v: kV, alpha_h: alphaH, alpha_v: alphaV };
    },
  },
  {
    method: "P.618-14 rain, all inputs given",
    file: "p618-14-rain",
    rows: 64,
    through: "ITUR",
    tolerance: [1e-11, "dB"],
    compute: itur(allGiven),
  },
  {
    method: "P.618-14 rain, each step",
    file: "p618-14-rain",
    rows: 64,
    through: "RAIN.EXPLAIN",
    tolerance: [1e-11, "abs"],
    async compute(row, { sheet }) {
      const steps = byQuantity(await sheet["RAIN.EXPLAIN"]("ITUR", ...pathOf(row), ...allGiven(row)));
      return {
        ls_km: steps["Slant path Ls"],
        lg_km: steps["Ground path LG"],
        gamma_db_km: steps["Specific attenuation γ"],
        r_horizontal: steps["Horizontal reduction r"],
        v_vertical: steps["Vertical adjustment v"],
        le_km: steps["Effective path LE"],
        a001_db: steps["Fade at 0.01 %"],
        beta: steps["Climate term β"],
        attenuation_db: steps["Rain fade"],
      };
    },
  },
  {
    method: "P.618-14 rain, from position and height",
    file: "p618-14-rain",
    rows: 64,
    through: "ITUR",
    tolerance: [5e-4, "dB"],
    usesMaps: true,
    compute: itur((row) => [km(row.hs_km)]),
  },
  {
    method: "P.618-13 rain, all inputs given",
    file: "p618-13-rain-topo",
    rows: 64,
    through: "ITUR",
    tolerance: [1e-11, "dB"],
    compute: itur(allGiven),
  },
  {
    method: "P.618-13 rain, from position and height",
    file: "p618-13-rain-topo",
    rows: 64,
    through: "ITUR",
    tolerance: [5e-4, "dB"],
    usesMaps: true,
    compute: itur((row) => [km(row.hs_km)]),
  },
  {
    method: "P.618-14 rain at 10°, up to 5 %",
    file: "p618-14-scaling-curves",
    rows: 24,
    through: "ITUR",
    tolerance: [1e-11, "dB"],
    usesMaps: true,
    compute: itur((row) => [km(row.hs_km), row.r001_mm_h]),
  },
  {
    method: "P.618-14 rain at the diversity sites",
    file: "p618-14-diversity-curves",
    rows: 128,
    through: "ITUR",
    tolerance: [1e-4, "rel"],
    usesMaps: true,
    compute: itur((row) => [km(row.hs_km)]),
  },
];
