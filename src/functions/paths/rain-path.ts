// The stages from arguments to a rain fade: frequency, site, path, then p. Each is a field of just what it depends on.
import { givenR001 } from "../../climate/curves";
import { type Maps, TileNeeded } from "../../climate/maps/maps";
import { Place } from "../../climate/place";
import { rainSiteAt } from "../../climate/rain-site";
import { itur } from "../../propagation/models/itur";
import type { FadeCurve, RainModel, RainSite } from "../../propagation/rain-model";
import { type Beam, beamAt, type Carrier, carrierAt, powerLaw } from "../../propagation/specific-attenuation";
import type { Trace } from "../../propagation/trace";
import { checkedElevationDeg, checkedFrequencyGhz } from "../arguments/path";
import { checkedPercent } from "../arguments/percent";
import { HEIGHT, R001, type Rain, RAIN_HEIGHT } from "../arguments/site";
import { blame } from "../runtime/blame";
import { constant, derive, type Field } from "../runtime/field";

/** A model, or a rule that picks one by frequency. */
export interface ModelChoice {
  readonly usesRainHeight: boolean;
  at(frequencyGhz: number): RainModel;
}

export const always = (model: RainModel): ModelChoice => ({ usesRainHeight: model.usesRainHeight, at: () => model });

export const ITUR_MODEL = constant(always(itur));
export const ITUR_SITE_NAMES = [HEIGHT.name, R001.name, RAIN_HEIGHT.name] as const;

export function placeField(lat: Field<number>, lon: Field<number>, maps: Maps): Field<Place> {
  return derive([lat, lon], (latitudeDeg, longitudeDeg) => new Place(maps, latitudeDeg, longitudeDeg));
}

/** Tells a request for a map tile which arguments would do instead, so that it can say so if the maps are missing. */
export function withAlternatives(error: unknown, ...names: (string | false)[]): unknown {
  return error instanceof TileNeeded ? new TileNeeded(error.key, names) : error;
}

export interface SiteFields {
  readonly place: Field<Place>;
  readonly heightM: Field<number | undefined>;
  /** A number is R(0.01). */
  readonly rain: Field<Rain | undefined>;
  readonly rainHeightKm: Field<number | undefined>;
  /** What the function calls the three above. */
  readonly names: readonly [string, string, string];
}

function siteOf(
  { usesRainHeight }: ModelChoice,
  place: Place,
  heightM: number | undefined,
  given: Rain | undefined,
  rainHeightKm: number | undefined,
  names: SiteFields["names"],
  trace?: Trace,
): RainSite {
  const rain = typeof given === "number" ? givenR001(given) : given;
  try {
    return rainSiteAt(place, { heightM, rain, rainHeightKm }, usesRainHeight, trace);
  } catch (error) {
    const [heightName, rainName, rainHeightName] = names;
    throw withAlternatives(
      error,
      heightM === undefined && heightName,
      rain === undefined && rainName,
      typeof rain === "function" && withoutMaps(rainName),
      usesRainHeight && rainHeightKm === undefined && rainHeightName,
    );
  }
}

export function siteField(model: Field<ModelChoice>, site: SiteFields, trace?: Trace): Field<RainSite> {
  return derive(
    [model, site.place, site.heightM, site.rain, site.rainHeightKm],
    (choice, place, heightM, rain, rainHeightKm) =>
      siteOf(choice, place, heightM, rain, rainHeightKm, site.names, trace),
  );
}

export const withoutMaps = (rainName: string): string => `a rate or a curve that needs no map in ${rainName}`;

/** The model at a frequency that it can take. */
export interface Band {
  readonly model: RainModel;
  readonly carrier: Carrier;
}

function bandOf(choice: ModelChoice, frequencyGhz: number): Band {
  const model = choice.at(frequencyGhz);
  return { model, carrier: carrierAt(checkedFrequencyGhz(frequencyGhz, model.frequencyGhz, model.title)) };
}

export function bandField(choice: Field<ModelChoice>, frequency: Field<number>): Field<Band> {
  return derive([choice, frequency], bandOf);
}

export function rainCurveOf({ model, carrier }: Band, beam: Beam, site: RainSite, trace?: Trace): FadeCurve {
  checkedElevationDeg(beam.elevationDeg, model.minElevationDeg, model.title);
  const law = powerLaw(carrier, beam);
  trace?.("Coefficient k", law.k, "", "ITU-R P.838-3");
  trace?.("Exponent α", law.alpha, "", "ITU-R P.838-3");
  return model.prepare({ site, beam, frequencyGhz: carrier.frequencyGhz, law }, trace);
}

export interface PathFields extends SiteFields {
  readonly model: Field<ModelChoice>;
  readonly frequencyGhz: Field<number>;
  readonly elevationDeg: Field<number>;
  readonly tiltDeg: Field<number>;
}

export interface RainPath {
  readonly site: Field<RainSite>;
  readonly curve: Field<FadeCurve>;
}

export function rainPath(path: PathFields, trace?: Trace): RainPath {
  const band = bandField(path.model, path.frequencyGhz);
  const beam = derive([path.elevationDeg, path.tiltDeg], beamAt);
  const site = siteField(path.model, path, trace);
  const curve = derive([band, beam, site], (atBand, atBeam, atSite) => {
    try {
      return rainCurveOf(atBand, atBeam, atSite, trace);
    } catch (error) {
      throw blame(error, { rain: path.names[1] });
    }
  });
  return { site, curve };
}

export function percentFor(choice: ModelChoice, frequencyGhz: number, timePercent: number): number {
  const model = choice.at(frequencyGhz);
  return checkedPercent(timePercent, model.timePercent, model.title);
}

const fadeAt = (timePercent: number, curve: FadeCurve): number => curve.fadeDb(timePercent);

export function rainFadeField(path: PathFields, percent: Field<number>, trace?: Trace): Field<number> {
  const checked = derive([path.model, path.frequencyGhz, percent], percentFor);
  return derive([checked, rainPath(path, trace).curve], fadeAt);
}
