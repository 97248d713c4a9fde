import { holds } from "../formula/address";
import { addressArea } from "../formula/references";
import type { FileSheet, FileTable, FileWorkbook } from "./file";
import { mayWorkOnArrays, storedFormula, storedFunctions } from "./stored-formula";

export interface StoredFormula {
  text: string;
  /** It needs the mark of a dynamic array, even where its result is one cell. */
  isDynamic: boolean;
}

export function tableAt({ tables }: FileSheet, row: number, column: number): FileTable | undefined {
  return tables?.find((table) => holds(table, row, column));
}

/** Spells each formula of a file once, and notes what the file must declare for them. */
export class FileFormulas {
  hasDynamicArrays = false;
  /** As the file spells them. */
  readonly addInFunctions = new Set<string>();
  private readonly names: Set<string>;
  private readonly cellNames: Set<string>;
  private readonly byTable = new Map<string | undefined, Map<string, StoredFormula>>();

  constructor({ names = [] }: FileWorkbook) {
    const isOneCell = (formula: string): boolean => {
      const area = formula.endsWith("#") ? undefined : addressArea(formula.replace(/^=/, ""), "");
      return area?.rows === 1 && area.columns === 1;
    };
    this.names = new Set(names.map(({ name }) => name.toUpperCase()));
    this.cellNames = new Set(this.names);
    // Two sheets may each have a name of their own that is spelled the same.
    for (const { name, formula } of names) if (!isOneCell(formula)) this.cellNames.delete(name.toUpperCase());
  }

  /** `table` is the name of the one that holds the formula's cell. */
  stored(shown: string, table?: string): StoredFormula {
    const known = this.byTable.get(table) ?? this.byTable.set(table, new Map()).get(table)!;
    return known.get(shown) ?? known.set(shown, this.spell(shown, table)).get(shown)!;
  }

  private spell(shown: string, table: string | undefined): StoredFormula {
    const text = storedFormula(shown, table, this.names);
    const functions = storedFunctions(text);
    for (const name of functions) this.addInFunctions.add(name);
    // Excel saves each call of an add-in with the mark. In a table nothing can spill, so there it is left off where it
    // changes no result: LibreOffice shows the saved result only of a formula without it.
    const isDynamic = mayWorkOnArrays(shown, this.cellNames) || (functions.length > 0 && table === undefined);
    this.hasDynamicArrays ||= isDynamic;
    return { text, isDynamic };
  }
}
