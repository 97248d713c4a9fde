// An insert that is in a workbook, found by its names and its table.
import { InputError } from "../../core/errors";
import { resolveReference, type Definitions, type WorkbookTable } from "../../workbook/formula/references";
import type { Matrix, Scalar } from "../../workbook/formula/values";
import type { SheetArea } from "../../workbook/plan/plan";
import type { Insert } from "../insert";

/** The name of the title cell of an insert's sheet, counted from 1. */
export const sheetMark = ({ kind }: Insert, place: number | string): string =>
  `Rainfade_${kind.replaceAll("-", "_")}_sheet${place}`;

export interface WorkbookReader {
  definitions: Definitions;
  read(area: SheetArea): Promise<Matrix>;
}

export class FoundInsert {
  constructor(
    readonly insert: Insert,
    readonly suffix: string,
    /** Those that are left, the first one first. */
    readonly sheets: readonly string[],
    private readonly reader: WorkbookReader,
  ) {}

  /** The cells of a name or a table's column, as the declaration spells it. Undefined once they are deleted or renamed. */
  find(reference: string): SheetArea | undefined {
    return areaOf(reference.replace(/^[^[]+/, `$&${this.suffix}`), this.reader.definitions);
  }

  locate(reference: string): SheetArea {
    const area = this.find(reference);
    if (area) return area;
    throw new InputError(`The ${this.insert.noun} on ${this.sheets[0]} no longer has ${reference}.`);
  }

  /** `rows` is for a name that stands for a spill, whose definition holds only its first cell. */
  read(reference: string, rows?: number): Promise<Matrix> {
    const area = this.locate(reference);
    return this.reader.read({ ...area, rows: rows ?? area.rows });
  }

  get table(): WorkbookTable | undefined {
    const name = `${this.insert.list?.table}${this.suffix}`.toUpperCase();
    return this.reader.definitions.tables.find((table) => table.name.toUpperCase() === name);
  }

  /** Each row of its list, by heading. */
  async rows(): Promise<Record<string, Scalar | undefined>[]> {
    const cells = await this.read(this.insert.list!.table);
    const { headers } = this.table!;
    return cells.map((row) => Object.fromEntries(headers.map((heading, across) => [heading, row[across]])));
  }
}

function areaOf(word: string, definitions: Definitions): SheetArea | undefined {
  return resolveReference(word, { sheet: "", row: 0, column: 0 }, definitions).find(({ sheet }) => sheet !== "");
}

/** The oldest first. */
export function findInserts(insert: Insert, reader: WorkbookReader): FoundInsert[] {
  const mark = new RegExp(`^${sheetMark(insert, "(\\d+)")}(_\\d+)?$`, "i");
  const sheetsBySuffix = new Map<string, string[]>();
  for (const name of [...reader.definitions.names.keys()].sort(new Intl.Collator("en", { numeric: true }).compare)) {
    const [, place, suffix = ""] = mark.exec(name) ?? [];
    const sheet = place && areaOf(name, reader.definitions)?.sheet;
    if (sheet) sheetsBySuffix.set(suffix, [...(sheetsBySuffix.get(suffix) ?? []), sheet]);
  }
  return [...sheetsBySuffix].map(([suffix, sheets]) => new FoundInsert(insert, suffix, sheets, reader));
}
