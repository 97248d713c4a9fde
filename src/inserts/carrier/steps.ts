// The one model of a carrier through a transponder. The link budget shows it as rows, and the network as columns.
import { EQUATORIAL_RADIUS_KM } from "../../geometry/earth";
import { ORBIT_RADIUS_KM } from "../../geometry/geostationary";
import { DEFAULT_MEDIUM_K, skyNoiseK } from "../../propagation/effects/sky-noise";
import { FORMAT } from "../../workbook/layout/styles";
import type { CarrierStep } from "./model";

export const SIDES = ["east", "west"] as const;

/** The C/I that stands for none. It costs a carrier under a millionth of a dB. */
export const NO_INTERFERENCE_DB = 100;

/** Noise and interference add as powers: 23, 20 and 24 dB make 17.21 dB. */
export const combined = (...ratios: string[]): string =>
  `-10*LOG10(${ratios.map((ratio) => `10^(-${ratio}/10)`).join("+")})`;

/** ITU-R P.618-14 §3: the kelvin that an attenuation adds to a receiver's noise. */
const skyNoise = (attenuation: string): string =>
  `${DEFAULT_MEDIUM_K - skyNoiseK(0, DEFAULT_MEDIUM_K)}*(1-10^(-${attenuation}/10))`;

/** A main lobe, a shelf, the side lobes and a floor, after ITU-R BO.1213-1 and S.580-6. */
const gainOffAxis = (gain: string, wavelengths: string, angle: string): string =>
  `LET(size,${wavelengths},angle,${angle},MAX(${gain}-0.0025*(size*angle)^2,29-25*LOG10(MAX(angle,95/size,15.85*size^-0.6)),-5))`;

/** The law of cosines, over a round Earth. */
const rangeTo = (cosine: string): string =>
  `SQRT(${ORBIT_RADIUS_KM}^2+${EQUATORIAL_RADIUS_KM}^2-2*${ORBIT_RADIUS_KM}*${EQUATORIAL_RADIUS_KM}*${cosine})`;

const arcCosine = (satellite: string): string => `COS(RADIANS({lat}))*COS(RADIANS({lon}-${satellite}))`;

const step = (
  title: string,
  label: string,
  formula: CarrierStep["formula"],
  more?: Partial<CarrierStep>,
): CarrierStep => ({
  title,
  label,
  formula,
  ...more,
});

const inline = (title: string, formula: CarrierStep["formula"]): CarrierStep =>
  step(title, "", formula, { isInline: true });

const WHOLE = { format: "0" };
const THOUSANDTHS = { format: "0.000" };
const WORDS = { isText: true };

function neighbourSteps(side: (typeof SIDES)[number]): CarrierStep[] {
  const [spacing, range] = [`{${side} spacing}`, `{${side} range km}`];
  const longitude = `{satellite}${side === "east" ? "-" : "+"}${spacing}`;
  const angle = `DEGREES(ACOS(({range km}^2+${range}^2-{${side} apart km}^2)/(2*{range km}*${range})))`;
  return [
    step(
      `${side} range km`,
      `Range to the ${side} neighbour, km`,
      `IF(${spacing}="","",${rangeTo(arcCosine(longitude))})`,
      WHOLE,
    ),
    // With no longitude the spacing serves, which is the smaller angle.
    step(`${side} angle`, `Angle to the ${side} neighbour, °`, [`IF(${spacing}="","",${angle})`, spacing], THOUSANDTHS),
  ];
}

/** The station's own figure, else the footprint's. A site of a network with no footprint takes the usual figure. */
function levelStep(what: string, unit: string, stem: string): CarrierStep {
  const [own, usual] = [`{own ${what} ${unit}}`, `{${what} ${unit}}`];
  const footprint = `SAT.FOOTPRINT({lat},{lon},{footprint satellite},${stem}_contours,${stem}_peak_dB)`;
  // An empty cell would count as 0.
  const typed = `IF(${usual}="","",${usual})`;
  return step(`${what} used ${unit}`, `Satellite ${what} used, ${unit}`, [
    `IF(${own}<>"",${own},IF(COUNT(${stem}_contours[Level])>0,${footprint},${typed}))`,
    `IF(${usual}<>"",${usual},${footprint})`,
    typed,
  ]);
}

const PLACE = [
  // Older Excel takes an empty cell for 0, which is a place too.
  step(
    "arc cosine",
    "Cosine of the arc to the satellite",
    `IF(OR(COUNT({lat},{lon})<2,Refused_settings>0),NA(),${arcCosine("{satellite}")})`,
    { format: "0.0000" },
  ),
  step("elevation", "Elevation, °", [
    `DEGREES(ATAN2(SQRT(1-{arc cosine}^2),{arc cosine}-${EQUATORIAL_RADIUS_KM}/${ORBIT_RADIUS_KM}))`,
    "{fixed elevation}",
  ]),
  step(
    "range km",
    "Range, km",
    [`IF({elevation}>0,${rangeTo("{arc cosine}")},NA())`, "IF(Refused_settings>0,NA(),{fixed range km})"],
    WHOLE,
  ),
  ...SIDES.flatMap(neighbourSteps),
  levelStep("EIRP", "dBW", "EIRP"),
  levelStep("G/T", "dB/K", "GT"),
  step("dish used m", "Dish used, m", ['IF({own dish m}="",{dish m},{own dish m})', "{dish m}"], { format: "General" }),
  step("amplifier used W", "Amplifier used, W", 'IF({own amplifier W}="",{amplifier W},{own amplifier W})', {
    format: "General",
  }),
  step("alt", "Height, or empty for the maps', m", 'IF({height m}="","",{height m})', WHOLE),
  inline("pointing", ["{satellite text}", "{elevation}"]),
];

/** Each is "" where nothing is wrong. */
const FAULTS = [
  step("doubts", "Doubts", "SITE.CHECK({lat},{lon},{alt},{rain},{rain height km})", WORDS),
  step(
    "from maps",
    "Taken from the maps",
    'TEXTJOIN(", ",TRUE,IF({alt}="","height",""),IF({rain}=0,"rain",""),IF({rain height km}=0,"rain height",""))',
    WORDS,
  ),
  inline("levels", ["{EIRP used dBW}+{G/T used dB/K}", "{EIRP used dBW}", "{G/T used dB/K}"]),
  step(
    "beam fault",
    "Fault in its beam",
    'IF(ISNA({levels}),"Outside the beam",IF(ISERROR(0+{levels}),"No EIRP or G/T",""))',
    WORDS,
  ),
  step(
    "view fault",
    "Fault in its view",
    'IFS(ISERROR({elevation}),"Needs decimal Lat and Lon",{elevation}<=0,"Below the horizon",' +
      'AND(Attenuation="total",{elevation}<5.05),"Elevation under 5°",TRUE,{beam fault})',
    WORDS,
  ),
  step(
    "fault",
    "Why it would have no result",
    'IFS({view fault}<>"",{view fault},ISERROR({doubts}),"An input is refused",ISERROR(FIND("without maps",{doubts})),"",' +
      'Attenuation="total","No maps: choose rain alone",{from maps}<>"","No maps: give its "&{from maps},TRUE,"")',
    WORDS,
  ),
];

export const STATION_STEPS: readonly CarrierStep[] = [...PLACE, ...FAULTS.map((own) => ({ ...own, group: "Checks" }))];

/** LINK.PATH for one end of a hop. */
export const pathOf = (end: string, hop: string, dish = `{${end} dish used m}`): string =>
  `LINK.PATH({${end} lat},{${end} lon},{${hop} GHz},{${end} pointing},{${hop} pol},IF(Attenuation="total",${dish},""),` +
  `{${end} alt},{${end} rain},{${end} rain height km},{${end} model},{${end} efficiency})`;

const pathLoss = (end: string, hop: string): string => `92.448+20*LOG10({${end} range km}*{${hop} GHz})`;
const wavelengths = (end: string, hop: string): string => `{${end} dish used m}*{${hop} GHz}/0.29979`;
const gain = (end: string, hop: string): string => `10*LOG10({${end} efficiency}*(PI()*{${hop} wavelengths})^2)`;
const clearLoss = (hop: string): string => `IF(Attenuation="total",LINK.FADE({${hop} path},50),0)`;
const modcod = (column: string): string => `XLOOKUP({MODCOD},MODCODs[MODCOD],MODCODs[${column}])`;
const SHARE_OF_OUTPUT = "{OBO dB}+10*LOG10({transponder MHz}/{allocated MHz})";

const CARRIER = [
  step("bits", "Bits a symbol", modcod("Bits a symbol"), THOUSANDTHS),
  step("symbol Msym/s", "Symbol rate, Msym/s", "{rate Mbit/s}/{bits}", THOUSANDTHS),
  step("allocated MHz", "Allocated bandwidth, MHz", "{symbol Msym/s}*MAX(1+{rolloff},{spacing})", THOUSANDTHS),
  step("noise band dBHz", "Noise bandwidth, dBHz", "10*LOG10({symbol Msym/s}*1000000)", {
    hint: "The symbol rate, so C/N is Es/N0",
  }),
  step(
    "required dB",
    "Required C/(N+I), dB",
    `IF({own Es/N0 dB}="",${modcod("Es/N0 dB")},{own Es/N0 dB})+{modem margin dB}`,
  ),
];

const UPLINK = [
  step("up wavelengths", "Sending dish, wavelengths", wavelengths("sender", "up"), { format: "0.0" }),
  step("up gain dBi", "Sending dish's gain, dBi", gain("sender", "up")),
  step("spreading dB", "Spreading loss, dB m²", "10*LOG10(4*PI()*({sender range km}*1000)^2)"),
  step("SFD used dBW/m2", "SFD toward the sender, dBW/m²", "{SFD dBW/m2}-({sender G/T used dB/K}-{SFD at dB/K})"),
  step(
    "balanced EIRP dBW",
    "Balanced uplink EIRP, dBW",
    "{SFD used dBW/m2}-{IBO dB}-10*LOG10({transponder MHz}/{allocated MHz})+{spreading dB}+{sender losses dB}",
    { hint: "It takes the same share of the power as of the bandwidth" },
  ),
  step("balanced W", "Balanced power, W", "10^(({balanced EIRP dBW}-{up gain dBi}+{sender feeder dB})/10)"),
  step("reserve", "Rating over clear-sky power", "10^(({power control dB}+{sender backoff dB})/10)", {
    hint: "For power control and the amplifier's back-off",
  }),
  step("power used W", "Power used, W", [
    "{sender amplifier used W}/{reserve}",
    'IF({power W}="",{balanced W},{power W})',
  ]),
  step("rating W", "Amplifier's rating, W", ["{sender amplifier used W}", "{power used W}*{reserve}"]),
  step("up EIRP dBW", "Uplink EIRP, dBW", "10*LOG10({power used W})-{sender feeder dB}+{up gain dBi}"),
  step("up path loss dB", "Uplink path loss, dB", pathLoss("sender", "up")),
  step(
    "up C/N dB",
    "Uplink C/N, dB",
    "{up EIRP dBW}-{sender losses dB}-{up path loss dB}+{sender G/T used dB/K}+228.6-{noise band dBHz}",
    { hint: "With none of the path's attenuation" },
  ),
  step("axis angle", "Worst angle off the axis, °", "MAX({limit from deg},46.6/{up wavelengths})"),
  step("axis gain dBi", "Gain at that angle, dBi", gainOffAxis("{up gain dBi}", "{up wavelengths}", "{axis angle}")),
  step(
    "off axis dBW",
    "Off-axis X, dBW in 40 kHz",
    "10*LOG10({power used W}*0.04/{symbol Msym/s})-{sender feeder dB}+MAX(29,{axis gain dBi}+25*LOG10({axis angle}))",
    { hint: "The density stays under X − 25 log φ" },
  ),
  step(
    "off axis fault",
    "Against the limit",
    'IF(AND({limit dBW}<>"",{off axis dBW}>{limit dBW}),"Off-axis power over the limit","")',
    WORDS,
  ),
];

const TRANSPONDER = [
  step("flux dBW/m2", "Flux at the satellite, dBW/m²", "{up EIRP dBW}-{sender losses dB}-{spreading dB}"),
  step("carrier IBO dB", "Carrier's input back-off, dB", "{SFD used dBW/m2}-{flux dBW/m2}"),
  step("carrier OBO dB", "Carrier's output back-off, dB", [
    `IF({mode}="alc",${SHARE_OF_OUTPUT},{carrier IBO dB}-({IBO dB}-{OBO dB}))`,
    SHARE_OF_OUTPUT,
  ]),
  step("power %", "Share of the power, %", "100*10^(({OBO dB}-{carrier OBO dB})/10)"),
  step("bandwidth %", "Share of the bandwidth, %", "100*{allocated MHz}/{transponder MHz}"),
  step("equivalent MHz", "Power-equivalent bandwidth, MHz", "{transponder MHz}*{power %}/100", THOUSANDTHS),
  step("lease MHz", "Bandwidth to lease, MHz", "MAX({allocated MHz},{equivalent MHz})", THOUSANDTHS),
  step(
    "overload",
    "Overload",
    'IF(ROUND({bandwidth %},6)>100,"bandwidth over 100 %",IF(ROUND({power %},6)>100,"power over 100 %",""))',
    WORDS,
  ),
];

const DOWNLINK = [
  step("down EIRP dBW", "Downlink EIRP, dBW", "{receiver EIRP used dBW}-{carrier OBO dB}"),
  step("down path loss dB", "Downlink path loss, dB", pathLoss("receiver", "down")),
  step("down wavelengths", "Receiving dish, wavelengths", wavelengths("receiver", "down"), { format: "0.0" }),
  step("down gain dBi", "Receiving dish's gain, dBi", gain("receiver", "down")),
  // A maker's G/T is that of the usual dish, and gives a temperature that holds for any other.
  step(
    "datasheet K",
    "Temperature by the datasheets, K",
    'IF({receiver maker G/T dB/K}="",{receiver antenna K}+290*(10^(({receiver feed dB}+{receiver LNB dB})/10)-1),' +
      "{receiver efficiency}*(PI()*{receiver dish m}*{down GHz}/0.29979)^2/10^({receiver maker G/T dB/K}/10))",
    { hint: "At the dish, ahead of the feed's loss" },
  ),
  step(
    "maker sky K",
    "The maker's sky in that, K",
    `IF(Attenuation="total",${skyNoise("{receiver maker sky dB}")},0)`,
    {
      hint: "Taken out, as a total adds the site's own sky",
    },
  ),
  step(
    "system K",
    "System temperature, K",
    'IF(AND({receiver maker G/T dB/K}="",{receiver own noise K}<>""),{receiver own noise K},{datasheet K}-{maker sky K})',
  ),
  step("down G/T dB/K", "Receiver's G/T, dB/K", "{down gain dBi}-10*LOG10({system K})"),
  step(
    "noise K",
    "Temperature that this G/T means, K",
    ["{if typed over}10^(({down gain dBi}-{down G/T dB/K})/10)", "{system K}"],
    {
      hint: "So the rise in noise follows a G/T that is typed in",
    },
  ),
  step(
    "down C/N dB",
    "Downlink C/N, dB",
    "{down EIRP dBW}-{receiver losses dB}-{down path loss dB}+{down G/T dB/K}+228.6-{noise band dBHz}",
    { hint: "With none of the path's attenuation" },
  ),
];

const orNone = (input: string): string => `IF(${input}="",${NO_INTERFERENCE_DB},${input})`;
const ifThere = (side: string, formula: string, otherwise: string | number = NO_INTERFERENCE_DB): string =>
  `IF({${side} spacing}="",${otherwise},${formula})`;

const INTERFERENCE = [
  ...SIDES.map((side) =>
    step(
      `up C/I ${side} dB`,
      `Uplink C/I from the ${side}, dB`,
      ifThere(side, `{up EIRP dBW}-{noise band dBHz}-({${side} up dBW/Hz}+29-25*LOG10({sender ${side} angle}))`),
      { hint: side === "east" ? `${NO_INTERFERENCE_DB} stands for no interference` : undefined },
    ),
  ),
  step("up C/I dB", "Uplink C/I from both, dB", combined("{up C/I east dB}", "{up C/I west dB}")),
  ...SIDES.flatMap((side) => [
    step(
      `${side} gain dBi`,
      `Receiver's gain to the ${side}, dBi`,
      ifThere(side, gainOffAxis("{down gain dBi}", "{down wavelengths}", `{receiver ${side} angle}`), '""'),
    ),
    step(
      `down C/I ${side} dB`,
      `Downlink C/I from the ${side}, dB`,
      ifThere(side, `{down EIRP dBW}-{noise band dBHz}-{${side} down dBW/Hz}+{down gain dBi}-{${side} gain dBi}`),
    ),
  ]),
  step("down C/I dB", "Downlink C/I from both, dB", combined("{down C/I east dB}", "{down C/I west dB}")),
  step(
    "own C/I dB",
    "Cross-polar and intermodulation C/I, dB",
    combined(orNone("{crosspolar dB}"), orNone("{intermod dB}")),
  ),
  step("C/I dB", "C/I of all interference, dB", [
    combined("{up C/I dB}", "{down C/I dB}", "{own C/I dB}"),
    combined("{down C/I dB}", "{own C/I dB}"),
  ]),
];

const CLEAR_SKY = [
  step("up path", "Uplink path", pathOf("sender", "up"), WORDS),
  step("down path", "Downlink path", pathOf("receiver", "down"), WORDS),
  step("up clear loss dB", "Uplink attenuation, dB", clearLoss("up"), {
    hint: "That which half the year exceeds; none with rain alone",
  }),
  step("down clear loss dB", "Downlink attenuation, dB", clearLoss("down")),
  step("up loss left dB", "Left after power control, dB", "MAX(0,{up clear loss dB}-{power control dB})"),
  step("clear K", "Temperature under that sky, K", `{noise K}+${skyNoise("{down clear loss dB}")}`),
  step("up C/(N+I) dB", "Uplink C/N with all interference, dB", [combined("{up C/N dB}", "{C/I dB}"), "{C/I dB}"]),
  step("clear up dB", "The same, under that sky, dB", ["{up C/(N+I) dB}-{up loss left dB}", "{up C/(N+I) dB}"]),
  inline("downlink under the sky", "{down C/N dB}-{down clear loss dB}-10*LOG10({clear K}/{noise K})"),
  step("clear down dB", "Downlink C/N under that sky, dB", [
    '{downlink under the sky}-IF({mode}="alc",0,{up loss left dB})',
    "{downlink under the sky}",
  ]),
  step("C/(N+I) dB", "Clear-sky C/(N+I), dB", combined("{clear up dB}", "{clear down dB}")),
  step("Eb/N0 dB", "Clear-sky Eb/N0, dB", "{C/(N+I) dB}-10*LOG10({bits})"),
  step("margin dB", "Clear-sky margin, dB", "{C/(N+I) dB}-{required dB}"),
  step(
    "weakest",
    "Weakest term",
    'IF({C/I dB}<=MIN({up C/N dB},{down C/N dB}),"interference",IF({up C/N dB}<{down C/N dB},"uplink","downlink"))',
    WORDS,
  ),
];

const YEAR = [
  inline("downlink", "{down path},{down C/N dB},{noise K}"),
  inline("uplink", "{up path},{up C/N dB},{power control dB}"),
  inline("link", ["{downlink},{uplink},{C/I dB},{mode}", '{downlink},"","",0,{C/I dB}']),
  step("availability %", "Availability, %", "LINK.AVAILABILITY({required dB},{link})", { format: FORMAT.availability }),
  step(
    "mean Mbit/s",
    "Mean data rate, Mbit/s",
    'IF({adaptive coding}="none",{rate Mbit/s}*{availability %}/100,{symbol Msym/s}*LINK.THROUGHPUT({adaptive coding},{modem margin dB},{link}))',
  ),
  step(
    "sun margin dB",
    "Rise in noise that it can bear, dB",
    "{if sun}IF({margin dB}>0,{clear down dB}+10*LOG10(10^(-{required dB}/10)-10^(-{clear up dB}/10)),NA())",
  ),
  inline(
    "sun outages",
    "SAT.SUNOUTAGE({receiver lat},{receiver lon},{satellite},Sun_year,{down GHz},{receiver dish used m},{clear K},{sun margin dB})",
  ),
  step("sun minutes", "Sun outages, minutes a year", "SUM(IF(SEQUENCE(1,6)=4,{sun outages},0))", {
    ...WHOLE,
    hint: "The sum of their list's fourth column",
  }),
];

export const CARRIER_STEPS: readonly CarrierStep[] = Object.entries({
  Carrier: CARRIER,
  Uplink: UPLINK,
  Transponder: TRANSPONDER,
  Downlink: DOWNLINK,
  Interference: INTERFERENCE,
  "Clear sky": CLEAR_SKY,
  Year: YEAR,
}).flatMap(([group, steps]) => steps.map((own) => ({ ...own, group })));
