import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { InputError } from "../../../core/errors";
import { utcText } from "../../../core/notation/utc";
import { counted } from "../../../core/words";
import { parseSatellite } from "../../../functions/orbits/code";
import { MAX_STATIONS } from "../../../study/low-orbit/low-orbit";
import { planLowOrbit } from "../../../study/low-orbit/plan-low-orbit";
import { attempt } from "../../../files/values";
import { Notice } from "../../controls/basics";
import { Radios, TextField } from "../../controls/fields";
import type { Work } from "../../controls/task";
import { useHasMaps, useServices, useStudy } from "../../services";
import { NoMaps } from "../../stations/no-maps";
import { InsertButton } from "../insert-button";
import { useNumber } from "../number-form";
import { insertSheets } from "../write";

const ORBIT_KINDS = [
  [false, "Altitude and inclination"],
  [true, "A TLE"],
] as const;

/** What a TLE says, or why it is refused. */
function readTle(text: string): { hint?: string; error?: string } {
  if (text.trim() === "") return { hint: "Paste its two lines. The passes are then listed too." };
  const read = attempt(() => {
    const satellite = parseSatellite(text);
    const { altitudeKm, inclinationDeg } = satellite.circularOrbit();
    return `${altitudeKm} km, inclined ${inclinationDeg}°, as of ${utcText(satellite.epoch)} UTC.`;
  });
  return read instanceof InputError
    ? { error: read.reason.replace(/^./, (first) => first.toUpperCase()) }
    : { hint: read };
}

export function LowOrbitPage(): VNode {
  const { host, worksheet } = useServices();
  const { stations, edition } = useStudy();
  const isTotal = useHasMaps();
  const [usesTle, setUsesTle] = useState(false);
  const [tle, setTle] = useState("");
  const altitude = useNumber({ label: "Altitude (km)", usual: 550, unit: "km", min: 100, max: 30_000 });
  const inclination = useNumber({ label: "Inclination (°)", usual: 97.6, unit: "°", min: 0, max: 180 });
  const mask = useNumber({ label: "Lowest elevation used (°)", usual: 10, unit: "°", min: isTotal ? 5 : 0, max: 89 });
  if (stations.length === 0) return <Notice kind="warning">First add the ground stations under Stations.</Notice>;

  const tleNote = readTle(tle);
  const isOrbitRefused = usesTle
    ? tle.trim() === "" || tleNote.error !== undefined
    : altitude.isRefused || inclination.isRefused;
  const isTooMany = stations.length > MAX_STATIONS;
  const work: Work = (tools) => {
    const orbit = usesTle ? { tle } : { altitudeKm: altitude.value!, inclinationDeg: inclination.value! };
    const lowOrbit = { stations, orbit, minElevationDeg: mask.value!, edition, isTotal };
    return insertSheets(host, tools, (context) => planLowOrbit(lowOrbit, context, worksheet));
  };
  return (
    <>
      <p class="rf-hint">
        Contact time, availability and gigabytes a day at {counted(stations.length, "station")}. The carrier starts as a
        Ka-band example: replace it on the inputs sheet.
      </p>
      <Radios label="The orbit is given by" options={ORBIT_KINDS} value={usesTle} onChange={setUsesTle} />
      {usesTle ? (
        <TextField label="TLE" lines={5} value={tle} onInput={setTle} {...tleNote} />
      ) : (
        [altitude.field, inclination.field]
      )}
      {mask.field}
      {isTooMany && <Notice kind="warning">A low orbit takes up to {MAX_STATIONS} stations.</Notice>}
      <NoMaps>The sheets will count rain alone, and need each station's rain and both heights.</NoMaps>
      <InsertButton work={work} disabled={isOrbitRefused || mask.isRefused || isTooMany} />
    </>
  );
}
