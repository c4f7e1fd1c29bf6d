/** A test problem: an ordinary objective of any size, with a hand-written gradient. */
export interface TestProblem {
  /** The name in the literature, such as "DIXMAANA". */
  name: string;
  /** The size used in the published tables. */
  n: number;
  /** A valid size of about a dozen variables, or `n` when the size is fixed. */
  smallN: number;
  /** The absolute path of the source file, and the name of the objective in it. */
  file: string;
  functionName: string;
  start(n: number): number[];
  f(x: number[]): number;
  gradient(x: number[]): number[];
}
