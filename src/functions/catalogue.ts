import type { FunctionDescription } from "./runtime/description";
import { ACROSS_MODELS_FUNCTIONS } from "./families/across-models";
import { BAD_YEAR_FUNCTIONS } from "./families/bad-year";
import { BEAM_FUNCTIONS } from "./families/beams";
import { CURVE_FUNCTIONS } from "./families/curves";
import { DIVERSITY_FUNCTIONS } from "./families/diversity";
import { EFFECT_FUNCTIONS } from "./families/effects";
import { GATEWAY_FUNCTIONS } from "./families/gateways";
import { GAUGE } from "./families/gauge";
import { GEOMETRY_FUNCTIONS } from "./families/geometry";
import { LINK_FUNCTIONS } from "./families/links";
import { NGSO } from "./families/ngso";
import { ORBIT_FUNCTIONS } from "./families/orbits";
import { PAPER_FUNCTIONS } from "./families/paper";
import { PART_FUNCTIONS } from "./families/parts";
import { SCALING_FUNCTIONS } from "./families/scaling";
import { SERIES } from "./families/series";
import { SITE_FUNCTIONS } from "./families/sites";
import { STATION } from "./families/stations";
import { TOTAL_FUNCTIONS } from "./families/total";

/** Every worksheet function, in the order of the reference. */
export const FUNCTIONS: readonly FunctionDescription[] = [
  ...PAPER_FUNCTIONS,
  ...ACROSS_MODELS_FUNCTIONS,
  ...CURVE_FUNCTIONS,
  GAUGE,
  STATION,
  ...GEOMETRY_FUNCTIONS,
  ...BEAM_FUNCTIONS,
  ...SITE_FUNCTIONS,
  ...TOTAL_FUNCTIONS,
  ...PART_FUNCTIONS,
  ...EFFECT_FUNCTIONS,
  SERIES,
  ...BAD_YEAR_FUNCTIONS,
  ...SCALING_FUNCTIONS,
  ...LINK_FUNCTIONS,
  ...GATEWAY_FUNCTIONS,
  ...DIVERSITY_FUNCTIONS,
  ...ORBIT_FUNCTIONS,
  NGSO,
];
