import { checkSyntax } from "./entry";
import { demand } from "./refusal";

/** Excel.NamedItemCollection. `scope` is the workbook or one of its sheets. */
export function namesApi(workbook, scope) {
  const define = (name, formula) => {
    demand(formula.startsWith("="), "A name's formula starts with =.");
    checkSyntax(formula, workbook);
    scope.names.set(name, formula);
  };
  const nameApi = (name) => ({
    className: "NamedItem",
    Id: name,
    Name: name,
    get Formula() {
      return scope.names.get(name);
    },
    Delete: () => void scope.names.delete(name),
  });
  return {
    items: () => [...scope.names.keys()].map(nameApi),
    GetItem(key) {
      const name = [...scope.names.keys()].find((each) => each.toUpperCase() === key.toUpperCase());
      demand(name, "The requested resource doesn't exist.", "ItemNotFound");
      return nameApi(name);
    },
    Add(name, formula) {
      workbook.checkName(name);
      define(name, formula);
      return nameApi(name);
    },
  };
}
