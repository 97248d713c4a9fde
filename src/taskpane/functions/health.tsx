import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { counted } from "../../core/words";
import { addressArea, type CellPlace } from "../../workbook/formula/references";
import { Button, Disclosure, Notice } from "../controls/basics";
import { CellLink } from "../controls/cell-link";
import { TaskStatus, useTask } from "../controls/task";
import { useServices } from "../services";
import { type Failure, failuresAfterRepair } from "./repair";

const ALL_CLEAR = "No percent-formatted cell or % sign feeds a percentage in this workbook.";
const MAX_FAILURES_SHOWN = 20;

/** Excel quotes a sheet's name in a formula, but not always in the address of a call. */
function placeOf(address: string): CellPlace | undefined {
  const split = address.lastIndexOf("!");
  return addressArea(address, "") ?? addressArea(address.slice(split + 1), address.slice(0, split));
}

export function CellErrors(): VNode {
  const { errors } = useServices();
  const [, redraw] = useState({});
  useEffect(() => {
    redraw({});
    return errors.subscribe(() => redraw({}));
  }, [errors]);
  return (
    <Disclosure title={`Latest cell errors (${errors.entries.length})`}>
      {errors.entries.length === 0 && <p class="rf-hint">No cell has returned an error since the add-in started.</p>}
      <ul class="rf-list" aria-label="Latest cell errors">
        {errors.entries.map(({ functionName, code, message, addresses }) => (
          <li>
            <div class="rf-item">
              <div class="rf-row">
                {functionName} <span class="rf-badge rf-warning">{code}</span>
                {addresses
                  .flatMap((address) => placeOf(address) ?? [])
                  .map((cell) => (
                    <CellLink cell={cell} />
                  ))}
              </div>
              <span class="rf-hint">{message}</span>
            </div>
          </li>
        ))}
      </ul>
    </Disclosure>
  );
}

function Failures({ failures }: { failures: readonly Failure[] }): VNode {
  const unshown = failures.length - MAX_FAILURES_SHOWN;
  return (
    <Notice kind="error">
      <p>
        {counted(failures.length, "formula")} still {failures.length === 1 ? "fails" : "fail"}:
      </p>
      <ul class="rf-lines" aria-label="Formulas that still fail">
        {failures.slice(0, MAX_FAILURES_SHOWN).map(({ cell, reason }) => (
          <li>
            <CellLink cell={cell} /> {reason}
          </li>
        ))}
        {unshown > 0 && <li>And {unshown.toLocaleString("en")} more.</li>}
      </ul>
    </Notice>
  );
}

export function SheetTools(): VNode {
  const { host, watch } = useServices();
  const task = useTask();
  const [failures, setFailures] = useState<readonly Failure[]>([]);

  const isOutdated = task.done === ALL_CLEAR && watch.findings.value.length > 0;

  const check = (): void =>
    task.run("Checking", async () => {
      setFailures([]);
      const found = await watch.checkAll();
      return found.length === 0 ? ALL_CLEAR : undefined;
    });
  const repair = (): void =>
    task.run("Repairing", async () => {
      setFailures([]);
      const repaired = await host.inspection.repairFormulas();
      const left = await watch.withSnapshot((snapshot) => failuresAfterRepair(repaired, snapshot), true);
      setFailures(left);
      if (repaired.length > 0) return `Re-entered ${counted(repaired.length, "formula")}.`;
      return left.length === 0 ? "No formula shows #NAME?." : undefined;
    });

  return (
    <>
      <div class="rf-row">
        <Button onClick={check}>Check percents</Button>
        <Button onClick={repair}>Repair formulas</Button>
      </div>
      <p class="rf-hint">
        A cell typed as 0.1% reaches a function 100 times too small; the check for that also runs after each edit. The
        repair re-enters Rainfade formulas that show #NAME?.
      </p>
      <TaskStatus task={isOutdated ? { run: task.run } : task} />
      {failures.length > 0 && <Failures failures={failures} />}
    </>
  );
}
