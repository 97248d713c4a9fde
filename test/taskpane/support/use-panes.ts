import { afterEach, beforeAll, expect } from "@jest/globals";
import { encode, SETS_FORMAT, STUDY_FORMAT } from "../../../src/study/saved/formats";
import { useProfile } from "../../support/use-profile";
import { openPane, Pane } from "./pane";

let listsOpened = 0;

/** Gives tests a way to open panes in one browser. A pane that throws, or asks for another site, fails its test. */
export function usePanes() {
  const session = useProfile();
  const opened = [];
  afterEach(async () => {
    const pages = opened.splice(0).map(({ excel }) => excel);
    await Promise.all(pages.map(({ close }) => close()));
    expect(pages.flatMap(({ pageErrors, blocked }) => [...pageErrors, ...blocked])).toEqual([]);
  });
  return async (options = {}) => {
    const pane = await openPane(session.profile, options);
    opened.push(pane);
    return pane;
  };
}

/**
 * One pane for all the tests of a block, since loading office.js costs more than most tests do. They must not depend
 * on what another left behind: `startWith` gives each its own list.
 */
export function useSharedPane(optionsOf = () => ({})) {
  const session = useProfile();
  const pane = new Pane(undefined);
  beforeAll(async () => {
    Object.assign(pane, await openPane(session.profile, optionsOf()));
  });
  afterEach(() => expect([...pane.excel.pageErrors.splice(0), ...pane.excel.blocked.splice(0)]).toEqual([]));
  return pane;
}

/** Shows these stations as the list, by way of a set. What the workbook holds afterwards comes from later changes. */
export async function startWith(pane, stations) {
  const name = `Test ${++listsOpened}`;
  pane.workbook.settings.set(SETS_FORMAT.key, encode(SETS_FORMAT, [{ name, stations }]));
  // A test that failed may have left its page open.
  if (await pane.button("Back").isVisible()) await pane.click("Back");
  if (await pane.button("Discard them").isVisible()) await pane.click("Discard them");
  await pane.click("Sets", `Open ${name}`);
  const [question, done] = [pane.button("Replace the list"), pane.view.getByText(`Opened “${name}”`)];
  await question.or(done).waitFor();
  if (await question.isVisible()) await question.click();
  await done.waitFor();
  await savedStudy(pane, (study) => JSON.stringify(study.stations) === JSON.stringify(stations));
  pane.workbook.settings.delete(STUDY_FORMAT.key);
}

/** Waits until the workbook holds a study that passes the check, and resolves to it. */
export async function savedStudy({ workbook, page }, isAwaited = () => true) {
  for (;;) {
    const text = workbook.settings.get("rainfade.study");
    const study = text && JSON.parse(text).data;
    if (study && isAwaited(study)) return study;
    await page.waitForTimeout(50);
  }
}

/** The place of ITU's examples for P.618, P.837 and P.839. */
export const LONDON = { name: "London", latitudeDeg: 51.5, longitudeDeg: -0.14 };
