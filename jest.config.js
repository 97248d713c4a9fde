const { availableParallelism } = require("node:os");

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
  // Many tests wait for a timer or a frame, so one worker for each core would leave the cores idle at times.
  maxWorkers: availableParallelism() + 1,
  testTimeout: 120_000,
  // ES modules loaded for one test file are never freed.
  workerIdleMemoryLimit: "1GB",
};
