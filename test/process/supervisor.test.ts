import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { Supervisor } from "../../solver/runner/supervisor";
import { bundleProcesses } from "../editor/support/processes";
import { temporaryFolder } from "../support/files";
import { distFolder, isRunning } from "../support/processes";

const supervisor = new Supervisor(distFolder);
afterAll(() => supervisor.dispose());

function begin(source, overrides = {}, host = supervisor) {
  const file = join(temporaryFolder(), "unsaved.ts");
  const seen = { iterations: [], output: "" };
  const listener = {
    onIterations: (records) => seen.iterations.push(...records),
    onOutput: (text) => (seen.output += text),
  };
  const run = host.minimize({ file, overlays: { [file]: source }, overrides }, listener);
  const pid = () => vi.waitUntil(() => Number(/pid (\d+)/.exec(seen.output)?.[1]), 60_000);
  return { run, seen, pid };
}

const chain = (n, extra = "") => `console.log("pid " + process.pid);
  const target = Array.from({ length: ${n} }, () => Math.random());
  /** @start Array(${n}).fill(2) */
  function f(x: number[]) { ${extra}
    return x.reduce((sum, v, i) => sum + (i + 1) * (v - target[i]) ** 2 + v ** 4, 0);
  }`;

test.each([3, 50])("with %i variables, a sampled line passes through the recorded trials", async (n) => {
  const { run, seen, pid } = begin(chain(n), { method: "cg-descent" });
  await run.outcome;
  const { k, trials, x } = seen.iterations[3];
  const query = { kind: "line", k, alphas: trials.map(({ alpha }) => alpha) };
  expect(x !== undefined).toBe(n === 3);
  expect(run.parked).toBe(true);
  expect((await run.inspect(query)).phi).toEqual(trials.map(({ phi }) => phi));

  // Loaded again, the file draws the same random data.
  process.kill(await pid(), "SIGKILL");
  await vi.waitUntil(() => !run.parked, 10_000);
  expect((await run.inspect(query)).phi).toEqual(trials.map(({ phi }) => phi));
  const { coordinates } = await run.inspect({ kind: "path", variables: [1] });
  expect(coordinates[0]).toHaveLength(seen.iterations.length);
  expect(coordinates[0][0]).toBe(2);
  run.dispose();
});

test("a slice holds the other variables at the result, and a parked run's timers stay still", async () => {
  const source =
    "setTimeout(() => process.exit(), 2000);\n/** @start [1, 1, 1] */ const f = ([a, b, c]) => a * a + 2 * b * b + (c - 5) ** 2;";
  const { run } = begin(source);
  const { result } = await run.outcome;
  await new Promise((resolve) => setTimeout(resolve, 2100));
  expect([result.status, run.parked]).toEqual(["converged", true]);
  const { values } = await run.inspect({ kind: "slice", i: 0, j: 1, us: [0, 1], vs: [0, 2] });
  expect(values).toEqual([0, 1, 8, 9].map((value) => expect.closeTo(value, 9)));
  run.dispose();
});

test("cancel ends an endless loop and its process", async () => {
  const { run, pid } = begin(chain(3, "while (true) {}"), { timeout: 600 });
  const runner = await pid();
  run.cancel();
  const outcome = await run.outcome;
  expect(outcome.started ? outcome.result.status === "cancelled" : outcome.refusal.cancelled).toBe(true);
  await vi.waitUntil(() => !isRunning(runner), 10_000);
});

test("a runner killed from outside leaves the best point, and the next run works", async () => {
  const hang = `if (x[0] < 1) { const end = Date.now() + 1000; while (Date.now() < end); console.log("stuck"); for (;;); }`;
  const { run, seen, pid } = begin(chain(3, hang), { timeout: 600, method: "cg-descent" });
  await vi.waitUntil(() => seen.output.includes("stuck"), 60_000);
  process.kill(await pid(), "SIGKILL");
  const { result } = await run.outcome;
  expect(result).toMatchObject({
    status: "failed",
    diagnostics: [{ message: expect.stringContaining("SIGKILL") }],
  });
  expect(result.x[0]).toBeLessThan(2);
  expect((await begin(chain(3)).run.outcome).result.status).toBe("converged");
});

test("only the latest runs stay parked", async () => {
  const runs = [begin(chain(2)), begin(chain(2)), begin(chain(2))];
  await Promise.all(runs.map(({ run }) => run.outcome));
  expect(runs.filter(({ run }) => run.parked)).toHaveLength(2);
});

const runnersBut = (known) => bundleProcesses(process.pid, "runner").filter((pid) => !known.includes(pid));

function warmed() {
  const host = new Supervisor(distFolder);
  onTestFinished(() => host.dispose());
  const others = runnersBut([]);
  host.warmUp();
  return { host, others, spare: runnersBut(others)[0] };
}

test("a run does not fail for a spare whose death is not yet known", async () => {
  const { host, spare } = warmed();
  process.kill(spare, "SIGKILL");
  expect(await begin(chain(3), {}, host).run.outcome).toMatchObject({ result: { status: "converged" } });
});

test("nor does a question fail for a parked runner whose death is not yet known", async () => {
  const { run, pid } = begin(chain(3), {}, warmed().host);
  const query = { kind: "slice", i: 0, j: 1, us: [0, 1], vs: [0] };
  const answer = await run.inspect(query);
  process.kill(await pid(), "SIGKILL");
  expect(await run.inspect(query)).toEqual(answer);
});

test("code that kills its own process at once is not run twice", async () => {
  const log = join(temporaryFolder(), "log");
  const source = `import { appendFileSync } from "node:fs";
    appendFileSync(${JSON.stringify(log)}, "ran");
    process.kill(process.pid, "SIGKILL");
    ${chain(3)}`;
  expect((await begin(source, {}, warmed().host).run.outcome).started).toBe(false);
  expect(readFileSync(log, "utf8")).toBe("ran");
});

test("a run that has not begun gets no new process once its supervisor is disposed", async () => {
  const { host, others } = warmed();
  const { run } = begin(chain(3), {}, host);
  await host.dispose();
  expect(runnersBut(others)).toEqual([]);
  expect((await run.outcome).started).toBe(false);
});
