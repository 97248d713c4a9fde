import type { VNode } from "preact";
import { stationMapPng } from "../../../charts/maps/station-png";
import { layOutWithMap } from "../../../study/full-study/plan-study";
import type { Work } from "../../controls/task";
import { useServices, useStudy } from "../../services";
import { InsertButton } from "../insert-button";
import { StudyBrief } from "../study-brief";
import { useObstacle } from "../use-obstacle";
import { insertSheets } from "../write";

export function FullStudyPage(): VNode {
  const { host, worksheet } = useServices();
  const study = useStudy();
  const obstacle = useObstacle();
  const work: Work = async (tools) => {
    const { plan } = await layOutWithMap(study, await host.planContext(), worksheet, stationMapPng);
    return insertSheets(host, tools, () => plan);
  };
  return (
    <>
      <p class="rf-hint">
        New sheets of live formulas: a summary with each station’s verdict, then margins, availability, fades and
        charts.
      </p>
      <StudyBrief />
      <InsertButton work={work} disabled={obstacle !== undefined} />
    </>
  );
}
