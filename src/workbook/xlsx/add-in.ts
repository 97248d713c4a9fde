// The parts by which a file names the add-in whose functions it calls ([MS-OWEXML]).
import { strToU8 } from "fflate";
import { ADD_IN_IDS, ADD_IN_VERSION } from "../add-in-ids";
import { NAMESPACE } from "../formula/prefix";
import { editPart, type PartBytes, XML_DECLARATION } from "./parts";

const FOLDER = "xl/webextensions";
const OFFICE = "http://schemas.microsoft.com/office";
const OPEN_XML = "http://schemas.openxmlformats.org";

/** The calculation engine of Excel 2019 and later. Excel calculates a file afresh if an older engine saved it. */
const CALCULATION_ID = 191029;

function webExtensionXml(functions: readonly string[]): string {
  const id = functions.some((name) => name.includes(`_${NAMESPACE}_`)) ? ADD_IN_IDS.prefixed : ADD_IN_IDS.bare;
  const reference = (store: string, storeType: string): string =>
    `<we:reference id="${id}" version="${ADD_IN_VERSION}" store="${store}" storeType="${storeType}"/>`;
  const ids = functions.map((name) => `<we:customFunctionIds>${name}</we:customFunctionIds>`);
  return (
    `<we:webextension xmlns:we="${OFFICE}/webextensions/webextension/2010/11" ` +
    `xmlns:a="${OPEN_XML}/drawingml/2006/main" id="{${id.toUpperCase()}}">` +
    // The add-in as its user registered it, or else as an administrator deployed it.
    reference("developer", "Registry") +
    `<we:alternateReferences>${reference("EXCatalog", "EXCatalog")}</we:alternateReferences>` +
    "<we:properties/><we:bindings/><we:snapshot/><we:extLst>" +
    '<a:ext uri="{D87F86FE-615C-45B5-9D79-34F1136793EB}"><we:containsCustomFunctions val="1"/></a:ext>' +
    `<a:ext uri="{7C84B067-C214-45C3-A712-C9D94CD141B2}"><we:customFunctionIdList>${ids.join("")}</we:customFunctionIdList></a:ext>` +
    "</we:extLst></we:webextension>"
  );
}

const taskPanesXml = (isOpen: boolean): string =>
  `<wetp:taskpanes xmlns:wetp="${OFFICE}/webextensions/taskpanes/2010/11" xmlns:r="${OPEN_XML}/officeDocument/2006/relationships">` +
  `<wetp:taskpane dockstate="right" visibility="${Number(isOpen)}" width="350" row="0">` +
  '<wetp:webextensionref r:id="rIdAddIn"/></wetp:taskpane></wetp:taskpanes>';

const relationship = (kind: string, target: string): string =>
  `<Relationship Id="rIdAddIn" Type="${OFFICE}/2011/relationships/${kind}" Target="${target}"/>`;

const contentType = (file: string, kind: string): string =>
  `<Override PartName="/${FOLDER}/${file}" ContentType="application/vnd.ms-office.${kind}+xml"/>`;

/** Makes the file name Rainfade, and keep its saved results on opening. `functions` are spelled as the file stores them. */
export function addAddIn(parts: PartBytes, functions: readonly string[], opensPane = false): void {
  const add = (file: string, xml: string): void => void (parts[`${FOLDER}/${file}`] = strToU8(XML_DECLARATION + xml));
  add("webextension1.xml", webExtensionXml(functions));
  add("taskpanes.xml", taskPanesXml(opensPane));
  add(
    "_rels/taskpanes.xml.rels",
    `<Relationships xmlns="${OPEN_XML}/package/2006/relationships">${relationship("webextension", "webextension1.xml")}</Relationships>`,
  );
  const panes = relationship("webextensiontaskpanes", `${FOLDER}/taskpanes.xml`);
  editPart(parts, "_rels/.rels", (xml) => xml.replace("</Relationships>", `${panes}$&`));
  const types =
    contentType("taskpanes.xml", "webextensiontaskpanes") + contentType("webextension1.xml", "webextension");
  editPart(parts, "[Content_Types].xml", (xml) => xml.replace("</Types>", `${types}$&`));
  // A calculation before the add-in has started would turn every result into #NAME?.
  editPart(parts, "xl/workbook.xml", (xml) => xml.replace(/<calcPr [^>]*>/, `<calcPr calcId="${CALCULATION_ID}"/>`));
}
