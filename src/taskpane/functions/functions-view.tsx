import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Button, Disclosure, Section } from "../controls/basics";
import { InstallMapsButton } from "../maps-install/maps-panel";
import { SelfCheckPage } from "../self-check/self-check-page";
import { useServices } from "../services";
import { CellErrors, SheetTools } from "./health";
import { Reference } from "./reference";
import { WorkingOfSelectedCell } from "./selected-cell";
import { WorkingOfAPoint } from "./working";

export function FunctionsView(): VNode {
  const { host, mapsSetup } = useServices();
  const [isChecking, setChecking] = useState(false);
  if (isChecking) return <SelfCheckPage onBack={() => setChecking(false)} />;
  return (
    <div class="rf-stack">
      <SheetTools />
      {host.checkItself && (
        <div class="rf-row">
          <Button onClick={() => setChecking(true)}>Check this Excel</Button>
          <span class="rf-hint">Run it once after installing.</span>
        </div>
      )}
      {mapsSetup.place.value !== "server" && (
        <div class="rf-row">
          <InstallMapsButton />
          <span class="rf-hint">{mapsSetup.place.value ? "They are installed here." : "They are not installed."}</span>
        </div>
      )}
      <CellErrors />
      <Disclosure title="Working of the selected cell">
        <WorkingOfSelectedCell />
      </Disclosure>
      <Disclosure title="Working of a point of the study">
        <WorkingOfAPoint />
      </Disclosure>
      <Section title="Reference">
        <Reference />
      </Section>
    </div>
  );
}
