import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

/** A virus scanner or an indexer holds a new file for a moment. These are the waits between tries. */
const retryMilliseconds = [10, 40, 150];

/** How Windows refuses to replace a file that is open, and Linux one that is mounted. */
const isInUse = (error: unknown): boolean =>
  ["EPERM", "EACCES", "EBUSY"].includes((error as NodeJS.ErrnoException).code ?? "");

function replace(from: string, to: string): void {
  for (const milliseconds of retryMilliseconds) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!isInUse(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
    }
  }
  // Most programs that hold a file open still let others write into it.
  writeFileSync(to, readFileSync(from), { flush: true });
}

/** `run-2.downhill.jsonl` for `run.downhill.jsonl`, or the first higher number that is free. */
function freeNameBeside(path: string): string {
  for (let number = 2; ; number++) {
    const name = basename(path).replace(/(\.downhill)?\.\w+$|$/, `-${number}$&`);
    if (!existsSync(join(dirname(path), name))) return join(dirname(path), name);
  }
}

/** Returns the name under which the file is kept. */
function keepBeside(from: string, to: string): string {
  const spare = freeNameBeside(to);
  try {
    renameSync(from, spare);
    return spare;
  } catch {
    return from;
  }
}

/** Moves a finished trace to its destination. If that cannot be done, the error says where it is instead. */
export function moveIntoPlace(from: string, to: string): void {
  try {
    replace(from, to);
  } catch (error) {
    const why = isInUse(error) ? "it is read-only, or open in another program" : (error as Error).message;
    throw new Error(`${why}. The new trace is in ${keepBeside(from, to)}.`, { cause: error });
  }
  try {
    rmSync(from, { force: true });
  } catch {
    // The trace has arrived. A copy that something still holds is only litter.
  }
}
