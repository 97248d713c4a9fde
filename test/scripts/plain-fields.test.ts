import { expect, test } from "@jest/globals";
import { readdirSync, readFileSync } from "node:fs";
import plainFields from "../../scripts/build/plain-fields.js";

const ENGINE = "node_modules/@univerjs/engine-formula/lib/es";
const helperCalls = (source) => source.split("_defineProperty(this").length - 1;

test("a field becomes an assignment, unless it hides an accessor", () => {
  const source = `
    const _defineProperty = (object, name, value) => Object.defineProperty(object, name, { value, enumerable: true });
    class Base {
      get row() { return -1; }
    }
    return new (class extends Base {
      constructor() {
        super();
        _defineProperty(this, "row", 3);
        _defineProperty(this, "_range", { rows: Math.max(1, 2) });
      }
    })();`;
  expect(helperCalls(plainFields(source))).toBe(1);
  expect({ ...new Function(plainFields(source))() }).toEqual({ row: 3, _range: { rows: 2 } });
});

test("Univer's engine still sets its fields as the loader expects", () => {
  const sources = readdirSync(ENGINE)
    .filter((name) => name.endsWith(".js"))
    .map((name) => readFileSync(`${ENGINE}/${name}`, "utf8"));
  expect(helperCalls(sources.map(plainFields).join())).toBeLessThan(helperCalls(sources.join()) / 10);
});
