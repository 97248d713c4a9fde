import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { SettingKey } from "../../study/common/settings";
import { differences, type Difference } from "../../study/existing/change";
import { findInserts, type Found, type Insert } from "../../study/existing/find";
import { readSettings } from "../../study/existing/read";
import type { Study } from "../../study/study";
import { areaAddress } from "../../workbook/formula/address";
import { Button, Notice, Remarks, Section } from "../controls/basics";
import { Chip, Chips, Select } from "../controls/fields";
import { TaskStatus, useTask, type Work } from "../controls/task";
import { useServices, useStudy } from "../services";
import { messageOf } from "../words";
import { addStationsTo, changeSettings, deleteStudy, readIntoPane, redrawMap } from "./existing-work";
import { useObstacle } from "./use-obstacle";

/** These need the pane, since they change the layout. Any other difference is likelier to be the user's edit of the sheet. */
const CHOSEN_AT_FIRST: Record<Insert["kind"], SettingKey[]> = {
  table: ["frequencies", "models"],
  study: ["frequencies", "percents", "models"],
};

function compared(insert: Insert, study: Study): Difference[] | string {
  try {
    return differences(insert, readSettings(insert, study), study);
  } catch (error) {
    return messageOf(error);
  }
}

interface ChangesProps {
  insert: Insert;
  onChange: (keys: SettingKey[]) => void;
}

function Changes({ insert, onChange }: ChangesProps): VNode {
  const found = compared(insert, useStudy());
  const [choices, setChoices] = useState<Partial<Record<SettingKey, boolean>>>({});
  if (typeof found === "string") return <Notice kind="warning">{found}</Notice>;
  const isChosen = (key: SettingKey): boolean => choices[key] ?? CHOSEN_AT_FIRST[insert.kind].includes(key);
  const keys = found.map(({ key }) => key).filter(isChosen);
  if (found.length === 0)
    return <p class="rf-hint">Its settings are the pane’s. To change them here, first change them under Link.</p>;
  return (
    <>
      <Chips label="Settings to take from the pane">
        {found.map(({ key, label, from, to }) => (
          <Chip
            key={key}
            text={`${label}: ${to} (now ${from})`}
            isOn={isChosen(key)}
            onToggle={() => setChoices({ ...choices, [key]: !isChosen(key) })}
          />
        ))}
      </Chips>
      <Button disabled={keys.length === 0} onClick={() => onChange(keys)}>
        Change these settings
      </Button>
    </>
  );
}

interface ExistingProps {
  kind: Insert["kind"];
  /** A new object after each insert, so that its sheet is searched. */
  inserted?: { sheet: string };
}

/** The tables or studies that the workbook holds, and what the pane can do with one. */
export function Existing({ kind, inserted }: ExistingProps): VNode {
  const services = useServices();
  const obstacle = useObstacle();
  const hasStations = useStudy().stations.length > 0;
  const task = useTask();
  const [found, setFound] = useState<Found>({ inserts: [], problems: [] });
  const [chosen, setChosen] = useState(Infinity);

  /** Searches one sheet, or all. Each sheet costs Excel a round trip. */
  const look = async (sheet?: string): Promise<void> => {
    const { inserts, problems } = await findInserts(services.host, sheet).catch((error) => ({
      inserts: [],
      problems: [messageOf(error)],
    }));
    setFound((before) => ({
      inserts: [...before.inserts.filter((each) => sheet !== undefined && each.sheet !== sheet), ...inserts],
      problems,
    }));
    if (sheet !== undefined) setChosen(Infinity);
  };
  useEffect(() => void look(inserted?.sheet), [inserted]);

  const inserts = found.inserts.filter((each) => each.kind === kind);
  const index = Math.min(chosen, inserts.length - 1);
  const insert = inserts.at(index);
  const run = (label: string, work: Work): void =>
    task.run(label, (tools) => work(tools).finally(() => look(insert?.sheet)));
  const nameOf = ({ sheet, area }: Insert): string =>
    kind === "study" ? sheet : `${sheet}!${areaAddress({ ...area, rows: 1, columns: 1 })}`;
  return (
    <Section title="Already in this workbook">
      <Remarks kind="warning" lines={found.problems} />
      {insert ? (
        <>
          <Select
            label={kind === "study" ? "Study with its inputs on" : "Table at"}
            options={inserts.map((each, at) => [at, nameOf(each)] as const)}
            value={index}
            onChange={setChosen}
          />
          <div class="rf-row">
            <Button
              disabled={!hasStations}
              onClick={() => run("Adding", (tools) => addStationsTo(services, tools, insert))}
            >
              Add the pane’s stations
            </Button>
            <Button onClick={() => run("Reading", () => readIntoPane(services, insert))}>Read into the pane</Button>
            {kind === "study" && (
              <>
                <Button onClick={() => run("Drawing", () => redrawMap(services, insert))}>Redraw the map</Button>
                <Button onClick={() => run("Deleting", (tools) => deleteStudy(services, tools, insert))}>
                  Delete the study
                </Button>
              </>
            )}
          </div>
          {(obstacle === undefined || !hasStations) && (
            <Changes
              key={nameOf(insert)}
              insert={insert}
              onChange={(keys) => run("Changing", (tools) => changeSettings(services, tools, insert, keys))}
            />
          )}
        </>
      ) : (
        <p class="rf-hint">No {kind} was found that the pane can add to.</p>
      )}
      <TaskStatus task={task} />
      <Button onClick={() => void look()}>Look again</Button>
    </Section>
  );
}
