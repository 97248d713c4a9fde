import { zipSync } from "fflate";
import { InputError } from "../../core/errors";
import { removeAddIn } from "./add-in";
import { damaged } from "../../files/zip";
import { type Parts, unpack } from "./archive";
import { WorkbookFormulas } from "./formulas";
import { addItalicStyle, markFrozenCells } from "./frozen-marks";
import { hasLiveNote, textInCopy } from "./live-notes";
import { relationshipId, relationshipsOf, removePart } from "./relationships";
import type { ShareReport } from "./report";
import { freezeSheet, relinkSheet } from "./sheet";
import { type XmlElement, XmlPart } from "./xml-part";

export interface SharedCopy {
  bytes: Uint8Array;
  report: ShareReport;
  /** With macros, the copy must keep the ending .xlsm. */
  hasMacros: boolean;
}

function workbookPathOf(parts: Parts): string {
  const path = relationshipsOf(parts, "").find(({ kind }) => kind === "officeDocument")?.target;
  if (path?.endsWith(".bin")) throw new InputError("The file is a binary workbook (.xlsb). Save it as .xlsx first.");
  if (path && /workbook[^/]*\.xml$/.test(path)) return path;
  throw new InputError("The file is not an .xlsx workbook. Save it as one in Excel first.");
}

/**
 * A script gives each formula a result of 0 or none, and asks for a full calculation on opening. Excel saves that request
 * only in a workbook that is set to have one every time.
 */
function isUncalculated({ fullCalcOnLoad, forceFullCalc }: XmlElement["attributes"]): boolean {
  const isTrue = (flag?: string): boolean => flag === "1" || flag === "true";
  return isTrue(fullCalcOnLoad) && !isTrue(forceFullCalc);
}

/** A table's column remembers its formula, and would put ours into each new row. */
function relinkTable(part: XmlPart, sheet: string, formulas: WorkbookFormulas): void {
  part.walk((element) => {
    if (element.name !== "calculatedColumnFormula" && element.name !== "totalsRowFormula") return;
    const relinked = formulas.withFrozenSpillsAsRanges(element.text, sheet);
    if (formulas.callsRainfade(element.text, sheet)) part.replace(element, "");
    else if (relinked !== element.text) part.setText(element, relinked);
  });
  part.save();
}

/** Text is in the shared strings, or in the sheets' own texts, formulas and results. */
function withdrawLiveNotes(part: XmlPart): void {
  if (!hasLiveNote(part.text)) return;
  part.walk((element) => {
    const text = ["t", "f", "v"].includes(element.name) ? textInCopy(element.text) : element.text;
    if (text !== element.text) part.setText(element, text);
  });
  part.save();
}

/** A copy of an .xlsx file in which every cell that calls Rainfade holds its saved value. The user's own work stays as it is. */
export async function copyForSharing(xlsx: Uint8Array): Promise<SharedCopy> {
  const parts = await unpack(xlsx);
  const workbook = new XmlPart(parts, workbookPathOf(parts));
  const related = relationshipsOf(parts, workbook.path);
  const sheets = workbook.find("sheet").map((element) => {
    const { name = "" } = element.attributes;
    const path = related.find(({ id }) => id === relationshipId(element))?.target;
    if (!path) throw damaged(`the sheet ${name} is missing`);
    return { name, path };
  });
  const names = workbook.find("definedName").map((element) => {
    const { name = "", localSheetId } = element.attributes;
    const sheet = localSheetId === undefined ? undefined : sheets.at(Number(localSheetId))?.name;
    return { name, sheet, formula: element.text, element };
  });

  const calculation = workbook.find("calcPr").at(0)?.attributes ?? {};
  const formulas = new WorkbookFormulas(names);
  const report: ShareReport = {
    frozenFormulas: 0,
    frozenCells: 0,
    errors: [],
    isManual: calculation.calcMode === "manual",
    liveNames: [],
    sheetsWithLiveRules: new Set(),
    hiddenSpills: [],
  };

  const sharing = { formulas, report, isUncalculated: isUncalculated(calculation) };

  // A formula may refer to a spill on a later sheet, so all are frozen before any is relinked.
  const frozen = sheets.map(({ name, path }) => freezeSheet(() => new XmlPart(parts, path), name, sharing));
  for (const { name, path } of sheets) {
    relinkSheet(new XmlPart(parts, path), name, sharing);
    for (const { kind, target } of relationshipsOf(parts, path)) {
      if (kind === "table") relinkTable(new XmlPart(parts, target), name, formulas);
    }
  }
  for (const { name, sheet = "", formula, element } of names) {
    if (formulas.callsRainfade(formula, sheet)) report.liveNames.push(name);
    const relinked = formulas.withFrozenSpillsAsRanges(formula, sheet);
    if (relinked !== formula) workbook.setText(element, relinked);
  }
  workbook.save();
  if (report.frozenCells > 0) {
    const strings = related.filter(({ kind, target }) => kind === "sharedStrings" && parts.has(target));
    const paths = [...strings.map(({ target }) => target), ...sheets.map(({ path }) => path)];
    for (const path of paths) withdrawLiveNotes(new XmlPart(parts, path));
    const styles = related.find(({ kind, target }) => kind === "styles" && parts.has(target));
    const italicsId = styles && addItalicStyle(new XmlPart(parts, styles.target));
    for (const [index, { path }] of sheets.entries()) {
      if (frozen[index].length > 0) markFrozenCells(parts, path, frozen[index], italicsId);
    }
  }

  // Excel calls a file corrupt if this list names a cell with no formula, and makes a new one if there is none.
  const chain = related.find(({ kind }) => kind === "calcChain");
  if (chain && report.frozenCells > 0) removePart(parts, chain.target);
  removeAddIn(parts);

  const hasMacros = new XmlPart(parts, "[Content_Types].xml").text.includes("sheet.macroEnabled");
  return { bytes: zipSync(Object.fromEntries(parts), { level: 4 }), report, hasMacros };
}
