import { once } from "node:events";
import http from "node:http";
import https from "node:https";

const open = [];

/** A server on a free loopback port, until `closeServers`. */
export async function listen(handler, certificate = undefined) {
  const server = certificate ? https.createServer(certificate, handler) : http.createServer(handler);
  await once(server.listen(0, "127.0.0.1"), "listening");
  open.push(server);
  const { port } = server.address();
  return { server, port, url: `${certificate ? "https" : "http"}://127.0.0.1:${port}/` };
}

export function closeServers() {
  for (const server of open.splice(0)) server.close().closeAllConnections();
}

/** A request with its path and headers sent exactly as given, which fetch would not do. */
export async function send(url, options = {}) {
  const request = (url.startsWith("https:") ? https : http).request(url, { agent: false, ...options }).end();
  const [response] = await once(request, "response");
  const body = Buffer.concat(await response.toArray());
  return { status: response.statusCode, headers: response.headers, body, text: body.toString() };
}
