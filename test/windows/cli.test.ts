import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { root } from "../../scripts/root";
import { readTraceFile } from "../../solver/trace/file";
import { temporaryFolder } from "../support/files";
import { processesOf, runCli, startNode, windowsPath } from "./support/wine";

const bowl = (top = "") => `${top}\r\n/** @start [0] */\r\nconst f = ([x]: number[]) => (x - 3) ** 2;\r\n`;

async function minimize(folder, ...flags) {
  const run = await runCli(["minimize", "f.ts", "--json", ...flags], folder);
  expect(run.stdout, run.stderr).toMatch(/^\{/);
  return { ...run, result: JSON.parse(run.stdout) };
}

test("the command exits and leaves no process, though wine's taskkill fails", async () => {
  const top = `import { spawn } from "node:child_process"; import { writeFileSync } from "node:fs";
    for (const detached of [false, true]) spawn(process.execPath, ["-e", "setTimeout(() => {}, 1e6)"], { detached, stdio: "ignore" });
    writeFileSync("ran", process.platform); while (!require("node:fs").existsSync("go"));`;
  const folder = temporaryFolder({ "f.ts": bowl(top) });
  const running = minimize(folder, "--timeout", "100");
  await expect.poll(() => existsSync(join(folder, "ran"))).toBe(true);
  await expect.poll(() => processesOf(folder)).toHaveLength(4);
  writeFileSync(join(folder, "go"), "");
  const { code, result } = await running;
  expect([code, result.x, readFileSync(join(folder, "ran"), "utf8")]).toEqual([
    0,
    [expect.closeTo(3, 8)],
    "win32",
  ]);
  await expect.poll(() => processesOf(folder)).toEqual([]);
});

test("an endless loop in an import is marked at its line", async () => {
  const folder = temporaryFolder({
    "f.ts": 'import { spin } from "./50% #1 é/spin";\n/** @start [1] */\nconst f = ([x]) => spin(x);',
    "50% #1 é/spin.ts": "export function spin(x: number) {\n  while (x > 0) x++;\n  return x;\n}",
  });
  const { code, result } = await minimize(folder, "--timeout", "3");
  expect(result.diagnostics[0]).toMatchObject({
    code: "timeout",
    file: expect.stringMatching(/spin\.ts$/),
    line: 2,
  });
  expect(code).toBe(1);
});

test.each([
  ["the nearest tsconfig", { "tsconfig.json": "{ oops" }],
  [
    "the tsconfig that it extends",
    { "tsconfig.json": '{ "extends": "./base.json" }', "base.json": "{ oops" },
  ],
])("a syntax error in %s matters only to an import that needs it", async (_name, files) => {
  expect((await minimize(temporaryFolder({ ...files, "f.ts": bowl() }))).result.status).toBe("converged");
  const { result } = await minimize(temporaryFolder({ ...files, "f.ts": bowl('import "@/k";') }));
  expect(result.message).toContain("The tsconfig could not be read");
});

test("tsconfig paths and packages resolve, and a syntax error has its line", async () => {
  const files = {
    "tsconfig.json": '{ "extends": "./config/base.json" }',
    "config/base.json": '{ "compilerOptions": { "paths": { "@/*": ["../src/*"] } } }',
    "node_modules/p/index.js": "exports.b = 1;",
    "f.ts": bowl('import { a } from "@/a"; import { b } from "p"; if (a + b !== 3) throw 1;'),
  };
  const good = await minimize(temporaryFolder({ ...files, "src/a.ts": "export const a = 2;" }));
  expect(good.result.status).toBe("converged");
  const bad = await minimize(temporaryFolder({ ...files, "src/a.ts": "\nexport const a = ;" }));
  expect(bad.result.diagnostics[0]).toMatchObject({
    line: 2,
    message: expect.stringMatching(/Syntax error/),
  });
});

/** A folder in which another program holds the old trace open. */
async function withOpenTrace(openFlags) {
  const folder = temporaryFolder({ "f.ts": bowl(), "run.downhill.jsonl": "old" });
  const hold = `fs.openSync("run.downhill.jsonl", ${openFlags}); fs.writeFileSync("held", ""); setTimeout(() => {}, 1e6)`;
  const { child } = startNode(["-e", hold], folder);
  onTestFinished(() => void child.kill("SIGKILL"));
  await expect.poll(() => existsSync(join(folder, "held"))).toBe(true);
  return folder;
}

test("a trace is saved over a file that is open elsewhere", async () => {
  const folder = await withOpenTrace(0);
  const { code, result } = await minimize(folder, "--trace", "run.downhill.jsonl");
  expect(code).toBe(0);
  expect(readTraceFile(join(folder, "run.downhill.jsonl")).trace.result.x).toEqual(result.x);
  expect(readdirSync(folder).sort()).toEqual(["f.ts", "held", "run.downhill.jsonl"]);
});

test("a trace is kept beside a file that another program has locked", async () => {
  const sharedWithNobody = 0x10000000;
  const folder = await withOpenTrace(sharedWithNobody);
  const { stderr, result } = await minimize(folder, "--trace", "run.downhill.jsonl");
  expect(stderr).toMatch(/open in another program\. The new trace is in .*run-2\.downhill\.jsonl/);
  expect(readTraceFile(join(folder, "run-2.downhill.jsonl")).trace.result.x).toEqual(result.x);
  expect(readFileSync(join(folder, "run.downhill.jsonl"), "utf8")).toBe("old");
});

test("the tests hand desktop VS Code paths with spaces and an ampersand whole", async () => {
  const record = 'require("node:fs").writeFileSync("words", JSON.stringify(process.argv));';
  const folder = temporaryFolder({ "R & D/code.cjs": record });
  const inside = (name) => windowsPath(join(folder, "R & D", name));
  const paths = { extensionDevelopmentPath: inside("extension"), extensionTestsPath: inside("suite.cjs") };
  const suite = JSON.stringify({ workspaceFile: inside("code.cjs"), paths });
  // Node stands in for VS Code, and runs the first argument.
  const contents = `require("./test/editor/support/desktop").runInDesktop(process.execPath, ${suite});`;
  const outfile = join(folder, "launch.cjs");
  buildSync({
    stdin: { contents, resolveDir: root },
    bundle: true,
    platform: "node",
    outfile,
    logLevel: "error",
  });
  const { code, stderr } = await startNode(["launch.cjs"], folder).finished;
  expect(code, stderr).toBe(0);
  expect(JSON.parse(readFileSync(join(folder, "words"), "utf8"))).toEqual(
    expect.arrayContaining(Object.entries(paths).map(([name, path]) => `--${name}=${path}`)),
  );
});
