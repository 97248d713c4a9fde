// The paper's chain for one path: the rainfall feeds ITOHOSOYA, and that feeds the four fades.
import { QUANTITIES } from "../../core/quantities";
import type { Station } from "../../stations/station";
import { gap, heading, notes, type Constant } from "../../workbook/layout/sections";
import { FORMAT } from "../../workbook/layout/styles";
import { LIVE_NOTES } from "../../workbook/share/live-notes";
import type { Given } from "../given";
import type { Insert } from "../insert";
import { arrivingTilt, POINTING, SATELLITE, TIME } from "../link-settings";
import { REFUSED_SETTINGS, rows, type Figure } from "../rows";
import type { Setting } from "../setting";
import { STATION_INPUTS, stationCell, type StationField } from "../station-inputs";
import { invitation, statusLine } from "../status";

const STATION: Setting<Station> = {
  label: "Station",
  name: "Station",
  isStation: true,
  isAsked: true,
  start: ({ study }) => study.stations[0],
};

const FREQUENCY: Setting<number> = {
  ...QUANTITIES.frequency,
  name: "Freq_GHz",
  isAsked: true,
  start: ({ study }) => study.frequenciesGhz[0],
};

const ofStation = (name: string, field: StationField): Setting<Constant> => ({
  ...STATION_INPUTS[field],
  name,
  start: (given) => stationCell(given.of(STATION), field, true),
});

/** One of the station's own figures, which has a cell only where the station has it. */
function own(name: string, field: StationField): Setting<Constant> {
  const setting = ofStation(name, field);
  return { ...setting, applies: (given) => given.of(setting) !== null };
}

const POSITION = [ofStation("Lat_deg", "latitudeDeg"), ofStation("Lon_deg", "longitudeDeg")];
const OWN_POSITION = [ofStation("Own_lat_deg", "latitudeDeg"), ofStation("Own_lon_deg", "longitudeDeg")];
const OWN = {
  height: own("Own_height_m", "heightM"),
  rainHeight: own("Own_rain_height_km", "rainHeightKm"),
  rainfall: own("Own_rainfall_mm", "annualRainfallMm"),
  thunderRatio: own("Own_thunder_ratio", "thunderRatio"),
  rain: own("Own_rain", "rain"),
};

const PATH = "Lat_deg,Lon_deg,Freq_GHz,Elevation,Time_pct,Tilt,Height_m";

const fade = (name: string, rain: string): Figure => ({
  label: name,
  unit: "dB",
  formula: `${name}(${PATH},${rain})`,
  format: FORMAT.decibels,
  style: { bold: true },
});

function steps(given: Given): Figure[] {
  const ownOr = (setting: Setting, otherwise: string, use = setting.name): string =>
    given.uses(setting) ? `IF(AND(Is_there,${setting.name}<>""),${use},${otherwise})` : otherwise;
  const mapped = (name: string, setting: Setting, map: string, format: string): Figure => {
    const { label, unit } = setting;
    return { label, unit, name, format, formula: ownOr(setting, `${map}(Lat_deg,Lon_deg)`) };
  };
  const rate = (name: string, label: string, percent: string): Figure => ({
    label: `Rain rate at ${label}`,
    unit: "mm/h",
    name,
    format: "0.0",
    formula: ownOr(
      OWN.rain,
      `ITOHOSOYA(Rainfall_mm,Thunder_ratio,${percent})`,
      `RAIN.RATE(Own_rain,${percent},Lat_deg,Lon_deg)`,
    ),
  });
  const elevation = given.uses(SATELLITE) ? "SAT.ELEVATION(Lat_deg,Lon_deg,Sat_lon_deg,Height_m)" : "Elevation_deg";
  return [
    mapped("Height_m", OWN.height, "SITE.ALTITUDE", "0"),
    mapped("Rain_height_km", OWN.rainHeight, "SITE.RAINHEIGHT", "0.00"),
    mapped("Rainfall_mm", OWN.rainfall, "SITE.RAINFALL", "0"),
    mapped("Thunder_ratio", OWN.thunderRatio, "SITE.THUNDERRATIO", "0.00"),
    rate("Rate_001_mm_h", "0.01 %", "0.01"),
    rate("Rate_01_mm_h", "0.1 %", "0.1"),
    rate("Rate_p_mm_h", "the time exceeded", "Time_pct"),
    {
      label: "Elevation",
      unit: "°",
      name: "Elevation",
      format: "0.0",
      formula: `IF(Refused_settings>0,NA(),${elevation})`,
    },
    {
      label: "Polarisation as it arrives",
      name: "Tilt",
      format: '0.0"°"',
      formula: arrivingTilt(given, "Lat_deg,Lon_deg"),
    },
  ];
}

export const FIVE_FUNCTIONS: Insert = {
  kind: "five-functions",
  noun: "sheet of the five functions",
  settings: [STATION, ...POSITION, ...POINTING, FREQUENCY, TIME],
  sheets(given) {
    const ownFigures = Object.values(OWN).filter((setting) => given.uses(setting));
    const { name } = given.of(STATION);
    const sections = [
      invitation(LIVE_NOTES.inputs),
      statusLine("Elevation"),
      heading("Rain fade"),
      rows(given, [
        fade("ITUR", "Rate_001_mm_h,Rain_height_km"),
        fade("CRANE", "Rate_p_mm_h,Rain_height_km"),
        fade("GARCIA", "Rate_p_mm_h"),
        fade("KARASAWA", "Rate_001_mm_h,Rain_height_km,Rate_01_mm_h"),
      ]),
      gap(),
      heading("The path"),
      rows(given, [...POSITION, ...POINTING, FREQUENCY, TIME]),
      REFUSED_SETTINGS,
      gap(),
      heading("From the place to the rain"),
      invitation(LIVE_NOTES.steps),
      rows(given, steps(given)),
    ];
    const isThere = "AND(Lat_deg=Own_lat_deg,Lon_deg=Own_lon_deg)";
    const ownSections = [
      gap(),
      heading(`Own figures of ${name}`),
      notes("They count only while the path is at this position. Anywhere else, the maps give them."),
      rows(given, [
        ...OWN_POSITION,
        ...ownFigures.map((setting) => ({ ...setting, isOptional: true })),
        { label: "The path is there", name: "Is_there", formula: isThere },
      ]),
    ];
    return [
      {
        name: "Five functions",
        title: "The five functions",
        sections: [...sections, ...(ownFigures.length > 0 ? ownSections : [])],
      },
    ];
  },
};
