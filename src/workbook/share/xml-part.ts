import { SaxesParser } from "saxes";
import { escapeXml } from "../../core/xml";
import { damaged } from "../../files/zip";
import type { Parts } from "./archive";

/** An element, and where it stands in its part's text. */
export interface XmlElement {
  /** Without its namespace prefix. */
  name: string;
  /** Like "x:", or "". */
  prefix: string;
  attributes: Record<string, string | undefined>;
  /** Its own text, without that of its children. */
  text: string;
  parent?: XmlElement;
  start: number;
  end: number;
}

export function openingTag({ prefix, name }: XmlElement, attributes: XmlElement["attributes"]): string {
  const given = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${escapeXml(value)}"`,
  );
  return `<${prefix}${name}${given.join("")}>`;
}

/** One XML file of a workbook. An edit replaces one element, and every other byte stays as it was. */
export class XmlPart {
  readonly text: string;
  private readonly edits: { start: number; end: number; text: string }[] = [];
  /** Known after a walk. */
  private top?: { root: XmlElement; children: XmlElement[] };

  constructor(
    private readonly parts: Parts,
    readonly path: string,
  ) {
    const bytes = parts.get(path);
    if (!bytes) throw damaged(`${path} is missing`);
    try {
      this.text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    } catch {
      throw damaged(`${path} is not UTF-8 text`);
    }
  }

  /** Visits each element as it closes, so children come before their parent. No tree is kept. */
  walk(visit: (element: XmlElement) => void): void {
    const parser = new SaxesParser();
    let open: XmlElement | undefined;
    const children: XmlElement[] = [];
    const addText = (text: string): void => void (open && (open.text += text));
    parser.on("text", addText);
    parser.on("cdata", addText);
    parser.on("opentag", ({ name, attributes }) => {
      const prefix = name.slice(0, name.indexOf(":") + 1);
      const start = this.text.lastIndexOf("<", parser.position - 1);
      open = { name: name.slice(prefix.length), prefix, attributes, text: "", parent: open, start, end: start };
    });
    parser.on("closetag", () => {
      const element = open!;
      element.end = parser.position;
      open = element.parent;
      if (!open) this.top = { root: element, children };
      else if (!open.parent) children.push(element);
      visit(element);
    });
    parser.on("error", (error) => {
      throw damaged(`${this.path} is broken at ${error.message.replace(/\.$/, "")}`);
    });
    parser.write(this.text).close();
  }

  find(name: string): XmlElement[] {
    const found: XmlElement[] = [];
    this.walk((element) => void (element.name === name && found.push(element)));
    return found;
  }

  /** Elements that are replaced must not lie inside one another. */
  replace({ start, end }: XmlElement, text: string): void {
    this.edits.push({ start, end, text });
  }

  setText(element: XmlElement, text: string, attributes = element.attributes): void {
    this.replace(element, `${openingTag(element, attributes)}${escapeXml(text)}</${element.prefix}${element.name}>`);
  }

  /** Replaces each match of a global pattern. */
  rewrite(pattern: RegExp, replacement: (match: RegExpMatchArray) => string): void {
    for (const match of this.text.matchAll(pattern)) {
      this.edits.push({ start: match.index, end: match.index + match[0].length, text: replacement(match) });
    }
  }

  /** Adds a child to the root, before the first that has one of the `later` names. `xml` gets the root's prefix. */
  addChild(xml: (prefix: string) => string, later: readonly string[] = []): void {
    if (!this.top) this.walk(() => undefined);
    const { root, children } = this.top!;
    const child = xml(root.prefix);
    if (this.text[root.end - 2] === "/") {
      return this.replace(root, `${openingTag(root, root.attributes)}${child}</${root.prefix}${root.name}>`);
    }
    const at = children.find(({ name }) => later.includes(name))?.start ?? this.text.lastIndexOf("<", root.end - 1);
    this.edits.push({ start: at, end: at, text: child });
  }

  /** Puts the edited text back among the parts. */
  save(): void {
    if (this.edits.length === 0) return;
    const pieces: string[] = [];
    let at = 0;
    for (const { start, end, text } of this.edits.sort((a, b) => a.start - b.start)) {
      pieces.push(this.text.slice(at, start), text);
      at = end;
    }
    this.parts.set(this.path, new TextEncoder().encode(pieces.join("") + this.text.slice(at)));
  }
}
