import { spawnSync } from "node:child_process";
import { diagnosed, subjectOf } from "../../diagnose/diagnosed";
import { fixtures, reaches } from "../../onward/fixtures";
import { findScipy } from "../auto/peers/pipe";
import type { BenchContext } from "../report/context";
import { geometricMean } from "../report/statistics";
import { anneal } from "./annealing";

const SEEDS = [1, 2, 3, 4, 5];
/** A problem counts as solved on this many of them. */
const ENOUGH = 4;

/** `@global` beside SciPy's dual_annealing, each on its default settings. */
export async function run(context: BenchContext): Promise<void> {
  const [python] = findScipy() ?? [];
  const version = python && spawnSync(python, ["-c", "import scipy; print(scipy.__version__)"]).stdout;
  context.text(
    python
      ? `SciPy ${String(version).trim()}, which takes its gradients from differences.`
      : "SciPy is missing.",
  );
  for (const folder of ["many-minima", "more-minima", "unseen-minima"]) {
    const rows: (string | number)[][] = [];
    for (const fixture of fixtures(folder)) {
      const [ours, theirs] = [[], []] as { f: number; calls: number }[][];
      for (const seed of SEEDS) {
        const subject = await subjectOf({ file: fixture.file }, { seed });
        const { status, result } = diagnosed(subject);
        ours.push({ f: status === "converged" ? result!.f : NaN, calls: subject.calls.count });
        if (python) theirs.push(await anneal(python, subject, seed));
      }
      const columns = (runs: typeof ours) => [
        runs.filter(({ f }) => reaches(f, fixture, 1e-4)).length,
        Math.round(geometricMean(runs.map(({ calls }) => calls))),
      ];
      rows.push([fixture.name.replace(".ts", ""), fixture.n!, ...columns(ours), ...columns(theirs)]);
    }
    const totals = [2, 4].flatMap((k) => [
      `${rows.filter((row) => Number(row[k]) >= ENOUGH).length} solved`,
      Math.round(geometricMean(rows.map((row) => Number(row[k + 1])))),
    ]);
    context.heading(folder);
    context.table(
      ["Problem", "n", "Seeds of 5", "Calls", "dual_annealing", "Its calls"],
      [...rows, ["All", "", ...totals]],
    );
  }
}
