import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { readTraceFile } from "../../solver/trace/file";
import { temporaryFolder } from "../support/files";
import { runCli, startCli } from "../support/processes";

const near = (value) => expect.closeTo(value, 6);

describe.concurrent("downhill minimize", () => {
  test("minimizes a file outside the checkout that imports a helper through a tsconfig path", async () => {
    const folder = temporaryFolder({
      "tsconfig.json": '{ "compilerOptions": { "paths": { "@maths/*": ["./lib/*"] } } }',
      "lib/square.ts": "export const square = (v: number): number => v * v;",
      "src/fit.ts": `import { square } from "@maths/square";
        console.log("top level");
        require("node:fs").writeSync(1, "raw\\n");
        /** @start { b: 0, a: 0 } */
        const fit = ({ a, b }: { a: number; b: number }) => square(a - 3) + square(a + b);`,
    });
    const { code, stdout, stderr } = await runCli(["minimize", "src/fit.ts", "--json"], folder);
    expect(JSON.parse(stdout)).toMatchObject({
      status: "converged",
      x: [near(3), near(-3)],
      argument: { a: near(3), b: near(-3) },
      gradientSource: "automatic",
      method: "auto",
      diagnostics: [],
    });
    expect(stderr.match(/top level/g)).toHaveLength(1);
    expect(code).toBe(0);
  });

  test("prints the result by variable name, and where the gradient came from", async () => {
    const { stdout } = await runCli(["minimize", "examples/rosenbrock.ts", "--start", "-1, 2"]);
    expect(stdout).toMatch(/converged[^]*x += +1\n +y += +1\n[^]*gradient +automatic/);
  });

  test("prints a finding as file:line:column with a code frame", async () => {
    const { code, stdout } = await runCli(["minimize", "examples/camera-response.ts"]);
    expect(stdout).toContain("camera-response.ts:10:21: error not-finite: Math.pow(-0.01");
    expect(stdout).toMatch(/10 \| +const encoded = Math.pow\(linear, 1 \/ p.gamma\);\n +\| {21}\^{29}\n/);
    expect(code).toBe(1);
  });

  test("writes a trace that opens whole and agrees with the result", async () => {
    const folder = temporaryFolder();
    const path = join(folder, "run.downhill.jsonl");
    const flags = ["--method", "cg-descent", "--gtol", "1e-9", "--trace", path, "--json"];
    const result = JSON.parse((await runCli(["minimize", "examples/rosenbrock.ts", ...flags])).stdout);
    const { trace, warning } = readTraceFile(path);
    expect(warning).toBeUndefined();
    expect(trace.result).toEqual({ type: "result", ...result });
    expect(trace.iterations).toHaveLength(result.iterations);
    expect(trace.iterations[0]).toMatchObject({ f: near(24.2), gradientNorm: near(215.6), x: [-1.2, 1] });
    expect(result.gradientNorm).toBeLessThanOrEqual(1e-9);
    expect(readdirSync(folder)).toEqual(["run.downhill.jsonl"]);
  });

  test("shows progress on a long run, and keeps the best point on Ctrl-C", async () => {
    const source = `/** @start [-1.2, 1] @direction steepest @gtol 0 */ function f([x, y]) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
      return 100 * (y - x * x) ** 2 + (1 - x) ** 2; }`;
    const { child, output, finished } = startCli(
      ["minimize", "f.ts", "--json"],
      temporaryFolder({ "f.ts": source }),
    );
    await vi.waitFor(() => expect(output.stderr).toMatch(/iteration [1-9]\d*: f = /), 60_000);
    child.kill("SIGINT");
    const { code, stdout } = await finished;
    expect(JSON.parse(stdout)).toMatchObject({ status: "cancelled", f: expect.toSatisfy((f) => f < 5) });
    expect(code).toBe(1);
  });

  test("still saves its trace, and nothing else, when the terminal closes", async () => {
    const folder = temporaryFolder({
      "f.ts": `/** @start 1 */ function f(t) { console.log("in"); for (;;); }`,
    });
    const { child, output, finished } = startCli(["minimize", "f.ts", "--trace", "t.jsonl"], folder);
    await vi.waitFor(() => expect(output.stderr).toContain("in"), 60_000);
    child.kill("SIGHUP");
    expect((await finished).stdout).toContain("cancelled");
    expect(readdirSync(folder).sort()).toEqual(["f.ts", "t.jsonl"]);
  });

  test.each([
    [["minimise", "f.ts"], 'Did you mean "minimize"?'],
    [["minimize"], "Name the file"],
    [["minimize", "nope.ts"], "There is no file"],
    [["minimize", "f.ts", "--methd", "cga"], 'Did you mean "--method"?'],
    [["minimize", "f.ts", "--method", "cg-decent"], 'Did you mean "cg-descent"?'],
    [["minimize", "f.ts", "--start", "1", "2"], "in quotes"],
    [["minimize", "f.ts", "--trace", "f.ts"], "name of a source file"],
    [["minimize", "f.ts", "--trace", "no/t.jsonl"], "there is no folder no"],
    [["minimize", "f.ts"], 'Or pass --start "[1, 1]"'],
    [["minimize", "f.ts", "--start=1,2", "--gradient", "user"], "no hand-written gradient"],
    [["compare", "f.ts", "--methods", "cga,lbgfs"], 'Did you mean "lbfgs"?'],
  ])("%j cannot start, and says why in one JSON value", async (args, message) => {
    const folder = temporaryFolder({ "f.ts": "const f = (a, b) => a * a + b * b;" });
    const { code, stdout, stderr } = await runCli([...args, "--json"], folder);
    expect(JSON.parse(stdout)).toMatchObject({ status: "failed", message: expect.stringContaining(message) });
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(code).toBe(2);
  });
});

describe.concurrent("the other commands", () => {
  test("gradient is exact at the given point", async () => {
    const { code, stdout } = await runCli(["gradient", "examples/rosenbrock.ts", "--at", "2 3", "--json"]);
    expect(JSON.parse(stdout)).toMatchObject({
      f: 101,
      gradient: [802, -200],
      gradientSource: "automatic",
      diagnostics: [],
    });
    expect(code).toBe(0);
  });

  test("gradient marks the wrong row", async () => {
    const { code, stdout } = await runCli(["gradient", "test/cases/rent-model.ts"]);
    expect(stdout.match(/^ +x\[\d\].*WRONG$/gm)).toEqual([expect.stringContaining("x[1]")]);
    expect(code).toBe(1);
  });

  test("compare gives a result for each method, or a table", async () => {
    const args = ["compare", "examples/curve-fit.ts", "--methods", "auto,cg-descent"];
    const results = JSON.parse((await runCli([...args, "--json"])).stdout);
    expect(results.map(({ method, status }) => [method, status])).toEqual([
      ["auto", "converged"],
      ["cg-descent", "converged"],
    ]);
    expect(results[0].f).toBeCloseTo(results[1].f, 8);
    expect((await runCli(args)).stdout).toMatch(/Method +Outcome.*\n +auto +.*\n +cg-descent /);
  });

  test("methods lists the presets, rules and searches", async () => {
    expect((await runCli(["methods"])).stdout).toMatch(/cga +prp \+ armand[^]*gradient-like[^]*goldstein/);
  });
});
