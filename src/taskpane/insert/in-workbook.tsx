import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { differencesOf, type Difference } from "../../inserts/existing/differences";
import type { FoundInsert } from "../../inserts/existing/find";
import type { Given } from "../../inserts/given";
import type { Insert } from "../../inserts/insert";
import { Button, Notice, Section } from "../controls/basics";
import { Select } from "../controls/fields";
import { TaskStatus, useTask, type TaskTools } from "../controls/task";
import { useAsync } from "../controls/use-async";
import { useServices } from "../services";
import { Differences } from "./differences";
import { deleteInsert, insertsIn, readIntoPane, redrawMap, refound, takeFromPane } from "./in-workbook-work";

/** The inserts of one kind that the workbook holds, and what the pane can do with one. */
export function InWorkbook({ insert, given }: { insert: Insert; given: Given }): VNode {
  const services = useServices();
  const { host } = services;
  const task = useTask();
  const [looks, setLooks] = useState(0);
  const [suffix, setSuffix] = useState<string>();
  const [differences, setDifferences] = useState<readonly Difference[]>();
  const { value: all = [], error } = useAsync(() => insertsIn(host, insert), [looks]);
  const found = all.find((each) => each.suffix === suffix) ?? all.at(-1);

  const look = (): void => setLooks((count) => count + 1);
  const run = (label: string, work: (found: FoundInsert, tools: TaskTools) => Promise<string | void>): void =>
    task.run(label, async (tools) => {
      setDifferences(undefined);
      return work(await refound(host, found!), tools).finally(look);
    });
  const compare = async (now: FoundInsert): Promise<void> => setDifferences(await differencesOf(now, given));
  return (
    <Section title="Already in this workbook">
      {error && <Notice kind="warning">{error}</Notice>}
      {found ? (
        <>
          <Select
            label={`The ${insert.noun} on`}
            options={all.map((each) => [each.suffix, each.sheets[0]])}
            value={found.suffix}
            onChange={(chosen) => (setSuffix(chosen), setDifferences(undefined))}
          />
          <div class="rf-row">
            <Button onClick={() => run("Comparing", compare)}>Compare with the pane</Button>
            <Button onClick={() => run("Reading", (now) => readIntoPane(services, now))}>Read into the pane</Button>
            {insert.map && (
              <Button onClick={() => run("Drawing", (now) => redrawMap(host, now))}>Redraw the map</Button>
            )}
            <Button onClick={() => run("Deleting", (now, tools) => deleteInsert(host, tools, now))}>
              Delete its sheets
            </Button>
          </div>
          {differences && (
            <Differences
              differences={differences}
              onApply={(texts) => run("Changing", (now) => takeFromPane(host, now, given, texts))}
            />
          )}
        </>
      ) : (
        <p class="rf-hint">No {insert.noun} was found.</p>
      )}
      <TaskStatus task={task} />
      <Button onClick={look}>Look again</Button>
    </Section>
  );
}
