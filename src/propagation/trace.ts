/** Something that the user should know about a valid result. src/functions/paths/cautions.ts words each kind. */
export type Caution =
  /** The station height rests on the ITU's grid, as the install lacks the fine terrain. */
  | { readonly kind: "coarseHeight" }
  /** The station height is from the fine terrain and the towns around. */
  | { readonly kind: "estimatedHeight" }
  | { readonly kind: "atSea" }
  /** No town is near, but with the latitude and the longitude swapped the point lies in this one. */
  | { readonly kind: "swapped"; readonly town: string }
  /** The model ignores the rain height that it is given. */
  | { readonly kind: "ownRainHeight" }
  /** ITU-R's fade is lower at this percentage than at a larger one. */
  | { readonly kind: "pastPeak" }
  /** ITU-R's fade is deeper here than at a lower elevation, where it is least. */
  | { readonly kind: "risesTowardZenith"; readonly leastAtDeg: number; readonly leastDb: number }
  /** The fade is 0 only because the model's own rain height is below the station. */
  | { readonly kind: "aboveOwnRainHeight"; readonly rainHeightKm: number }
  | { readonly kind: "xpdNearZenith" }
  /** The fade durations are those at 60°, where the method ends. */
  | { readonly kind: "durationsNearZenith" }
  /** The margin of a site, counted from 1, lies beyond the fades to which its log-normal law was fitted. */
  | { readonly kind: "outsideFit"; readonly site: number }
  /** The frequency is low enough for ionospheric scintillation, which no method here counts. */
  | { readonly kind: "ionosphere" }
  | { readonly kind: "approximateEdition" }
  | { readonly kind: "modelSwitch" }
  /** A doubt about the station, as SITE.CHECK gives it. */
  | { readonly kind: "siteDoubt"; readonly doubt: string };

/** Receives each step of a calculation. The code that computes a result also reports it, so the two cannot differ. */
export interface Trace {
  (quantity: string, value: number | string, unit: string, source: string): void;
  caution(caution: Caution): void;
}
