import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { root } from "../../scripts/root";
import { Supervisor } from "../../solver/runner/supervisor";
import { bestLine, withPoints } from "../shapes/support";
import { temporaryFolder } from "../support/files";
import { distFolder, runCli } from "../support/processes";

const fixtures = join(root, "test/shapes/fixtures");
const expected = JSON.parse(readFileSync(join(fixtures, "expected.json"), "utf8"));
const near = (value) => expect.closeTo(value, 6);

test.concurrent.each(Object.keys(expected))("%s gives its minimizer", async (file) => {
  const { args, x, f } = expected[file];
  const { code, stdout } = await runCli(["minimize", file, ...args, "--json"], fixtures);
  expect(JSON.parse(stdout)).toMatchObject({ status: "converged", x: x.map(near), ...(f && { f: near(f) }) });
  expect(code).toBe(0);
});

async function run(source, ...args) {
  const folder = temporaryFolder({ "fit.js": withPoints(source) });
  const { code, stdout, stderr } = await runCli(["minimize", "fit.js", "cost", ...args, "--json"], folder);
  return { ...JSON.parse(stdout), code, stderr, folder };
}

describe.concurrent("the program", () => {
  test("is held at a call after a timer, and never resumes", async () => {
    const result = await run(`setInterval(() => {}, 10);
      setTimeout(() => {
        const rows = [...points], cost = (p) => MISFIT(rows);
        try { cost([0, 0]); } finally { rows.pop(); console.log("resumed"); }
      }, 50);`);
    expect(result).toMatchObject({ x: bestLine.map(near), stderr: "" });
  });

  test("is left to finish before a function that it never calls is taken", async () => {
    const source =
      "function make(rows) { const cost = (p) => MISFIT(rows); setTimeout(() => rows.push(...points), 50); } make([]);";
    expect(await run(source, "--start", "0, 0")).toMatchObject({ x: bestLine.map(near), diagnostics: [] });
  });

  test("is passed over with @via, also where it calls from a timer", async () => {
    const source = `async function fit(rows, wait) {
      await new Promise((done) => setTimeout(done, wait));
      const cost = (p) => MISFIT(rows);
      cost([0, 0]);
    }
    fit([[0, 5]], 20);`;
    expect((await run(source, "--via", "fit(points, 60)")).x).toEqual(bestLine.map(near));
  });

  test("supplies the defaults of a top-level function from a timer", async () => {
    const result = await run(
      "const cost = (p, rows) => MISFIT(rows); setTimeout(() => cost([0, 0], points), 50);",
    );
    expect(result.x).toEqual(bestLine.map(near));
  });

  test("goes on past a callback that needs a page", async () => {
    const result = await run(
      "const cost = (p) => MISFIT(points);\n(async () => document.body)();",
      "--start",
      "0, 0",
    );
    expect(result).toMatchObject({
      status: "converged",
      diagnostics: [{ code: "skipped-statement", line: 3 }],
    });
  });

  test("is not blamed for a hang in the function that it is held at", async () => {
    const source = `function fit() {\nconst cost = ([t]) => {\nfor (let i = 0; i < 1e15; i++) if (t < 1) break;\nreturn (t - 3) ** 2; };\nwhile (true) cost([0]); } fit();`;
    expect((await run(source, "--timeout", "2")).diagnostics[0]).toMatchObject({ code: "timeout", line: 4 });
  });
});

test.concurrent.each([
  ["loops", "while (true);", 4, "timeout"],
  ["waits for ever", "await new Promise(() => setInterval(() => {}, 10));", 5, "timeout"],
  ["waits for nothing", "await new Promise(() => {});", 5, "not-reached"],
  ["throws", "throw new Error('no');", 5, "threw"],
])("a @via that %s is named", async (_name, statement, line, code) => {
  const source = `async function fit(rows) {\n\n${statement}\n/** @via fit(points) */\nconst cost = (p) => MISFIT(rows); cost([0, 0]); }`;
  expect(await run(source, "--timeout", "1")).toMatchObject({
    code: 2,
    diagnostics: [{ code, line, message: expect.stringContaining("`@via fit(points)`") }],
  });
});

test("a function that fails on a variable where it wanted its data is offered @given", async () => {
  const source = "const misfit = (p, rows) => MISFIT(rows), cost = (q, data) => misfit(q, data);";
  const [cause] = (await run(source, "--start", "0, 0")).diagnostics;
  expect(cause).toMatchObject({ code: "threw", fixes: [{ tags: { given: "{ data: points }" } }] });
});

test("a maximum keeps its sign in the result, the trace and the gradient", async () => {
  const result = await run(
    "const cost = (t) => 9 - (t - 2) ** 2;",
    "--maximize",
    "--start",
    "0",
    "--trace",
    "a.jsonl",
  );
  expect(result).toMatchObject({ status: "converged", f: near(9), x: [near(2)] });
  const [header, first] = readFileSync(join(result.folder, "a.jsonl"), "utf8")
    .split("\n", 2)
    .map((line) => JSON.parse(line));
  expect(header.maximize).toBe(true);
  expect(first.f).toBe(5);
  expect(first.trials.at(-1).phi).toBeGreaterThan(5);
  const { stdout } = await runCli(["gradient", "fit.js", "--maximize", "--at", "0", "--json"], result.folder);
  expect(JSON.parse(stdout)).toMatchObject({ f: 5, gradient: [4], rows: [{ value: 4 }] });
});

test.each([
  ["its parked process", ""],
  ["a new process", 'require("node:child_process").spawnSync(process.execPath, ["-v"]);'],
])("a closure that is maximized is sampled in its own sign by %s", async (_name, preamble) => {
  const source = `${preamble} function fit(k) { /** @maximize */ const cost = (t) => 9 - (t - k) ** 2; cost(0); } fit(2);`;
  const supervisor = new Supervisor(distFolder);
  onTestFinished(() => supervisor.dispose());
  const held = supervisor.minimize({ file: join(temporaryFolder({ "fit.js": source }), "fit.js") });
  await held.outcome;
  expect(held.parked).toBe(preamble === "");
  expect(await held.inspect({ kind: "slice", i: 0, us: [0, 2], vs: [] })).toEqual({ values: [5, 9] });
  expect(await held.inspect({ kind: "line", k: 0, alphas: [0] })).toMatchObject({ phi: [5] });
});

test.each([
  [["--line", "x"], "--line needs the number"],
  [["cost", "--line", "2"], "not by both"],
  [["--nll"], 'Did you mean "--likelihood"'],
  [["--bounds", "0"], "Use --lower and --upper"],
  [["--maximise"], 'Did you mean "--maximize"'],
])("the flags %j are refused", async (flags, message) => {
  const { code, stderr } = await runCli(["minimize", "closure.js", ...flags], fixtures);
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
});
