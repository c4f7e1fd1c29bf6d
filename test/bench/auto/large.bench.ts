import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { BenchContext } from "../report/context";

const script = fileURLToPath(new URL("large-run.ts", import.meta.url));

/** How the time and memory of a whole default run grow with the number of variables. */
export function run(context: BenchContext): void {
  context.heading("Rosenbrock's function, repeated");
  context.table(
    ["n", "Status", "Error in x", "Iterations", "Evaluations", "Seconds", "Peak memory added, MB"],
    [1e4, 1e5, 1e6].map((n) => {
      return JSON.parse(
        execFileSync(process.execPath, [...process.execArgv, script, String(n)], { encoding: "utf8" }),
      );
    }),
  );
}
