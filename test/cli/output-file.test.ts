import { chmodSync, lstatSync, statSync, symlinkSync } from "node:fs";
import path from "node:path";
import { afterEach, describe, expect, test } from "@jest/globals";
import { writeOutputFile } from "../../src/cli/output-file";
import { filesIn, folderWith } from "./support/folders";
import { launch } from "./support/processes";
import { tidy } from "./support/tidy";

afterEach(tidy);

const NEW = Buffer.from("new");

(process.platform === "win32" ? describe.skip : describe)("replacing a file", () => {
  test.each([0o600, 0o664])("keeps its mode %d", async (mode) => {
    const file = path.join(folderWith({ "bid.xlsx": "old" }), "bid.xlsx");
    chmodSync(file, mode);
    await writeOutputFile(file, NEW, true);
    expect(statSync(file).mode & 0o777).toBe(mode);
  });

  test.each(["bid.xlsx", "not yet.xlsx"])("writes through a link to %s", async (name) => {
    const folder = folderWith({ "shared/bid.xlsx": "old" });
    const link = path.join(folder, "link.xlsx");
    symlinkSync(`shared/${name}`, link);
    await writeOutputFile(link, NEW, true);
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
    expect(filesIn(folder)).toEqual({ "shared/bid.xlsx": "old", [`shared/${name}`]: "new" });
  });

  test("leaves it as it was, and no temporary file, after Ctrl+C", async () => {
    const folder = folderWith({ "bid.xlsx": "old" });
    // The signal is sent as soon as the temporary file appears, long before 50 MB are written.
    const script = `
      require("node:fs").watch(process.argv[1]).once("change", () => process.kill(process.pid, "SIGINT"));
      require("./src/cli/output-file.ts").writeOutputFile(process.argv[1] + "/bid.xlsx", new Uint8Array(5e7), true);`;
    const { child, ended } = launch(process.execPath, ["--require", "tsx/cjs", "-e", script, folder]);
    await ended;
    expect([child.signalCode, filesIn(folder)]).toEqual(["SIGINT", { "bid.xlsx": "old" }]);
  });
});
