import type { CalculationFaults } from "./calculation";
import { PATH, Protocol } from "./protocol";
import { demand } from "./refusal";
import type { TableFaults } from "./table-api";
import { UndoHistory } from "./undo";
import { workbookApi } from "./workbook-api";

export const PAYLOAD_LIMIT_BYTES = 5_000_000;
const WAITS_FOR_CELL_EDIT = 64;

export interface Faults extends CalculationFaults, TableFaults {
  /** The log scale of an X axis throws, or is accepted and has no effect. */
  logAxis?: "refused" | "ignored";
  /** A reference given as a series' name throws, or is shown as it is spelled. */
  legendLink?: "refused" | "literal";
  /** The batch with this index in `batches` fails halfway through its actions. */
  failBatch?: number;
  /** Every batch from this index on fails at once, as when the connection is lost. */
  failFrom?: number;
  /** Every use of this member fails, such as "SetXAxisValues". */
  failMember?: string;
  /** This member, such as "ColumnWidth", has no undo either. */
  noUndoFor?: string;
  /** Inside an undo group this member fails, or with `true` every one, as has been seen on the web. */
  failInGroup?: string | true;
  /** The error code of those failures, if not GeneralException. */
  failCode?: string;
  /** Until this settles, the user is typing in a cell. */
  cellEdit?: Promise<unknown>;
  /** An empty cell reaches a function as 0, as in desktop Excel before mid-2024. */
  blankAsZero?: boolean;
  /** A setting is accepted and not kept. */
  losesSettings?: boolean;
  /** getFileAsync fails at once, or after its first slice. */
  file?: "refused" | "broken off";
}

const errorReply = (Code, Message) => JSON.stringify({ Results: [], Error: { Code, Message, ActionIndex: 0 } });

/** What office.js sends on its own and in the background: function results, events, the release of references. */
const isHousekeeping = ({ Actions, ObjectPaths }) =>
  Object.values<{ ObjectPathType }>(ObjectPaths).some(({ ObjectPathType }) => ObjectPathType === PATH.service) ||
  (Actions.at(-1).Name === "_RemoveReference" &&
    Actions.every(({ Name, QueryInfo }) => Name === "_RemoveReference" || !(Name || QueryInfo)));

/** Answers each context.sync(), within Excel's limits and with the chosen faults. */
export function batchHandler({ workbook, services, faults, batches, excelApi }) {
  const protocol = new Protocol(workbookApi(workbook, faults), services);
  const history = Number(excelApi.split(".")[1]) >= 20 ? new UndoHistory(workbook, faults) : undefined;

  return async (body, flags, customData) => {
    const request = JSON.parse(body);
    if (isHousekeeping(request)) return JSON.stringify(protocol.run(request, () => undefined));

    if (faults.cellEdit) {
      if (flags & WAITS_FOR_CELL_EDIT) await faults.cellEdit;
      else return errorReply("InvalidOperationInCellEditMode", "Excel is in cell-editing mode.");
    }
    const batch = { requestBytes: Buffer.byteLength(body), replyBytes: 0, refusal: undefined, members: new Set() };
    const index = batches.push(batch) - 1;
    const refuse = (code) => errorReply((batch.refusal = code), "The payload size has exceeded the limit.");
    if (batch.requestBytes > PAYLOAD_LIMIT_BYTES) return refuse("RequestPayloadSizeLimitExceeded");

    const undoGroup = /^undo group/.test(customData) ? customData : undefined;
    const check = (member, action, write) => {
      if (member) batch.members.add(member);
      if (write) history?.check(write);
      const isHalfway = index === faults.failBatch && action === Math.floor(request.Actions.length / 2);
      const failing = [faults.failMember, undoGroup && (faults.failInGroup === true ? member : faults.failInGroup)];
      const fails = isHalfway || index >= faults.failFrom || (member && failing.includes(member));
      demand(
        !fails,
        "There was an internal error while processing the request.",
        faults.failCode ?? "GeneralException",
      );
    };
    const run = () => protocol.run(request, check);
    const reply = history ? history.record(undoGroup, run) : run();
    const text = JSON.stringify(reply);
    batch.refusal = reply.Error?.Code;
    if (Buffer.byteLength(text) > PAYLOAD_LIMIT_BYTES) return refuse("ResponsePayloadSizeLimitExceeded");
    batch.replyBytes = Buffer.byteLength(text);
    return text;
  };
}
