import type { VNode } from "preact";
import { FULL_STUDY } from "../../../inserts/study/study";
import { InsertPage } from "../insert-page";
import { StudyBrief } from "../study-brief";

export function FullStudyPage(): VNode {
  return (
    <InsertPage insert={FULL_STUDY}>
      <p class="rf-hint">
        New sheets of live formulas: a summary with each station’s verdict, then margins, availability, fades and
        charts.
      </p>
      <StudyBrief />
    </InsertPage>
  );
}
