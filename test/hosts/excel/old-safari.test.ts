import { expect, test } from "@jest/globals";
import { buildSync, transformSync } from "esbuild";
import { readdirSync, readFileSync } from "node:fs";
import { launchChromium } from "../../support/chromium";
import { describeWith } from "../../support/describe-with";
import { NEWER_BUILT_INS, OLDEST_SAFARI, REMOVE_NEWER_BUILT_INS } from "../../support/excel/old-safari";

/** Uses that are reached only after a test for the feature. */
const SAFE = [
  // valibot
  /URL\.canParse ?\? ?URL\.canParse\(/,
  // shpjs, only to mend a polygon whose rings are wound the wrong way. That Safari refuses such a file as damaged.
  /\.ring\.toReversed\(\)/,
];

/** The libraries that unzip and decode files have code of their own for these. A test below runs it. */
const WITH_FALLBACK = /ompressionStream|Base64/;

const NEWER_CSS =
  /color-mix\(|light-dark\(|@container|@scope|@starting-style|subgrid|\d(cq[whib]|lh)\b|\((width|height) *[<>]/;

const patternOf = (name) => {
  const [owner, method] = name.split(".prototype.");
  return method ? new RegExp(`\\.${method}\\(`) : new RegExp(`\\b${owner.replace(".", "\\.")}\\b`);
};

/** What in a script or a style sheet the oldest Safari lacks, each with the text around it. */
function tooNew(code, loader) {
  const patterns =
    loader === "css"
      ? [NEWER_CSS]
      : [/\(\?<[=!]/, ...NEWER_BUILT_INS.filter((name) => !WITH_FALLBACK.test(name)).map(patternOf)];
  const uses = patterns
    .flatMap((pattern) => [...code.matchAll(new RegExp(pattern, "g"))])
    .map(({ index }) => code.slice(Math.max(0, index - 60), index + 60))
    .filter((use) => !SAFE.some((safe) => safe.test(use)));
  // esbuild rewrites whatever syntax its target lacks, or refuses it.
  const forTarget = (target) => transformSync(code, { loader, target }).code.split("\n");
  const [asWritten, rewritten] = ["esnext", `safari${OLDEST_SAFARI}`].map(forTarget);
  const changed =
    loader === "css"
      ? asWritten.find((line) => /^\s*&/.test(line))
      : asWritten.find((line, index) => line !== rewritten[index]);
  return changed === undefined ? uses : [...uses, changed];
}

test.each([
  ["js", 'new RegExp("(?<=a)b")'],
  ["js", "x = /(?<!a)b/"],
  ["js", "x = /[a--b]/v"],
  ["js", "class A { static { go() } }"],
  ["js", "list.toSorted()"],
  ["js", "AbortSignal.timeout(5)"],
  ["css", "a { color: color-mix(in srgb, red, blue) }"],
  ["css", "a { & b { color: red } }"],
])("the search finds %s such as %s", (loader, code) => {
  expect(tooNew(code, loader)).not.toEqual([]);
});

test(`nothing that Excel loads is too new for Safari ${OLDEST_SAFARI}`, () => {
  const files = ["functions.js", ...readdirSync("dist/web/excel").map((name) => `excel/${name}`)];
  const found = files
    .filter((file) => /\.(js|css)$/.test(file))
    .flatMap((file) =>
      tooNew(readFileSync(`dist/web/${file}`, "utf8"), file.split(".").pop()).map((use) => `${file}: ${use}`),
    );
  expect(found).toEqual([]);
});

describeWith(["browser"], "without the newer built-ins", () => {
  test("a workbook is written, unzipped and decoded", async () => {
    const contents = `
    import { writeXlsx } from "hucre/xlsx";
    import { decodeText } from "./src/files/decode";
    import { unzip } from "./src/files/zip";
    const bytes = await writeXlsx({ sheets: [{ name: "Łódź", rows: [[1]] }] });
    const [part] = (await unzip(bytes, /workbook.xml$/)).values();
    globalThis.outcome = [typeof DecompressionStream, decodeText(part)];`;
    const options = {
      bundle: true,
      format: "esm",
      write: false,
      supported: { "import-meta": false },
      banner: { js: REMOVE_NEWER_BUILT_INS },
    };
    const [{ text }] = buildSync({ stdin: { contents, resolveDir: "." }, ...options }).outputFiles;
    const browser = await launchChromium();
    try {
      const outcome = await (
        await browser.newPage()
      ).evaluate(`(async () => { ${text}; return globalThis.outcome; })()`);
      expect(outcome).toEqual(["undefined", expect.stringContaining('name="Łódź"')]);
    } finally {
      await browser.close();
    }
  });
});

test("the build and the manual name that version", () => {
  expect(readFileSync("webpack.config.js", "utf8")).toContain(`"safari${OLDEST_SAFARI}"`);
  expect(readFileSync("docs/install.md", "utf8")).toContain(`Safari ${OLDEST_SAFARI}`);
});
