// Jest would load Playwright anew for each test file, which takes longer than many of them do.
exports.chromium = globalThis.requireOncePerWorker("playwright-core").chromium;
