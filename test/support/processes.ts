import { spawn } from "node:child_process";
import { join } from "node:path";
import { survivors } from "../editor/support/processes";
import { root } from "../../scripts/root";

export const distFolder = join(root, "dist");

/** Starts a program and collects what it prints. */
export function start(program: string, args: string[], cwd = root) {
  const child = spawn(program, args, { cwd, stdio: ["ignore", "pipe", "pipe"] });
  const output = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (output.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text));
  const finished = new Promise<typeof output & { code: number | null }>((resolve, reject) => {
    child.on("error", reject).on("close", (code) => resolve({ ...output, code }));
  });
  return { child, output, finished };
}

export const startCli = (args: string[], cwd?: string) =>
  start(process.execPath, [join(distFolder, "cli.cjs"), ...args], cwd);

export const runCli = (args: string[], cwd?: string) => startCli(args, cwd).finished;

export const isRunning = (pid: number) => survivors([pid]).length > 0;
