import { expect, test } from "vitest";
import { maxLogged } from "../../../solver/server/protocol";
import { bundleProcesses, survivors } from "../../editor/support/processes";
import { Client, patiently } from "./client";

const source = `/** @start [1] @timeout 600 */
export function endless([x]: number[]): number {
  if (x < 2.5) return (x - 3) ** 2;
  console.log("looping in", process.pid);
  while (true) x++;
}
/** @start [1] */
export const bowl = ([x]: number[]): number => (x - 3) ** 2;
`;

async function startEndless(client?) {
  if (!client) await (client = await Client.start({ "f.ts": source })).open("f.ts");
  const run = client.launch("f.ts", "endless");
  await expect.poll(() => client.outputOf(run.id), patiently).toMatch(/looping in \d+/);
  return { client, run, pid: Number(/\d+/.exec(client.outputOf(run.id))[0]) };
}

test("cancelling the request ends an endless loop, and still answers", async () => {
  const { client, run, pid } = await startEndless();
  expect((await client.lenses("f.ts")).map(({ command }) => command)).toContain("downhill.cancel");
  run.cancel();
  expect((await run.ending).outcome.result).toMatchObject({ status: "cancelled", x: [expect.any(Number)] });
  await expect.poll(() => survivors([pid]), patiently).toEqual([]);
});

test("a killed runner ends its run with the cause, and the next run works", async () => {
  const { client, run, pid } = await startEndless();
  process.kill(pid, "SIGKILL");
  expect((await run.ending).outcome.result).toMatchObject({
    status: "failed",
    message: expect.stringContaining("SIGKILL"),
  });

  await client.ask("downhill/warmUp", null);
  const spares = bundleProcesses(client.process.pid, "runner");
  expect(spares).toHaveLength(1);
  process.kill(spares[0], "SIGKILL");
  await expect.poll(() => survivors(spares), patiently).toEqual([]);
  expect((await client.minimize("f.ts", "bowl")).result.status).toBe("converged");
});

test.each([
  ["is killed", (server) => server.kill("SIGKILL")],
  ["loses the editor", (server) => server.disconnect()],
])("no process is left when the server %s", async (_, end) => {
  const client = await Client.start({ "f.ts": source });
  await client.open("f.ts");
  const { id } = await client.minimize("f.ts", "bowl");
  await client.ask("downhill/debug", { id, point: { x: [2] } });
  const { run } = await startEndless(client);
  run.ending.catch(() => {});
  await client.ask("downhill/warmUp", null);
  const { pid } = client.process;
  const pids = [pid, ...bundleProcesses(pid, "runner"), ...bundleProcesses(pid, "debuggee")];
  expect(pids).toHaveLength(5);
  end(client.process);
  await expect.poll(() => survivors(pids), patiently).toEqual([]);
});

test("a run that outgrows the log still reports its progress and its result", async () => {
  const client = await Client.start();
  await client.open("slow.ts", "const f = ([x, y]: number[]) => 1e4 * (y - x * x) ** 2 + (1 - x) ** 2;");
  const overrides = {
    start: "[-1.2, 1]",
    direction: "steepest",
    lineSearch: "armijo",
    maxEvaluations: 400_000,
  };
  const { result } = await client.minimize("slow.ts", "f", { overrides });
  const logged = client.events.flatMap((event) => event.iterations ?? []);
  expect(logged.at(-1).k).toBe(logged.length - 1);
  expect(logged.at(-1).evaluations.f).toBeCloseTo(maxLogged.evaluations, -3);
  expect(client.events.findLast(({ type }) => type === "unlogged").latest.k).toBe(result.iterations - 1);
});

test("releasing a run ends its parked process", async () => {
  const client = await Client.start({ "f.ts": source });
  await client.open("f.ts");
  const { id, parked } = await client.minimize("f.ts", "bowl");
  expect(parked).toBe(true);
  const query = { kind: "slice", i: 0, us: [0, 5], vs: [] };
  expect(await client.ask("downhill/inspect", { id, query })).toEqual({ values: [9, 4] });
  await client.ask("downhill/release", { id });
  await expect.poll(() => bundleProcesses(client.process.pid, "runner"), patiently).toEqual([]);
  expect(await client.lenses("f.ts")).toHaveLength(2);
});
