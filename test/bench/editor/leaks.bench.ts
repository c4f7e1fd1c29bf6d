import { readdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout } from "node:timers/promises";
import type { Editor } from "../../editor/support/editor";
import { descendantsOf } from "../../editor/support/processes";
import type { BenchContext } from "../report/context";
import { timeRun, withRosenbrock } from "./session";

const runs = 200;
const sampleEvery = 50;
/** Long enough for the spare runner to start and for V8 to collect while idle. */
const settleMs = 15_000;

const megabytesOf = (pid: number): number =>
  Math.round(Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))![1]) / 1024);
const descriptorsOf = (pid: number): number => readdirSync(`/proc/${pid}/fd`).length;

function sample({ workbench }: Editor): number[] {
  const server = descendantsOf(workbench.server.pid).find(({ command }) =>
    command.includes("/dist/server.cjs"),
  )!;
  const stored = readdirSync(dirname(workbench.folder), { recursive: true, encoding: "utf8" });
  return [
    descendantsOf(server.pid).length,
    stored.filter((name) => name.endsWith(".downhill.jsonl")).length,
    ...[server.pid, server.parent].flatMap((pid) => [descriptorsOf(pid), megabytesOf(pid)]),
  ];
}

export async function run(context: BenchContext): Promise<void> {
  if (process.platform !== "linux") return context.text("Not measured: this suite reads Linux's /proc.");
  await withRosenbrock(async (editor) => {
    const rows: number[][] = [];
    for (let count = 1; count <= runs; count++) {
      await timeRun(editor);
      if (count % sampleEvery !== 0) continue;
      await setTimeout(settleMs);
      rows.push([count, ...sample(editor)]);
    }
    context.text("What one window holds after runs of Rosenbrock in a row. Memory is the resident set.");
    context.table(
      ["Runs", "Runners", "Stored runs", "Server: open files", "Server: MB", "Host: open files", "Host: MB"],
      rows,
    );
  });
}
