// Reads an operator's contours for an insert: the file, the beam, what its levels mean, and a map to check it by.
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Drawing } from "../../charts/drawing/shapes";
import { InputError } from "../../core/errors";
import { capitalised, counted } from "../../core/words";
import type { Beam } from "../../files/footprints/beam";
import { beamInWords, readFootprintFile } from "../../files/footprints/read";
import { checkFileSize } from "../../files/table";
import { attempt } from "../../files/values";
import { Footprint, satelliteOf } from "../../geometry/footprint";
import { footprintEdit } from "../../inserts/carrier/footprint-edit";
import { FOOTPRINTS } from "../../inserts/carrier/tables";
import type { FoundInsert } from "../../inserts/existing/find";
import type { Insert } from "../../inserts/insert";
import { SATELLITE } from "../../inserts/link-settings";
import type { Station } from "../../stations/station";
import { Button, Notice, Section } from "../controls/basics";
import { DropZone, FileButton, Select, TextField } from "../controls/fields";
import { TaskStatus, useTask } from "../controls/task";
import { useAsync } from "../controls/use-async";
import { Picture } from "../map/picture";
import { useServices } from "../services";
import { listed } from "../words";
import { insertsIn, refound } from "./in-workbook-work";
import type { SettingsForm } from "./settings-form";

type Quantity = keyof typeof FOOTPRINTS;

const LEVELS = {
  EIRP: { unit: "dBW", field: "eirpDbw" },
  "G/T": { unit: "dB/K", field: "gOverTDbK" },
} as const;

interface ImportProps {
  insert: Insert;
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

/** A button for each insert of this kind that the workbook has already. */
function PutInto({
  insert,
  quantity,
  beam,
  peakDb,
}: Pick<ImportProps, "insert" | "quantity"> & { beam: Beam; peakDb: number }): VNode {
  const { host } = useServices();
  const task = useTask();
  const { value: all = [] } = useAsync(() => insertsIn(host, insert), [beam]);
  const put = (found: FoundInsert): void =>
    task.run("Writing the contours", async ({ ask }) => {
      const { lost, ...edit } = await footprintEdit(await refound(host, found), quantity, beam, peakDb);
      if (lost.length > 0 && !(await ask(`Its contours of ${lost.join(" and ")} will be lost.`, "Replace them")))
        return "Nothing was changed.";
      await host.edit(edit);
      return `${found.sheets[0]} now takes the ${quantity} from ${beam.name}, wherever a station has no figure of its own.`;
    });
  return (
    <>
      {all.map((found) => (
        <Button key={found.suffix} onClick={() => put(found)}>
          Put the {quantity} into {found.sheets[0]}
        </Button>
      ))}
      <TaskStatus task={task} />
    </>
  );
}

function ChosenBeam({ insert, form, quantity, stations, beam }: ImportProps & { beam: Beam }): VNode {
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
  if (isRefused) return <Notice kind="error">{capitalised(footprint.message)}</Notice>;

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
      {!form.refusals.has(peak) && (
        <PutInto insert={insert} quantity={quantity} beam={beam} peakDb={form.given.of(peak)} />
      )}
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
  insert,
  form,
  stations,
}: Pick<ImportProps, "insert" | "form"> & {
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
        <FootprintImport key={quantity} insert={insert} form={form} quantity={quantity} stations={stations[quantity]} />
      ))}
    </Section>
  );
}
