import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import type { Subject } from "../../../solver/diagnose";

const script = fileURLToPath(new URL("annealing_peer.py", import.meta.url));

/** The lowest value that SciPy's dual_annealing sees, and its calls. Each point comes up a pipe, and its value goes down. */
export async function anneal(python: string, { model, objective }: Subject, seed: number) {
  const task = {
    lower: [...model.box!.lower],
    upper: [...model.box!.upper],
    start: [...objective.start],
    seed,
  };
  const env = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };
  const child = spawn(python, [script, JSON.stringify(task)], { stdio: ["pipe", "pipe", "inherit"], env });
  const closed = once(child, "close");
  const point = Buffer.from(new ArrayBuffer(8 * model.n));
  let [filled, calls, f] = [0, 0, Infinity];
  for await (const chunk of child.stdout as AsyncIterable<Buffer>) {
    filled += chunk.copy(point, filled);
    if (filled < point.length) continue;
    const value = model.value(model.box!.nearest(new Float64Array(point.buffer)));
    [filled, calls, f] = [0, calls + 1, value < f ? value : f];
    child.stdin.write(new Uint8Array(Float64Array.of(value).buffer));
  }
  await closed;
  return { f, calls };
}
