import type { Maps } from "../../climate/maps/maps";
import { meantPercentText } from "../../functions/arguments/percent";
import { callFunction } from "../../functions/runtime/call";
import { type Input, isCellError, type Result, type ResultCell } from "../../functions/runtime/cells";
import type { Worksheet } from "../../functions/worksheet";
import { gridOf } from "./evaluate";
import type { SelectedCall } from "./selected-call";
import { siteCautions } from "./site-cautions";

/** Functions whose working another gives from the same arguments. An inverse is explained at the percentage it found. */
const EXPLAINED_BY: Partial<Record<string, string>> = {
  "RAIN.FADE": "RAIN.EXPLAIN",
  "RAIN.AVAILABILITY": "RAIN.EXPLAIN",
  "ITUR.TOTAL": "ITUR.EXPLAIN",
  "ITUR.AVAILABILITY": "ITUR.EXPLAIN",
};

const MAX_CELLS_SHOWN = 12;

function inputText(input: Input): ResultCell {
  const cells = gridOf(input).flat();
  if (cells.length > MAX_CELLS_SHOWN) return `${cells.length} cells`;
  if (cells.length === 1 && typeof cells[0] === "number") return cells[0];
  return cells.map((cell) => (isCellError(cell) ? cell.code : String(cell ?? ""))).join(", ") || "left out";
}

const rowsOf = (result: Result): ResultCell[][] => (Array.isArray(result) ? result : [[result]]);

/** A function that keeps no steps gets its arguments and its result. */
async function stepsOf(call: SelectedCall, worksheet: Worksheet, maps: Maps): Promise<ResultCell[][]> {
  const { description, inputs } = call;
  const { name, unit, explain } = description;
  const result = rowsOf(await worksheet[name](...inputs));
  const [[value]] = result;
  const given = description.arguments.map((argument, index) => [argument.name, inputText(inputs[index])]);
  if (isCellError(value)) return [["No result", value.message, "", `the function gives ${value.code}`], ...given];
  if (explain) return rowsOf(await callFunction({ ...description, build: explain }, inputs, { maps }));

  const plain = [...given, ["Result", inputText(result), unit]];
  const explainer = EXPLAINED_BY[name];
  if (!explainer) return plain;
  const marginAt = description.arguments.findIndex((argument) => argument.name === "margin_dB");
  if (marginAt < 0) return rowsOf(await worksheet[explainer](...inputs));
  if (typeof value !== "number" || value === 100) return plain;
  const atOutage = inputs.map((input, index) => (index === marginAt ? meantPercentText(100 - value) : input));
  const margin = [
    "Margin",
    inputText(inputs[marginAt]),
    "dB",
    "given: the steps below are at the outage that it allows",
  ];
  return [margin, ...rowsOf(await worksheet[explainer](...atOutage)), ["Availability", value, "%", name]];
}

/** Rows of quantity, value, unit and source. Any doubts about the station come first. */
export async function explanationOf(call: SelectedCall, worksheet: Worksheet, maps: Maps): Promise<ResultCell[][]> {
  const doubts = await siteCautions(call.description, call.inputs, worksheet, maps);
  return [...doubts, ...(await stepsOf(call, worksheet, maps))];
}
