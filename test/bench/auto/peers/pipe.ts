import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import type { Referee } from "../referee";

/** A program and its first arguments. */
export type Command = [string, ...string[]];

const fileAt = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** Undefined when no Python here has SciPy. */
export function findScipy(): Command | undefined {
  const python = ["python3", "/usr/bin/python3"].find(
    (candidate) => spawnSync(candidate, ["-c", "import scipy.optimize"]).status === 0,
  );
  return python ? [python, fileAt("scipy_peer.py")] : undefined;
}

/** Undefined when liblbfgs or a C compiler is missing. */
export function buildLiblbfgs(): Command | undefined {
  const program = fileAt("../../../../.cache/liblbfgs_peer");
  mkdirSync(dirname(program), { recursive: true });
  const build = spawnSync("cc", ["-O2", fileAt("liblbfgs_peer.c"), "-o", program, "-llbfgs"]);
  return build.status === 0 ? [program] : undefined;
}

/**
 * Lets a solver in another process minimize the referee's function, until either of them ends the run. The
 * pipes carry raw doubles: the start goes down, then each point comes up and its f and gradient go down.
 */
export async function runOverPipe([program, ...args]: Command, referee: Referee): Promise<void> {
  const { n } = referee;
  const env = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };
  const child = spawn(program, [...args, String(n)], { stdio: ["pipe", "pipe", "inherit"], env });
  const closed = once(child, "close");
  const point = Buffer.from(new ArrayBuffer(8 * n));
  let filled = 0;
  child.stdin.write(new Uint8Array(Float64Array.from(referee.start).buffer));
  for await (const chunk of child.stdout as AsyncIterable<Buffer>) {
    filled += chunk.copy(point, filled);
    if (filled < point.length) continue;
    filled = 0;
    const reply = new Float64Array(n + 1);
    reply[0] = referee.valueAndGradient(new Float64Array(point.buffer), reply.subarray(1));
    if (referee.finished) child.stdin.end();
    else child.stdin.write(new Uint8Array(reply.buffer));
  }
  await closed;
}
