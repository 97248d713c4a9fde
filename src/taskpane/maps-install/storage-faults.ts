const BLOCKED =
  "This browser does not let Rainfade store data. Allow site data for this address (in Excel on the web, third-party " +
  "cookies too), or have the site published with its maps.";

const FAULTS: Partial<Record<string, string>> = {
  QuotaExceededError:
    "The browser's storage is full, so nothing was installed. The maps need 140 MB while they install. Free some " +
    "disk space, or leave a private window, and try again.",
  SecurityError: BLOCKED,
  InvalidStateError: `${BLOCKED} It may also have cleared its storage just now.`,
};

/** Throws the error again, in words for the user if it is one of the browser's refusals. */
export function wordStorageFault(error: unknown): never {
  if (!(error instanceof DOMException)) throw error;
  throw new Error(FAULTS[error.name] ?? `The browser could not read or store a file: ${error.message}`);
}
