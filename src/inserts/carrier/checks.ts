// The verdict on a carrier, and what its sheets say of doubtful inputs.
import { formula } from "../../workbook/layout/sections";
import { SHADE } from "../../workbook/layout/styles";
import type { Figure } from "../rows";
import { isDoubt } from "../station-steps";
import { WARNING_STYLE } from "../status";
import type { Model } from "./model";

export const VERDICTS = { meets: "Meets", fails: "Fails", unknown: "No result" };

export const VERDICT_SHADES = [
  { when: `This="${VERDICTS.meets}"`, ...SHADE.best },
  { when: `This="${VERDICTS.fails}"`, ...SHADE.worst },
  { when: `This="${VERDICTS.unknown}"`, ...SHADE.doubt },
];

export const EXAMPLES_WARNING = formula(
  'IF(Figures="our own","","These results rest on example figures. Replace the amber inputs with the real ones.")',
  { style: WARNING_STYLE },
);

/** Words for a MODCOD that the table lacks, as the start of an IFS. */
export const unknownModcod = (name: string): string =>
  `ISNA(XMATCH(${name}&"",MODCODs[MODCOD])),"The MODCOD "&${name}&" is not in the table."`;

/** A row that says "ok", or what is doubtful. */
const check = (label: string, name: string, text: string): Figure => ({
  label,
  name,
  formula: `IFERROR(${text},"Not checked")`,
  style: { ...SHADE.quiet, align: "left" },
  shades: [{ when: isDoubt("This"), ...SHADE.doubt }],
});

export const stationCheck = (end: string): Figure =>
  check(`The ${end.toLowerCase()}'s place`, `${end}_check`, `IF(${end}_doubts="","ok",${end}_doubts)`);

const COLDEST_RECEIVER_K = 20;

export const noiseCheck = (...carriers: Model[]): Figure =>
  check(
    "The receiver's noise",
    "Noise_check",
    `IF(MIN(${carriers.map((carrier) => carrier.fill("{noise K}")).join(",")})<${COLDEST_RECEIVER_K},"A G/T is too good for its dish and efficiency","ok")`,
  );

export const offAxisCheck = (carrier: Model, label: string): Figure =>
  check(label, "Off_axis_check", carrier.fill('IF({off axis fault}="","ok",{off axis fault})'));

/** A formula that is true while the contours are those of another satellite. */
export const IS_OTHER_FOOTPRINT = "AND(COUNT(EIRP_contours,GT_contours)>0,ISNA(Beam_lon_deg))";
export const OTHER_FOOTPRINT = "The contours are another satellite's";
