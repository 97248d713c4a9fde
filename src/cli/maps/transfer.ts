import { open } from "node:fs/promises";
import { type Dispatcher, EnvHttpProxyAgent, interceptors, Pool, request } from "undici";
import { sizeOf } from "./checksum";
import type { ProxySettings } from "./proxy";

export interface Patience {
  /** For a connection, and for the first answer of all. */
  contactMs: number;
  /** For any later answer, or the next byte of one. */
  stallMs: number;
  /** Before the first retry; it doubles with each failure in a row. */
  retryMs: number;
}

export class StatusError extends Error {
  constructor(readonly status: number) {
    super(`HTTP status ${status}`);
  }
}

export function openConnections({ proxy, noProxy }: ProxySettings, { contactMs }: Patience): Dispatcher {
  const limit = { timeout: contactMs };
  return new EnvHttpProxyAgent({
    httpProxy: proxy,
    httpsProxy: proxy,
    noProxy,
    // Many proxies tunnel to port 443 only, so plain HTTP is forwarded.
    proxyTunnel: false,
    proxyTls: limit,
    requestTls: limit,
    clientFactory: (origin, options) => new Pool(origin, { ...options, headersTimeout: contactMs }),
  }).compose(interceptors.redirect({ maxRedirections: 5 }));
}

interface Transfer {
  url: URL;
  file: string;
  bytes: number;
  dispatcher: Dispatcher;
  headersTimeout: number;
  bodyTimeout: number;
  onAnswer: () => void;
  onSize: (bytesOnDisk: number) => void;
}

/** One attempt to complete `file`, from where an earlier one stopped if the server can do that. */
export async function transfer({ url, file, bytes, onAnswer, onSize, ...options }: Transfer): Promise<void> {
  const kept = sizeOf(file);
  const headers = { "user-agent": "rainfade", ...(kept > 0 && { range: `bytes=${kept}-` }) };
  const { statusCode, body } = await request(url, { ...options, headers });
  onAnswer();
  // The loop below sees an error all the same; without a listener, one that came sooner would end the process.
  body.on("error", () => undefined);
  if (statusCode !== 200 && statusCode !== 206) {
    body.destroy();
    throw new StatusError(statusCode);
  }

  let size = statusCode === 206 ? kept : 0;
  const output = await open(file, size > 0 ? "a" : "w");
  try {
    for await (const chunk of body as AsyncIterable<Buffer>) {
      await output.appendFile(chunk);
      size += chunk.length;
      // Too long to be the right file, and perhaps endless.
      if (size > bytes) break;
      onSize(size);
    }
  } finally {
    await output.close();
  }
}
