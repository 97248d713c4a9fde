// What all the stations share: the orbit, its free-space loss, and the MODCOD.
import { ATMOSPHERE_ELEVATION_DEG } from "../../functions/arguments/atmosphere";
import { EQUATORIAL_RADIUS_KM } from "../../geometry/earth";
import { OPAQUE_SKY_RISE_K } from "../../link/carrier";
import { MODCODS } from "../../link/modcods";
import { gap } from "../../workbook/layout/sections";
import { FORMAT, STYLE } from "../../workbook/layout/styles";
import { table } from "../../workbook/layout/table";
import type { Given } from "../given";
import type { InsertSheet } from "../insert";
import { rows, type Figure } from "../rows";
import { hasElements, TIME_FORMAT } from "./settings";

export const ELEMENT_LINES = "Elements[Line]";
export const GEOSYNCHRONOUS = "At that altitude a satellite stays over one longitude, and makes no passes.";
export const LOW_MASK = `A total needs a mask of ${ATMOSPHERE_ELEVATION_DEG.min}° or more: raise it, or choose rain alone.`;

/** An attenuation together with the rise in noise that it causes. ITU-R P.618-14 §3. */
export const withNoiseDb = (lossDb: string, noiseK: string): string =>
  `${lossDb}-10*LOG10(1+${OPAQUE_SKY_RISE_K}/${noiseK}*(1-10^(-${lossDb}/10)))`;

/** What a C/N leaves over the fixed rate's need, once the interference is added. */
export const marginDb = (cnDb: string): string => `-10*LOG10(10^(-${cnDb}/10)+10^(-CI_used_dB/10))-Required_dB`;

const figure = (label: string, name: string, formula: string, format = FORMAT.decibels): Figure => ({
  label,
  name,
  formula,
  format,
});
const words = (label: string, name: string, formula: string): Figure => ({ label, name, formula, style: STYLE.text });
const ofModcod = (column: string): string => `XLOOKUP(Modcod,Modcods[MODCOD],Modcods[${column}])`;

const OF_ELEMENTS = [
  figure("Altitude, km", "Altitude_km", `SAT.ORBIT(${ELEMENT_LINES},,,"altitude")`, "0.0"),
  figure("Inclination, °", "Inclination_deg", `SAT.ORBIT(${ELEMENT_LINES},,,"inclination")`),
  figure("Epoch, UTC", "Epoch", `SAT.ORBIT(${ELEMENT_LINES},,,"epoch")`, TIME_FORMAT),
];

const SHARED = [
  // ITU-R P.618-14 §8
  figure(
    "Range at the mask, km",
    "Mask_range_km",
    `LET(earth,${EQUATORIAL_RADIUS_KM},along,earth*SIN(RADIANS(Mask_deg)),SQRT(along^2+2*earth*Altitude_km+Altitude_km^2)-along)`,
    "#,##0.0",
  ),
  figure("Free-space loss at the zenith, dB", "Zenith_loss_dB", "92.448+20*LOG10(Altitude_km*Freq_GHz)"),
  figure("Further loss at the mask, dB", "Mask_loss_dB", "20*LOG10(Mask_range_km/Altitude_km)"),
  figure("C/(N+I) for the fixed rate, dB", "Required_dB", `${ofModcod("Es/N0 dB")}+Modem_dB`),
  figure("The fixed rate, Mbit/s", "Fixed_Mbit", `${ofModcod("Bits a symbol")}*Rate_Msym`, "#,##0.0"),
  figure("C/I used, dB", "CI_used_dB", 'IF(CI_dB="",100,CI_dB)'),
  figure(
    "Stations with a result",
    "Result_count",
    "SUM(ISNUMBER(Ground[Fixed GB a day]+Ground[Adaptive GB a day])*1)",
    "0",
  ),
  figure("At the fixed rate, GB a day", "Fixed_GB", 'SUMIF(Ground[Fixed GB a day],">0")', "#,##0.0"),
  figure("With adaptive coding, GB a day", "Adaptive_GB", 'SUMIF(Ground[Adaptive GB a day],">0")', "#,##0.0"),
  words(
    "Why there are no totals",
    "No_volume",
    'IFS(Obstacle<>"",Obstacle,COUNT(Ground[Adaptive Mbit/s])>0,IF(ISNUMBER(Fixed_Mbit*Required_dB),"","The MODCOD needs its two figures"),COUNTIF(Ground[Contact min a day],0)=ROWS(Ground[Station]),"No station sees this orbit above the mask",TRUE,"No result: see the Check column")',
  ),
];

const MODCOD_TABLE = table(
  "Modcods",
  [
    { heading: "MODCOD", values: MODCODS["DVB-S2X"].map(({ name = "" }) => name), isText: true },
    { heading: "Es/N0 dB", values: MODCODS["DVB-S2X"].map(({ esN0Db }) => esN0Db), format: FORMAT.decibels },
    { heading: "Bits a symbol", values: MODCODS["DVB-S2X"].map(({ bitsPerSymbol }) => bitsPerSymbol), format: "0.000" },
  ],
  { hasFilter: false },
);

export function workingSheet(given: Given): InsertSheet {
  const [orbit, refusal] = hasElements(given)
    ? [`${ELEMENT_LINES},`, "The TLE or OMM is refused: its error is on the working sheet."]
    : ["Altitude_km,Inclination_deg", GEOSYNCHRONOUS];
  const obstacle = `IFS(ISERROR(Orbit),"${refusal}",AND(Attenuation="total",Mask_deg<${ATMOSPHERE_ELEVATION_DEG.min}),"${LOW_MASK}",TRUE,"")`;
  return {
    name: "Low orbit working",
    title: "Low orbit working",
    widths: [0, 19],
    sections: [
      rows(given, [
        words("The orbit", "Orbit", `SAT.ORBIT(${orbit},Mask_deg)`),
        words("What stops every result", "Obstacle", obstacle),
        ...(hasElements(given) ? OF_ELEMENTS : []),
        ...SHARED,
      ]),
      gap(),
      MODCOD_TABLE,
    ],
  };
}
