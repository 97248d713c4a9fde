import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { areaInTheWay } from "../../../study/existing/room";
import { planStationTable } from "../../../study/station-table/station-table";
import { areaAddress } from "../../../workbook/formula/address";
import type { Area } from "../../../workbook/plan/plan";
import type { Work } from "../../controls/task";
import { useServices, useStudy } from "../../services";
import { Existing } from "../existing";
import { InsertButton } from "../insert-button";
import { StudyBrief } from "../study-brief";
import { useObstacle } from "../use-obstacle";

export function StationTablePage(): VNode {
  const { host, worksheet } = useServices();
  const study = useStudy();
  const obstacle = useObstacle();
  const [inserted, setInserted] = useState<{ sheet: string }>();
  const work: Work = async ({ ask, progress }) => {
    const plan = planStationTable(study, await host.activeCell(), await host.planContext(), worksheet);
    const addressOf = (area: Area): string => `${plan.area.sheet}!${areaAddress(area)}`;
    const inTheWay = await areaInTheWay(host, plan.area);
    const isHidden = await host.isUnderChart(plan.area);
    const question = [
      inTheWay && `${addressOf(inTheWay)} is not empty, and a table needs the cells beneath it too.`,
      isHidden && `${addressOf(plan.area)} lies under a chart or picture.`,
      inTheWay ? "Overwrite it?" : "Insert there all the same?",
    ];
    if (
      (inTheWay || isHidden) &&
      !(await ask(question.filter(Boolean).join(" "), inTheWay ? "Overwrite" : "Insert there"))
    ) {
      return "Nothing was changed.";
    }
    // The rules of a table that was emptied by hand are still there.
    const notes = await host.writeCells({ ...plan, clears: [inTheWay ?? plan.area] }, progress);
    setInserted({ sheet: plan.area.sheet });
    return [`Inserted at ${addressOf(plan.area)}.`, ...notes].join(" ");
  };
  return (
    <>
      <p class="rf-hint">
        One row a station, with its fades as live formulas, at the selected cell. It grows as you type under it.
      </p>
      <StudyBrief />
      <InsertButton work={work} disabled={obstacle !== undefined} />
      <Existing kind="table" inserted={inserted} />
    </>
  );
}
