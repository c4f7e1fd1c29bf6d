import { spawnSync } from "node:child_process";

/** On POSIX a runner leads its own process group, which holds whatever the user's code starts. */
export const leadsProcessGroup = process.platform !== "win32";

/** Ends a process together with its children. */
export function killTree(pid: number): void {
  if (!leadsProcessGroup) {
    spawnSync("taskkill", ["/pid", String(pid), "/T", "/F"], { windowsHide: true });
    return;
  }
  for (const target of [-pid, pid]) {
    try {
      process.kill(target, "SIGKILL");
    } catch {
      // It has ended already, or leads no group.
    }
  }
}
