import {
  AstTreeBuilder,
  BaseFunction,
  IFunctionService,
  Interpreter,
  Lexer,
  type BaseValueObject,
  type LexerNode,
} from "@univerjs/preset-sheets-core";
import type { Worksheet } from "@univerjs/presets";
import { cellAddress } from "../../../workbook/formula/address";
import { addressArea } from "../../../workbook/formula/references";
import { rewriteWords } from "../../../workbook/formula/rewrite";
import type { SheetArea } from "../../../workbook/plan/plan";
import { copied } from "../../../workbook/share/formulas";
import type { CellValue } from "../../host";
import type { Book } from "../book";
import { withAddresses } from "../engine/addresses";
import { toInput, toValueObject } from "../engine/values";
import { definitionsIn } from "../names";
import { readArea } from "../read";
import type { PlacedRule } from "./overlays";

/** Stands for a reference in a rule: RAINFADE.OPERAND(0) is the value of its first. Its ROW is RAINFADE.OPERAND(0,"ROW"). */
const OPERAND = "RAINFADE.OPERAND";
const PLACE_OF_OPERAND = /\b(ROW|COLUMN)\(RAINFADE\.OPERAND\((\d+)\)\)/g;

class Operand extends BaseFunction {
  areas: SheetArea[] = [];

  constructor(private readonly book: Book) {
    super(OPERAND);
  }

  override calculate(index: BaseValueObject, place?: BaseValueObject): BaseValueObject {
    const area = this.areas[Number(index.getValue())];
    return toValueObject(place ? 1 + (place.getValue() === "ROW" ? area.row : area.column) : this.read(area));
  }

  private read(area: SheetArea): CellValue[][] {
    const sheet = this.book.workbook.getSheetBySheetName(area.sheet);
    if (!sheet) return [[{ code: "#REF!" }]];
    const rows = Math.max(1, Math.min(area.rows, sheet.getRowCount() - area.row));
    return readArea(this.book, sheet.getSheetId(), { ...area, rows });
  }
}

interface Parsed {
  node: ReturnType<AstTreeBuilder["parse"]>;
  addresses: string[];
}

/**
 * Works out a colour rule for one cell as it is painted. Univer's own conditional formats would calculate every cell
 * of every rule after each edit, and would not reach the rows that a sheet gains later.
 */
export class RuleFormulas {
  private readonly operand: Operand;
  private parsed = new WeakMap<PlacedRule, Parsed>();

  constructor(private readonly book: Book) {
    this.operand = new Operand(book);
    book.injector.get(IFunctionService).registerExecutors(this.operand);
  }

  /** A name that a rule reads may since have moved. */
  forget(): void {
    this.parsed = new WeakMap();
  }

  holds(rule: PlacedRule, sheet: Worksheet, row: number, column: number): boolean {
    const { node, addresses } = this.parsed.get(rule) ?? this.parse(rule, sheet);
    if (!node) return false;
    const [down, across] = [row - rule.place!.row, column - rule.place!.column];
    this.operand.areas = addresses.map((address) => addressArea(copied(address, down, across), sheet.getName())!);
    const value = this.book.injector.get(Interpreter).execute({ node, refOffsetX: 0, refOffsetY: 0 });
    node.resetCalculationState();
    const [result] = [toInput(value as BaseValueObject)].flat(2);
    return result === true || (typeof result === "number" && result !== 0);
  }

  private parse(rule: PlacedRule, sheet: Worksheet): Parsed {
    const { injector } = this.book;
    const from = { ...rule.place!, sheet: sheet.getName() };
    const addresses: string[] = [];
    const explicit = withAddresses(rule.formula, from, definitionsIn(this.book)).replace(
      /\b(ROW|COLUMN)\(\)/g,
      `$1(${cellAddress(from.row, from.column)})`,
    );
    const formula = rewriteWords(explicit, (word, isCall) =>
      !isCall && addressArea(word, "") ? `${OPERAND}(${addresses.push(word) - 1})` : word,
    ).replace(PLACE_OF_OPERAND, `${OPERAND}($2,"$1")`);
    const tree = injector.get(Lexer).treeBuilder(`=${formula}`);
    const parsed = {
      node: typeof tree === "object" ? injector.get(AstTreeBuilder).parse(tree as LexerNode) : null,
      addresses,
    };
    this.parsed.set(rule, parsed);
    return parsed;
  }
}
