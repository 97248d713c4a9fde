/** Two days of one-minute rain: two storms, each of ten minutes at 12 mm/h, ten at 24, five at 60 and five at 120. */
const STORM_MM = [
  [10, 0.2],
  [5, 1],
  [5, 2],
  [10, 0.4],
].flatMap(([minutes, mm]) => Array(minutes).fill(mm));

export const MINUTES = 2880;
export const rainMm = (minute) => STORM_MM[minute - 100] ?? STORM_MM[minute - 2200] ?? 0;

/** Of 2880 minutes, 0.5, 1 and 2 % are 14.4, 28.8 and 57.6; 10, 20, 40 and 60 reach 120, 60, 24 and 12 mm/h. */
export const CURVE = "table 0.5:60 1:24 2:12";
export const TOTAL_MM = 42;

/** Like 2023-03-13 00:01:00. */
export const stampOf = (minute) =>
  new Date(Date.UTC(2023, 2, 13) + minute * 60_000).toISOString().slice(0, 19).replace("T", " ");

/** A header, then the line or lines that `row` gives for each minute from the first to the `last`. */
export function recordOf(header, row, last = MINUTES) {
  const rows = Array.from({ length: last }, (_, at) => {
    const stamp = stampOf(at + 1);
    return row({ minute: at + 1, mm: rainMm(at + 1), stamp, date: stamp.slice(0, 10), clock: stamp.slice(11, 16) });
  });
  return [header, ...rows.flat()].filter(Boolean).join("\n");
}

const TOTALS_MM = [0];

export function totalMm(minute, from = 0) {
  while (TOTALS_MM.length <= minute) TOTALS_MM.push(TOTALS_MM.at(-1) + rainMm(TOTALS_MM.length));
  return Number((TOTALS_MM[minute] - TOTALS_MM[from]).toFixed(1));
}
