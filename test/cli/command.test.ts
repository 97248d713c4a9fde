import { afterEach, describe, expect, test } from "@jest/globals";
import { readFileSync } from "node:fs";
import path from "node:path";
import { createProgram } from "../../src/cli/program";
import { ask } from "../../src/cli/serve/ask";
import { PassThrough } from "node:stream";
import { folderWith } from "./support/folders";
import { listen, send } from "./support/loopback";
import { addressOf, PLAIN_SERVER, rainfade } from "./support/processes";
import { tidy } from "./support/tidy";

afterEach(tidy);

const oneLine = (pattern) => expect.stringMatching(new RegExp(`^rainfade: [^\\n]*${pattern}[^\\n]*\\n$`));

describe("the built command", () => {
  test("tells its version and its commands", async () => {
    const { version } = JSON.parse(readFileSync("package.json", "utf8"));
    expect(await rainfade(["--version"]).ended).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
    const { status, stdout } = await rainfade(["help"]).ended;
    expect(status).toBe(0);
    expect(stdout.match(/^ {2}[a-z]+/gm).join("")).toBe(
      "  study  workbook  contour  share  stations  footprint  gauge  maps  site  stop  help",
    );
  });

  test.each([
    ["stdy", "unknown command 'stdy'.* study"],
    ["stdy --out x.xlsx", "unknown command 'stdy'"],
    ["--prot 80", "unknown option '--prot'.*--port"],
    ["--port 70000", "0 to 65535"],
    ["--port 80x", "0 to 65535"],
    ["--port 0 stop", "--port.*stop"],
    ["site --out x", "--url"],
    ["stop now", "too many arguments"],
  ])("takes %j as misuse, and starts nothing", async (line, message) => {
    expect(await rainfade(line.split(" ")).ended).toEqual({ status: 2, stdout: "", stderr: oneLine(message) });
  });

  test("says in one line that its port is taken", async () => {
    const { port } = await listen();
    const end = await rainfade(["--no-https", "--port", `${port}`]).ended;
    expect(end).toEqual({ status: 1, stdout: "", stderr: oneLine(`Port ${port} is already in use`) });
  });

  test("says in one line what the file system refused", async () => {
    const out = path.join(folderWith({ file: "" }), "file");
    const end = await rainfade(["site", "--url", "https://example.org", "--out", out]).ended;
    expect(end).toEqual({ status: 1, stdout: "", stderr: oneLine("file") });
  });

  test.each([["study"], ["--help"]])("ends %s quietly when its reader has gone", async (argument) => {
    const { child, ended } = rainfade([argument]);
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status: 0, stderr: "" });
  });

  test("prints the paper's summary, serves the add-in and the browser sheet, and stops when told", async () => {
    const env = { RAINFADE_HOME: path.join(folderWith(), "new") };
    const server = rainfade(PLAIN_SERVER, { env });
    const url = await addressOf(server);
    // One table, with 51.2 dB at Kuala Lumpur and 20 GHz.
    expect(server.output.stdout.match(/^Kuala Lumpur.*/gm)).toEqual([expect.stringContaining(" 51.2 ")]);

    const named = (await send(`${url}manifest.xml`)).text.match(/(?<=DefaultValue=")https?:[^"]+/g);
    expect(named).toEqual(
      expect.arrayContaining([`${url}functions.js`, `${url}functions.json`, `${url}taskpane.html`]),
    );
    for (const address of [url, ...named]) {
      expect(address.startsWith(url)).toBe(true);
      expect([address, (await send(address)).status]).toEqual([address, 200]);
    }

    expect((await rainfade(["stop"], { env }).ended).status).toBe(0);
    expect(await server.ended).toMatchObject({ status: 0, stderr: "" });
    // The old signal does not stop the next server.
    expect((await send(await addressOf(rainfade(PLAIN_SERVER, { env })))).status).toBe(200);
  });
});

test.each([
  ["yes\r\nmore\n", "yes"],
  ["", undefined],
])("a question answered with %j gets %j", async (typed, answer) => {
  const output = new PassThrough();
  expect(await ask("Well? ", new PassThrough().end(typed), output)).toBe(answer);
  expect(output.read().toString()).toBe("Well? ");
});

test("docs/commands.md names every command, and every option of those that have no page of their own", () => {
  const program = createProgram(".");
  const own = program.commands.filter((command) => ["maps", "site", "stop"].includes(command.name()));
  const words = [
    ...program.commands.map((command) => `rainfade ${command.name()}`),
    ...[program, ...own].flatMap((command) => command.options.map((option) => option.long)),
  ];
  const page = readFileSync("docs/commands.md", "utf8");
  expect(words.filter((word) => !page.includes(word))).toEqual([]);
});
