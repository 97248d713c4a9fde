import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { stationMapPng } from "../../../charts/maps/station-png";
import { counted } from "../../../core/words";
import type { Host } from "../../../hosts/host";
import { parseMeasure } from "../../../core/notation/number";
import { InputError } from "../../../core/errors";
import { EQUIPMENT, EQUIPMENT_FIELDS, type Station } from "../../../stations/station";
import { elevationDegOf } from "../../../study/common/link";
import { TARGET_PERCENT } from "../../../study/network/network";
import { planNetwork } from "../../../study/network/plan-network";
import { MAP_PICTURE, mapToRedraw } from "../../../study/network/verdict-map";
import { attempt } from "../../../files/values";
import { Button, Notice } from "../../controls/basics";
import { Chip, TextField } from "../../controls/fields";
import { TaskStatus, useTask, type Work } from "../../controls/task";
import { BelowHorizon } from "../../link/pointing";
import { useHasMaps, useServices, useStudy } from "../../services";
import { NoMaps } from "../../stations/no-maps";
import { StationPicker, useChosenStation } from "../../stations/station-picker";
import { pointingText } from "../../words";
import { InsertButton } from "../insert-button";
import { insertSheets } from "../write";

const USUAL_TARGET_PERCENT = 99.7;

function targetIn(text: string): number | undefined {
  const measure = attempt(() => parseMeasure(text));
  if (measure instanceof InputError || !["", "%"].includes(measure.unit)) return undefined;
  return measure.value >= TARGET_PERCENT.min && measure.value <= TARGET_PERCENT.max ? measure.value : undefined;
}

function equipmentText(sites: readonly Station[]): string {
  const counts = EQUIPMENT_FIELDS.map(
    (key) => [EQUIPMENT[key].label, sites.filter((site) => site[key] !== undefined).length] as const,
  );
  const listed = counts.filter(([, count]) => count > 0).map(([label, count]) => `${label} at ${count}`);
  return listed.length > 0
    ? `Their own figures: ${listed.join(", ")}.`
    : "None lists its own EIRP, G/T, dish or amplifier.";
}

/** Draws the map of the network whose summary is on show, from the verdicts in its cells. */
async function redrawMap(host: Host): Promise<string> {
  const { sheet } = await host.activeCell();
  const used = (await host.listSheets()).find(({ name }) => name === sheet)?.used;
  const fromA1 = used && { sheet, row: 0, column: 0, rows: used.row + used.rows, columns: used.column + used.columns };
  const map = fromA1 && mapToRedraw((await host.readArea(fromA1)).values);
  if (!map) throw new Error("Open the summary sheet of a network first.");
  await host.placePicture({ sheet, ...map.area, ...MAP_PICTURE, png: await stationMapPng(map.sites) });
  await host.writeCells({ area: { ...map.checkSum, sheet }, blocks: [map.checkSum] }, () => undefined);
  return `Drew ${counted(map.sites.length, "site")}.`;
}

export function NetworkPage(): VNode {
  const { host } = useServices();
  const task = useTask();
  return (
    <>
      <NetworkForm />
      <p class="rf-hint">The sheets follow every edit, but their map is a picture.</p>
      <Button onClick={() => task.run("Drawing", () => redrawMap(host))}>Redraw the map</Button>
      <TaskStatus task={task} />
    </>
  );
}

function NetworkForm(): VNode {
  const { host, worksheet } = useServices();
  const { stations, pointing, targetPercents, targetPeriod, edition } = useStudy();
  const isTotal = useHasMaps();
  const [hub, setHub] = useChosenStation();
  const [isHubASite, setHubASite] = useState(true);
  const [typedTarget, setTypedTarget] = useState<string | undefined>(undefined);
  if (!hub) return <Notice kind="warning">First add the hub and the sites under Stations.</Notice>;
  if (pointing.kind !== "satellite") return <Notice kind="warning">First choose a satellite under Link.</Notice>;

  const targetText = typedTarget ?? String(targetPercents.length === 1 ? targetPercents[0] : USUAL_TARGET_PERCENT);
  const targetPercent = targetIn(targetText);
  const sites = stations.filter((station) => isHubASite || station !== hub);
  const isHubHidden = elevationDegOf(hub, pointing) <= 0;
  const work: Work = (tools) => {
    const { satelliteLongitudeDeg } = pointing;
    const network = {
      sites,
      hub,
      satelliteLongitudeDeg,
      targetPercent: targetPercent!,
      targetPeriod,
      edition,
      isTotal,
    };
    return insertSheets(host, tools, (context) => planNetwork(network, context, worksheet, stationMapPng));
  };
  return (
    <>
      <p class="rf-hint">
        A summary for the customer and a row for each site, both ways through the hub. The carriers start as Ku-band
        examples: replace them on the inputs sheet.
      </p>
      <div>
        <p>
          {counted(sites.length, "site")}, {pointingText(pointing)}
        </p>
        <p class="rf-hint">{equipmentText(sites)}</p>
      </div>
      <BelowHorizon />
      <StationPicker label="Hub" value={hub} onChange={setHub} />
      <div class="rf-chips">
        <Chip text="The hub is also a site" isOn={isHubASite} onToggle={() => setHubASite(!isHubASite)} />
      </div>
      {isHubHidden && <Notice kind="warning">The satellite is below the horizon at the hub.</Notice>}
      <TextField
        label={`Target (% of the ${targetPeriod === "year" ? "year" : "worst month"})`}
        value={targetText}
        error={
          targetPercent === undefined
            ? `Give an availability from ${TARGET_PERCENT.min} to ${TARGET_PERCENT.max}.`
            : undefined
        }
        onInput={setTypedTarget}
      />
      <NoMaps>The network will count rain alone, give no risk, and need each site's rain and both heights.</NoMaps>
      <InsertButton work={work} disabled={targetPercent === undefined || isHubHidden || sites.length === 0} />
    </>
  );
}
