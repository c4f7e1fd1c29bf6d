import { asNumber } from "../objective/arguments";
import { run, variablesOf, type AnyFunction } from "./run";
import type { MinimizeOptions, MinimizeResult, Numbers, Widened, WithArgs } from "./types";

/** Minimizes a function of the variables, and then data. */
export function minimize<Variables, Args extends unknown[]>(
  objective: (variables: Widened<Variables>, ...args: Args) => number,
  start: Variables,
  options: MinimizeOptions<[Widened<Variables>, ...Args], Widened<Variables>> & WithArgs<Args>,
): MinimizeResult<Widened<Variables>>;
/** Minimizes a function of several numbers, and then data. */
export function minimize<Start extends readonly [number, number, ...number[]], Args extends unknown[]>(
  objective: (...parameters: [...Numbers<Start>, ...Args]) => number,
  start: Start,
  options: MinimizeOptions<[...Numbers<Start>, ...Args], number[]> & WithArgs<Args>,
): MinimizeResult<number[]>;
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
  start: unknown,
  { args, ...options }: MinimizeOptions<never[], unknown> & Partial<WithArgs<unknown[]>> = {},
): MinimizeResult<unknown> {
  const variables = variablesOf("objective", objective, start, { args });
  const value = (x: Float64Array): number =>
    asNumber((objective as AnyFunction)(...variables.argumentsAt(x)), variables.name);
  return run(variables, value, options);
}
