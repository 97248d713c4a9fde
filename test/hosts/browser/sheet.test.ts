// These suites take turns in one page: see shared-sheet.ts. The first needs it as a first visit shows it, and the last
// changes the pane's study.
await import("./studies/study");
await import("./cells/editing");
await import("./cells/engine");
await import("./cells/patches");
await import("./cells/plans");
await import("./cells/random-edits");
await import("./cells/host");
await import("./studies/export");
await import("./studies/maps");
await import("./studies/network");
await import("./studies/proof");
await import("./studies/pane");
await import("./studies/existing");
