/** All that the LINK and SAT.ORBIT families load on first use. */

export { FadeDistribution } from "../../link/fade-distribution";
export { cniSteps, shortfallSteps, throughputSteps } from "../../link/link";
export { boundedFadeSteps } from "../../link/moving-path";
export { parseModcods, parseStandard } from "./modcod-table";
export { checkPath } from "./path-geometry";
export { orbitText, parseOrbit, parsePointing, parsePolarisation, parseRainAsGiven, pathText } from "./path-text";
export { fadeSteps, pathInputsOf } from "./paths";
export { availabilitySteps, linkSteps } from "./read-link";
export { StationSky } from "./station-sky";
