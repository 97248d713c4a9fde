// How much data comes down from a low orbit at each station.
import { InputError } from "../../core/errors";
import { attempt } from "../../files/values";
import { ATMOSPHERE_ELEVATION_DEG } from "../../functions/arguments/atmosphere";
import { checkedOrbit } from "../../functions/arguments/orbit";
import { beside, chart, formula, gap, notes } from "../../workbook/layout/sections";
import { SERIES_COLOURS, STYLE } from "../../workbook/layout/styles";
import { LIVE_NOTES } from "../../workbook/share/live-notes";
import type { Given } from "../given";
import type { Insert, InsertSheet } from "../insert";
import { REFUSED_SETTINGS, rows } from "../rows";
import { doubtsLine } from "../station-steps";
import { headline, invitation, statusLine, WARNING_STYLE } from "../status";
import { passesSheets } from "./passes";
import {
  ATTENUATION,
  CARRIER_SETTINGS,
  EIRP,
  ELEMENTS,
  hasElements,
  MASK,
  ORBIT_SETTINGS,
  orbitOf,
  PASS_SETTINGS,
  RATE,
} from "./settings";
import { LIST, PRINTED_COLUMNS, stationsTable } from "./stations";
import { GEOSYNCHRONOUS, LOW_MASK, workingSheet } from "./working";

const VOLUMES = chart(10, 9, (find) => ({
  kind: "stacked-columns",
  sideBySide: true,
  title: "Data volume by station",
  x: { title: "", values: find("Ground[Station]") },
  y: { title: "GB a day" },
  series: [
    { name: "At the fixed rate", values: find("Ground[Fixed GB a day]"), colour: "#A9B4C2" },
    { name: "With adaptive coding", values: find("Ground[Adaptive GB a day]"), colour: SERIES_COLOURS[0] },
  ],
}));

function summarySheet(given: Given): InsertSheet {
  const isExample = [EIRP, RATE].map((setting) => `${setting.name}=${String(setting.start(given))}`).join(",");
  return {
    name: "Low orbit",
    title: "Low orbit data volume",
    widths: [24],
    frozen: { rows: 0, columns: 1 },
    isLandscape: true,
    textWidth: 130,
    printedColumns: PRINTED_COLUMNS,
    sections: [
      headline(
        'IF(No_volume<>"",No_volume,FIXED(Fixed_GB,1)&" GB a day at the fixed rate, and "&FIXED(Adaptive_GB,1)&" with adaptive coding"&' +
          'IF(Result_count<ROWS(Ground[Station]),", from "&Result_count&" of "&ROWS(Ground[Station])&" stations",""))',
      ),
      formula(
        'Freq_GHz&" GHz, "&Rate_Msym&" Msym/s. Fixed rate: "&Modcod&IFERROR(", "&FIXED(Fixed_Mbit,1)&" Mbit/s",", which is unknown")&". Adaptive coding: "&Adaptive&"."',
        { name: "Carrier_text" },
      ),
      formula(
        'IFERROR("Altitude "&Altitude_km&" km, inclination "&Inclination_deg&"°. ","")&"Used above "&Mask_deg&"°. Attenuation: "&Attenuation&"."',
        { name: "Orbit_text" },
      ),
      formula(`IF(AND(${isExample}),"The carrier is still the example: give your own on the inputs sheet.","")`, {
        name: "Example_text",
        style: WARNING_STYLE,
      }),
      statusLine("Ground[Adaptive Mbit/s]"),
      doubtsLine(LIST),
      // A chart would be cut by the frozen column.
      beside(gap(), VOLUMES),
      notes(
        "Means over many days for one satellite, with the changing range, the weather and the rise in noise. Acquisition, framing above the " +
          "physical layer and a full recorder are not counted. The totals count twice a pass that two stations see.",
      ),
      invitation(LIVE_NOTES.table),
      stationsTable(given.study.stations),
    ],
  };
}

const inputsSheet = (given: Given): InsertSheet => ({
  name: "Low orbit inputs",
  title: "Low orbit inputs",
  sections: [
    formula("Headline", { style: STYLE.heading }),
    invitation(LIVE_NOTES.inputs),
    rows(given, ORBIT_SETTINGS),
    gap(),
    notes("An amber cell still holds an example for a Ka-band downlink."),
    rows(given, CARRIER_SETTINGS),
    REFUSED_SETTINGS,
  ],
});

export const LOW_ORBIT: Insert = {
  kind: "low-orbit",
  noun: "low orbit study",
  settings: [ELEMENTS, ...ORBIT_SETTINGS, ...CARRIER_SETTINGS, ...PASS_SETTINGS],
  list: LIST,
  obstacle(given) {
    if (attempt(() => checkedOrbit(orbitOf(given))) instanceof InputError) return GEOSYNCHRONOUS;
    return given.of(ATTENUATION) === "total" && given.of(MASK) < ATMOSPHERE_ELEVATION_DEG.min ? LOW_MASK : undefined;
  },
  async sheets(given) {
    const [passes = false, elements = false, passWorking = false] = hasElements(given) ? await passesSheets(given) : [];
    return [summarySheet(given), inputsSheet(given), passes, elements, workingSheet(given), passWorking];
  },
};
