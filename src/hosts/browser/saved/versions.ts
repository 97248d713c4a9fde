// The schemas check what the page would trip over. The rest of Univer's snapshot passes through as it is.
import * as v from "valibot";
import { Versions } from "../../../core/versions";
import { cellAddress, SHEET_ROWS } from "../../../workbook/formula/address";
import type { Area } from "../../../workbook/plan/plan";

const count = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(SHEET_ROWS));
const cells = v.nullish(v.object({ row: count, column: count, rows: count, columns: count }));
const placed = (entries: v.ObjectEntries): v.GenericSchema =>
  v.nullish(v.array(v.object({ place: cells, ...entries })));
const table = (value: v.GenericSchema): v.GenericSchema => v.record(v.string(), value);

const cell = v.object({ f: v.nullish(v.string()), v: v.nullish(v.union([v.string(), v.number(), v.boolean()])) });

function work(overlays: v.ObjectEntries): v.GenericSchema {
  const sheet = v.object({
    id: v.string(),
    name: v.string(),
    rowCount: count,
    columnCount: count,
    cellData: table(v.nullish(table(v.nullish(cell)))),
    custom: v.nullish(v.object(overlays)),
  });
  const workbook = v.pipe(
    v.object({
      styles: table(v.unknown()),
      sheetOrder: v.pipe(v.array(v.string()), v.nonEmpty()),
      sheets: v.record(v.string(), sheet),
      custom: v.nullish(table(v.string())),
    }),
    v.check(
      ({ sheetOrder, sheets }) =>
        String([...sheetOrder].sort()) === String(Object.keys(sheets).sort()) &&
        sheetOrder.every((id) => sheets[id].id === id),
    ),
  );
  return v.object({ activeSheet: v.string(), workbook });
}

const charts = (series: v.ObjectEntries): v.GenericSchema =>
  placed({
    title: v.string(),
    x: v.object({ title: v.string(), values: cells }),
    y: v.object({ title: v.string() }),
    series: v.array(v.object({ name: v.string(), nameCell: cells, colour: v.string(), values: cells, ...series })),
  });

const OVERLAYS_1 = {
  charts: charts({}),
  colourScales: placed({ bands: v.array(v.object({ atLeast: v.number(), fill: v.string(), colour: v.string() })) }),
};

const OVERLAYS_2 = {
  ...OVERLAYS_1,
  charts: charts({
    dash: v.optional(v.picklist(["solid", "dash", "dot", "dash-dot"])),
    marker: v.optional(v.picklist(["circle", "square", "triangle", "diamond", "x", "plus", "star", "none"])),
  }),
  pictures: placed({ name: v.string(), description: v.string(), pngBase64: v.string() }),
  colourRules: placed({ formula: v.string(), fill: v.optional(v.string()), colour: v.optional(v.string()) }),
  formats: placed({ style: v.object({}) }),
  print: v.nullish(v.object({ pageStarts: v.array(cells), titleRows: cells, titleColumns: cells, area: cells })),
};

const OVERLAYS_3 = {
  ...OVERLAYS_2,
  colourScales: v.optional(v.never()),
  tables: placed({
    name: v.string(),
    body: cells,
    columns: v.array(
      v.object({ place: cells, heading: v.string(), formulaBy: v.optional(v.picklist(["insert", "user"])) }),
    ),
    hasFilter: v.boolean(),
  }),
};

interface Colours {
  colourScales?: { place?: Area | null; bands: { atLeast: number; fill: string; colour: string }[] }[] | null;
  colourRules?: object[] | null;
}

/** A cell took the first band that it reached, to four places. Text such as ">99.999" counted as 100, and "<99" as 0. */
function withScalesAsRules({ colourScales, colourRules, ...others }: Colours): object {
  const converted = (colourScales ?? []).flatMap(({ place, bands }) => {
    if (!place) return [];
    const cell = cellAddress(place.row, place.column);
    const rank = `IF(ISNUMBER(${cell}),ROUND(${cell},4),IF(LEFT(${cell},1)=">",100,0))`;
    return bands.map(({ atLeast, fill, colour }) => ({
      place,
      formula: `IF(${cell}="",FALSE,${rank}>=${atLeast})`,
      fill,
      colour,
    }));
  });
  return { ...others, colourRules: [...(colourRules ?? []), ...converted] };
}

function toVersion3(earlier: unknown): unknown {
  const later = structuredClone(earlier) as { workbook: { sheets: Record<string, { custom?: Colours | null }> } };
  for (const sheet of Object.values(later.workbook.sheets)) sheet.custom &&= withScalesAsRules(sheet.custom);
  return later;
}

/**
 * Version 2 adds pictures, rules, print set-up, validation and filters, which version 1 would drop on saving.
 * Version 3 adds tables, and holds the colour scales of version 1 as colour rules.
 */
export const WORK_VERSIONS = Versions.first(work(OVERLAYS_1))
  .next(work(OVERLAYS_2), (earlier) => earlier)
  .next(work(OVERLAYS_3), toVersion3);
