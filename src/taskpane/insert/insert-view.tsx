import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Notice, Page } from "../controls/basics";
import { Lazy } from "../controls/lazy";
import { useServices } from "../services";
import { INSERTS, type InsertEntry } from "./inserts";

/** A page is kept once it has been opened, so that its form and its running work survive Back. */
export function InsertView(): VNode {
  const { host } = useServices();
  const [open, setOpen] = useState<InsertEntry | undefined>(undefined);
  const [visited, setVisited] = useState<readonly InsertEntry[]>([]);
  const show = (insert: InsertEntry): void => {
    setOpen(insert);
    if (!visited.includes(insert)) setVisited([...visited, insert]);
  };

  return (
    <div class="rf-stack">
      {open && <Page title={open.title} onBack={() => setOpen(undefined)} />}
      {host.limitation && <Notice kind="warning">{host.limitation}</Notice>}
      <ul class="rf-list rf-inserts" aria-label="Things to insert" hidden={open !== undefined}>
        {INSERTS.filter(({ isOffered }) => isOffered?.(host) ?? true).map((insert, index) => (
          <li>
            <button type="button" aria-describedby={`rf-insert-${index}`} onClick={() => show(insert)}>
              {insert.title}
            </button>
            <p class="rf-hint" id={`rf-insert-${index}`}>
              {insert.answers}
            </p>
          </li>
        ))}
      </ul>
      {visited
        .filter((insert) => insert === open || !insert.startsAfresh)
        .map((insert) => (
          <div key={insert.title} class="rf-stack" hidden={insert !== open}>
            <Lazy load={insert.load} props={{}} />
          </div>
        ))}
    </div>
  );
}
