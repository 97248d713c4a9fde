import { afterEach, beforeAll, beforeEach, expect } from "@jest/globals";
import { openHostPage } from "../../support/excel/host-page";
import { Workbook } from "../../support/excel/workbook";
import { useProfile } from "../../support/use-profile";

/** One page for a file's tests, each of which starts from an empty workbook with no faults. */
export function useHostPage(options = {}) {
  const excel: Partial<Awaited<ReturnType<typeof openHostPage>>> & { profile?; reset? } = useProfile();
  beforeAll(async () => Object.assign(excel, await openHostPage(excel.profile, options)));
  excel.reset = () => {
    Object.assign(excel.workbook, new Workbook(), { functionNames: excel.workbook.functionNames });
    for (const fault of Object.keys(excel.faults)) delete excel.faults[fault];
    excel.batches.length = 0;
  };
  beforeEach(excel.reset);
  afterEach(() => expect(excel.pageErrors).toEqual([]));
  return excel;
}
