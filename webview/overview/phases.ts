import type { IterationRecord } from "../../solver/trace/records";

/** One pairing of a direction rule and a line search that a run used. */
export interface Phase {
  rule: string;
  search: string;
  /** The iteration that first used it, and how many did. */
  first: number;
  count: number;
}

/** The pairings that the run used, in the order of their first use. `auto` may go through several. */
export function phasesOf(iterations: Pick<IterationRecord, "rule" | "search">[]): Phase[] {
  const phases: Phase[] = [];
  iterations.forEach(({ rule, search }, k) => {
    const known = phases.find((phase) => phase.rule === rule && phase.search === search);
    if (known) known.count++;
    else phases.push({ rule, search, first: k, count: 1 });
  });
  return phases;
}
