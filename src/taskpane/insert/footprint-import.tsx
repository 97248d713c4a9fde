// Reads an operator's contours for an insert: the file, the beam, what its levels mean, and a map to check it by.
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Drawing } from "../../charts/drawing/shapes";
import { InputError } from "../../core/errors";
import { counted } from "../../core/words";
import type { Beam } from "../../files/footprints/beam";
import { beamInWords, readFootprintFile } from "../../files/footprints/read";
import { checkFileSize } from "../../files/table";
import { attempt } from "../../files/values";
import { Footprint, satelliteOf } from "../../geometry/footprint";
import { FOOTPRINTS } from "../../inserts/carrier/tables";
import { SATELLITE } from "../../inserts/link-settings";
import type { Station } from "../../stations/station";
import { Button, Notice, Section } from "../controls/basics";
import { DropZone, FileButton, Select, TextField } from "../controls/fields";
import { TaskStatus, useTask } from "../controls/task";
import { useAsync } from "../controls/use-async";
import { Picture } from "../map/picture";
import { listed } from "../words";
import type { SettingsForm } from "./settings-form";

type Quantity = keyof typeof FOOTPRINTS;

const LEVELS = {
  EIRP: { unit: "dBW", field: "eirpDbw" },
  "G/T": { unit: "dB/K", field: "gOverTDbK" },
} as const;

interface ImportProps {
  form: SettingsForm;
  quantity: Quantity;
  /** Those that will take their level from it. */
  stations: readonly Station[];
}

function BeamMap({
  beam,
  footprint,
  stations,
}: {
  beam: Beam;
  footprint: Footprint;
  stations: readonly Station[];
}): VNode {
  const outside = stations.filter((station) => footprint.levelAt(station) === undefined);
  const map = useAsync<Drawing>(async () => {
    const { drawFootprintMap } = await import("../../charts/maps/footprint-map");
    return drawFootprintMap(
      beam.lines,
      stations.filter((station) => !outside.includes(station)),
      outside,
    );
  }, [beam, stations.length, outside.map(({ name }) => name).join()]);
  return (
    <>
      {map.value && <Picture drawing={map.value} />}
      {map.error && <Notice kind="error">{map.error}</Notice>}
      {outside.length > 0 && (
        <Notice kind="warning">
          Outside the beam, and so with no result: {listed(outside.map(({ name }) => name))}.
        </Notice>
      )}
    </>
  );
}

function ChosenBeam({ form, quantity, stations, beam }: ImportProps & { beam: Beam }): VNode {
  const { contours, peak } = FOOTPRINTS[quantity];
  const { unit, field } = LEVELS[quantity];
  const [isRelative, setRelative] = useState(beam.isRelative);
  const [peakText, setPeakText] = useState("");
  const satelliteDeg = form.given.of(SATELLITE);
  const footprint = attempt(() => new Footprint(beam.lines, satelliteOf(beam.satelliteLongitudeDeg, satelliteDeg)!));
  const isRefused = footprint instanceof InputError;
  useEffect(() => {
    form.answer(contours, { value: beam });
    // An empty peak is refused, which holds back the insert until the levels have a meaning.
    form.answer(peak, {
      text: isRefused || isRelative === undefined ? "" : isRelative ? peakText.replace(/db.*/i, "") : "0",
    });
    return () => {
      form.answer(contours, { value: null });
      form.answer(peak, { value: 0 });
    };
  }, [beam, isRefused, isRelative, peakText]);
  if (isRefused) return <Notice kind="error">{footprint.message.replace(/^./, (first) => first.toUpperCase())}</Notice>;

  const own = stations.filter((station) => station[field] !== undefined);
  const meanings = [
    [undefined, "Choose one"],
    [false, unit],
    [true, "dB from the beam's peak"],
  ] as const;
  return (
    <>
      {beam.caution && <Notice kind="warning">{beam.caution}</Notice>}
      {beam.isRelative === undefined && (
        <Select
          label="Its levels are"
          options={meanings}
          value={isRelative}
          hint="The file does not say."
          onChange={setRelative}
        />
      )}
      {isRelative && (
        <TextField
          label={`${quantity} at the peak (${unit})`}
          value={peakText}
          error={form.refusals.get(peak)}
          onInput={setPeakText}
        />
      )}
      <BeamMap beam={beam} footprint={footprint} stations={stations.filter((station) => !own.includes(station))} />
      {own.length > 0 && (
        <Notice>
          The list gives the {quantity} of {counted(own.length, "station")}, and that comes first. Clear it on the sheet
          to use the footprint.
        </Notice>
      )}
    </>
  );
}

function FootprintImport(props: ImportProps): VNode {
  const { quantity } = props;
  const task = useTask();
  const [beams, setBeams] = useState<readonly Beam[]>([]);
  const [beam, setBeam] = useState<Beam | undefined>(undefined);
  const choose = (from: readonly Beam[]): void => {
    setBeams(from);
    setBeam(from.at(0));
  };
  const read = (file: File): void =>
    task.run("Reading", async () => {
      choose([]);
      checkFileSize(file.size);
      const all = await readFootprintFile(new Uint8Array(await file.arrayBuffer()), file.name);
      const fitting = all.filter(({ gives }) => (gives ?? quantity) === quantity);
      if (fitting.length === 0)
        throw new InputError(`${file.name} has contours of ${all[0].gives}, and none of ${quantity}.`);
      choose(fitting);
    });
  return (
    <DropZone onFile={read}>
      <div class="rf-row rf-spread">
        <FileButton text={`Choose the ${quantity} file`} onFile={read} />
        {beam && (
          <Button look="link" onClick={() => choose([])}>
            Remove
          </Button>
        )}
      </div>
      <TaskStatus task={task} />
      {beam && (
        <Select
          label={`Beam of the ${quantity}`}
          options={beams.map((each) => [each, `${each.name}: ${beamInWords(each)}`])}
          value={beam}
          onChange={setBeam}
        />
      )}
      {beam && <ChosenBeam key={beam} {...props} beam={beam} />}
    </DropZone>
  );
}

/** `stations` says which stations take each quantity. One that none takes is not offered. */
export function FootprintImports({
  form,
  stations,
}: {
  form: SettingsForm;
  stations: Record<Quantity, readonly Station[]>;
}): VNode | null {
  if (!form.given.uses(SATELLITE)) return null;
  const wanted = (Object.keys(FOOTPRINTS) as Quantity[]).filter((quantity) => stations[quantity].length > 0);
  return (
    <Section title="Footprints">
      <p class="rf-hint">
        The operator's contours, as GXT, KML, KMZ or GeoJSON, give the satellite's figures at each station.
      </p>
      {wanted.map((quantity) => (
        <FootprintImport key={quantity} form={form} quantity={quantity} stations={stations[quantity]} />
      ))}
    </Section>
  );
}
