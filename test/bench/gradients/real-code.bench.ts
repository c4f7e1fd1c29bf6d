import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { root } from "../../../scripts/root";
import { bundle } from "../report/bundle";
import type { BenchContext } from "../report/context";
import { median } from "../report/statistics";
import type { RunCosts } from "./run-costs";

/** Each file in packages/ is named after the package that it needs. */
const cases: [title: string, file: string, name: string][] = [
  ["A chain of springs, with a vector class", "classes/chain", "f"],
  ["A Bézier curve, by recursion", "classes/bezier", "f"],
  ["A network of layer objects, tanh", "classes/network", "smooth"],
  ["A network of layer objects, rectified", "classes/network", "rectified"],
  ["ml-matrix: a Gaussian process", "packages/ml-matrix", "process"],
  ["ml-matrix: a factorization", "packages/ml-matrix", "factorization"],
  ["three: an arm", "packages/three", "arm"],
  ["three: two clouds of points", "packages/three", "registration"],
  ["jStat: a gamma likelihood", "packages/jstat", "f"],
  ["mathjs: ridge regression", "packages/mathjs", "f"],
  ["ode-rk4: predator and prey", "packages/ode-rk4", "f"],
  ["odex: predator and prey", "packages/odex", "f"],
];

/** Each objective gets a process, as it does in a run, so that V8 has seen no other. */
function measure(bundled: string, file: string, name: string): RunCosts {
  const script = `require(process.argv[1]).measureRunCosts(JSON.parse(process.argv[2]))
    .then((costs) => console.log(JSON.stringify(costs)))`;
  const args = ["-e", script, bundled, JSON.stringify({ file, function: name })];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

export async function run(context: BenchContext): Promise<void> {
  context.heading("Gradients of code with classes, recursion or packages, in multiples of f alone");
  const installed = resolve(process.env.BENCH_PACKAGES ?? root, "node_modules");
  const bundled = await bundle(new URL("run-costs.ts", import.meta.url), "cjs");
  const folder = mkdtempSync(join(tmpdir(), "downhill-bench-"));
  try {
    cpSync(fileURLToPath(new URL("objectives", import.meta.url)), folder, { recursive: true });
    symlinkSync(installed, join(folder, "node_modules"), "junction");
    const results = cases.map(([title, file, name]): [string, RunCosts | undefined] => {
      const [kind, needed] = file.split("/");
      if (kind === "packages" && !existsSync(join(installed, needed))) return [title, undefined];
      return [title, measure(bundled, join(folder, `${file}.mjs`), name)];
    });
    report(context, results);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function report(context: BenchContext, results: [string, RunCosts | undefined][]): void {
  context.table(
    ["objective", "n", "tier", "points", "f, µs", "under way", "from the start", "general", "differing"],
    results.map(([title, costs]) => {
      if (!costs) return [`${title}: the package is missing`];
      const { n, tier, points, seconds, automatic, fromStart, general, differing } = costs;
      return [title, n, tier, points, seconds * 1e6, automatic, fromStart, general, differing];
    }),
  );
  const measured = results.flatMap(([, costs]) => costs ?? []);
  context.table(
    [`over ${measured.length} objectives`, "median"],
    [
      ["under way ÷ f", median(measured.map((costs) => costs.automatic))],
      ["from the start ÷ f", median(measured.map((costs) => costs.fromStart))],
      ["general ÷ f", median(measured.map((costs) => costs.general))],
    ],
  );
  if (measured.length < results.length)
    context.text("Install the missing packages in any folder, and name that folder in BENCH_PACKAGES.");
}
