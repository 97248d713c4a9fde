import { strToU8, zipSync } from "fflate";
import { analyseGauge } from "../../src/measurements/gauge/analyse";
import { scanGaugeFile } from "../../src/measurements/gauge/scan";
import { readStationFile } from "../../src/stations/read";

export const bytesOf = (content) => (typeof content === "string" ? strToU8(content) : content);

/** A station file as read, with each station as [name, lat, lon, height] and all that the reader said as one text. */
export async function readList(content, choices = {}) {
  const reading = await readStationFile(bytesOf(content), "list", choices);
  return {
    ...reading,
    rows: reading.stations.map((each) => [each.name, each.latitudeDeg, each.longitudeDeg, each.heightM]),
    said: [...reading.notes, ...reading.problems].map(({ message }) => message).join("\n"),
  };
}

/** The report on a gauge file, with its notes as one text; or the question that it raises. */
export async function readGauge(content, { conversion, ...answers } = {}) {
  const record = await scanGaugeFile(new File([content], "gauge"), answers);
  const outcome = await analyseGauge(record, answers, conversion);
  if ("question" in outcome) return outcome;
  return { ...outcome.report, said: outcome.report.notes.map(({ message }) => message).join("\n") };
}

const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");

/** The parts of a workbook, from rows by sheet name. A cell is text, a number, or [number, number format]. */
export function workbookParts(sheets, { date1904 = false } = {}) {
  const formats = ["General"];
  const cellXml = (cell) => {
    if (typeof cell === "string") return `<c t="inlineStr"><is><t>${escaped(cell)}</t></is></c>`;
    const [value, format = "General"] = [cell].flat();
    if (!formats.includes(format)) formats.push(format);
    return `<c s="${formats.indexOf(format)}"><v>${value}</v></c>`;
  };
  const each = (items, xml) => items.map(xml).join("");
  const names = Object.keys(sheets);
  const sheetXml = (rows) =>
    `<worksheet><sheetData>${each(rows, (row) => `<row>${each(row, cellXml)}</row>`)}</sheetData></worksheet>`;
  return {
    ...Object.fromEntries(names.map((name, at) => [`xl/worksheets/${at}.xml`, sheetXml(sheets[name])])),
    "xl/workbook.xml": `<workbook><workbookPr date1904="${date1904}"/><sheets>${each(names, (name, at) => `<sheet name="${name}" r:id="r${at}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each(names, (_, at) => `<Relationship Id="r${at}" Target="worksheets/${at}.xml"/>`)}</Relationships>`,
    "xl/styles.xml":
      `<styleSheet><numFmts>${each(formats, (code, at) => `<numFmt numFmtId="${164 + at}" formatCode="${escaped(code)}"/>`)}</numFmts>` +
      `<cellXfs>${each(formats, (_, at) => `<xf numFmtId="${164 + at}"/>`)}</cellXfs></styleSheet>`,
  };
}

export const zipOf = (parts) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([name, content]) => [name, bytesOf(content)])));

export const workbookOf = (sheets, options = {}) => zipOf(workbookParts(sheets, options));
