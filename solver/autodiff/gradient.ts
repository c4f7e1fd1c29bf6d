import type { Problem } from "../core/problem";
import type { Finding } from "../trace/finding";
import type { GradientSource } from "../trace/records";

/** The objective with a gradient. Its properties change if it has to fall back during a run. */
export interface Differentiated extends Problem {
  readonly source: GradientSource;
  /** In plain words, such as "compiled adjoint code". */
  readonly detail: string;
  /** The `no-automatic-gradient` findings so far. */
  readonly findings: readonly Finding[];
}
