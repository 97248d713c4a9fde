import { transfer } from "comlink";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { checkUnpackedSize } from "../../../workbook/share/archive";
import { shareSummary, shareWarnings } from "../../../workbook/share/report";
import type { copyForSharing, SharedCopy } from "../../../workbook/share/share";
import { Button, Remarks } from "../../controls/basics";
import { download } from "../../controls/download";
import { DropZone, FileButton } from "../../controls/fields";
import { TaskStatus, useTask } from "../../controls/task";
import { callsInto } from "../../import/worker-calls";
import { useServices } from "../../services";

/** Off the pane's thread, which Excel also needs for the functions. */
function frozenCopy(xlsx: Uint8Array): Promise<SharedCopy> {
  const ending = new AbortController();
  const call = callsInto<typeof copyForSharing>(
    new Worker(new URL("./share.worker.ts", import.meta.url)),
    ending.signal,
  );
  return call((copy) => copy(transfer(xlsx, [xlsx.buffer]))).finally(() => ending.abort());
}

async function bytesOf(file: File): Promise<Uint8Array> {
  checkUnpackedSize(file.size);
  return new Uint8Array(await file.arrayBuffer());
}

export function SharePage(): VNode {
  const { host } = useServices();
  const task = useTask();
  const [warnings, setWarnings] = useState<string[]>([]);

  const share = (name: string, read: () => Promise<Uint8Array>): void =>
    task.run("Making the copy, once the workbook has finished calculating", async () => {
      setWarnings([]);
      const { bytes, report, hasMacros } = await frozenCopy(await read());
      const fileName = `${name.replace(/\.xls[xm]$/i, "")} (for sharing).${hasMacros ? "xlsm" : "xlsx"}`;
      if (host.canDownload) download(fileName, bytes);
      else if (host.openWorkbookFile) await host.openWorkbookFile(bytes);
      else
        throw new Error(
          'This Excel can neither download nor open the copy. Save the workbook, and run "rainfade share" on it.',
        );
      setWarnings(shareWarnings(report));
      const outcome = host.canDownload
        ? `Downloaded ${fileName}.`
        : "The copy is open as a new workbook: save it, and send that.";
      return `${outcome} ${shareSummary(report)}`;
    });
  const shareFile = (file: File): void => share(file.name, () => bytesOf(file));
  const readOpenWorkbook = host.readWorkbookFile?.bind(host);

  return (
    <DropZone onFile={shareFile}>
      <p class="rf-hint">
        In the copy, each cell that calls Rainfade holds its value, in italics, and a note on its sheet tells the reader
        so. Your own formulas, charts and names stay as they are, and the original is not changed.
      </p>
      {readOpenWorkbook ? (
        <Button look="primary" onClick={() => share("Workbook", readOpenWorkbook)}>
          Copy this workbook
        </Button>
      ) : (
        <p>
          {host.kind === "browser"
            ? "This is for a workbook that Excel saved. For the one on screen, use Download .xlsx."
            : "This Excel does not let an add-in read the open workbook. Download a copy from the File menu, and choose it here."}
        </p>
      )}
      <FileButton text="Choose a saved workbook" onFile={shareFile} />
      <TaskStatus task={task} />
      <Remarks kind="warning" lines={warnings} />
    </DropZone>
  );
}
