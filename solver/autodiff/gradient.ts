import type { CallMeter } from "../core/model/calls";
import type { Problem } from "../core/model/problem";
import type { Objective } from "../objective/objective";
import type { Finding } from "../trace/finding";
import type { GradientSource } from "../trace/records";

/** An objective whose evaluations on a tape, or by compiled code, count as calls too. */
export type MeteredObjective = Objective & { readonly calls?: CallMeter };

/** What the gradient's tape has shown of the objective, at no extra cost. */
export interface TapeFacts {
  /** Whether a value that depends on x went through a staircase. */
  hasRounded: boolean;
  /** Whether one went through a corner or a test. */
  hasSwitched: boolean;
  /** The latest evaluation had at least this many. */
  operations: number;
  /** How many of them multiplied a value by itself, or by a multiple of itself as far as can be told. */
  squares: number;
}

/** The objective with a gradient. Its properties change if it has to fall back during a run. */
export interface Differentiated extends Problem {
  readonly source: GradientSource;
  /** In plain words, such as "compiled adjoint code". */
  readonly detail: string;
  /** The `no-automatic-gradient` findings so far. */
  readonly findings: readonly Finding[];
  /** The work of a gradient for each operation, in multiplications. Undefined where it is about that of compiled code. */
  readonly gradientWork?: number;
  /** Undefined for a gradient that is not automatic. */
  readonly seen: TapeFacts | undefined;
}
