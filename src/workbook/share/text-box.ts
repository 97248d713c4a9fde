// A text box on a sheet (ECMA-376 §20.5). Unlike text in a cell, it can change no formula's result.
import { escapeXml } from "../../core/xml";
import type { Parts } from "./archive";
import { addPart, relationshipsOf } from "./relationships";
import { XmlPart } from "./xml-part";

/** The children of a worksheet that come after its drawing. */
export const AFTER_DRAWING =
  "legacyDrawing legacyDrawingHF drawingHF picture AlternateContent oleObjects controls webPublishItems tableParts extLst".split(
    " ",
  );

const EMU_PER_PT = 12_700;
const WIDTH_PT = 330;
const LINE = { characters: 58, heightPt: 13 };

/** Excel's "Strict Open XML" has the same namespaces at another address. */
function namespacesFor(sheet: XmlPart): Record<"drawing" | "shapes" | "relationships", string> {
  const isStrict = sheet.text.slice(0, 1000).includes("purl.oclc.org/ooxml");
  const of = (family: string, name: string): string =>
    isStrict
      ? `http://purl.oclc.org/ooxml/${family}/${name}`
      : `http://schemas.openxmlformats.org/${family}/2006/${name}`;
  return {
    drawing: of("drawingml", "spreadsheetDrawing"),
    shapes: of("drawingml", "main"),
    relationships: of("officeDocument", "relationships"),
  };
}

export interface TextBox {
  name: string;
  /** Of its top-left corner. */
  row: number;
  column: number;
  /** The first is bold. */
  paragraphs: string[];
}

function boxXml({ name, row, column, paragraphs }: TextBox, id: number, sheet: XmlPart): string {
  const { drawing, shapes } = namespacesFor(sheet);
  const lines = paragraphs.reduce((sum, { length }) => sum + Math.ceil(length / LINE.characters), 1);
  const size = `cx="${WIDTH_PT * EMU_PER_PT}" cy="${lines * LINE.heightPt * EMU_PER_PT}"`;
  const colour = (rgb: string): string => `<a:solidFill><a:srgbClr val="${rgb}"/></a:solidFill>`;
  const text = paragraphs.map(
    (each, index) =>
      `<a:p><a:r><a:rPr lang="en-US" sz="1000" b="${Number(index === 0)}">${colour("5C4300")}<a:latin typeface="Calibri"/></a:rPr><a:t>${escapeXml(each)}</a:t></a:r></a:p>`,
  );
  return (
    `<xdr:oneCellAnchor xmlns:xdr="${drawing}" xmlns:a="${shapes}"><xdr:from><xdr:col>${column}</xdr:col><xdr:colOff>0</xdr:colOff>` +
    `<xdr:row>${row}</xdr:row><xdr:rowOff>0</xdr:rowOff></xdr:from><xdr:ext ${size}/>` +
    `<xdr:sp><xdr:nvSpPr><xdr:cNvPr id="${id}" name="${name}"/><xdr:cNvSpPr txBox="1"/></xdr:nvSpPr>` +
    `<xdr:spPr><a:xfrm><a:off x="0" y="0"/><a:ext ${size}/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom>` +
    `${colour("FFF7D6")}<a:ln w="9525">${colour("5C4300")}</a:ln></xdr:spPr>` +
    `<xdr:txBody><a:bodyPr wrap="square" anchor="ctr"/><a:lstStyle/>${text.join("")}</xdr:txBody></xdr:sp>` +
    '<xdr:clientData fPrintsWithSheet="0"/></xdr:oneCellAnchor>'
  );
}

/** The part that holds a sheet's charts, pictures and shapes, if it has any. */
export function drawingOf(parts: Parts, sheet: XmlPart): XmlPart | undefined {
  const path = relationshipsOf(parts, sheet.path).find(({ kind }) => kind === "drawing")?.target;
  return path === undefined ? undefined : new XmlPart(parts, path);
}

/** The box is not printed. The sheet's part may be edited, and is left for the caller to save. */
export function addTextBox(parts: Parts, sheet: XmlPart, box: TextBox): void {
  const drawing = drawingOf(parts, sheet) ?? newDrawing(parts, sheet);
  const ids = drawing.find("cNvPr").map(({ attributes }) => Number(attributes.id) || 0);
  drawing.addChild(() => boxXml(box, Math.max(1, ...ids) + 1, sheet));
  drawing.save();
}

function newDrawing(parts: Parts, sheet: XmlPart): XmlPart {
  const { drawing, relationships } = namespacesFor(sheet);
  let number = 1;
  while (parts.has(`xl/drawings/drawing${number}.xml`)) number++;
  const path = `xl/drawings/drawing${number}.xml`;
  const id = addPart(parts, {
    path,
    xml: `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<xdr:wsDr xmlns:xdr="${drawing}"/>`,
    contentType: "application/vnd.openxmlformats-officedocument.drawing+xml",
    from: sheet.path,
    relationshipType: `${relationships}/drawing`,
  });
  sheet.addChild((prefix) => `<${prefix}drawing xmlns:r="${relationships}" r:id="${id}"/>`, AFTER_DRAWING);
  return new XmlPart(parts, path);
}
