const path = require("node:path");

/** The tests that need the build, and most of which drive a browser. */
const NEED_BUILD = [
  "**/test/{cli,hosts,scripts,surface,taskpane}/**/*.test.ts",
  "**/test/{charts/plot,docs/docs}.test.ts",
];

const common = {
  roots: ["<rootDir>/test"],
  // hucre, preact and satellite.js are ES modules only.
  extensionsToTreatAsEsm: [".ts", ".tsx"],
  // With isolatedModules in tsconfig.json, ts-jest only strips the types. `npm run typecheck` checks them.
  transform: { "\\.tsx?$": ["ts-jest", { useESM: true, tsconfig: { rootDir: ".", esModuleInterop: true } }] },
  // The command finds the package's files beside its bundle.
  globals: { __dirname: path.join(__dirname, "dist") },
};

module.exports = {
  projects: [
    { ...common, displayName: "quick", testMatch: ["**/*.test.ts", ...NEED_BUILD.map((glob) => `!${glob}`)] },
    { ...common, displayName: "browser", testMatch: NEED_BUILD },
  ],
  globalSetup: "<rootDir>/test/support/own-home.js",
  // The default leaves a core free, which on two cores is no parallel run at all.
  maxWorkers: "100%",
  testTimeout: 300_000,
  // ES modules loaded for one test file are never freed.
  workerIdleMemoryLimit: "1GB",
};
