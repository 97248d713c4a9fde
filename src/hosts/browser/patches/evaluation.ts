import {
  ArrayValueObject,
  BooleanValueObject,
  ErrorType,
  ErrorValueObject,
  IFormulaCurrentConfigService,
  IFormulaRuntimeService,
  IFunctionService,
  Interpreter,
  NumberValueObject,
  StringValueObject,
} from "@univerjs/preset-sheets-core";
import { withMembers, type Patch } from "./patch";

export const asynchronousFunctions: Patch = {
  corrects:
    "An asynchronous function throws under MAP and BYROW, and gives each cell of MAKEARRAY the same value. " +
    "Whatever a formula throws ends all calculation until the page is reloaded.",
  apply(replace, { injector, evaluator }) {
    const interpreter = injector.get(Interpreter);
    const isAsync = interpreter.checkAsyncNode.bind(interpreter);
    // A LAMBDA's body comes this way too, within the evaluation of its formula.
    replace.method(interpreter, "checkAsyncNode", () => (node) => !evaluator.isEvaluating || isAsync(node));
    replace.method(interpreter, "executeAsync", (stock) => (formula) => {
      if (evaluator.isEvaluating) return stock(formula);
      return evaluator.evaluate(formula, async () =>
        isAsync(formula.node) ? stock(formula) : interpreter.execute(formula),
      );
    });
  },
};

export const volatileArguments: Patch = {
  corrects:
    "A formula is run again once our functions have answered, and RAND would then ask for another answer, for ever.",
  apply(replace, { injector, evaluator }) {
    for (const name of ["RAND", "RANDBETWEEN", "RANDARRAY", "NOW"]) {
      const executor = injector.get(IFunctionService).getExecutor(name)!;
      replace.method(
        executor,
        "calculate",
        (stock) =>
          (...values) =>
            evaluator.hold(name, values, () => stock(...values)),
      );
    }
  },
};

export const circularFormulas: Patch = {
  corrects: "A circular formula keeps its last value, or shows 0.",
  apply(replace, { injector }) {
    const runtime = injector.get(IFormulaRuntimeService);
    replace.method(
      runtime,
      "preserveCurrentCellData",
      () => () => runtime.setRuntimeData(ErrorValueObject.create(ErrorType.CYCLE)),
    );
  },
};

export const wholeRanges: Patch = {
  corrects:
    "Like Excel before it spilled, it cuts IF(x, range) and SUM(range + 1) down to the cell in line with the formula.",
  apply(replace, { injector }) {
    const interpreter = withMembers<{ _preserveLazyIfSelectedReferenceArray(): boolean }>(injector.get(Interpreter));
    replace.method(interpreter, "_preserveLazyIfSelectedReferenceArray", () => () => true);
    replace.set(ArrayValueObject.prototype, "usesLegacyImplicitForAggregate", () => () => false);
    const functions = injector.get(IFunctionService);
    replace.set(functions.getExecutor("LINEST")!, "returnsLegacyArrayAsScalar", () => false);
    const condition = withMembers<{ _isCurrentArrayFormula(): boolean }>(functions.getExecutor("IF")!);
    replace.method(condition, "_isCurrentArrayFormula", () => () => true);
    const lookUp = withMembers<{ _legacyImplicitLookupValue(key: unknown): unknown }>(
      functions.getExecutor("XLOOKUP")!,
    );
    replace.method(lookUp, "_legacyImplicitLookupValue", () => (key) => key);
    const countIfs = withMembers<{ _legacyImplicitDerivedCriteria(values: unknown): unknown }>(
      functions.getExecutor("COUNTIFS")!,
    );
    replace.method(countIfs, "_legacyImplicitDerivedCriteria", () => (values) => values);
  },
};

export const comparedRanges: Patch = {
  corrects: "A range compared for a second time is read from an index that holds errors as text, so #N/A > 99 is TRUE.",
  apply(replace) {
    replace.set(ArrayValueObject.prototype, "usesInvertedIndexCache", () => () => false);
  },
};

interface TextInside {
  getValue(): string;
  _checkWildcard(pattern: string, operator: string): BooleanValueObject;
  _compareString(left: string, right: string, operator: string): boolean;
}

export const comparedTexts: Patch = {
  corrects: 'The operator = takes * and ? for wildcards, as only look-ups should, so "Site A" = "Site ?" is TRUE.',
  apply(replace, { injector }) {
    let isOperator = false;
    replace.method(injector.get(IFunctionService).getExecutor("COMPARE")!, "calculate", (stock) => (...values) => {
      isOperator = true;
      try {
        return stock(...values);
      } finally {
        isOperator = false;
      }
    });
    const text = withMembers<TextInside>(StringValueObject.prototype, "_compareString");
    replace.set(
      text,
      "_checkWildcard",
      (stock) =>
        function (this: TextInside, ...values) {
          if (!isOperator) return stock.apply(this, values);
          const [left, right] = [this.getValue(), values[0]].map((each) => each.toLocaleLowerCase());
          return BooleanValueObject.create(this._compareString(left, right, values[1]));
        },
    );
  },
};

export const negatedErrors: Patch = {
  corrects: "100 - range and -range turn any error in the range into #VALUE!.",
  apply(replace) {
    replace.set(
      ArrayValueObject.prototype,
      "getNegative",
      () =>
        function (this: ArrayValueObject) {
          return this.mapValue((value) => (value.isError() ? value : NumberValueObject.create(0).minus(value)));
        },
    );
  },
};

export const blankLookUps: Patch = {
  corrects: "A look-up that finds a blank gives 0: sea level or no rain, where the maps were meant.",
  apply(replace, { injector }) {
    for (const name of ["VLOOKUP", "HLOOKUP", "XLOOKUP"]) {
      const executor = withMembers<{ _blankResultAsZero(value: unknown): unknown }>(
        injector.get(IFunctionService).getExecutor(name)!,
      );
      replace.method(executor, "_blankResultAsZero", () => (value) => value);
    }
  },
};

/** By workbook, then by a sheet's name or id. */
type SheetMap = Record<string, Record<string, string> | undefined>;

export const reusedSheetNames: Patch = {
  corrects: "Formulas go on reading a sheet that was just deleted, as zeros, even when another has taken its name.",
  apply(replace, { injector }) {
    const service = withMembers<{ _mergeNameMap(ids: SheetMap, changedNames: SheetMap): void }>(
      injector.get(IFormulaCurrentConfigService),
    );
    // The sheets that exist are all in `ids`, and removing one recalculates everything.
    replace.method(service, "_mergeNameMap", (stock) => (ids) => stock(ids, {}));
  },
};
