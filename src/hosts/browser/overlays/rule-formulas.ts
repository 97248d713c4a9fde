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
import type { Area } from "../../../workbook/plan/plan";
import type { Book } from "../book";
import { toInput, toValueObject } from "../engine/values";
import type { CellValue } from "../../host";
import { readArea } from "../read";
import type { PlacedRule } from "./overlays";
import { referenceArea, replaceReferences, shifted, type Reference } from "./rule-references";

/** Stands for a reference in a rule: RAINFADE.OPERAND(0) is the value of its first. Its ROW is RAINFADE.OPERAND(0,"ROW"). */
const OPERAND = "RAINFADE.OPERAND";
const PLACE_OF_OPERAND = /\b(ROW|COLUMN)\(RAINFADE\.OPERAND\((\d+)\)\)/g;

class Operand extends BaseFunction {
  areas: Area[] = [];
  read: (area: Area) => CellValue[][] = () => [[null]];

  override calculate(index: BaseValueObject, place?: BaseValueObject): BaseValueObject {
    const area = this.areas[Number(index.getValue())];
    return toValueObject(place ? 1 + (place.getValue() === "ROW" ? area.row : area.column) : this.read(area));
  }
}

interface Parsed {
  node: ReturnType<AstTreeBuilder["parse"]>;
  references: Reference[];
}

/**
 * Works out a colour rule for one cell as it is painted. Univer's own conditional formats would calculate every cell
 * of every rule after each edit, and would not reach the rows that a sheet gains later.
 */
export class RuleFormulas {
  private readonly operand = new Operand(OPERAND);
  private readonly parsed = new WeakMap<PlacedRule, Parsed>();

  constructor(private readonly book: Book) {
    book.injector.get(IFunctionService).registerExecutors(this.operand);
  }

  holds(rule: PlacedRule, sheet: Worksheet, row: number, column: number): boolean {
    const { node, references } = this.parsed.get(rule) ?? this.parse(rule);
    if (!node) return false;
    const [down, across] = [row - rule.place!.row, column - rule.place!.column];
    this.operand.areas = references.map((reference) => referenceArea(shifted(reference, down, across)));
    this.operand.read = (area) =>
      readArea(this.book, sheet.getSheetId(), {
        ...area,
        rows: Math.max(1, Math.min(area.rows, sheet.getRowCount() - area.row)),
      });
    const value = this.book.injector.get(Interpreter).execute({ node, refOffsetX: 0, refOffsetY: 0 });
    node.resetCalculationState();
    const [result] = [toInput(value as BaseValueObject)].flat(2);
    return result === true || (typeof result === "number" && result !== 0);
  }

  private parse(rule: PlacedRule): Parsed {
    const { injector } = this.book;
    const references: Reference[] = [];
    const explicit = rule.formula.replace(
      /\b(ROW|COLUMN)\(\)/g,
      `$1(${cellAddress(rule.place!.row, rule.place!.column)})`,
    );
    const formula = replaceReferences(explicit, (reference) => `${OPERAND}(${references.push(reference) - 1})`).replace(
      PLACE_OF_OPERAND,
      `${OPERAND}($2,"$1")`,
    );
    const tree = injector.get(Lexer).treeBuilder(`=${formula}`);
    const parsed = {
      node: typeof tree === "object" ? injector.get(AstTreeBuilder).parse(tree as LexerNode) : null,
      references,
    };
    this.parsed.set(rule, parsed);
    return parsed;
  }
}
