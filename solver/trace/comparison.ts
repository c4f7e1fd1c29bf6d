import { formatNumber, formatSeconds } from "./format";
import type { RunResult } from "./records";

export const defaultComparedMethods = ["auto", "cg-descent", "lbfgs", "cga", "cg+"];

export type ComparedResult = Pick<
  RunResult,
  "method" | "status" | "f" | "gradientNorm" | "iterations" | "evaluations" | "calls" | "seconds"
>;

export interface ComparisonColumn {
  title: string;
  numeric: boolean;
  cell(result: ComparedResult): string;
}

/** The table that the panel and `downhill compare` both show, one row per result. */
export const comparisonColumns: ComparisonColumn[] = [
  { title: "Method", numeric: false, cell: ({ method }) => method },
  { title: "Outcome", numeric: false, cell: ({ status }) => status },
  { title: "f", numeric: true, cell: ({ f }) => formatNumber(f, 6) },
  { title: "f evals", numeric: true, cell: ({ evaluations }) => String(evaluations.f) },
  { title: "g evals", numeric: true, cell: ({ evaluations }) => String(evaluations.g) },
  { title: "Calls", numeric: true, cell: ({ calls }) => String(calls ?? "") },
  {
    title: "Time",
    numeric: true,
    cell: ({ seconds }) => (Number.isNaN(seconds) ? "" : formatSeconds(seconds)),
  },
  { title: "Iterations", numeric: true, cell: ({ iterations }) => String(iterations) },
  { title: "Gradient", numeric: true, cell: ({ gradientNorm }) => formatNumber(gradientNorm, 2) },
];
