import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { sum } from "../report/statistics";

const cli = fileURLToPath(new URL("../../../dist/cli.cjs", import.meta.url));
const POLL_MILLISECONDS = 10;

interface Printed {
  status: string;
  gradientSource: string;
  f: number;
  evaluations: { g: number };
  seconds: number;
}

/** Notes the most memory that the kernel has seen the process and each of its descendants hold. */
function notePeaks(pid: number, peaks: Map<number, number>): void {
  try {
    const kilobytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1];
    if (kilobytes) peaks.set(pid, 1024 * Number(kilobytes));
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").match(/\d+/g) ?? [];
    for (const child of children) notePeaks(Number(child), peaks);
  } catch {
    // The process has ended, or this is not Linux.
  }
}

/** Minimizes through the command line. The peak is the sum of each process's own, so it errs on the high side. */
export async function measureRun(file: string): Promise<{ result: Printed; peakBytes: number | null }> {
  const running = promisify(execFile)(process.execPath, [cli, "minimize", file, "--json"], {
    maxBuffer: 2 ** 28,
  });
  const peaks = new Map<number, number>();
  const poll = setInterval(() => notePeaks(running.child.pid!, peaks), POLL_MILLISECONDS);
  // A run that does not converge exits with 1, and still prints its result.
  const { stdout } = await running
    .catch((error: { stdout: string }) => error)
    .finally(() => clearInterval(poll));
  // With one process alone the runner was missed, and the figure would flatter.
  return { result: JSON.parse(stdout), peakBytes: peaks.size > 1 ? sum([...peaks.values()]) : null };
}
