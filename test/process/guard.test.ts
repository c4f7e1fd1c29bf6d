import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { findProgram } from "../../scripts/workbench/find-program";
import { requireNode } from "../../scripts/workbench/node";
import { currentRelease } from "../../scripts/workbench/releases";
import { readTraceFile } from "../../solver/trace/file";
import { temporaryFolder } from "../support/files";
import { distFolder, start } from "../support/processes";

/** Notes every request to an inspector in the file `requests`, whichever way it goes. */
const spy = `(() => {
  if (!require("node:worker_threads").isMainThread) return;
  const note = (text) => require("node:fs").appendFileSync("requests", text + "\\n");
  const { Session } = require("node:inspector");
  const { post } = Session.prototype;
  Session.prototype.post = function (...all) { note("direct " + JSON.stringify(all)); post.apply(this, all); };
  const send = globalThis.WebSocket?.prototype.send;
  if (send) WebSocket.prototype.send = function (text) { note("socket " + text); send.call(this, text); };
})();`;

/** Unless ELECTRON_PATH names a real one, the editor's Node stands in, saying what Electron says of itself. */
const realElectron = process.env.ELECTRON_PATH;
const asElectron = realElectron ? "" : 'process.versions.electron = "45.0.0";';

/** A copy of the command whose processes and threads all begin with `prelude`. */
function commandWith(prelude, node = process.execPath, edit = (text) => text) {
  const folder = temporaryFolder();
  cpSync(join(distFolder, "typescript.cjs"), join(folder, "typescript.cjs"));
  for (const name of ["cli.cjs", "runner.cjs", "worker.cjs"]) {
    const text = edit(readFileSync(join(distFolder, name), "utf8"));
    writeFileSync(join(folder, name), text.replace('"use strict";', `$&${prelude}`));
  }
  return async (source, flags = [], files = {}) => {
    const cwd = join(temporaryFolder({ "50% #1 é/f.ts": source, ...files }), "50% #1 é");
    const words = [join(folder, "cli.cjs"), "minimize", "f.ts", "--json", ...flags];
    const { stdout, stderr } = await start(node, words, cwd).finished;
    const log = join(cwd, "requests");
    const result = JSON.parse(stdout);
    const requests = existsSync(log) ? readFileSync(log, "utf8") : "";
    return { result, finding: result.diagnostics[0], stderr, cwd, requests };
  };
}

/** Rosenbrock's function, with `top` on line 1 and `fault` on line 4, reached after a few iterations. */
const valley = (fault, top = "") => `${top}
/** @start [-1.2, 1] @method lbfgs */
function f([x, y]: number[]) {
  if (x > 0.3 && x < 2 && y < 1.1) { ${fault} }
  return 100 * (y - x * x) ** 2 + (1 - x) ** 2;
}`;
const hoard = "const all = []; for (;;) all.push(Array(1e6).fill(0.5));";

let minimize: Record<string, ReturnType<typeof commandWith>>;
let electron: string;
beforeAll(() => {
  vi.stubEnv("ELECTRON_RUN_AS_NODE", "1");
  electron = realElectron ?? requireNode(currentRelease.node);
  minimize = { Node: commandWith(spy), Electron: commandWith(asElectron + spy, electron) };
}, 300_000);

describe.concurrent.each([
  ["Node", "direct"],
  ["Electron", "socket"],
])("in %s", (runtime, link) => {
  test("a hang is located with no JavaScript run in an interrupt, and keeps its iterations", async () => {
    const run = await minimize[runtime](valley("for (;;) {}"), ["--timeout", "3", "--trace", "run.jsonl"]);
    expect(run.finding).toMatchObject({ code: "timeout", line: 4, column: 38 });
    expect(run.result.iterations).toBeGreaterThan(3);
    expect(readTraceFile(join(run.cwd, "run.jsonl")).trace.iterations).toHaveLength(run.result.iterations);

    expect(new Set(run.requests.match(/^\w+/gm))).toEqual(new Set([link]));
    expect([...new Set(run.requests.match(/(Runtime|Debugger)\.\w+/g))].sort()).toEqual([
      "Debugger.disable",
      "Debugger.enable",
      "Debugger.pause",
      "Debugger.resume",
      "Runtime.getIsolateId",
      "Runtime.terminateExecution",
    ]);
    expect(run.stderr).not.toMatch(/debugger|inspector|ws:/i);
  });
});

describe.concurrent("the guard", () => {
  test("never interrupts a healthy run, however much memory it holds", async () => {
    const wait = "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);";
    const top = `export const data = new Uint8Array(7e8).fill(1); ${wait}`;
    const { result, requests } = await minimize.Node(valley("", top));
    expect([result.status, requests]).toEqual(["converged", ""]);
  });

  test.each([
    ["a loop that catches everything", valley("for (;;) try { while (y < 9) {} } catch {} finally {}"), 4],
    ["a regular expression", valley('/^(a+)+$/.test("a".repeat(99) + "!");'), 4],
    ["a wait", valley("Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);"), 4],
    ["a timer's callback", valley("", "await new Promise(() => setTimeout(() => { for (;;); }));"), 1],
  ])("finds a hang in %s", async (_name, source, line) => {
    const { finding } = await minimize.Node(source, ["--timeout", "3"]);
    expect(finding).toMatchObject({ code: "timeout", line });
  });

  test("still reports a hang, and no native stack, when async hooks abort Node as it is broken off", async () => {
    const top = 'require("node:async_hooks").createHook({ before() {} }).enable();';
    const { finding, stderr } = await minimize.Node(valley("for (;;) {}", top), ["--timeout", "3"]);
    expect(finding).toMatchObject({ code: "timeout", severity: "error" });
    expect(stderr).not.toMatch(/Assertion|stack/);
  });

  test("marks the function when the file only waits, with no code running", async () => {
    const top = "await new Promise((resume) => setTimeout(resume, 1e6));";
    const { finding } = await minimize.Node(valley("", top), ["--timeout", "1"]);
    expect(finding).toMatchObject({ code: "timeout", line: 3 });
  });
});

describe.concurrent("running out of memory", () => {
  const capped = /Desktop VS Code caps the JavaScript heap at 4 GB.*command line/;

  test("in Node, the advice is a higher limit", async () => {
    const { finding } = await minimize.Node(valley(hoard), ["--max-memory", "400"]);
    expect(finding).toMatchObject({ line: 4, message: expect.stringMatching(/or raise maxMemory\.$/) });
  });

  test("in Electron, it also names the cap and the command line", async () => {
    const { finding } = await minimize.Electron(valley(hoard), ["--max-memory", "400"]);
    expect(finding).toMatchObject({ line: 4, message: expect.stringMatching(capped) });
  });

  test("when Electron's heap ends first, a higher limit is not advised", async () => {
    const smallHeap = (text) => text.replace("heapMegabytes = 32768", "heapMegabytes = 200");
    const { finding } = await commandWith(asElectron, electron, smallHeap)(valley(hoard));
    expect(finding.message).toMatch(/ran out of memory/);
    expect(finding.message).toMatch(capped);
    expect(finding.message).not.toContain("raise");
    expect(finding.fixes).toMatchObject([{ tags: { maxMemory: "1000" } }]);
  });
});

const compiler = process.platform === "linux" && findProgram("cc");

test.runIf(compiler)("an addon built for another Node is named, with the way to run it", async () => {
  // The record by which an addon announces itself. Its first field is the version that it was built for.
  const folder = temporaryFolder({
    "addon.c": `void node_module_register(void *); static void init(void) {}
      static struct { int version, flags; void *fields[7]; } record = { 93, 0, { 0, "addon.c", 0, init, "addon" } };
      __attribute__((constructor)) static void announce(void) { node_module_register(&record); }`,
  });
  execFileSync(compiler, ["-shared", "-fPIC", "-o", "addon.node", "addon.c"], { cwd: folder });
  const files = {
    "node_modules/fast/package.json": '{ "main": "index.js" }',
    "node_modules/fast/index.js": 'module.exports = require("./addon.node");',
    "node_modules/fast/addon.node": readFileSync(join(folder, "addon.node")),
  };
  const { finding } = await minimize.Electron(valley("", 'require("fast");'), [], files);
  expect(finding).toMatchObject({ file: "f.ts", line: 1 });
  expect(finding.message).toMatch(
    /addon\.node is a native addon built for another.*VERSION 93.*Electron \d+.*command line/,
  );
});
