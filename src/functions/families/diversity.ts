import type { Maps } from "../../climate/maps/maps";
import { rainHeightAtKm, rainProbabilityAt, stationHeightKm } from "../../climate/rain-site";
import { InputError, rounded } from "../../core/errors";
import { type Position, separationKm } from "../../geometry/earth";
import { diversityGainDb, MAX_SEPARATION_KM, pairOutagePercent } from "../../link/diversity";
import { fadeProbabilityPercent } from "../../propagation/effects/fade-probability";
import { itur } from "../../propagation/models/itur";
import { beamAt } from "../../propagation/specific-attenuation";
import type { Trace } from "../../propagation/trace";
import { type Argument, required } from "../arguments/argument";
import { DEGREES, KILOMETRES, quantity } from "../arguments/parsers";
import {
  ANY_ELEVATION,
  decibelArgument,
  ELEVATION,
  elevationArgument,
  frequencyArgument,
  POLARISATION,
} from "../arguments/path";
import * as site from "../arguments/site";
import { describeFunction } from "../runtime/description";
import { derive, type Field } from "../runtime/field";
import { workingField } from "../paths/explain";
import { fittedField, rainProbabilityArgument } from "../paths/fitted-path";
import { withAlternatives, placeField } from "../paths/rain-path";

const FREQUENCY = frequencyArgument(itur.frequencyGhz);
const RAIN_PROBABILITY = rainProbabilityArgument("", "P.837-7 from the maps");

const FADE_PROBABILITY = describeFunction({
  name: "ITUR.FADEPROB",
  family: "Effects of a fade",
  summary: "The percent of an average year with any rain fade on the path, at any frequency: ITU-R P.618-14 §2.2.1.2.",
  unit: "%",
  example: "=ITUR.FADEPROB(51.5, -0.14, 31, 31, 2.45, 5.36)",
  arguments: [site.LATITUDE, site.LONGITUDE, ELEVATION, site.HEIGHT, site.RAIN_HEIGHT, RAIN_PROBABILITY],
  build([lat, lon, elevation, height, rainHeight, probability], maps) {
    const rain = derive(
      [placeField(lat, lon, maps), height, rainHeight, probability],
      (place, heightM, rainHeightKm, percent) => {
        try {
          const depthKm = rainHeightAtKm(place, rainHeightKm) - stationHeightKm(place, heightM);
          return { depthKm, percent: percent ?? rainProbabilityAt(place) };
        } catch (error) {
          throw withAlternatives(
            error,
            heightM === undefined && site.HEIGHT.name,
            rainHeightKm === undefined && site.RAIN_HEIGHT.name,
            percent === undefined && RAIN_PROBABILITY.name,
          );
        }
      },
    );
    return derive([rain, elevation], ({ percent, depthKm }, elevationDeg) =>
      fadeProbabilityPercent(percent, depthKm, beamAt(elevationDeg, 0)),
    );
  },
});

function gatewayArguments(
  n: string,
): readonly [Argument<number>, Argument<number>, Argument<number>, Argument<number>] {
  const margin = decibelArgument(`margin${n}_dB`, `The rain fade in dB that site ${n} can bear, above 0.`, true);
  return [
    site.latitudeArgument(n),
    site.longitudeArgument(n),
    elevationArgument(ANY_ELEVATION, `elev${n}_deg`),
    margin,
  ];
}

const both = <T>(argument: (n: string) => Argument<T>): readonly [Argument<T>, Argument<T>] => [
  argument("1"),
  argument("2"),
];

const PAIR_ARGUMENTS = [
  ...gatewayArguments("1"),
  ...gatewayArguments("2"),
  FREQUENCY,
  POLARISATION,
  ...both(site.heightArgument),
  ...both((n) => site.rainArgument(`rain${n}`)),
  ...both(site.rainHeightArgument),
  ...both((n) => rainProbabilityArgument(n)),
] as const;

type FieldsOf<Arguments> = {
  readonly [Index in keyof Arguments]: Arguments[Index] extends Argument<infer Value> ? Field<Value> : never;
};
type PairFields = FieldsOf<typeof PAIR_ARGUMENTS>;

function checkedSeparationKm(first: Position, second: Position): number {
  const distanceKm = separationKm(first, second);
  if (distanceKm <= MAX_SEPARATION_KM) return distanceKm;
  throw new InputError(
    `the sites are ${rounded(distanceKm)} km apart, but the method holds up to ${MAX_SEPARATION_KM} km.`,
    { argument: "lat2 and lon2", value: distanceKm, allowed: { min: 0, max: MAX_SEPARATION_KM } },
  );
}

function pairOutageField(fields: PairFields, maps: Maps, trace?: Trace): Field<number> {
  const [lat1, lon1, elev1, margin1, lat2, lon2, elev2, margin2, frequencyGhz, tiltDeg, ...optionals] = fields;
  const [alt1, alt2, rain1, rain2, rainHeight1, rainHeight2, probability1, probability2] = optionals;
  const places = [placeField(lat1, lon1, maps), placeField(lat2, lon2, maps)] as const;
  const [first, second] = places.map((place, i) => {
    const n = i + 1;
    const path = {
      place,
      frequencyGhz,
      tiltDeg,
      elevationDeg: [elev1, elev2][i],
      heightM: [alt1, alt2][i],
      rain: [rain1, rain2][i],
      rainHeightKm: [rainHeight1, rainHeight2][i],
      names: [`alt${n}_m`, `rain${n}`, `rain_height${n}_km`] as const,
    };
    const fitted = fittedField(path, [probability1, probability2][i], `rain_prob${n}_pct`);
    return derive([fitted, [margin1, margin2][i]], (law, marginDb) => law && { ...law, marginDb });
  });
  return derive([derive(places, checkedSeparationKm), first, second], (distanceKm, gateway1, gateway2) => {
    trace?.("Distance between the sites", distanceKm, "km", "on the WGS 84 ellipsoid");
    if (gateway1 && gateway2) return pairOutagePercent(gateway1, gateway2, distanceKm, trace);
    trace?.(`Outage of site ${gateway1 ? 2 : 1} alone`, 0, "%", "its path has no rain fade");
    return 0;
  });
}

const DIVERSITY = describeFunction({
  name: "ITUR.DIVERSITY",
  family: "Gateways",
  summary:
    "The outage of two gateways: the percent of an average year in which rain exceeds both margins at once. ITU-R P.618-14 §2.2.4.1.",
  unit: "%",
  example: `=ITUR.DIVERSITY(25.768, -80.205, 52.4, 9, 25.463, -80.486, 52.5, 9, 14.5, "H")`,
  notes:
    `The availability is 100 minus this. The sites may be up to ${MAX_SEPARATION_KM} km apart. The margins are for rain ` +
    "alone: take gas, cloud and scintillation off first. The result is never more than the outage of either site " +
    "alone. Each site's fade is fitted by a log-normal law from 0.01 to 5 %. Outside that fitted range, where a margin " +
    "is above the site's fade at 0.01 % or below its fade at 5 %, the result can be many times too low.",
  arguments: PAIR_ARGUMENTS,
  build: (fields, maps) => pairOutageField(fields, maps),
  explain: (fields, maps) =>
    workingField((trace) => {
      const outagePercent = pairOutageField(fields as PairFields, maps, trace).at(0, 0);
      trace("Outage of both", outagePercent, "%", "the least of the outages above");
    }),
});

const DIVERSITY_GAIN = describeFunction({
  name: "ITUR.DIVERSITYGAIN",
  family: "Gateways",
  summary:
    "How many dB less fade two sites up to 20 km apart see than one: the simpler, less accurate method of ITU-R P.618-14 §2.2.4.2.",
  unit: "dB",
  example: "=ITUR.DIVERSITYGAIN(11.3, 10, 20, 20, 85)",
  arguments: [
    decibelArgument("fade_dB", "The rain fade in dB at one site."),
    required({
      name: "separation_km",
      description: "Distance between the sites in km, 0 to 20.",
      parse: quantity(KILOMETRES, {
        min: 0,
        max: 20,
        unit: " km",
        hint: (value) => value > 20 && "For more, use ITUR.DIVERSITY.",
      }),
    }),
    FREQUENCY,
    ELEVATION,
    required({
      name: "baseline_deg",
      description: "Angle in degrees between the path's azimuth and the line that joins the sites, 0 to 90.",
      parse: quantity(DEGREES, { min: 0, max: 90, unit: "°" }),
    }),
  ],
  build: (fields) =>
    derive(fields, (fadeDb, distanceKm, frequencyGhz, elevationDeg, baselineDeg) =>
      diversityGainDb({ fadeDb, separationKm: distanceKm, frequencyGhz, elevationDeg, baselineDeg }),
    ),
});

export const DIVERSITY_FUNCTIONS = [FADE_PROBABILITY, DIVERSITY, DIVERSITY_GAIN];
