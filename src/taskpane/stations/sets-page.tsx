import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { counted } from "../../core/words";
import { stationsCsv } from "../../stations/csv";
import { PAPER_STATIONS } from "../../stations/presets";
import { csvBytes } from "../../files/csv";
import { Button, Notice, Page, Section } from "../controls/basics";
import { download } from "../controls/download";
import { TextField } from "../controls/fields";
import { TaskStatus, useTask } from "../controls/task";
import { useAsync } from "../controls/use-async";
import { useServices, useStudy } from "../services";
import type { StationSet } from "../../study/saved/formats";

/** Where the host allows no download, the text is shown to be copied. */
function useExport(): [VNode | false, (set: StationSet) => void] {
  const { host } = useServices();
  const [shown, show] = useState<StationSet | undefined>(undefined);
  const box = shown !== undefined && (
    <TextField
      label={`${shown.name} as CSV`}
      lines={6}
      value={stationsCsv(shown.stations)}
      hint="Files cannot be downloaded here, so copy this text."
    />
  );
  const save = ({ name, stations }: StationSet): void => download(`${name}.csv`, csvBytes(stationsCsv(stations)));
  return [box, host.canDownload ? save : show];
}

export function SetsPage({ onBack }: { onBack: () => void }): VNode {
  const { draft, sets } = useServices();
  const { stations } = useStudy();
  const [typedName, setName] = useState("");
  const [written, setWritten] = useState<readonly StationSet[] | undefined>(undefined);
  const saved = useAsync(async () => (await sets.load()) ?? [], [written]);
  const task = useTask();
  const [exported, exportSet] = useExport();
  const without = (all: readonly StationSet[] = [], name: string): StationSet[] =>
    all.filter((set) => set.name !== name);

  const save = (event: Event): void => {
    event.preventDefault();
    task.run("Saving", async ({ ask }) => {
      const name = typedName.trim();
      if (name === "") throw new Error("Give the set a name.");
      const old = (await sets.load())?.find((set) => set.name === name);
      const question = `Replace the ${counted(old?.stations.length ?? 0, "station")} saved as “${name}”?`;
      if (old && !(await ask(question, "Replace"))) return undefined;
      setWritten(await sets.update((all) => [...without(all, name), { name, stations }]));
      return `Saved “${name}” in this workbook.`;
    });
  };
  const remove = ({ name }: StationSet): void =>
    task.run("Deleting", async ({ ask }) => {
      if (!(await ask(`Delete the saved set “${name}”? This cannot be undone.`, "Delete"))) return undefined;
      setWritten(await sets.update((all) => without(all, name)));
      return `Deleted “${name}”.`;
    });
  const open = (set: StationSet): void =>
    task.run("Opening", async ({ ask }) => {
      const kept = [[], PAPER_STATIONS, ...(saved.value ?? []).map((each) => each.stations)];
      const isKept = kept.some((list) => JSON.stringify(list) === JSON.stringify(stations));
      const count = counted(stations.length, "station");
      if (!isKept && !(await ask(`The list of ${count} is not saved as a set. Replace it?`, "Replace the list")))
        return;
      draft.setStations(set.stations, `Opened “${set.name}” in place of ${count}.`);
      onBack();
    });

  return (
    <Page title="Station sets" onBack={onBack}>
      <form class="rf-stack" onSubmit={save}>
        <TextField
          label="Name of the set"
          value={typedName}
          onInput={setName}
          hint={`For the ${counted(stations.length, "station")} now in the list.`}
        />
        <div class="rf-row">
          <Button look="primary" type="submit" disabled={stations.length === 0 || saved.error !== undefined}>
            Save set
          </Button>
          <Button
            disabled={stations.length === 0}
            onClick={() => exportSet({ name: typedName.trim() || "Stations", stations })}
          >
            Export CSV
          </Button>
        </div>
      </form>
      <TaskStatus task={task} />
      {exported}
      <Section title="Saved in this workbook">
        {saved.error && <Notice kind="error">{saved.error}</Notice>}
        {saved.value?.length === 0 && <p class="rf-hint">No sets yet.</p>}
        <ul class="rf-list">
          {saved.value?.map((set) => (
            <li>
              <div class="rf-item">
                {set.name}
                <span class="rf-hint">{counted(set.stations.length, "station")}</span>
              </div>
              <Button look="link" label={`Open ${set.name}`} onClick={() => open(set)}>
                Open
              </Button>
              <Button look="link" label={`Export ${set.name}`} onClick={() => exportSet(set)}>
                Export
              </Button>
              <Button look="subtle" icon="close" label={`Delete ${set.name}`} onClick={() => remove(set)} />
            </li>
          ))}
        </ul>
      </Section>
    </Page>
  );
}
