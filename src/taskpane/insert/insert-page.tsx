import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { stationMapPng } from "../../charts/maps/station-png";
import type { Insert } from "../../inserts/insert";
import { obstacleTo, planInsert } from "../../inserts/plan-insert";
import { Notice } from "../controls/basics";
import type { Work } from "../controls/task";
import { useServices } from "../services";
import { InWorkbook } from "./in-workbook";
import { InsertButton } from "./insert-button";
import { SettingFields, useSettingsForm, type SettingsForm } from "./settings-form";
import { useObstacle } from "./use-obstacle";
import { insertSheets } from "./write";

interface InsertPageProps {
  insert: Insert;
  /** What stands above the form. */
  children?: ComponentChildren;
  /** What stands beneath the form's fields: controls of the page's own, and notices about the answers. */
  more?: (form: SettingsForm) => ComponentChildren;
}

/** The page of any declared insert: its form, its button, and those of its kind that the workbook has. */
export function InsertPage({ insert, children, more }: InsertPageProps): VNode {
  const { host } = useServices();
  const form = useSettingsForm(insert);
  const [insertions, setInsertions] = useState(0);
  const studyObstacle = useObstacle();
  const obstacle = studyObstacle ?? obstacleTo(insert, form.given);
  const work: Work = async (tools) => {
    const done = await insertSheets(
      host,
      tools,
      async (context) => (await planInsert(insert, form.given, context, stationMapPng)).plan,
    );
    setInsertions((count) => count + 1);
    return done;
  };
  return (
    <>
      {children}
      {!studyObstacle && <SettingFields insert={insert} form={form} />}
      {!studyObstacle && more?.(form)}
      {obstacle && <Notice kind="warning">{obstacle}</Notice>}
      <InsertButton work={work} disabled={obstacle !== undefined || form.refusals.size > 0} />
      {insert.list && <InWorkbook key={insertions} insert={insert} given={form.given} />}
    </>
  );
}
