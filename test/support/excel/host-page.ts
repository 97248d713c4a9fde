import { build } from "esbuild";
import { openExcel } from "../excel-host";

const ENTRY = `
  import { createExcelHost } from "./src/hosts/excel/host";
  import { functionPrefixOf } from "./src/hosts/excel/variant";
  // JSON carries no functions and no bytes, so those of a plan travel as what they give.
  window.revive = (key, value) => {
    if (!value?.png) return value;
    const png = Uint8Array.from(value.png);
    return { ...value, png: value.sheet ? png : async () => png };
  };
  window.hostReady = Office.onReady().then(() => createExcelHost(functionPrefixOf(location.search)));`;

async function bundleHost() {
  // satellite.js has WebAssembly builds that we do not use.
  const external = ["#wasm-single-thread", "#wasm-multi-thread"];
  const stdin = { contents: ENTRY, resolveDir: "." };
  return (await build({ stdin, bundle: true, write: false, minifyWhitespace: true, external })).outputFiles[0].text;
}

/** The stand-in, with the Excel host in its page in place of the pane, so that tests can call the host directly. */
export async function openHostPage(where, options = {}) {
  // The bench runs without jest.
  const body = await (globalThis.keptBetweenFiles?.("host page", bundleHost) ?? bundleHost());
  const prepare = (page) =>
    page.route("**/functions.js*", (route) => route.fulfill({ contentType: "text/javascript", body }));
  const excel = await openExcel(where, { ...options, prepare });

  /** Calls a method of the host. A writer's progress is collected in the page's `shares`. */
  async function host(method, ...args) {
    const { value, failure } = await excel.page.evaluate(`hostReady
      .then((host) => host.${method}(...JSON.parse(${JSON.stringify(JSON.stringify(args))}, revive), [].push.bind((window.shares = []))))
      .then((value) => ({ value }), (error) => ({ failure: error.message }))`);
    if (failure) throw new Error(failure);
    return value;
  }
  return { ...excel, host };
}
