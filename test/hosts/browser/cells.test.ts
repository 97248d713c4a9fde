// These suites take turns in one page: see shared-sheet.ts. The first needs it as a first visit shows it.
await import("./cells/editing");
await import("./cells/engine");
await import("./cells/patches");
await import("./cells/plans");
await import("./cells/random-edits");
await import("./cells/host");
