import js from "@eslint/js";
import officeAddins from "eslint-plugin-office-addins";
import globals from "globals";
import tseslint from "typescript-eslint";

/** A layer may import only those before it. */
const LAYERS = [
  "core",
  "geometry",
  "propagation",
  "link",
  "climate",
  "files",
  "stations",
  "measurements",
  "functions",
  "workbook",
  "study",
  "charts",
  "inserts",
  "hosts",
  "taskpane",
  "cli",
  "entry",
];

const layerRules = LAYERS.slice(0, -1).map((layer, index) => {
  const later = LAYERS.slice(index + 1).join("|");
  const patterns = [{ regex: `^(\\.\\./)+(${later})(/|$)`, message: "Imports point up the list of layers only." }];
  if (layer !== "cli") patterns.push({ regex: "^node:", message: "This layer also runs in a browser." });
  if (layer === "taskpane") {
    patterns.push({ regex: "/hosts/(excel|browser)/", message: "The pane knows a host only by its interface." });
  }
  return { files: [`src/${layer}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
});

export default tseslint.config(
  { ignores: ["dist/", ".cache/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["**/*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["src/**/*.{ts,tsx}"],
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/only-throw-error": ["error", { allow: [{ from: "file", name: "TileNeeded" }] }],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/consistent-type-imports": ["error", { fixStyle: "inline-type-imports" }],
    },
  },
  {
    files: ["src/hosts/excel/**", "src/entry/excel.ts"],
    plugins: { "office-addins": officeAddins },
    rules: {
      ...Object.fromEntries(Object.keys(officeAddins.rules).map((rule) => [`office-addins/${rule}`, "error"])),
      // Large writes go in several batches on purpose, because Excel on the web limits the size of a request.
      "office-addins/no-context-sync-in-loop": "off",
      // This rule takes a named list of properties for an empty one.
      "office-addins/no-empty-load": "off",
    },
  },
  layerRules,
  {
    files: ["src/**/*.{ts,tsx}"],
    ignores: ["src/workbook/xlsx/hucre/**"],
    rules: {
      "@typescript-eslint/no-restricted-imports": [
        "error",
        { patterns: [{ regex: "^hucre", message: "hucre stays behind workbook/xlsx/hucre/frame.ts." }] },
      ],
    },
  },
);
