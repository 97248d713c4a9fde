// The table of ground stations: each one's results, its own equipment, and its budget.
import { QUANTITIES } from "../../core/quantities";
import type { Station } from "../../stations/station";
import type { Section } from "../../workbook/layout/draft";
import { FORMAT, SHADE } from "../../workbook/layout/styles";
import { table, type ColumnLayout } from "../../workbook/layout/table";
import type { StationList } from "../insert";
import { EDITION_MODEL } from "../link-settings";
import { allowedBy } from "../setting";
import { inputColumn, siteColumns } from "../station-inputs";
import { CANNOT_START, CHECK_COLUMN, placeColumns, SITE_ARGUMENTS, siteSteps, WORKING } from "../station-steps";
import { marginDb, withNoiseDb } from "./working";

/** Each station takes some tens of milliseconds at every edit. */
export const LIST: StationList = { table: "Ground", nameHeading: "Station", limit: 200 };

const LINK = "[@Path],[@[Zenith C/N dB]],[@[Noise used K]],,,,CI_used_dB";

/** Megabits a second for so many minutes, in gigabytes of 10⁹ bytes. With no contact, the rate has no value. */
const volume = (kind: string): ColumnLayout => ({
  heading: `${kind} GB a day`,
  formula: `IF([@[Contact min a day]]=0,0,[@[${kind} Mbit/s]]*60*[@[Contact min a day]]/8000)`,
  format: "#,##0.0",
});

const RESULTS: ColumnLayout[] = [
  { heading: "Contact min a day", formula: `IF(${CANNOT_START},NA(),SAT.CONTACT([@Lat],Orbit))`, format: "0.0" },
  volume("Fixed"),
  volume("Adaptive"),
  { heading: "Fixed up in contact %", formula: `LINK.AVAILABILITY(Required_dB,${LINK})`, format: "0.000", width: 11 },
  { heading: "Clear margin at mask dB", formula: marginDb("[@[Clear C/N at mask dB]]"), format: "0.0", width: 12 },
  { heading: "Fixed Mbit/s", formula: "Fixed_Mbit*[@[Fixed up in contact %]]/100", format: "#,##0.0" },
  { heading: "Adaptive Mbit/s", formula: `Rate_Msym*LINK.THROUGHPUT(Adaptive,Modem_dB,${LINK})`, format: "#,##0.0" },
];

/** The name and position, the results and the Check column. */
export const PRINTED_COLUMNS = 3 + RESULTS.length + 1;

const BUDGET = {
  "Dish used m": 'IF([@[Dish m]]="",Dish_m,[@[Dish m]])',
  "Noise used K": 'IF([@[Noise K]]="",Noise_K,[@[Noise K]])',
  "Gain dBi": "10*LOG10(Efficiency*(PI()*[@[Dish used m]]*Freq_GHz/0.299792458)^2)",
  "G/T dB/K": "[@[Gain dBi]]-10*LOG10([@[Noise used K]])",
  "Zenith C/N dB": "EIRP_dBW-Zenith_loss_dB-Losses_dB+[@[G/T dB/K]]+228.599-10*LOG10(Rate_Msym*1E6)",
  // The gas and cloud of a median day.
  "Clear loss at mask dB": `IF(Attenuation="total",ITUR.TOTAL([@Lat],[@Lon],Freq_GHz,Mask_deg,50,Polarisation,[@[Dish used m]],${SITE_ARGUMENTS},Efficiency,Edition),0)`,
  "Clear C/N at mask dB": `[@[Zenith C/N dB]]-Mask_loss_dB-${withNoiseDb("[@[Clear loss at mask dB]]", "[@[Noise used K]]")}`,
};

const PATH: ColumnLayout = {
  heading: "Path",
  formula: `IF(${CANNOT_START},NA(),LINK.PATH([@Lat],[@Lon],Freq_GHz,Orbit,Polarisation,IF(Attenuation="total",[@[Dish used m]],""),${SITE_ARGUMENTS},${EDITION_MODEL},Efficiency))`,
  isText: true,
  style: SHADE.quiet,
  group: WORKING,
};

const CAUSES = [
  'Obstacle<>"",Obstacle',
  'ISERROR([@[G/T dB/K]]),"Give its dish and noise as plain numbers"',
  '[@[Contact min a day]]=0,"The orbit never rises above the mask here"',
  'AND(Attenuation="total",ISNUMBER(FIND("maps",[@Doubts]))),"A total needs the maps: or choose rain alone"',
  'TRUE,""',
];

export const stationsTable = (stations: readonly Station[]): Section =>
  table(LIST.table, [
    ...placeColumns(stations, LIST),
    ...RESULTS,
    CHECK_COLUMN,
    { ...inputColumn(stations, "dishM"), group: "Own equipment" },
    { heading: "Noise K", values: [], allows: allowedBy(QUANTITIES.systemNoise), group: "Own equipment" },
    ...siteColumns(stations),
    ...Object.entries(BUDGET).map(([heading, formula]) => ({
      heading,
      formula,
      format: FORMAT.decibels,
      group: WORKING,
    })),
    PATH,
    ...siteSteps(stations, {
      result: "[@[Fixed GB a day]]+[@[Adaptive GB a day]]",
      hasElevation: false,
      cause: `IFS(${CAUSES.join(",")})`,
    }),
  ]);
