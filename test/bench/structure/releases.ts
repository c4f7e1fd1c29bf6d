import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { root } from "../../../scripts/root";
import type { EvaluationCounts } from "../../../solver/core/terms/records";
import type { LoadRequest } from "../../../solver/objective/load-objective";
import type { TestProblem } from "../../problems";

/** The release whose default method was L-BFGS alone. */
export const FIRST_RELEASE = "dd72138";

export type Request = LoadRequest;

export const requestFor = ({ file, functionName, start, n }: TestProblem): Request => ({
  file,
  function: functionName,
  start: JSON.stringify(start(n)),
});

export interface DefaultRun {
  status: string;
  f: number;
  x: number[];
  evaluations: EvaluationCounts;
  /** Processor time of the checks, the run and the diagnosis, without loading the file. */
  seconds: number;
}

/** Makes the runs in one new process. */
export type Runner = (requests: Request[]) => DefaultRun[];

function checkOut(commit: string): string {
  const folder = join(root, ".cache", commit);
  if (existsSync(join(folder, "test"))) return folder;
  mkdirSync(folder, { recursive: true });
  const input = execFileSync("git", ["archive", commit, "solver", "test"], { cwd: root, maxBuffer: 2 ** 28 });
  execFileSync("tar", ["-x", "-C", folder], { input });
  return folder;
}

/** The solver of a commit, or else of this tree, bundled as the product is. */
export async function runnerOf(commit?: string): Promise<Runner> {
  const tree = commit ? checkOut(commit) : root;
  const outfile = join(root, ".cache", `default-run-${commit ?? "here"}.mjs`);
  await build({
    entryPoints: [fileURLToPath(new URL("default-run.ts", import.meta.url))],
    outfile,
    format: "esm",
    bundle: true,
    platform: "node",
    target: "node20",
    mainFields: ["module", "main"],
    external: ["typescript"],
    banner: { js: 'const require = (await import("node:module")).createRequire(import.meta.url);' },
    plugins: [
      {
        name: "tree",
        setup: ({ onResolve }) =>
          onResolve({ filter: /\/diagnosed$/ }, () => ({ path: join(tree, "test/diagnose/diagnosed.ts") })),
      },
    ],
  });
  return (requests) => {
    const input = JSON.stringify(requests);
    return JSON.parse(
      execFileSync(process.execPath, [outfile], { input, encoding: "utf8", maxBuffer: 2 ** 28 }),
    );
  };
}
