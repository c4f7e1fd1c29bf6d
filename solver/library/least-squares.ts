import { residualsOf, sumOfSquares } from "../objective/calling/measure";
import { readObservations } from "../objective/calling/observations";
import { isRecord } from "../objective/describe-value";
import type { Measure } from "../objective/objective";
import { run, variablesOf, type AnyFunction } from "./run";
import type { MinimizeOptions, MinimizeResult, Widened, WithArgs } from "./types";

/** The points to fit. Each miss is divided by its `sigma`. */
export interface Data<X> {
  x: ArrayLike<X>;
  y: ArrayLike<number>;
  sigma?: number | ArrayLike<number>;
}

export type LeastSquaresOptions<Arguments extends unknown[] = never[], Variables = unknown> = Omit<
  MinimizeOptions<Arguments, Variables>,
  "gradient" | "maximize" | "likelihood"
>;

/** For a function of one value, which its constraints take too. */
type OptionsFor<Variables, Args extends unknown[] = []> = LeastSquaresOptions<
  [Widened<Variables>, ...Args],
  Widened<Variables>
>;
type OptionsForNumbers = LeastSquaresOptions<number[], number[]>;

export interface LeastSquaresResult<Variables> extends MinimizeResult<Variables> {
  /** At `x`. `f` is the sum of their squares. Empty when the function failed there. */
  residuals: number[];
}

/** Fits a model, `(x, p) => y` or `(p) => (x) => y`, to points. */
export function leastSquares<Variables, X>(
  model: (x: X, variables: Widened<Variables>) => number,
  start: Variables,
  options: OptionsFor<Variables> & { data: Data<X> },
): LeastSquaresResult<Widened<Variables>>;
export function leastSquares<Variables, X>(
  model: (variables: Widened<Variables>) => (x: X) => number,
  start: Variables,
  options: OptionsFor<Variables> & { data: Data<X> },
): LeastSquaresResult<Widened<Variables>>;
export function leastSquares<X>(
  model: (x: X, ...variables: number[]) => number,
  start: readonly [number, number, ...number[]],
  options: OptionsForNumbers & { data: Data<X> },
): LeastSquaresResult<number[]>;
/** Minimizes the sum of the squares of what a function of the variables, and then data, returns. */
export function leastSquares<Variables, Args extends unknown[]>(
  residuals: (variables: Widened<Variables>, ...args: Args) => ArrayLike<number>,
  start: Variables,
  options: OptionsFor<Variables, Args> & WithArgs<Args>,
): LeastSquaresResult<Widened<Variables>>;
/** Minimizes the sum of the squares of what a function returns. */
export function leastSquares<Variables>(
  residuals: (variables: Widened<Variables>) => ArrayLike<number>,
  start: Variables,
  options?: OptionsFor<Variables>,
): LeastSquaresResult<Widened<Variables>>;
/** The same for a function of several numbers. */
export function leastSquares(
  residuals: (...variables: number[]) => ArrayLike<number>,
  start: readonly [number, number, ...number[]],
  options?: OptionsForNumbers,
): LeastSquaresResult<number[]>;
export function leastSquares(
  fn: (...parameters: never[]) => unknown,
  start: unknown,
  { args, data, ...options }: LeastSquaresOptions & { args?: readonly unknown[]; data?: unknown } = {},
): LeastSquaresResult<unknown> {
  for (const name of ["maximize", "gradient", "likelihood"])
    if (Reflect.get(options, name))
      throw new TypeError(`leastSquares takes no ${name} option. Use minimize for that.`);
  const { sigma, ...unweighted } = Object(data) as Data<unknown>;
  const points = sigma === undefined && isRecord(data) ? unweighted : data;
  const takesX = data !== undefined && typeof fn === "function" && fn.length - (args?.length ?? 0) > 1;
  const variables = variablesOf(data === undefined ? "function" : "model", fn, start, {
    args,
    before: Number(takesX),
  });
  const measure: Exclude<Measure, { kind: "value" }> =
    data === undefined
      ? { kind: "residuals" }
      : { kind: "data", data: readObservations(points, "data", refuse), isCurried: !takesX };
  const residualsAt = residualsOf(variables.name, measure, (point, x) =>
    takesX
      ? (fn as AnyFunction)(x, ...variables.argumentsAt(point))
      : (fn as AnyFunction)(...variables.argumentsAt(point)),
  );
  const result = run(variables, (x) => sumOfSquares(residualsAt(x)), options, {
    measure,
    residuals: residualsAt,
  });
  return {
    ...result,
    residuals: Number.isNaN(result.f) ? [] : Array.from(residualsAt(Float64Array.from(result.x))),
  };
}

function refuse(message: string): never {
  throw new TypeError(message.replace(/^data/, "The data"));
}
