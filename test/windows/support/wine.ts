import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { inject } from "vitest";
import { temporaryFolder } from "../../support/files";
import { allProcesses } from "../../support/process-table";
import { distFolder } from "../../support/processes";

/** Wine shows the whole disk as Z:. */
export const windowsPath = (path: string): string => `Z:${path.replaceAll("/", "\\")}`;

/** Starts Node for Windows. Under wine it can print only to a file. */
export function startNode(args: string[], cwd: string) {
  const { wine, node, variables } = inject("windows");
  const folder = temporaryFolder();
  const logs = ["stdout", "stderr"].map((name) => join(folder, name));
  const descriptors = logs.map((path) => openSync(path, "w"));
  const env = { ...process.env, ...variables, DOWNHILL_TEST_FOLDER: cwd };
  const child = spawn(wine, [node, ...args], { cwd, env, stdio: ["ignore", ...descriptors] });
  descriptors.forEach(closeSync);
  const finished = once(child, "exit").then(([code]) => {
    const [stdout, stderr] = logs.map((path) => readFileSync(path, "utf8"));
    return { code, stdout, stderr };
  });
  return { child, finished };
}

export const runCli = (args: string[], cwd: string) =>
  startNode([windowsPath(join(distFolder, "cli.cjs")), ...args], cwd).finished;

/** The command lines of the live processes that were started from that folder, however indirectly. */
export function processesOf(cwd: string): string[] {
  return allProcesses().flatMap(({ pid, command }) => {
    try {
      const isOurs = readFileSync(`/proc/${pid}/environ`, "utf8").includes(`DOWNHILL_TEST_FOLDER=${cwd}\0`);
      return isOurs && command.includes("node.exe") ? command : [];
    } catch {
      return [];
    }
  });
}
