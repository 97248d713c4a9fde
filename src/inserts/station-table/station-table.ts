// One table: each station's fade at each frequency, under the settings and one chart.
import { QUANTITIES } from "../../core/quantities";
import type { RainModel } from "../../propagation/rain-model";
import { RAIN_MODELS } from "../../propagation/rain-models";
import { noiseAfterEdit } from "../../study/bands";
import { shownReference, wholeColumn } from "../../workbook/formula/table-reference";
import type { Section } from "../../workbook/layout/draft";
import { beside, chart, formula, gap, stack, value } from "../../workbook/layout/sections";
import { FORMAT, formatted, SERIES_COLOURS, STYLE } from "../../workbook/layout/styles";
import { table, type ColumnLayout } from "../../workbook/layout/table";
import { LIVE_NOTES } from "../../workbook/share/live-notes";
import type { Given } from "../given";
import type { Insert, StationList } from "../insert";
import { POINTING, SATELLITE, TIME } from "../link-settings";
import { REFUSED_SETTINGS, rows, settingCells } from "../rows";
import type { Setting } from "../setting";
import { siteColumns } from "../station-inputs";
import {
  CHECK_COLUMN,
  elevationColumn,
  placeColumns,
  printedCount,
  SITE_ARGUMENTS,
  siteSteps,
  tiltColumn,
} from "../station-steps";
import { invitation, statusLine } from "../status";

const LIST: StationList = { table: "Stations", nameHeading: "Station", limit: 2000 };
/** Each fade is a call of its own, and Excel is slow at many thousands of them. */
const MOST_FADES = 12;
/** The chart stands over the elevation and the first fades, and ends on the first screen. */
const CHART = { rows: 12, mostFades: 7 };
/** In characters: of one fade, and of a few together, which the chart needs. */
const LEAST_WIDTH = { fade: 9, fades: 48 };

const frequencyName = (place: number): string => `Freq${place}_GHz`;

const FREQUENCIES: Setting<readonly number[]> = {
  ...QUANTITIES.frequency,
  label: "Frequencies",
  name: "Freqs_GHz",
  cellName: frequencyName,
  spareCells: 1,
  format: FORMAT.gigahertz,
  isAsked: true,
  start: ({ study }) => study.frequenciesGhz,
  toStudy: (frequenciesGhz, study) => ({ frequenciesGhz, systemNoise: noiseAfterEdit(study, frequenciesGhz) }),
};

const option = (name: string, label: string): Setting<boolean> => ({ name, label, isAsked: true, start: () => false });

const [ITU_R, ...OTHER_MODELS] = RAIN_MODELS;
const MODEL_OPTIONS = OTHER_MODELS.map(({ name, title }) => option(name, `Add ${title}'s fades`));

/** The elevation is an error while the row has no position. */
const placed = (call: string): string => `IF(ISERROR([@Elevation]),NA(),${call})`;

const MORE_COLUMNS: [Setting<boolean>, ColumnLayout][] = [
  [
    { ...option("Azimuth", "Add the azimuth"), applies: (given) => given.uses(SATELLITE) },
    { heading: "Azimuth", formula: placed("SAT.AZIMUTH([@Lat],[@Lon],Sat_lon_deg)"), format: '0.0"°"' },
  ],
  [
    option("Rain_rate", "Add the rain rate"),
    { heading: "Rain rate mm/h", formula: placed("RAIN.RATE([@Rain],Time_pct,[@Lat],[@Lon])"), format: "0.0" },
  ],
];

const modelsOf = (given: Given): RainModel[] => [
  ITU_R,
  ...OTHER_MODELS.filter((_, index) => given.of(MODEL_OPTIONS[index])),
];

/** A heading cannot follow a cell, so it only numbers the frequency, which stands above it. */
const fadeHeading = ({ title }: RainModel, place: number): string => `${title} f${place} dB`;

/** From 1, with the spare cell's. */
const placesOf = (given: Given): number[] =>
  Array.from({ length: given.of(FREQUENCIES).length + 1 }, (_, index) => index + 1);

const fadeCount = (given: Given): number => modelsOf(given).length * placesOf(given).length;

function fadeColumn(given: Given, model: RainModel, place: number): ColumnLayout {
  const width = Math.max(LEAST_WIDTH.fade, Math.ceil(LEAST_WIDTH.fades / fadeCount(given)));
  const frequency = frequencyName(place);
  // RAIN.FADE takes a number as R0.01, as the list does. The other models' own functions take it as the rate at p.
  const start = model === ITU_R ? "ITUR(" : `RAIN.FADE("${model.name}",`;
  const fade = `${start}[@Lat],[@Lon],${frequency},[@Elevation],Time_pct,[@Tilt],${SITE_ARGUMENTS})`;
  const echo = formula(`IF(${frequency}="","",${frequency})`, {
    style: formatted({ ...STYLE.group, align: "right" }, FORMAT.gigahertz),
  });
  return {
    heading: fadeHeading(model, place),
    formula: place > given.of(FREQUENCIES).length ? `IF(${frequency}="","",${fade})` : fade,
    format: FORMAT.decibels,
    width,
    above: model !== ITU_R ? echo : place === 1 ? settingCells(given, FREQUENCIES, width) : undefined,
  };
}

function stationColumns(given: Given): ColumnLayout[] {
  const { stations } = given.study;
  const fades = modelsOf(given).flatMap((model) => placesOf(given).map((place) => fadeColumn(given, model, place)));
  const everyFade = shownReference({
    table: "",
    rows: "this row",
    headings: [fades[0].heading, fades.at(-1)!.heading],
  });
  return [
    ...placeColumns(stations, LIST),
    { ...elevationColumn(given), above: value("Rain fade at", { style: { ...STYLE.heading, align: "right" } }) },
    ...fades,
    ...MORE_COLUMNS.flatMap(([option, column]) => (given.uses(option) && given.of(option) ? column : [])),
    CHECK_COLUMN,
    ...siteColumns(stations),
    tiltColumn(given),
    ...siteSteps(stations, { result: `SUM(${everyFade})` }),
  ];
}

/** Each series takes its name from a cell of the key, which stays empty while its frequency is. The key does not print. */
function fadeChart(given: Given, keyColumn: number): Section {
  const series = modelsOf(given).flatMap((model) => placesOf(given).map((place) => ({ model, place })));
  const keyName = (index: number): string => `Series${index + 1}_name`;
  const key = series.map(({ model, place }, index) =>
    formula(`IF(${frequencyName(place)}="","","${model.title} "&${frequencyName(place)}&" GHz")`, {
      name: keyName(index),
      style: STYLE.note,
    }),
  );
  const frequenciesGhz = given.of(FREQUENCIES);
  return beside(
    chart(CHART.rows, 1 + Math.min(fadeCount(given), CHART.mostFades), (find) => ({
      kind: "stacked-columns",
      sideBySide: true,
      title: "Rain fade by station",
      x: { title: "", values: find(wholeColumn(LIST.table, LIST.nameHeading)) },
      y: { title: "Fade, dB" },
      series: series.map(({ model, place }, index) => ({
        name: place > frequenciesGhz.length ? "" : `${model.title} ${frequenciesGhz[place - 1]} GHz`,
        nameCell: find(keyName(index)),
        values: find(wholeColumn(LIST.table, fadeHeading(model, place))),
        colour: SERIES_COLOURS[index % SERIES_COLOURS.length],
      })),
    })),
    (sheet, { row, column }) =>
      stack(value("The chart's key", { style: STYLE.note }), ...key)(sheet, {
        row,
        column: Math.max(column, keyColumn),
      }),
  );
}

export const STATION_TABLE: Insert = {
  kind: "table",
  noun: "station table",
  settings: [...POINTING, FREQUENCIES, TIME, ...MODEL_OPTIONS, ...MORE_COLUMNS.map(([option]) => option)],
  list: LIST,
  obstacle(given) {
    const fades = modelsOf(given).length * given.of(FREQUENCIES).length;
    if (fades <= MOST_FADES) return undefined;
    return `A row takes up to ${MOST_FADES} fades, and this would have ${fades}. Take fewer frequencies or models, or a full study.`;
  },
  sheets(given) {
    const columns = stationColumns(given);
    return [
      {
        printedColumns: printedCount(columns),
        name: "Station table",
        title: "Rain fade by station",
        widths: [24],
        frozen: { rows: 0, columns: 1 },
        isLandscape: true,
        sections: [
          beside(
            stack(
              gap(),
              rows(given, [
                ...POINTING,
                TIME,
                { label: "   in minutes a year", formula: "Time_pct/100*365.25*24*60", format: "#,##0" },
              ]),
              REFUSED_SETTINGS,
            ),
            fadeChart(given, printedCount(columns)),
          ),
          statusLine(wholeColumn(LIST.table, "Doubts")),
          invitation(LIVE_NOTES.table),
          table(LIST.table, columns),
        ],
      },
    ];
  },
};
