import type { FunctionComponent, VNode } from "preact";
import { Button } from "../controls/basics";
import { Lazy } from "../controls/lazy";
import { ProgressBar } from "../controls/task";
import { useServices } from "../services";
import type { SetupState } from "./maps-setup";

/** It brings the list of the source files with it. */
const loadOffer = async (): Promise<FunctionComponent<{ note?: string; error?: string }>> =>
  (await import("./offer")).Offer;

/** Opens the panel. It is not offered where the server has the maps. */
export function InstallMapsButton(): VNode | null {
  const { mapsSetup } = useServices();
  if (mapsSetup.place.value === "server") return null;
  return <Button onClick={() => void mapsSetup.open()}>Install the maps</Button>;
}

function Content({ state }: { state: Exclude<SetupState, { kind: "closed" }> }): VNode {
  const { mapsSetup } = useServices();
  if (state.kind === "offered") return <Lazy load={loadOffer} props={state} />;
  if (state.kind === "running") {
    return (
      <div class="rf-stack">
        <ProgressBar label={state.step} share={state.share} />
        <div class="rf-row">
          <Button onClick={() => mapsSetup.cancel()}>Cancel</Button>
        </div>
      </div>
    );
  }
  return (
    <div class="rf-stack">
      <p role="status">{state.kind === "done" ? state.message : "Some cells need the ITU maps, which are missing."}</p>
      <div class="rf-row">
        {state.kind === "wanted" && <InstallMapsButton />}
        <Button look="link" onClick={() => mapsSetup.close()}>
          Close
        </Button>
      </div>
    </div>
  );
}

const LOOKS = { wanted: "warning", offered: "info", running: "info", done: "success" };

/** Stands above the tabs while the maps are wanted or being installed. */
export function MapsPanel(): VNode | null {
  const state = useServices().mapsSetup.state.value;
  if (state.kind === "closed") return null;
  return (
    <section class={`rf-notice rf-${LOOKS[state.kind]} rf-maps-panel`} aria-label="The ITU maps">
      <Content state={state} />
    </section>
  );
}
