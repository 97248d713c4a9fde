// Work that Univer would repeat for every formula of the workbook after each edit. No result depends on these changes.
import { IDependencyManagerService, IFormulaDependencyGenerator } from "@univerjs/preset-sheets-core";
import type { Injector } from "@univerjs/presets";
import { Replacer, withMembers } from "../patches/patch";
import { Readers } from "./readers";

/** Univer's record of one cell's formula. In a calculated column, `refTree` is that of the first row. */
interface Tree {
  treeId: number;
  formula: string;
  refOffsetY: number;
  refTree?: { isCache: boolean };
  addressFunctionNodes: unknown[];
}

interface Manager {
  _dependencyRTreeCache: object;
  addDependencyRTreeCache(tree: Tree): void;
  hasDependencyRTreeCache(treeId: number): boolean;
}

export function takeShortcuts(injector: Injector): void {
  const replace = new Replacer();
  const manager = withMembers<Manager>(injector.get(IDependencyManagerService), "hasDependencyRTreeCache");
  replace.set(manager, "_dependencyRTreeCache", () => new Readers());

  // A row of a calculated column still reads the same cells, if its formula and the first row's are as they were.
  const indexed = new Map<number, Pick<Tree, "formula" | "refOffsetY">>();
  replace.method(manager, "addDependencyRTreeCache", (stock) => (tree) => {
    const { treeId, formula, refOffsetY, refTree } = tree;
    const was = indexed.get(treeId);
    const isSame = was?.formula === formula && was.refOffsetY === refOffsetY;
    if (refTree?.isCache && isSame && manager.hasDependencyRTreeCache(treeId)) return;
    indexed.set(treeId, { formula, refOffsetY });
    stock(tree);
  });

  // Only OFFSET and INDIRECT need an index of where every formula stands.
  const generator = withMembers<{ _calculateListByFunctionRefNode(trees: Tree[]): Promise<void> }>(
    injector.get(IFormulaDependencyGenerator),
  );
  replace.method(generator, "_calculateListByFunctionRefNode", (stock) => async (trees) => {
    if (trees.some(({ addressFunctionNodes }) => addressFunctionNodes.length > 0)) await stock(trees);
  });
}
