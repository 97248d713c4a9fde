// The workbook's defined names, which Univer keeps and moves with their cells.
import {
  IDefinedNamesService,
  RemoveDefinedNameMutation,
  SCOPE_WORKBOOK_VALUE_DEFINED_NAME,
  SetDefinedNameMutation,
  type IDefinedNamesServiceParam,
} from "@univerjs/preset-sheets-core";
import { generateRandomId, type Worksheet } from "@univerjs/presets";
import { sheetPrefix } from "../../workbook/formula/address";
import { addressArea, type Definitions } from "../../workbook/formula/references";
import { rewriteWords } from "../../workbook/formula/rewrite";
import { tokenise } from "../../workbook/formula/tokens";
import { referenceOf } from "../../workbook/plan/definitions";
import type { DefinedName } from "../../workbook/plan/plan";
import type { Book } from "./book";
import type { Step } from "./steps";
import { bodyOf, tablesOf } from "./tables/table";

type StoredName = IDefinedNamesServiceParam;

export function storedNames({ injector, unitId }: Book): StoredName[] {
  return Object.values(injector.get(IDefinedNamesService).getDefinedNameMap(unitId) ?? {});
}

/** The name of the sheet that a name belongs to. Undefined for a name of the whole workbook. */
export const ownerOf = ({ workbook }: Book, { localSheetId = "" }: StoredName): string | undefined =>
  workbook.getSheetBySheetId(localSheetId)?.getName();

/** The names and the tables. */
export function definitionsIn(book: Book): Definitions {
  const names = storedNames(book).map((stored) => {
    const key = [ownerOf(book, stored) ?? [], stored.name].flat().join("!");
    return [key.toUpperCase(), stored.formulaOrRefString] as const;
  });
  const tables = book.workbook.getSheets().flatMap((sheet) =>
    tablesOf(sheet).map(({ name, place, columns }) => ({
      name,
      headers: columns.map(({ heading }) => heading),
      area: { ...bodyOf(place), sheet: sheet.getName() },
    })),
  );
  return { names: new Map(names), tables };
}

export function takenNames(book: Book): string[] {
  return [...storedNames(book), ...definitionsIn(book).tables].map(({ name }) => name);
}

/** Adds a name, or changes it from `before`. */
export function setNameStep({ unitId }: Book, stored: StoredName, before?: StoredName): Step {
  return {
    redo: { id: SetDefinedNameMutation.id, params: { ...stored, unitId } },
    undo: {
      id: (before ? SetDefinedNameMutation : RemoveDefinedNameMutation).id,
      params: { ...stored, ...before, unitId },
    },
  };
}

export function addNameSteps(book: Book, names: readonly DefinedName[] = []): Step[] {
  return names.map((defined) =>
    setNameStep(book, {
      id: generateRandomId(),
      name: defined.name,
      formulaOrRefString: referenceOf(defined),
      localSheetId: SCOPE_WORKBOOK_VALUE_DEFINED_NAME,
    }),
  );
}

const isOn = (sheet: Worksheet, word: string): boolean =>
  addressArea(word, "")?.sheet.toUpperCase() === sheet.getName().toUpperCase();

function namesInto(book: Book, sheet: Worksheet): StoredName[] {
  return storedNames(book).filter(({ formulaOrRefString }) =>
    tokenise(formulaOrRefString).some(({ text }) => isOn(sheet, text)),
  );
}

/** Removes the names that belong to these sheets or point into them. */
export function removeNameSteps(book: Book, sheets: Worksheet[]): Step[] {
  const pointing = sheets.flatMap((sheet) => namesInto(book, sheet));
  return storedNames(book)
    .filter((stored) => pointing.includes(stored) || sheets.some((sheet) => sheet.getSheetId() === stored.localSheetId))
    .map((stored) => setNameStep(book, stored))
    .map(({ redo, undo }) => ({ redo: undo, undo: redo }));
}

/** As in Excel, a copy of a sheet gets names of its own, so that its formulas read its own settings. */
export function copyNameSteps(book: Book, source: Worksheet, copy: Worksheet): Step[] {
  const names = namesInto(book, source).filter(
    (stored) => (ownerOf(book, stored) ?? source.getName()) === source.getName(),
  );
  return names.map((stored) =>
    setNameStep(book, {
      id: generateRandomId(),
      name: stored.name,
      localSheetId: copy.getSheetId(),
      formulaOrRefString: rewriteWords(stored.formulaOrRefString, (word) =>
        isOn(source, word) ? sheetPrefix(copy.getName()) + word.slice(word.lastIndexOf("!") + 1) : word,
      ),
    }),
  );
}
