import * as inspector from "node:inspector";
import { Worker } from "node:worker_threads";
import { describeValue } from "../../objective/describe-value";
import { ObjectiveFile } from "../../objective/load-objective";
import { messageOf } from "../../trace/format";
import { killTree } from "../kill-tree";
import { loadRequestOf } from "../load-request";
import type { DebugJob, DebugReport } from "../protocol";
import { seedRandom } from "../seed-random";
import { EntryPause } from "./entry-pause";

const send = (report: DebugReport): Promise<unknown> =>
  new Promise((sent) => process.send?.(report, undefined, {}, sent));

/** This thread may be paused or looping when the supervisor dies, so another one watches for that. */
function endWithParent(): void {
  const watch = `setInterval(() => {
    try { process.kill(${process.ppid}, 0); } catch { process.kill(${process.platform === "win32" ? "" : "-"}${process.pid}, "SIGKILL"); }
  }, 500);`;
  new Worker(watch, { eval: true, name: "downhill-parent-watch" }).unref();
}

function show(name: string, call: () => unknown): void {
  try {
    console.log(`${name} returned`, call());
  } catch (error) {
    console.log(`${name} threw ${error instanceof Error ? String(error) : describeValue(error)}`);
  }
}

async function debug({ request, seed, x }: DebugJob): Promise<void> {
  seedRandom(seed);
  const pause = new EntryPause();
  const file = new ObjectiveFile({ ...loadRequestOf(request), instrumenter: pause, inlineSourceMaps: true });
  pause.aimAt(file.declaration.span.file, file.reference);
  const objective = await file.compile().load();

  inspector.open(0, "127.0.0.1");
  await send({ port: Number(new URL(inspector.url() ?? "").port) });
  inspector.waitForDebugger();
  const point = Float64Array.from(x);
  show(objective.name, () => pause.call(objective.call, objective.argumentsAt(point)));
  const { userGradient } = objective;
  if (userGradient) show(userGradient.name, () => userGradient.call(...objective.argumentsAt(point)));
}

endWithParent();
process.once("message", async (job: DebugJob) => {
  try {
    if (job.request.cwd !== undefined) process.chdir(job.request.cwd);
    await debug(job);
  } catch (error) {
    await send({ error: messageOf(error) });
  }
  process.stdout.write("", () => killTree(process.pid));
});
