// Processor time and peak memory of the built command and pane on generated files, at two sizes.
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { strToU8, zipSync } from "fflate";
import { CAN_MEASURE_PANE, readInPane } from "./pane-gauge";
import { checked, figure, printTable, REGRESSION_FACTOR } from "./table";

const CLI = path.resolve("dist/cli.js");
const TEN_YEARS_MINUTES = 5_260_320;
const ROWS_PER_WRITE = 50_000;

interface Cost {
  processorMs: number;
  peakKb: number;
}

interface Case {
  title: string;
  /** The larger size; the smaller is a quarter of it. */
  rows: number;
  read: (file: string) => Cost | Promise<Cost>;
  write: (file: string, rows: number) => void;
}

function text(head: string, row: (index: number) => string, foot = ""): Case["write"] {
  return (file, rows) => {
    writeFileSync(file, head);
    for (let from = 0; from < rows; from += ROWS_PER_WRITE) {
      appendFileSync(
        file,
        Array.from({ length: Math.min(ROWS_PER_WRITE, rows - from) }, (_, at) => row(from + at)).join(""),
      );
    }
    appendFileSync(file, foot);
  };
}

const latitudeDeg = (index: number): number => ((index * 7919) % 160_000) / 1000 - 80;
const longitudeDeg = (index: number): number => ((index * 104_729) % 360_000) / 1000 - 180;

function workbook(file: string, rows: number): void {
  const row = (...cells: (string | number)[]): string =>
    `<row>${cells.map((cell) => `<c t="${typeof cell === "string" ? "str" : "n"}"><v>${cell}</v></c>`).join("")}</row>`;
  const stations = Array.from({ length: rows }, (_, at) => row(`Site ${at}`, latitudeDeg(at), longitudeDeg(at)));
  const parts = {
    "xl/workbook.xml": '<workbook><sheet name="Sites" r:id="1"/></workbook>',
    "xl/_rels/workbook.xml.rels": '<Relationship Id="1" Target="sites.xml"/>',
    "xl/sites.xml": `<worksheet>${row("name", "lat", "lon")}${stations.join("")}</worksheet>`,
  };
  writeFileSync(file, zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))));
}

const stamp = (minute: number): string =>
  new Date(Date.UTC(2010, 0, 1, 0, minute + 1)).toISOString().slice(0, 16).replace("T", " ");
/** An hour of rain every two days. */
const rainMm = (minute: number): string => (minute % 2880 < 60 ? (0.1 + ((minute * 3) % 7) / 10).toFixed(1) : "0");
/** A weighing gauge's level, which differs from row to row: the most that there is to remember. */
const levelMm = (minute: number): string => (50 + (minute % 100_000) / 250 + (minute % 2) / 100).toFixed(3);

const stations = (title: string, write: Case["write"]): Case => ({
  title,
  rows: 100_000,
  read: (file) => readByCommand(["stations"], file),
  write,
});
const gauge = (title: string, write: Case["write"], ...options: string[]): Case => ({
  title,
  rows: TEN_YEARS_MINUTES,
  read: (file) => readByCommand(["gauge", ...options], file),
  write,
});

const MINUTES = gauge(
  "gauge, minutes",
  text("time,rain (mm)\n", (at) => `${stamp(at)},${rainMm(at)}\n`),
);

const CASES = [
  stations(
    "stations, CSV",
    text("name,lat,lon,alt_m\n", (at) => `Site ${at},${latitudeDeg(at)},${longitudeDeg(at)},${at % 3000}\n`),
  ),
  stations("stations, XLSX", workbook),
  stations(
    "stations, KML",
    text(
      "<kml>",
      (at) =>
        `<Placemark><name>Site ${at}</name><Point><coordinates>${longitudeDeg(at)},${latitudeDeg(at)}</coordinates></Point></Placemark>\n`,
      "</kml>",
    ),
  ),
  MINUTES,
  ...(CAN_MEASURE_PANE ? [{ ...MINUTES, title: "gauge, minutes, in the pane", read: readInPane }] : []),
  gauge(
    "gauge, quoted running total",
    text("time,record,rain (mm)\n", (at) => `"${stamp(at)}",${at},${levelMm(at)}\n`),
    "--amounts",
    "running",
  ),
];

/** Makes the command print its own use of the processor and of memory as it ends. */
const REPORT_USAGE =
  'data:text/javascript,process.on("exit", () => console.error("usage", JSON.stringify(process.resourceUsage())))';

function readByCommand(command: string[], file: string): Cost {
  const { status, stderr } = spawnSync(process.execPath, ["--import", REPORT_USAGE, CLI, ...command, file], {
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
  });
  if (status !== 0) throw new Error(`rainfade ${command[0]} failed: ${stderr}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(/^usage (.*)/m.exec(stderr)[1]);
  return { processorMs: (userCPUTime + systemCPUTime) / 1000, peakKb: maxRSS };
}

/** Reading takes linear time, so the whole file may cost little more than four times its quarter. */
async function measure({ title, rows, read, write }: Case, file: string): Promise<string[]> {
  write(file, rows / 4);
  const quarter = await read(file);
  write(file, rows);
  const { processorMs, peakKb } = await read(file);
  const figures = [statSync(file).size / 2 ** 20, processorMs / 1000, peakKb / 1024].map(figure);
  return [
    title,
    rows.toLocaleString("en"),
    ...figures,
    checked(processorMs / quarter.processorMs, 4 * REGRESSION_FACTOR),
  ];
}

export async function benchReaders(): Promise<void> {
  const folder = mkdtempSync(path.join(tmpdir(), "rainfade-bench-"));
  try {
    const rows = [];
    for (const each of CASES) rows.push(await measure(each, path.join(folder, "input")));
    printTable(["Reading a file", "Rows", "File, MB", "Processor, s", "Peak memory, MB", "× a quarter of it"], rows);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
