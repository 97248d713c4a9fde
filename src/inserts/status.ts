// What a sheet says in place of an answer. An error is never turned into a count or a verdict.
import type { Section } from "../workbook/layout/draft";
import { formula, value } from "../workbook/layout/sections";
import { SHADE, STYLE } from "../workbook/layout/styles";

export const NOT_LOADED = "Rainfade is not loaded, or still calculating";

/** A formula that is true while any of the cells is #NAME? or #BUSY!, whose numbers in ERROR.TYPE are 5 and 8. */
export const isWaiting = (cells: string): string => `COUNT(MATCH(ERROR.TYPE(${cells}),{5,8},0))>0`;

export const WARNING_STYLE = { bold: true, colour: SHADE.worst.fill };

/** The cell named Status: empty while `results`, a name or a table's column, can be trusted. A headline tests Status="". */
export const statusLine = (results: string): Section =>
  formula(
    `IFS(Refused_settings>0,"Correct each setting that is marked refused.",${isWaiting(results)},"${NOT_LOADED}.",TRUE,"")`,
    {
      name: "Status",
      style: WARNING_STYLE,
    },
  );

/** The cell named Headline: the answer in a sentence, unless Status has something to say. */
export const headline = (sentence: string): Section =>
  formula(`IF(Status<>"","No result",${sentence})`, {
    name: "Headline",
    style: { ...STYLE.heading, fontSizePt: 13 },
    heightPt: 21,
  });

/** One of `LIVE_NOTES`, which a file of values leaves out and a copy for sharing rewords. */
export const invitation = (text: string): Section => value(text, { style: STYLE.note, isLiveOnly: true });
