import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { temporaryFolder } from "../support/files";
import { isRunning, runCli, startCli } from "../support/processes";

/** Rosenbrock's function with `top` on line 1 and `fault` on line 4, reached once the run is under way. */
const withFault = (fault, top = "") => `${top}
/** @start [-1.2, 1] */
function f([x, y]: number[]) {
  if (x > 0.3 && x < 2 && y < 1.1) { ${fault} }
  return 100 * (y - x * x) ** 2 + (1 - x) ** 2;
}`;

async function minimize(source, ...flags) {
  const folder = temporaryFolder({ "f.ts": source });
  const { code, stdout, stderr } = await runCli(["minimize", "f.ts", "--json", ...flags], folder);
  expect(stdout + stderr).not.toMatch(/\.cjs|node:internal/);
  return { code, stderr, folder, result: JSON.parse(stdout) };
}

const finding = (code, line, message) => ({
  code,
  severity: "error",
  file: "f.ts",
  line,
  message: expect.stringMatching(message),
});

describe.concurrent("a fault in an evaluation ends the run at its line, with the best point so far", () => {
  test.each([
    [
      "an endless loop",
      "while (y < 9) for (let i = 0; i < 9; i++) Math.abs(i);",
      "timeout",
      /still running/,
      ["--timeout", "3"],
    ],
    ["a stack overflow", "const r = (k) => r(k + 1) + 1; r(0);", "threw", /stack|recursion/i, []],
    [
      "filling memory",
      "const a = []; for (;;) a.push(new Uint8Array(1e7).fill(1));",
      "threw",
      /out of memory/,
      ["--max-memory", "500"],
    ],
    ["process.exit", "process.exit(3);", "threw", /process\.exit\(3\)/, []],
    ["killing its own process", "process.kill(process.pid, 'SIGKILL');", "threw", /process\.kill/, []],
    ["a thrown non-Error", "throw 'too far';", "threw", /too far/, []],
    ["an unhandled rejection", "Promise.reject(new Error('late'));", "threw", /Unhandled.*late/, []],
  ])("%s", async (_name, fault, code, message, flags) => {
    const run = await minimize(withFault(fault), ...flags);
    expect(run.result.diagnostics[0]).toMatchObject(finding(code, 4, message));
    expect(run.result.status).toBe("failed");
    const [x, y] = run.result.x;
    expect(run.result.f).toBeLessThan(24);
    expect(run.result.f).toBe(100 * (y - x * x) ** 2 + (1 - x) ** 2);
    const slopes = [-400 * x * (y - x * x) - 2 * (1 - x), 200 * (y - x * x)];
    expect(run.result.gradientNorm).toBeCloseTo(Math.max(...slopes.map(Math.abs)), 9);
    expect(run.code).toBe(1);
  });
});

describe.concurrent("a fault at load is refused at its line", () => {
  test.each([
    ["an endless loop", "for (;;) {}", "timeout", /top-level code/, ["--timeout", "1"]],
    ["an error", "null.size;", "threw", /size/, []],
    ["process.exit", "process.exit(0);", "threw", /process\.exit\(0\)/, []],
    ["a missing import", "import './absent';", "threw", /Cannot find module/, []],
    ["a missing require", "require('./absent');", "threw", /Cannot find module/, []],
    ["a syntax error", "const a = ;", "threw", /Syntax error/, []],
  ])("%s", async (_name, top, code, message, flags) => {
    const run = await minimize(withFault("", top), ...flags);
    expect(run.result.diagnostics[0]).toMatchObject(finding(code, 1, message));
    expect(run.code).toBe(2);
  });

  test("a promise that never settles", async () => {
    expect((await minimize(withFault("", "await new Promise(() => {});"))).result.message).toMatch(
      /never settles/,
    );
  });
});

describe.concurrent("other code that people bring", () => {
  test("a fault in the very first evaluation ends a run that has started", async () => {
    const { result, code } = await minimize("/** @start 3 */\nconst f = (t) => process.exit(t);");
    expect(result).toMatchObject({ status: "failed", x: [3], diagnostics: [finding("threw", 2, /exit/)] });
    expect(code).toBe(1);
  });

  test("an async objective", async () => {
    const { result } = await minimize("/** @start 1 */\nconst f = async (t) => t * t;");
    expect(result.diagnostics[0]).toMatchObject(finding("not-a-number", 2, /promise|async/i));
  });

  test("a gradient of the wrong length", async () => {
    const { result, code } = await minimize(withFault("", "const fGradient = () => [1, 2, 3];"));
    expect(result.diagnostics[0]).toMatchObject({
      severity: "error",
      line: 1,
      message: expect.stringMatching(/3/),
    });
    expect(code).toBe(1);
  });

  test("a slow objective stops at the timeout as a limit, not as a hang", async () => {
    const slow = "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);";
    const source = withFault("").replace("return", `${slow} return`);
    const { result } = await minimize(source, "--timeout", "1.5", "--direction", "steepest");
    expect(result).toMatchObject({
      status: "limit",
      diagnostics: [{ code: "timeout", severity: "warning" }],
    });
  });

  test("timers, a flood of output and child processes neither hang a run nor outlive it", async () => {
    const top = `import { spawn } from "node:child_process"; import { writeFileSync } from "node:fs";
      setInterval(() => {}, 5);
      const idle = (detached) => spawn(process.execPath, ["-e", "setTimeout(() => {}, 1e5)"], { detached, stdio: "inherit" }).pid;
      writeFileSync("pids", JSON.stringify([process.pid, idle(false), idle(true)]));`;
    const { result, stderr, folder } = await minimize(withFault("console.log('.'.repeat(1e6));", top));
    expect(result.status).toBe("converged");
    expect(stderr).toContain("only the first 1 MB");
    expect(stderr.length).toBeLessThan(1.1e6);
    const pids = JSON.parse(readFileSync(join(folder, "pids"), "utf8"));
    await vi.waitFor(() => expect(pids.filter(isRunning)).toEqual([]), 10_000);
  });

  test("a runner in an endless loop ends when its parent is killed", async () => {
    const hang = "require('node:fs').writeFileSync('pid', String(process.pid)); for (;;) {}";
    const folder = temporaryFolder({ "f.ts": withFault(hang) });
    const { child } = startCli(["minimize", "f.ts", "--timeout", "600"], folder);
    const pid = await vi.waitUntil(
      () => existsSync(join(folder, "pid")) && Number(readFileSync(join(folder, "pid"))),
      60_000,
    );
    child.kill("SIGKILL");
    await vi.waitFor(() => expect(isRunning(pid)).toBe(false), 10_000);
  });
});
