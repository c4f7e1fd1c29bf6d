import { execFileSync } from "node:child_process";

interface ProcessEntry {
  pid: number;
  parent: number;
  command: string;
}

/** Every live process. One that has ended and only waits to be reaped does not count. */
function allProcesses(): ProcessEntry[] {
  const listing = execFileSync("ps", ["-A", "-ww", "-o", "pid=,ppid=,stat=,args="], { encoding: "utf8" });
  return [...listing.matchAll(/^\s*(\d+)\s+(\d+)\s+[^Z\s]\S*\s+(.*)$/gm)].map(([, pid, parent, command]) => ({
    pid: Number(pid),
    parent: Number(parent),
    command,
  }));
}

export function descendantsOf(pid: number, all = allProcesses()): ProcessEntry[] {
  return all
    .filter(({ parent }) => parent === pid)
    .flatMap((child) => [child, ...descendantsOf(child.pid, all)]);
}

/** The ids of the processes under `pid` that run one of our bundles. */
export function bundleProcesses(pid: number, bundle: "server" | "runner" | "debuggee"): number[] {
  return descendantsOf(pid)
    .filter(({ command }) => command.includes(`/dist/${bundle}.cjs`))
    .map((entry) => entry.pid);
}

/** Those of the ids that are still alive. */
export function survivors(pids: number[]): number[] {
  return allProcesses().flatMap(({ pid }) => (pids.includes(pid) ? pid : []));
}
