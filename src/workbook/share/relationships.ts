// How the parts of an .xlsx point to one another (ECMA-376 part 2).
import type { Parts } from "./archive";
import { type XmlElement, XmlPart } from "./xml-part";

export interface Relationship {
  id: string;
  /** The last word of its type, such as "worksheet". */
  kind: string;
  /** The path of the part that it points to. */
  target: string;
}

const CONTENT_TYPES = "[Content_Types].xml";
const NO_RELATIONSHIPS = '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"/>';

const relationshipsPath = (path: string): string => path.replace(/[^/]*$/, "_rels/$&.rels");

function relationshipOf({ attributes: { Id = "", Type = "", Target = "" } }: XmlElement, from: string): Relationship {
  const steps = Target.startsWith("/") ? [] : from.split("/").slice(0, -1);
  for (const step of Target.split("/")) {
    if (step === "..") steps.pop();
    else if (step !== "" && step !== ".") steps.push(step);
  }
  return { id: Id, kind: Type.slice(Type.lastIndexOf("/") + 1), target: steps.join("/") };
}

/** What a part points to. The package itself is the part "". */
export function relationshipsOf(parts: Parts, path: string): Relationship[] {
  if (!parts.has(relationshipsPath(path))) return [];
  return new XmlPart(parts, relationshipsPath(path)).find("Relationship").map((each) => relationshipOf(each, path));
}

/** The r:id of an element, whatever prefix its file chose. */
export function relationshipId({ attributes }: XmlElement): string | undefined {
  return Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
}

export function removeElements(parts: Parts, path: string, isRemoved: (element: XmlElement) => boolean): void {
  const part = new XmlPart(parts, path);
  part.walk((element) => void (isRemoved(element) && part.replace(element, "")));
  part.save();
}

interface NewPart {
  path: string;
  xml: string;
  contentType: string;
  /** The part that points to it. */
  from: string;
  relationshipType: string;
}

/** Gives the id by which `from` knows the new part. */
export function addPart(parts: Parts, { path, xml, contentType, from, relationshipType }: NewPart): string {
  const addTo = (list: string, child: string): void => {
    const part = new XmlPart(parts, list);
    part.addChild((prefix) => `<${prefix}${child}/>`);
    part.save();
  };
  const encoder = new TextEncoder();
  parts.set(path, encoder.encode(xml));
  addTo(CONTENT_TYPES, `Override PartName="/${path}" ContentType="${contentType}"`);
  const taken = relationshipsOf(parts, from).map(({ id }) => id);
  let number = taken.length + 1;
  while (taken.includes(`rId${number}`)) number++;
  if (taken.length === 0) parts.set(relationshipsPath(from), encoder.encode(NO_RELATIONSHIPS));
  addTo(relationshipsPath(from), `Relationship Id="rId${number}" Type="${relationshipType}" Target="/${path}"`);
  return `rId${number}`;
}

/** Removes a part, its content type, and whatever points to it. */
export function removePart(parts: Parts, path: string): void {
  parts.delete(path);
  parts.delete(relationshipsPath(path));
  removeElements(parts, CONTENT_TYPES, ({ attributes }) => attributes.PartName === `/${path}`);
  for (const list of [...parts.keys()].filter((name) => name.endsWith(".rels"))) {
    const from = list.replace(/_rels\/([^/]*)\.rels$/, "$1");
    removeElements(parts, list, (each) => each.name === "Relationship" && relationshipOf(each, from).target === path);
  }
}
