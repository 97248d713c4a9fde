import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Finding } from "../workbook/audit/percent-check";
import { Button } from "./controls/basics";
import { CellLink } from "./controls/cell-link";
import { TaskStatus, useTask } from "./controls/task";
import { useServices } from "./services";

/** Stands above the tabs while any percentage reaches a function 100 times too small, one cell at a time. */
export function PercentWarning(): VNode | null {
  const { watch } = useServices();
  const findings = watch.findings.value;
  const task = useTask();
  const [turns, setTurns] = useState(0);
  if (findings.length === 0) return null;

  const at = turns % findings.length;
  const finding = findings[at];
  const clear = findings.filter(({ fixes }) => fixes.length === 1);
  const fix = (chosen: readonly Finding[], index = 0): void => task.run("Fixing", () => watch.fix(chosen, index));
  return (
    <section class="rf-notice rf-warning rf-percent-warning" aria-label="Percent warning">
      <div role="alert">
        <div class="rf-row rf-spread">
          <strong>A percentage is read wrongly</strong>
          <CellLink cell={finding.cell} />
        </div>
        <p>{finding.message}</p>
      </div>
      <div class="rf-row">
        {finding.fixes.map(({ label }, index) => (
          <Button onClick={() => fix([finding], index)}>{label}</Button>
        ))}
        <Button look="link" onClick={() => watch.ignore([finding])}>
          Ignore
        </Button>
      </div>
      {findings.length > 1 && (
        <div class="rf-row rf-pager">
          <span>{`${at + 1} of ${findings.length.toLocaleString("en")}`}</span>
          <Button look="link" onClick={() => setTurns(at + 1)}>
            Next
          </Button>
          {clear.length > 1 && (
            <Button look="link" onClick={() => fix(clear)}>
              {clear.length === findings.length ? "Fix all" : `Fix the ${clear.length} with one remedy`}
            </Button>
          )}
        </div>
      )}
      <TaskStatus task={task} />
    </section>
  );
}
