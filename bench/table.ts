/** A figure this many times its usual one is a regression. Runs on one machine differ by far less. */
export const REGRESSION_FACTOR = 1.5;

/** Prints rows as a Markdown table, as docs/performance.md holds them. */
export function printTable(header, rows) {
  console.log();
  for (const cells of [header, header.map(() => "---"), ...rows]) console.log(`| ${cells.join(" | ")} |`);
}

/** Shows a figure. One above its limit is marked, and makes the run fail. */
export function checked(value, limit) {
  if (value <= limit) return figure(value);
  process.exitCode = 1;
  return `**${figure(value)}, over the limit of ${figure(limit)}**`;
}

export const figure = (value) => value.toLocaleString("en", { maximumSignificantDigits: 2 });
