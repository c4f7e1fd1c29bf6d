import { finiteDifferences } from "../core/finite-difference";
import type { SolverOptions } from "../core/options";
import type { Problem } from "../core/problem";
import type { IterationRecord, Status } from "../core/records";
import type { StopReason } from "../core/run";
import { solve } from "../core/solve";
import { RunLog, verifyRun } from "../diagnose/without-source";
import { argumentBuilder, asNumber, gradientFlattener } from "../objective/arguments";
import { unknown } from "../objective/declared";
import { inferShape } from "../objective/infer-shape";
import type { Finding } from "../trace/finding";

/** `1` as `number`, so that a literal start does not narrow the type of the variables. */
export type Widened<T> = T extends number ? number : T;

export interface MinimizeOptions<Arguments extends unknown[], Variables> extends SolverOptions {
  /** Takes the objective's arguments and returns the variables' shape. Without it, central differences. */
  gradient?: (...parameters: Arguments) => Variables | ArrayLike<number>;
  /** Called after each line search, with a record to keep. Return false to cancel the run. */
  onIteration?: (iteration: IterationRecord) => boolean | void;
}

export interface MinimizeResult<Variables> {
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
  evaluations: { f: number; g: number };
  gradientSource: "user" | "finite-difference";
  method: string;
  /** What values alone can show, such as a saddle or a wrong gradient. They have no place in the source. */
  diagnostics: Pick<Finding, "code" | "severity" | "message">[];
  /** What the objective or its gradient threw, when `reason` is "threw". */
  error?: unknown;
}

type AnyFunction = (...parameters: unknown[]) => unknown;

/** Minimizes a function of one number, one array, or one object of numbers and arrays. */
export function minimize<Variables>(
  objective: (variables: Widened<Variables>) => number,
  start: Variables,
  options?: MinimizeOptions<[Widened<Variables>], Widened<Variables>>,
): MinimizeResult<Widened<Variables>>;
/** Minimizes a function of several numbers. A function of one number starts from a number. */
export function minimize<Objective extends (...variables: number[]) => number>(
  objective: Objective,
  start: Parameters<Objective>["length"] extends 1 | 0 ? never : readonly number[],
  options?: MinimizeOptions<number[], number[]>,
): MinimizeResult<number[]>;
export function minimize(
  objective: (...parameters: never[]) => number,
  initial: unknown,
  { gradient, onIteration, ...options }: MinimizeOptions<never[], unknown> = {},
): MinimizeResult<unknown> {
  for (const [role, value] of Object.entries({ objective, gradient: gradient ?? objective })) {
    if (typeof value !== "function") throw new TypeError(`The ${role} must be a function.`);
  }
  const name = objective.name || "The objective";
  const spread = objective.length > 1;
  const parameters = Array.from({ length: objective.length }, () => unknown);
  const variables = spread ? { kind: "array" as const, items: parameters } : unknown;
  const { shape, start } = inferShape(initial, { variables, spread }, name);
  const argumentsAt = argumentBuilder(shape);
  const flatten = gradientFlattener(shape, "The gradient");
  const n = start.length;
  const value = (x: Float64Array): number => asNumber((objective as AnyFunction)(...argumentsAt(x)), name);
  const valueAndGradient: Problem["valueAndGradient"] = (x, into) => {
    const f = value(x);
    flatten((gradient as AnyFunction)(...argumentsAt(x)), into);
    return f;
  };
  const problem = gradient ? { n, value, valueAndGradient } : finiteDifferences({ n, value }, start);

  let cancelled = false;
  const log = new RunLog();
  const result = solve(problem, start, options, {
    shouldStop: () => cancelled,
    onIteration: (record, line) => {
      log.observe(record, line);
      if (onIteration?.(structuredClone(record)) === false) cancelled = true;
    },
  });
  const { status, message, remarks } = verifyRun({ name, shape, start, problem, options }, result, log);
  const best = argumentsAt(result.x);
  return {
    status,
    reason: result.reason,
    message,
    f: result.f,
    x: Array.from(result.x),
    argument: spread ? best : best[0],
    gradientNorm: result.gradientNorm,
    iterations: result.iterations,
    evaluations: result.evaluations,
    gradientSource: gradient ? "user" : "finite-difference",
    method: result.method.method,
    diagnostics: remarks,
    ...(result.thrown && { error: result.thrown.error }),
  };
}
