import { readFileSync } from "node:fs";
import { afterEach, beforeEach, describe, expect, jest, test } from "@jest/globals";
import { PAPER_STUDY } from "../../src/study/paper";
import { Draft } from "../../src/taskpane/state/draft";
import { encode, SETS_FORMAT, STUDY_FORMAT } from "../../src/study/saved/formats";
import { Stored } from "../../src/taskpane/state/stored";

const fixture = (name) => readFileSync(`test/taskpane/fixtures/${name}.json`, "utf8");
const LAGOS = { name: "Lagos", latitudeDeg: 6.454, longitudeDeg: 3.395 };

function hostWith(text?) {
  const host = {
    text,
    loadSetting: async () => host.text,
    saveSetting: async (_, next) => void (host.text = next),
  };
  return host;
}

async function openDraft(host) {
  const draft = new Draft(new Stored(host, STUDY_FORMAT), PAPER_STUDY);
  await draft.restore();
  return draft;
}

describe("autosave", () => {
  beforeEach(() => void jest.useFakeTimers());
  afterEach(() => void jest.useRealTimers());
  const changed = (change) => encode(STUDY_FORMAT, { ...PAPER_STUDY, ...change });

  test("writes nothing until something changes, and then the latest study", async () => {
    const host = hostWith();
    const draft = await openDraft(host);
    await jest.runAllTimersAsync();
    expect(host.text).toBeUndefined();
    draft.setLink({ marginDb: 3 });
    draft.addStations([PAPER_STUDY.stations[0]], "Added.");
    await jest.runAllTimersAsync();
    expect((await openDraft(host)).study.value).toEqual({
      ...PAPER_STUDY,
      marginDb: 3,
      stations: [...PAPER_STUDY.stations, PAPER_STUDY.stations[0]],
    });
  });

  test.each([
    ["a newer version", '{"version":3,"data":{}}', "newer version"],
    ["cut-off text", changed({}).slice(0, -9), "damaged"],
    ["null", "null", "damaged"],
    ["no version", JSON.stringify({ data: PAPER_STUDY }), "damaged"],
    ["a latitude as text", changed({ stations: [{ ...LAGOS, latitudeDeg: "6" }] }), "damaged"],
    ["a latitude of 91", changed({ stations: [{ ...LAGOS, latitudeDeg: 91 }] }), "damaged"],
    ["a field that this version would drop", changed({ siteDiversity: true }), "damaged"],
  ])("reports %s and leaves it untouched", async (_, text, words) => {
    const host = hostWith(text);
    const draft = await openDraft(host);
    draft.addStations([LAGOS], "Added.");
    await jest.runAllTimersAsync();
    expect(host.text).toBe(text);
    expect(draft.savingProblem.value).toContain(words);
  });

  test("spares a newer study that a co-author saved after the pane opened", async () => {
    const host = hostWith();
    const draft = await openDraft(host);
    host.text = '{"version":3}';
    draft.setLink({ marginDb: 3 });
    await jest.runAllTimersAsync();
    expect(host.text).toBe('{"version":3}');
    expect(draft.savingProblem.value).toContain("newer version");
  });

  test("spares a study that the host failed to read at first", async () => {
    const host = hostWith(fixture("study-1"));
    jest.spyOn(host, "loadSetting").mockRejectedValueOnce(new Error("Excel is busy."));
    const draft = await openDraft(host);
    draft.setLink({ marginDb: 3 });
    await jest.runAllTimersAsync();
    expect(host.text).toBe(fixture("study-1"));
    expect(draft.savingProblem.value).toContain("Excel is busy.");
  });

  test("says when a list is too large to keep, and saves again once it fits", async () => {
    const host = hostWith(fixture("study-1"));
    const draft = await openDraft(host);
    draft.addStations(Array(100_000).fill(LAGOS), "Added.");
    await jest.runAllTimersAsync();
    expect(draft.savingProblem.value).toContain("too large");
    expect(host.text).toBe(fixture("study-1"));
    draft.undo();
    await jest.runAllTimersAsync();
    expect(draft.savingProblem.value).toBeUndefined();
  });
});

test("two sets saved at once are both kept", async () => {
  const sets = new Stored(hostWith(), SETS_FORMAT);
  await Promise.all(["A", "B"].map((name) => sets.update((all = []) => [...all, { name, stations: [LAGOS] }])));
  expect((await sets.load()).map(({ name }) => name)).toEqual(["A", "B"]);
});
