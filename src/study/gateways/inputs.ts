// The sheet of a gateway study's settings and candidates.
import { MAX_GATEWAYS } from "../../link/gateways";
import { IF, ISNUMBER } from "../../workbook/expression/built-ins";
import type { Expression, Range } from "../../workbook/expression/expression";
import { equal, joined, minus, times, unequal } from "../../workbook/expression/operators";
import { type GrowingTable, writeGrowingTable } from "../../workbook/growing-table";
import { ResultsBeside } from "../../workbook/results-table";
import { listEntry, numberEntry, type PlanTarget, SheetBuilder } from "../../workbook/sheet-builder";
import { DECIBEL_FIGURE } from "../../workbook/layout/styles";
import { LIVE_NOTES } from "../../workbook/share/live-notes";
import { bearableAttenuation } from "../common/availability";
import { between } from "../common/example-fields";
import { elevationOf, pathPolarisation, pointingInput } from "../common/link";
import { ifGiven, placeText, rainText, withPoints } from "../common/path-text";
import { addCheck, checkOf } from "../common/station-check";
import {
  rainColumnsOf,
  reconstructedNotes,
  STATION_NOTES,
  stationColumns,
  type StationInputs,
  widthFor,
} from "../common/station-inputs";
import { CHOSEN, type Gateways } from "./gateways";

type Setting =
  "pointing" | "frequency" | "polarisation" | "dish" | "edition" | "margin" | "systemK" | "needed" | "count" | "target";

export interface GatewayInputs extends Record<Setting, Range> {
  pointingKind: Gateways["pointing"]["kind"];
  table: GrowingTable<keyof StationInputs | "chosen" | "ownMargin">;
  nameWidth: number;
  /** Each row's path for rain alone, and the text that makes it a total if there is a dish. */
  rainPaths: Expression;
  total: Expression;
  rain: Expression;
  /** Each row's margin, and the attenuation that uses it up. */
  marginsDb: Expression;
  bearableDb: Range;
  elevations: Range;
  isChosen: Expression;
  check: Range;
}

function writeSettings(sheet: SheetBuilder, gateways: Gateways): Record<Setting, Range> {
  const { pointing } = gateways;
  const [pointingLabel, pointingValue] = pointingInput(pointing);
  const isSatellite = pointing.kind === "satellite";
  const counts = numberEntry(1, MAX_GATEWAYS, `Give a whole number from 1 to ${MAX_GATEWAYS}.`);
  const target = numberEntry(50, 99.9999, "A target is from 50 to 99.9999, typed without a % sign.");
  return {
    needed: sheet.setting(1, "Gateways that must be up", [gateways.needed], "The others are spares", counts),
    count: sheet.setting(
      1,
      "Gateways to build",
      [gateways.count],
      "The size of the best sets that the summary lists",
      counts,
    ),
    target: sheet.setting(
      1,
      "Availability target, %",
      [gateways.targetPercent],
      "Of an average year, for the network",
      target,
    ),
    margin: sheet.setting(
      1,
      "Margin, dB",
      [gateways.marginDb],
      "The loss that a gateway can stand, power control included",
      between(0, 1000, "dB"),
    ),
    pointing: sheet.setting(
      1,
      pointingLabel,
      [pointingValue],
      isSatellite ? "30 W is -30" : undefined,
      isSatellite ? between(-180, 360, "degrees east") : between(0.01, 90, "degrees"),
    ),
    frequency: sheet.setting(1, "Frequency, GHz", [gateways.frequencyGhz], undefined, between(1, 55, "GHz")),
    polarisation: sheet.setting(
      1,
      "Polarisation",
      [pathPolarisation(gateways)],
      `${isSatellite ? "The satellite's " : ""}H, V or C, or the tilt at the station in degrees`,
      listEntry(["H", "V", "C"], true),
    ),
    dish: sheet.setting(
      1,
      "Dish diameter, m",
      [gateways.dishM],
      "With a dish the margin is for gas, cloud and scintillation too. Empty for rain alone",
      between(0.1, 100, "m"),
    ),
    edition: sheet.setting(
      1,
      "Edition of ITU-R P.618",
      [gateways.edition],
      "For the total attenuation",
      listEntry(["13", "14"]),
    ),
    systemK: sheet.setting(
      1,
      "Receiver noise on a downlink, K",
      [undefined],
      "Rain then also raises the noise. Empty on an uplink",
      between(10, 100_000, "K"),
    ),
  };
}

/** `chosen` has the positions of the candidates that start marked, from 1. */
export function inputsSheet(
  name: string,
  target: PlanTarget,
  gateways: Gateways,
  chosen: readonly number[],
): [SheetBuilder, GatewayInputs] {
  const { candidates, pointing } = gateways;
  const sheet = new SheetBuilder(name, target, [], "landscape");
  sheet.frozen = { rows: 0, columns: 1 };
  sheet.title("Gateway inputs", LIVE_NOTES.inputs);
  const settings = writeSettings(sheet, gateways);
  sheet.row++;
  sheet.notes(
    `Mark the gateways that you choose with "${CHOSEN.yes}". Up to ${MAX_GATEWAYS} candidates. A site's own margin wins over the one above.`,
    ...STATION_NOTES,
    ...reconstructedNotes(candidates),
  );
  const columns = stationColumns(candidates, false);
  const { name: names, latitude, longitude, height } = columns;
  const table = writeGrowingTable(sheet, 0, {
    ...{ name: names, latitude, longitude },
    chosen: {
      heading: "Chosen",
      values: candidates.map((_, i) => (chosen.includes(i + 1) ? CHOSEN.yes : undefined)),
      width: 9,
      style: { align: "center" },
      entry: listEntry(Object.values(CHOSEN)),
    },
    ownMargin: {
      heading: "Own margin dB",
      values: candidates.map(() => undefined),
      width: 11,
      entry: between(0, 1000, "dB"),
    },
    height,
    ...rainColumnsOf(columns),
  });
  const { cells } = table;

  const rain = rainText(cells.ownRain, cells.annualRainfall, cells.thunderRatio);
  const pointingKey = pointing.kind === "satellite" ? " sat=" : " elev=";
  const hop = withPoints(" freq=", settings.frequency, pointingKey, settings.pointing, " pol=", settings.polarisation);
  const rainPaths = joined(placeText({ ...cells, rain }), hop);
  const total = withPoints(
    ifGiven("dish", settings.dish),
    IF(equal(joined(settings.edition, ""), "14"), " model=ITUR-14", ""),
  );
  const marginsDb = IF(
    equal(cells.ownMargin, ""),
    IF(equal(settings.margin, ""), "none", settings.margin),
    cells.ownMargin,
  );
  const isChosen = equal(cells.chosen, CHOSEN.yes);

  const results = new ResultsBeside(sheet, table);
  const elevations = results.add("Elevation °", elevationOf(cells, pointing, settings.pointing), {
    style: DECIBEL_FIGURE,
  });
  const bearableDb = results.add("Attenuation borne dB", bearableAttenuation(marginsDb, settings.systemK), {
    style: DECIBEL_FIGURE,
    width: 12,
  });
  const isMarkUnknown = times(unequal(cells.chosen, ""), unequal(cells.chosen, CHOSEN.no), minus(1, isChosen));
  const doubts = IF(
    isMarkUnknown,
    `Not counted as chosen: type "${CHOSEN.yes}" or leave it empty`,
    IF(minus(1, ISNUMBER(marginsDb)), "It needs a margin, as a plain number", checkOf(cells, rain, elevations)),
  );
  const check = addCheck(sheet, table, results, doubts);
  const nameWidth = widthFor(names.values, 20, 30);
  return [
    sheet,
    {
      ...settings,
      pointingKind: pointing.kind,
      table,
      nameWidth,
      rainPaths,
      total,
      rain,
      marginsDb,
      bearableDb,
      elevations,
      isChosen,
      check,
    },
  ];
}
