import { SaxesParser } from "saxes";
import { InputError } from "../core/errors";

export type Attributes = Record<string, string | undefined>;

/** Element names come without their namespace prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: Attributes): void;
  /** With the text that follows the element's last child, or all its text if it has none. */
  close?(name: string, text: string): void;
}

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

/** Walks XML without building a tree. Entities that a document defines are never expanded. */
export function walkXml(xml: string, what: string, visitor: XmlVisitor): void {
  const parser = new SaxesParser();
  let text = "";
  parser.on("text", (more) => (text += more));
  parser.on("cdata", (more) => (text += more));
  parser.on("opentag", (tag) => {
    text = "";
    visitor.open?.(localName(tag.name), tag.attributes);
  });
  parser.on("closetag", (tag) => {
    visitor.close?.(localName(tag.name), text);
    text = "";
  });
  parser.on("error", (error) => {
    throw new InputError(`${what} is damaged at line ${error.message.replace(/:\d+:/, ":")}`);
  });
  // A declaration after blank lines, and control characters, are errors in XML but harmless here.
  // eslint-disable-next-line no-control-regex
  parser.write(xml.replace(/^(\s*)<\?xml[^>]*>/, "$1").replace(/[\0-\x08\v\f\x0e-\x1f]/g, " ")).close();
}
