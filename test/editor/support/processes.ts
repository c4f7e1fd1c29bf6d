import { allProcesses, type ProcessEntry } from "../../support/process-table";

export function descendantsOf(pid: number, all = allProcesses()): ProcessEntry[] {
  return all
    .filter(({ parent }) => parent === pid)
    .flatMap((child) => [child, ...descendantsOf(child.pid, all)]);
}

/** The ids of the processes under `pid` that run one of our bundles. */
export function bundleProcesses(pid: number, bundle: "server" | "runner" | "debuggee"): number[] {
  return descendantsOf(pid)
    .filter(({ command }) => command.replaceAll("\\", "/").includes(`/dist/${bundle}.cjs`))
    .map((entry) => entry.pid);
}

/** Those of the ids that are still alive. */
export function survivors(pids: number[]): number[] {
  return allProcesses().flatMap(({ pid }) => (pids.includes(pid) ? pid : []));
}
