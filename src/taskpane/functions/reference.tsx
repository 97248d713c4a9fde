import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { counted } from "../../core/words";
import type { FunctionDescription } from "../../functions/runtime/description";
import { respell } from "../../workbook/audit/calls";
import { Button } from "../controls/basics";
import { TextField } from "../controls/fields";
import { TaskStatus, useTask } from "../controls/task";
import { useAsync } from "../controls/use-async";
import { insertTable } from "../insert/write";
import { useServices } from "../services";
import { exampleResult, planExample } from "./example-plan";
import { searchFunctions } from "./search";

function Details({ description, prefix }: { description: FunctionDescription; prefix: string }): VNode {
  const { host, worksheet } = useServices();
  const task = useTask();
  const { name, unit, notes, example } = description;
  const names = description.arguments.map((each) => (each.optional ? `[${each.name}]` : each.name));
  const insert = (): void =>
    task.run("Inserting", async (tools) => {
      const result = await exampleResult(example, worksheet);
      return insertTable(host, tools, (anchor, { functionPrefix }) =>
        planExample(example, result, anchor, functionPrefix),
      );
    });
  return (
    <div class="rf-stack">
      <code>
        {prefix + name}({names.join(", ")}){unit && ` → ${unit}`}
      </code>
      <dl class="rf-facts">
        {description.arguments.map((each, index) => (
          <div>
            <dt>{names[index]}</dt>
            <dd class="rf-hint">{each.description}</dd>
          </div>
        ))}
      </dl>
      {notes && <p class="rf-hint">{notes}</p>}
      <code class="rf-formula">{respell(example, prefix)}</code>
      <Button onClick={insert}>Insert example</Button>
      <TaskStatus task={task} />
    </div>
  );
}

export function Reference(): VNode {
  const { host } = useServices();
  const prefix = useAsync(() => host.planContext(), []).value?.functionPrefix ?? "";
  const [query, setQuery] = useState("");
  const [openName, setOpenName] = useState("");
  const found = searchFunctions(query);
  return (
    <>
      <TextField
        label="Search the functions"
        type="search"
        placeholder="availability, cloud, elevation…"
        value={query}
        onInput={setQuery}
        hint={<span aria-live="polite">{counted(found.length, "function")}</span>}
      />
      <ul class="rf-list rf-reference" aria-label="Functions">
        {found.map((description) => {
          const isOpen = description.name === openName;
          return (
            <li key={description.name}>
              <button
                type="button"
                class="rf-item"
                aria-expanded={isOpen}
                onClick={() => setOpenName(isOpen ? "" : description.name)}
              >
                {prefix + description.name} <span class="rf-hint">{description.summary}</span>
              </button>
              {isOpen && <Details description={description} prefix={prefix} />}
            </li>
          );
        })}
      </ul>
    </>
  );
}
