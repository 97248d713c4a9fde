import type { Axis } from "../../core/notation/coordinate";
import type { ColumnRole } from "../reading";
import type { TableCell } from "../../files/table";
import { wordsOf } from "../../files/values";

/** In the order in which they make up a coordinate. */
export const PARTS = ["degrees", "minutes", "seconds", "hemisphere"] as const;
export type Part = (typeof PARTS)[number];

/** What a heading says of its column. */
export interface Meaning {
  role: ColumnRole;
  /** Among rivals for a role the lowest rank wins. */
  rank: number;
}

export const NAME_RANKS = { site: 0, name: 1, town: 2, code: 3 };
/** Beside an elevation in metres or feet, a plain "Height" is likelier to be a mast's. */
export const HEIGHT_RANKS = { certain: 0, elevationWithUnit: 1, height: 2, elevation: 3 };
/** "Site latitude (deg)" is plain, "Long haul" is qualified, and X or Y is a letter. */
export const AXIS_RANKS = { plain: 0, qualified: 1, letter: 2 };

const LATITUDE =
  /\b(lat|latt?itud[a-z]{0,3}|(geo|geogr)?breite|breitengrad|breedte(graad)?|lintang|enlem|szerokosc)(?![a-z])|широта|^lat(dd|deg|min|sec|d|m|s)$|[纬緯]度/;
const LONGITUDE =
  /\b(lon|long|lng|longt?itud[a-z]{0,3}|(geo|geogr)?la?e?nge|la?e?ngengrad|lengte(graad)?|bujur|boylam|dlugosc)(?![a-z])|долгота|^long?(dd|deg|min|sec|d|m|s)$|[经経]度/;
const SITE = "(earth |ground )?(station|site|gateway|terminal|teleport|facility|location)";
/** A coordinate or height of something other than the station, or a result. */
const NOT_THE_STATION = new RegExp(
  String.raw`\b(sat|satellite)\b(?! ${SITE})|\b(gso|subsat\w*|orbit|orbital|slot|beam|error|accuracy|source|db)\b|\bunits?$`,
);
/** Results and counts that are named after rain or thunder. */
const NOT_AN_INPUT = /\b(att|atten\w*|fade|margin|loss|outage|days|hours|probability)\b/;
/** The other words that a plain heading of a coordinate may have. */
const AXIS_WORD = new RegExp(
  String.raw`^(${SITE}|earth|ground|gps|wgs\d*|nad\d*|\d+|in|decimal|dec|dd|dms|[dmsnew]|deg\w*|min\w*|sec\w*|north|south|east|west)$`,
);
const NOT_A_SITE_HEIGHT = /\b(geoid|angle|angulo|winkel|deg|degrees?|mask|min|max|look|isotherm)\b/;
const ABOVE_GROUND =
  /\b(agl|ahag|(above|over) (the )?(ground|terrain|roof)|ue?ber (grund|boden)|(sobre el|dessus du|hors|acima do|dal) (suelo|sol|solo|suolo))\b/;
const ABOVE_SEA = /\b(m?a?m?sl|m?snm|s n m|slm|m?dpl|n ?p ?m|ngf|nap|nh?n|m u m|moh|above (mean )?sea)\b/;
/** What stands on a site, or above it, and has a height of its own. */
const STRUCTURE =
  /\b(ant|anten\w*|dish|feed|mast\w*|mat|tower|torre|turm\w*|tour|pylone?|pole|poste|menara|building|edificio|gebae?ude\w*|roof\w*|structure|mount|sensor|cent(er|re) ?line|radiation|rc|ref(erence)? (height|hgt|ht)|cloud|freezing)\b/;
/** German and Dutch join the words: Stationshöhe is the site's, and Antennenhöhe is not. */
const SITE_HEIGHT_COMPOUND =
  /\b(stations?|standort|orts?|gelae?nde|boden|see|meeres|terrein|maaiveld)(hoe?he|hoogte)\b/;
const ALTITUDE =
  /\b(alt(ft|k?m)?|alti|altit|altitud[a-z]{0,3}|quota|cota|ketinggian|rakim)\b|^h ?s( km| m)?$|海拔|[标標]高|고도/;
/** Words that serve as well for the height of a mast. */
const HEIGHT =
  /\b(h(ei)?gh?th?|ht|altura|altezza|hauteur|hoe?he|hoogte|h[oø]yde|h[oø]jde?|wysokosc|korkeus|tinggi)\b|^[hz]( km| m| ft)?$|高度/;
/** The heading of our own column of rain inputs. Beside it, any other R0.01 is a result. */
export const OWN_RAIN = /^r ?0 ?01 or (rain )?curve$/;
export const OWN_INPUT = new RegExp(
  `${OWN_RAIN.source}|^(height m|rain height km|eirp dbw|g t db k|dish m|amplifier w)$`,
);

/** An EIRP or G/T with these words is the terminal's or a carrier's, and not the satellite's toward the site. */
const NOT_THE_FOOTPRINT =
  /\b(terminal|vsat|es|earth|station|hub|dish|antenna|density|psd|[km]?hz|\d+ ?[km]hz|max|maximum|horizon|margin)\b/;

const EQUIPMENT_RULES: readonly (readonly [heading: RegExp, unless: RegExp, role: ColumnRole])[] = [
  [
    /\b(e ?i ?r ?p|pire|eirpdbw)\b/,
    new RegExp(`${NOT_THE_FOOTPRINT.source}|\\b(up ?link|ul|tx|transmit)\\b`),
    "eirpDbw",
  ],
  [
    /\bg (over )?t\b|^(sat\w* )?gt\b|^g ?over ?t|figure of merit/,
    new RegExp(`${NOT_THE_FOOTPRINT.source}|\\bdown ?link\\b`),
    "gOverTDbK",
  ],
  [
    /\b(dish|reflector|parabole|parabolica|spiegel|diam|diamet(er|re|ro)|(antennen|spiegel)?durchmesser|aperture)\b|\b(ant|antenn?[ae]) (size|dia)\b|^(tamano|taille|tamanho) .*anten|^antenn?[ae] (c?m|ft)$/,
    /\b(height|hgt|gain|dbi|efficiency|type|model|count|azimuth|elevation|hub|smallest|needed|noise|id|no)\b/,
    "dishM",
  ],
  [
    /\b(buc|sspa|twta?|amplifier|amplificad?(or|eur)|verstae?rker|sendeleistung)\b|^(hpa|amp)\b|\b(tx|transmit\w*|rf|output) (power|pwr)\b/,
    /\b(type|model|gain|loss|back ?off|obo|density|hub|smallest|needed|lo|[gm]hz|id|no)\b/,
    "amplifierW",
  ],
];

/** Whether a heading is of a height that is measured from the ground, or is that of a structure. */
export function isAboveGround(words: string): boolean {
  const isHeight = ALTITUDE.test(words) || HEIGHT.test(words) || /(hoe?he|hoogte)\b/.test(words);
  return isHeight && meaningOf(words).role === "ignore" && (ABOVE_GROUND.test(words) || STRUCTURE.test(words));
}

/** The first match decides. */
const RULES: readonly (readonly [RegExp, ColumnRole, number?])[] = [
  [NOT_THE_STATION, "ignore"],
  [NOT_AN_INPUT, "ignore"],
  [/\brain\w* ?(height|alt|altitude)\b|\b(height|alt|altitude|h)( of)?( the)? rain|^h ?r( km| m)?$/, "rainHeight"],
  [/\bthunder|\bconvective (ratio|share|fraction)|^(beta|β)( ratio)?$/, "thunderRatio"],
  [OWN_RAIN, "rain", -1],
  [/\br ?0 ?01\b|\brain.* 0 01\b|^0 01 .*\brain|^(rain )?curve$/, "rain"],
  [/^rain$|^rain ?(fall )?rate( mm hr?)?$|^rain(fall)? mm hr?$/, "rain", 1],
  [/\b(rate|intensity)\b/, "ignore"],
  [
    /\b(annual|yearly)\b.*\b(rain|rainfall|precip\w*|mm)\b|^(rain|rainfall|precip\w*) .*\b(annual|year|yr|a)\b/,
    "annualRainfall",
  ],
  [
    /^rainfall m mm$|\bjahres(niederschlag|regen)|^(precip\w*|lluvia|chuva|pluie|pluviometr\w+|pioggia) .*\bann?u(al|el|a)/,
    "annualRainfall",
  ],
  [
    /^(mean )?(rainfall|precip\w*|niederschlag|pluviometr\w+|lluvia|chuva|curah hujan)( mm| in| inches)?$|^m mm\b/,
    "annualRainfall",
    1,
  ],
  [
    /^(gps |geo )?(coordinates?|coords?|position|gps|wkt|geometry|geom|latlong?|latlng|lonlat|coordenadas|coordonnees|koordinaten)\b/,
    "position",
  ],
  [/\b(maidenhead|locator|lokator|localizador|qra|grid ?square)\b|^(grid|loc|qth)$/, "position", 1],
  [/^(point |coord )?y( coord\w*| deg)?$|^northing/, "latitude", AXIS_RANKS.letter],
  [/^(point |coord )?x( coord\w*| deg)?$|^easting/, "longitude", AXIS_RANKS.letter],
  [NOT_A_SITE_HEIGHT, "ignore"],
  [ABOVE_GROUND, "ignore"],
  [/\b(mast|tower|building)\b/, "ignore"],
  [ABOVE_SEA, "height", HEIGHT_RANKS.certain],
  [STRUCTURE, "ignore"],
  [SITE_HEIGHT_COMPOUND, "height", HEIGHT_RANKS.certain],
  [ALTITUDE, "height", HEIGHT_RANKS.certain],
  [HEIGHT, "height", HEIGHT_RANKS.height],
  [/\b(elevation|elev(ft|k?m)?|ele|elv|eleva(cion|cao|zione|si))\b|^el( km| m| ft)$/, "height", HEIGHT_RANKS.elevation],
  [new RegExp(`^${SITE} ?name$|^name of (the )?${SITE}$`), "name", NAME_RANKS.site],
  [/^(name|nom|nome|nombre|naam|nama|navn|namn|nazwa|title|label|название|名称)$/, "name", NAME_RANKS.name],
  [
    /^(stations?|standort|orts?)(name|naam|navn|namn)$|^(nom|nome|nombre|nama) .*(usuel|sta|esta|sit|lokasi)/,
    "name",
    NAME_RANKS.name,
  ],
  [new RegExp(`^(${SITE}|estacion|estacao|standort|sitio)$`), "name", NAME_RANKS.name],
  [
    /^(city|town|place|locality|municipality|municipio|cidade|ciudad|ville|ort|stadt)( name)?$/,
    "name",
    NAME_RANKS.town,
  ],
  [new RegExp(`^(call ?sign|(${SITE} ?)?(id|code)|identifier|icao|iata)$`), "name", NAME_RANKS.code],
];

export function meaningOf(heading: TableCell | undefined): Meaning {
  const words = wordsOf(heading);
  const isLatitude = LATITUDE.test(words);
  const isLongitude = LONGITUDE.test(words) && !/\blong (name|term|desc)/.test(words);
  if ((isLatitude || isLongitude) && !NOT_THE_STATION.test(words)) {
    const others = words.split(" ").filter((word) => ![LATITUDE, LONGITUDE, AXIS_WORD].some((each) => each.test(word)));
    const role = isLatitude && isLongitude ? "position" : isLatitude ? "latitude" : "longitude";
    return { role, rank: others.length === 0 ? AXIS_RANKS.plain : AXIS_RANKS.qualified };
  }
  const equipment = EQUIPMENT_RULES.find(([pattern, unless]) => pattern.test(words) && !unless.test(words));
  if (equipment) return { role: equipment[2], rank: 0 };
  const [, role = "ignore", rank = 0] = RULES.find(([pattern]) => pattern.test(words)) ?? [];
  const hasUnit = role === "height" && rank === HEIGHT_RANKS.elevation && lengthUnitOf(words) !== undefined;
  return { role, rank: hasUnit ? HEIGHT_RANKS.elevationWithUnit : rank };
}

/** Whether a heading of both coordinates puts the longitude first. */
export function isLongitudeFirst(words: string): boolean {
  return /\b(lon|lng).*lat|\bx y\b/.test(words);
}

/** Which part of a coordinate a heading names. A lone S is seconds only where there are minutes too. */
export function partOf(words: string, hasMinutes: boolean): Part | undefined {
  if (/\b(dms|ddmmss|d m s|deg\w* min\w*)\b/.test(words)) return undefined;
  if (/\b(dir|direction|hem|hemi|hemisphere|ref|ns|ew|we|h)\b|\b(n s|e w|w e|north south|east west)\b/.test(words)) {
    return "hemisphere";
  }
  if (/(\b|lat|lon|long)(m|mm|mins?|minut[a-z]*)$/.test(words)) return "minutes";
  if (
    /(\b|lat|lon|long)(se[cgk]s?|se[cgk][ou]nd[a-z]*|ss)$/.test(words) ||
    (hasMinutes && /(\b|t|n|g)s$/.test(words))
  ) {
    return "seconds";
  }
  return /(\b|lat|lon|long)(d|deg|degrees?)$/.test(words) ? "degrees" : undefined;
}

const SIDES = {
  latitude: { forwards: "n|north", backwards: "s|south|su[drl]|zuid|selatan|ю ш" },
  longitude: { forwards: "e|east", backwards: "w|west|oeste|ouest|ovest|barat|з д" },
};

/** Whether a heading such as "Longitude (W)" or "Lat N / Lon W" counts an axis south or west. */
export function countsBackwards(words: string, axis: Axis): boolean {
  // An S after the minutes is the seconds.
  const has = (some: string): boolean => new RegExp(`(^| )(${some})( |$)`).test(words.replace(/\bm(in)? s\b/, ""));
  return has(SIDES[axis].backwards) && !has(`negative|neg|minus|${SIDES[axis].forwards}`);
}

/** Whether a heading such as "Longitude (+W)" says outright that south or west is positive. */
export function isPositiveBackwards(heading: string, axis: Axis): boolean {
  const side = `(?:${SIDES[axis].backwards})`;
  // A form does not count after what its group matches, as in "east positive west negative".
  const forms = [
    String.raw`([a-z])?\+${side}\b`,
    String.raw`([-+])?\b${side}\+`,
    String.raw`(negative )?\b${side} (?:is )?positive`,
    String.raw`(\b(?:e|east|n|north) )?positive ${side}\b`,
  ];
  return forms.some((form) => [...heading.matchAll(new RegExp(form, "gi"))].some(([, before]) => !before));
}

const UNIT_WORDS: readonly (readonly [RegExp, string])[] = [
  [/\b((alt|elev)?km|kilomet(re|er)s?)\b/, "km"],
  [/\b((alt|elev)?ft|feet|foot|pies|pieds|pes|fuss|fuß)(?![a-z])/, "ft"],
  [/\b((alt|elev)?m|mam?sl|msnm|met(re|er|ro)s?)\b/, "m"],
];

export function lengthUnitOf(words: string): string | undefined {
  return UNIT_WORDS.find(([pattern]) => pattern.test(words))?.[1];
}
