// An insert's captions and arithmetic stay live in a copy while its results do not, so the reader is told where they would type.

/** The notes by which inserts invite an edit. Each must be a cell's whole text, and saved workbooks hold these very words. */
export const LIVE_NOTES = {
  inputs: "Change a shaded cell, and the results follow.",
  modcods: "Type a modem's own MODCODs over these, or beneath them. Adaptive coding keeps to those of its standard.",
  steps: "These follow the coordinates. To fix one, type over it.",
  study: "Everything in this study follows from the shaded cells below. Change one, and the tables and charts follow.",
  table: "Type a station under the last row, or a column of your own after the last one. Sort by any heading.",
  stations:
    "Type or paste stations under the last row. Insert, delete, copy, sort or clear any row, but put nothing else beneath.",
};

const COPY_NOTE = "DO NOT CHANGE THE INPUTS. In this copy the results are fixed values, and would not follow.";

/** How the first release's sheets end their warning of a map that is out of date. A reader has no such button. */
const REDRAW_ADVICE = /(The map is out of date): press Redraw the map under Insert > [\w ]+\./;

/** Whether any text within this one may read otherwise in a copy. */
export const hasLiveNote = (text: string): boolean =>
  Object.values(LIVE_NOTES).some((note) => text.includes(note)) || text.includes("press Redraw the map");

/** What a cell's text, or its formula, says in a copy whose results are frozen. */
export const textInCopy = (text: string): string =>
  Object.values(LIVE_NOTES).includes(text) ? COPY_NOTE : text.replace(REDRAW_ADVICE, "$1.");
