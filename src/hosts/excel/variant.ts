import { NAMESPACE } from "../../workbook/formula/prefix";

// No API tells a page which manifest loaded it, so the prefixed manifest says so in the page's address.
const PARAMETER = "prefix";

export function panePath(prefixed: boolean): string {
  return prefixed ? `taskpane.html?${PARAMETER}=${NAMESPACE}` : "taskpane.html";
}

/** "" or "RF.", from the query of the page's address, to which Office adds parameters of its own. */
export function functionPrefixOf(query: string): string {
  return query.split(/[?&]/).includes(`${PARAMETER}=${NAMESPACE}`) ? `${NAMESPACE}.` : "";
}
