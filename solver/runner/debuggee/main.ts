import * as inspector from "node:inspector";
import { Worker } from "node:worker_threads";
import { invoke } from "../../objective/calling/invoke";
import { describeValue } from "../../objective/describe-value";
import { ObjectiveFile } from "../../objective/load-objective";
import type { Objective, UserFunction } from "../../objective/objective";
import { whenIdle } from "../../objective/reach/pursuit";
import { messageOf } from "../../trace/format";
import { killTree } from "../kill-tree";
import { loadRequestOf } from "../load-request";
import type { DebugJob, DebugReport } from "../protocol";
import { resolveRunOptions } from "../run-options";
import { repeatRandom, seedRandom } from "../seed-random";
import { EntryPause } from "./entry-pause";
import { TermPause } from "./term-pause";

const send = (report: DebugReport): void => void process.send?.(report);

/** Long enough for the debugger's own thread to pass on what was printed. */
const flushMilliseconds = 200;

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

/** The program may be held, and the event loop with it, so this cannot wait for a callback. */
function end(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, flushMilliseconds);
  killTree(process.pid);
  process.exit();
}

function evaluateOnce(
  build: () => Objective,
  x: number[],
  pause: EntryPause | TermPause,
  seed?: number,
): void {
  try {
    const objective = build();
    inspector.open(0, "127.0.0.1");
    send({ port: Number(new URL(inspector.url() ?? "").port) });
    inspector.waitForDebugger();
    const point = Float64Array.from(x);
    const { name, measure, residuals, userGradient } = objective;
    const repeat = (): void => (seed === undefined ? undefined : repeatRandom(seed));
    const call = (fn: UserFunction): unknown => invoke(fn, objective, objective.argumentsAt(point));
    repeat();
    if (residuals && measure.kind === "data") show(`${name} − y`, () => pause.during(() => residuals(point)));
    else show(name, () => pause.during(() => call(objective)));
    repeat();
    if (userGradient && !userGradient.isFilledIn) show(userGradient.name, () => call(userGradient));
  } catch (error) {
    send({ error: messageOf(error) });
  }
  end();
}

async function debug({ request, seed, x, stop }: DebugJob): Promise<void> {
  if (request.cwd !== undefined) process.chdir(request.cwd);
  seedRandom(seed);
  const pause = stop ? new TermPause(stop) : new EntryPause();
  const file = new ObjectiveFile({ ...loadRequestOf(request), instrumenter: pause, inlineSourceMaps: true });
  if (pause instanceof EntryPause) pause.aimAt(file.declaration);
  // The run went on past these too.
  for (const event of ["uncaughtException", "unhandledRejection"])
    process.on(event, (error) => file.loader.skipper.excuses(error, file.declaration.span) || fail(error));
  const { solver, timeout } = resolveRunOptions(request, file.declaration.tags);
  if (solver.seed !== undefined) seedRandom(solver.seed);
  const hold = (build: () => Objective): void => evaluateOnce(build, x, pause, solver.seed);
  const objective = await file
    .compile()
    .load({ idle: whenIdle, hold, patienceSeconds: timeout && timeout / 2 });
  hold(() => objective);
}

function fail(error: unknown): void {
  send({ error: messageOf(error) });
  end();
}

endWithParent();
process.once("message", (job: DebugJob) => debug(job).catch(fail));
