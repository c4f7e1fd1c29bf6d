import type { SolveOptions } from "../core/options";
import type { EvaluationCounts, IterationRecord, Status } from "../core/terms/records";
import type { StopReason } from "../core/terms/run";
import type { Finding } from "../trace/finding";
import type { MinimumRecord } from "../trace/minima";
import type { Holding } from "../trace/region";
import type { Uncertainty } from "../trace/statistics";

/** `1` as `number`, so that a literal start does not narrow the type of the variables. */
export type Widened<T> = T extends number ? number : T;

/** Bounds in the variables' shape, for a part of it, or one number for all. `null` and ±Infinity are no bound. */
export type Bounds<Variables> =
  | number
  | null
  | (Variables extends number
      ? never
      : Variables extends ArrayLike<infer Item>
        ? ArrayLike<Bounds<Item>> | { [index: number]: Bounds<Item> }
        : Variables extends object
          ? { [Key in keyof Variables]?: Bounds<Variables[Key]> }
          : unknown);

export type Side = number | ArrayLike<number> | readonly ArrayLike<number>[];
export type Relation = "<=" | ">=" | "==" | "<" | ">" | "===";

/** Both sides of a constraint with their relation, as in `[a + b, "<=", 1]` or `[0, "<=", a, "<=", 1]`. */
export type Comparison = readonly [Side, Relation, Side] | readonly [Side, Relation, Side, Relation, Side];

export interface MinimizeOptions<Arguments extends unknown[], Variables> extends SolveOptions {
  /** Takes the objective's arguments and returns the variables' shape. Without it, central differences. */
  gradient?: (...parameters: Arguments) => Variables | ArrayLike<number>;
  /** The function is never called outside these. A start that is outside them is moved in. */
  lower?: Bounds<NoInfer<Variables>>;
  upper?: Bounds<NoInfer<Variables>>;
  /** The variables that keep their starting values, by name as in `"w[0]"`, or by index in the flat `x`. */
  fixed?: string | readonly (string | number)[];
  /** Each takes the objective's arguments. Their slopes come from differences. */
  subjectTo?:
    ((...parameters: Arguments) => Comparison) | readonly ((...parameters: Arguments) => Comparison)[];
  /** Looks for the highest value. `f`, the records and `gradient` keep the objective's own sign. */
  maximize?: boolean;
  /** The objective is a negative log-likelihood, or with `maximize` a log-likelihood, and so has `statistics`. */
  likelihood?: boolean;
  /** The variable of a fit whose profile interval is wanted, by name or by index in the flat `x`. */
  profile?: string | number;
  /** Called after each line search, with a record to keep. Return false to cancel the run. */
  onIteration?: (iteration: IterationRecord) => boolean | void;
}

export interface MinimizeResult<Variables> extends Uncertainty, Holding {
  status: Status;
  /** Why the solver stopped. `status` also takes the checks after it into account. */
  reason: StopReason;
  /** Why the run ended, in plain words. */
  message: string;
  f: number;
  /** The best point seen, flat. */
  x: number[];
  /** The same point in the shape of the start. */
  argument: Variables;
  /** The largest component of the gradient at `x`. */
  gradientNorm: number;
  iterations: number;
  evaluations: EvaluationCounts;
  /** Every call of the objective: differences and checks too. */
  calls: number;
  /** With `global`: the distinct minima that were confirmed, best first, and the number of descents. */
  minima?: MinimumRecord[];
  starts?: number;
  gradientSource: "user" | "finite-difference";
  method: string;
  /** What values alone can show, such as a saddle or a wrong gradient. They have no place in the source. */
  diagnostics: Pick<Finding, "code" | "severity" | "message">[];
  /** What the objective or its gradient threw, when `reason` is "threw". */
  error?: unknown;
}

/** Data for the function, which gets it after the variables. */
export interface WithArgs<Args extends unknown[]> {
  args: readonly [...Args];
}

/** A number for each entry of a start. */
export type Numbers<Start extends readonly number[]> = { -readonly [K in keyof Start]: number };
