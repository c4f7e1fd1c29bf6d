import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, test } from "vitest";
import { SocketMessageReader, SocketMessageWriter } from "vscode-languageserver/node";
import { URI } from "vscode-uri";
import { Client } from "../process/server/client";
import { temporaryFolder } from "../support/files";
import { distFolder } from "../support/processes";
import { processesOf, startNode, windowsPath } from "./support/wine";

/** The language server under wine, where its output cannot be a pipe, so it connects to a loopback socket. */
async function startServer(files) {
  const folder = temporaryFolder(files);
  const listener = createServer().listen(0, "127.0.0.1");
  await once(listener, "listening");
  const { child } = startNode(
    [windowsPath(join(distFolder, "server.cjs")), `--socket=${listener.address().port}`],
    folder,
  );
  const [socket] = await once(listener, "connection");
  listener.close();
  return Client.start({}, folder, {
    process: child,
    reader: new SocketMessageReader(socket),
    writer: new SocketMessageWriter(socket),
    uriOf: (path) => URI.file(`/z:${path}`).toString(),
    parentId: null,
  });
}

const fit = (specifier) => `import { response } from "${specifier}";
/** @start [-2] */
export const misfit = ([level]: number[]): number => response(level) ** 2;`;
const model = (body) => `export const response = (level: number): number =>\r\n  ${body};\r\n`;

test("a function gets its CodeLens, runs, and is marked in a closed import under its true name", async () => {
  const client = await startServer({
    "fit.ts": fit("./lib/MODEL"),
    "Lib/Model.ts": model("Math.log(level)"),
  });
  await client.open("fit.ts");
  expect(await client.lenses("fit.ts")).toMatchObject([{ command: "downhill.minimize" }]);
  expect((await client.minimize("fit.ts", "misfit")).result.status).toBe("failed");
  expect(await client.diagnostics("Lib/Model.ts")).toMatchObject([
    {
      code: "not-finite",
      range: { start: { line: 1, character: 2 } },
      codeDescription: { href: expect.stringMatching(/^file:\/\/\/z%3A\/.*\/not-finite\.downhill\.md$/) },
    },
  ]);
});

test("an import in another case runs the editor's text, and an edit clears its mark", async () => {
  const client = await startServer({ "fit.ts": fit("./model"), "Model.ts": model("level") });
  await client.open("fit.ts");
  await client.open("Model.ts", model("Math.sqrt(level)"));
  await client.minimize("fit.ts", "misfit");
  const [{ range }] = await client.diagnostics("Model.ts");
  expect(client.text("Model.ts", range)).toBe("Math.sqrt(level)");
  await client.change("Model.ts", model("level - 5"));
  expect(await client.diagnostics("Model.ts")).toEqual([]);
  expect((await client.minimize("fit.ts", "misfit")).result.x).toEqual([expect.closeTo(5, 8)]);
});

test("cancelling ends an endless loop, and a killed server takes its runners with it", async () => {
  const source = '/** @start [1] @timeout 600 */\nfunction f([x]) { console.log("looping"); for (;;) x++; }';
  const client = await startServer({ "f.ts": source });
  const runners = () => processesOf(client.folder).filter((command) => command.includes("runner.cjs"));
  await client.open("f.ts");
  for (const end of [(run) => run.cancel(), () => client.process.kill("SIGKILL")]) {
    const run = client.launch("f.ts", "f");
    run.ending.catch(() => {});
    await expect.poll(() => client.outputOf(run.id)).toContain("looping");
    expect(runners()).toHaveLength(1);
    end(run);
    await expect.poll(runners).toEqual([]);
  }
});
