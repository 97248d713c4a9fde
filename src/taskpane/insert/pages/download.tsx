import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { stationMapPng } from "../../../charts/maps/station-png";
import { Given } from "../../../inserts/given";
import { planInsert } from "../../../inserts/plan-insert";
import { FULL_STUDY } from "../../../inserts/study/study";
import { Button, Notice } from "../../controls/basics";
import { download } from "../../controls/download";
import { Chip, Radios } from "../../controls/fields";
import { TaskStatus, useTask, type Work } from "../../controls/task";
import { useHasMaps, useServices, useStudy } from "../../services";
import { StudyBrief } from "../study-brief";
import { useObstacle } from "../use-obstacle";

function StudyDownload(): VNode {
  const { worksheet } = useServices();
  const study = useStudy();
  const hasMaps = useHasMaps();
  const obstacle = useObstacle();
  const task = useTask();
  const work: Work = async () => {
    const { writeXlsx } = await import("../../../workbook/xlsx/write");
    const given = new Given({ study, hasMaps, worksheet });
    const { plan, results } = await planInsert(
      FULL_STUDY,
      given,
      { functionPrefix: "", takenSheetNames: [] },
      stationMapPng,
    );
    download("Rainfade study.xlsx", await writeXlsx(plan, results));
    return "Downloaded Rainfade study.xlsx.";
  };
  return (
    <>
      <p class="rf-hint">The full study as values, for readers without the add-in.</p>
      <StudyBrief />
      <Button look="primary" disabled={obstacle !== undefined} onClick={() => task.run("Writing the file", work)}>
        Download
      </Button>
      <TaskStatus task={task} />
    </>
  );
}

const SHEET_CHOICES = [
  [false, "Every sheet"],
  [true, "The one on show, and those linked to it"],
] as const;

const KINDS = [
  [false, "Values, for any reader"],
  [true, "Live formulas, for Excel with Rainfade"],
] as const;

function WorkbookDownload(): VNode {
  const { host } = useServices();
  const task = useTask();
  const [warnings, setWarnings] = useState<string[]>([]);
  const [isLive, setLive] = useState(false);
  const [isLinkedOnly, setLinkedOnly] = useState(false);
  const [keepsArithmetic, setKeepsArithmetic] = useState(false);
  const work: Work = async ({ progress }) => {
    setWarnings([]);
    const file = await host.exportWorkbook!({ isLive, isLinkedOnly, keepsArithmetic }, progress);
    download("Rainfade workbook.xlsx", file.bytes);
    setWarnings(file.warnings);
    return `Downloaded Rainfade workbook.xlsx${isLinkedOnly ? `, with ${file.sheetNames.join(", ")}` : ""}.`;
  };
  return (
    <>
      <p>The workbook as it is on screen, with your edits, formats and charts.</p>
      <Radios label="File" options={KINDS} value={isLive} onChange={setLive} />
      <p class="rf-hint">
        {isLive
          ? "Every formula, table and name is kept. Without the add-in, the cells that call Rainfade show #NAME?."
          : "It opens without the add-in. The inserts and the cells that call Rainfade hold their values, and no longer follow their inputs. Your own formulas stay live."}
      </p>
      <Radios label="Sheets" options={SHEET_CHOICES} value={isLinkedOnly} onChange={setLinkedOnly} />
      {!isLive && (
        <div class="rf-chips">
          <Chip
            text="Keep the inserts' plain formulas"
            isOn={keepsArithmetic}
            onToggle={() => setKeepsArithmetic(!keepsArithmetic)}
          />
        </div>
      )}
      {keepsArithmetic && !isLive && (
        <Notice kind="warning">
          A reader can then audit a budget. If they change an input, its C/N and captions follow, but its fades and
          availability do not.
        </Notice>
      )}
      <Button look="primary" onClick={() => task.run("Writing the file", work)}>
        Download
      </Button>
      <TaskStatus task={task} />
      {warnings.map((warning) => (
        <Notice kind="warning">{warning}</Notice>
      ))}
    </>
  );
}

export function DownloadPage(): VNode {
  return useServices().host.exportWorkbook ? <WorkbookDownload /> : <StudyDownload />;
}
