import { toBase64 } from "../../core/base64";
import type { Host } from "../host";
import { idleMs } from "./calls-in-flight";
import { reasonFor, runNow } from "./run";

/** Office allows 4 MB, but a slice arrives as an array of numbers, many times that size. */
const SLICE_BYTES = 1_048_576;

/** office.js holds results for up to 500 ms, and Excel then calls the functions that read them. */
const QUIET_MS = 1500;
const POLL_MS = 100;
const PATIENCE_MS = 120_000;

/** The ways to get at whole workbooks that this Excel has. The web gives its workbook only as a PDF. */
export function workbookFiles(): Pick<Host, "readWorkbookFile" | "openWorkbookFile"> {
  const { platform, requirements } = Office.context;
  const canRead = platform !== Office.PlatformType.OfficeOnline && requirements.isSetSupported("CompressedFile");
  return {
    ...(canRead && { readWorkbookFile }),
    ...(requirements.isSetSupported("ExcelApi", "1.8") && { openWorkbookFile }),
  };
}

function resultOf<T>(call: (done: (result: Office.AsyncResult<T>) => void) => void): Promise<T> {
  return new Promise((resolve, reject) =>
    call(({ status, value, error }) => {
      if (status === Office.AsyncResultStatus.Succeeded) resolve(value);
      else reject(new Error(`Excel did not hand over the workbook (${error.message}). Save it, and choose the file.`));
    }),
  );
}

const isExcelCalculating = (): Promise<boolean> =>
  runNow(async ({ application }) => {
    await application.load("calculationState").context.sync();
    return application.calculationState === "Calculating";
  });

/** A cell that waits for its result may keep its old value, so the file is taken while no call is in flight. */
async function readWorkbookFile(): Promise<Uint8Array> {
  for (const startMs = Date.now(); Date.now() - startMs < PATIENCE_MS;) {
    if (idleMs() >= QUIET_MS && !(await isExcelCalculating())) {
      const takenMs = performance.now();
      const bytes = await currentFile();
      if (idleMs() >= performance.now() - takenMs) return bytes;
    }
    await new Promise((resume) => setTimeout(resume, POLL_MS));
  }
  throw new Error("The workbook is still calculating. Let it finish, and try again.");
}

async function currentFile(): Promise<Uint8Array> {
  const file = await resultOf<Office.File>((done) =>
    Office.context.document.getFileAsync(Office.FileType.Compressed, { sliceSize: SLICE_BYTES }, done),
  );
  try {
    const bytes = new Uint8Array(file.size);
    for (let index = 0; index < file.sliceCount; index++) {
      const slice = await resultOf<Office.Slice>((done) => file.getSliceAsync(index, done));
      bytes.set(slice.data as ArrayLike<number>, index * SLICE_BYTES);
    }
    return bytes;
  } finally {
    // Office keeps at most two files open for an add-in.
    await new Promise((done) => file.closeAsync(done));
  }
}

async function openWorkbookFile(bytes: Uint8Array): Promise<void> {
  try {
    await Excel.createWorkbook(toBase64(bytes));
  } catch (cause) {
    throw new Error(`The new workbook did not open. ${reasonFor(cause)}`, { cause });
  }
}
