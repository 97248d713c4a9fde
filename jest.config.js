module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  // hucre and preact are ES modules only.
  extensionsToTreatAsEsm: [".ts", ".tsx"],
  transform: { "\\.tsx?$": "<rootDir>/test/support/transform.js" },
  testEnvironment: "<rootDir>/test/support/environment.js",
  moduleNameMapper: { "^playwright-core$": "<rootDir>/test/support/playwright.js" },
  testSequencer: "<rootDir>/test/support/sequencer.js",
  globalSetup: "<rootDir>/test/support/own-home.js",
  // The default leaves a core free, which on two cores is no parallel run at all.
  maxWorkers: "100%",
  testTimeout: 120_000,
  // ES modules loaded for one test file are never freed.
  workerIdleMemoryLimit: "1GB",
};
