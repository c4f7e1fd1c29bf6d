import { spawnSync } from "node:child_process";
import { join } from "node:path";

/** On POSIX a runner leads its own process group, which holds whatever the user's code starts. */
export const leadsProcessGroup = process.platform !== "win32";

const taskkillMilliseconds = 5000;

function kill(target: number): void {
  try {
    process.kill(target, "SIGKILL");
  } catch {
    // It has ended already, or leads no group.
  }
}

function taskkill(pid: number): void {
  // By its bare name, Windows would look in the user's folder first.
  const program = join(process.env.SystemRoot ?? "C:\\Windows", "System32", "taskkill.exe");
  const options = { windowsHide: true, stdio: "ignore", timeout: taskkillMilliseconds } as const;
  spawnSync(program, ["/pid", String(pid), "/T", "/F"], options);
}

/**
 * Ends a process together with its children. `taskkill` may be missing, forbidden or stuck, so the process
 * is killed directly as well. Windows then ends those children that Node started and did not detach.
 */
export function killTree(pid: number): void {
  if (leadsProcessGroup) kill(-pid);
  else taskkill(pid);
  kill(pid);
}
