import { ADD_IN_IDS, SETTING_NAMESPACE } from "../add-in-ids";
import { findCalls } from "../audit/calls";
import type { Parts } from "./archive";
import { relationshipId, relationshipsOf, removeElements, removePart } from "./relationships";
import { XmlPart } from "./xml-part";

/** An add-in from a store is named by the store's id, so its list of functions counts too. */
function isOurs(part: XmlPart): boolean {
  const ids = part.find("reference").map(({ attributes }) => attributes.id?.toLowerCase().replace(/[{}]/g, ""));
  const functions = part.find("customFunctionIds").map(({ text }) => text);
  return (
    Object.values(ADD_IN_IDS).some((id) => ids.includes(id)) ||
    (functions.length > 0 && functions.every((name) => findCalls(`${name}(`).length > 0))
  );
}

/** Excel may save such a part as UTF-16, whose ASCII is the same but for a zero byte after each character. */
function removeLongSettings(parts: Parts): void {
  for (const [path, bytes] of [...parts]) {
    if (!/^customXml\/item\d+\.xml$/i.test(path)) continue;
    const start = String.fromCharCode(...bytes.subarray(0, 1000).filter((byte) => byte !== 0));
    if (!start.includes(SETTING_NAMESPACE)) continue;
    for (const { target } of relationshipsOf(parts, path)) removePart(parts, target);
    removePart(parts, path);
  }
}

/**
 * Takes out the workbook's record of Rainfade, or Excel would ask the reader to install it. The pane's saved study and
 * station sets go with it, which may be another customer's.
 */
export function removeAddIn(parts: Parts): void {
  removeLongSettings(parts);
  const records = [...parts.keys()].filter((path) => /webextensions\/webextension[^/]*\.xml$/.test(path));
  const ours = records.filter((path) => isOurs(new XmlPart(parts, path)));
  if (ours.length === 0) return;

  for (const { kind, target } of relationshipsOf(parts, "")) {
    if (kind !== "webextensiontaskpanes" || !parts.has(target)) continue;
    const panes = relationshipsOf(parts, target);
    const ourIds = panes.filter((pane) => ours.includes(pane.target)).map(({ id }) => id);
    if (ourIds.length === panes.length) removePart(parts, target);
    else {
      const references = new XmlPart(parts, target).find("webextensionref");
      const starts = references
        .filter((each) => ourIds.includes(relationshipId(each)!))
        .map((each) => each.parent?.start);
      removeElements(parts, target, ({ start }) => starts.includes(start));
    }
  }
  for (const path of ours) removePart(parts, path);
}
