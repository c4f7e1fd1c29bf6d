import { fileURLToPath } from "node:url";

/**
 * A test problem: an ordinary objective of any size, with a hand-written gradient. `f` and `gradient` take the
 * size from `x.length`, also accept a Float64Array, and never change `x`.
 *
 * A size is always the number of variables. Sizes are not checked, and these problems restrict them:
 *
 * | Problems                | n                                                             |
 * | ----------------------- | ------------------------------------------------------------- |
 * | EIGENALS, EIGENBLS      | p(p + 1): each eigenvalue, then a column of a p × p matrix    |
 * | FMINSURF, FMINSRF2      | p²: a p × p grid, column by column                            |
 * | MSQRTALS, MSQRTBLS      | p², p ≥ 3: a p × p matrix, row by row                         |
 * | SPMSRTLS                | 3m − 2: the band of a tridiagonal m × m matrix, row by row    |
 * | VAREIGVL                | p + 1: an eigenvector of a p × p matrix, then its eigenvalue  |
 * | CRAGGLVY, SROSENBR      | even                                                          |
 * | DIXMAANA to DIXMAANL    | a multiple of 3                                               |
 * | POWELLSG, WOODS         | a multiple of 4                                               |
 * | BROWNAL                 | at least 10                                                   |
 * | CHNROSNB, ERRINROS      | at most 50                                                    |
 * | any with `smallN === n` | use `n`                                                       |
 */
export interface TestProblem {
  /** The name in the literature, such as "DIXMAANA". */
  name: string;
  /** The size used in the published tables. */
  n: number;
  /** A valid size of about a dozen variables, or `n` when that is fixed or already as small. */
  smallN: number;
  /** The absolute path of the source file, and the name of the objective in it. */
  file: string;
  functionName: string;
  /** The published minimum values of f for size `n`, local ones too, lowest first, to six digits. */
  minima?: number[];
  start(n: number): number[];
  f(x: number[]): number;
  gradient(x: number[]): number[];
}

/** The exports of a problem file: `name`, `nameGradient` and `nameStart` for each of its problems. */
export type ProblemModule = Record<string, unknown>;

/** The parts of a problem that its source file provides. `path` is relative to this folder. */
export function problemIn(
  path: string,
  module: ProblemModule,
  functionName: string,
): Omit<TestProblem, "name" | "n" | "smallN"> {
  return {
    file: fileURLToPath(new URL(path, import.meta.url)),
    functionName,
    f: module[functionName] as TestProblem["f"],
    gradient: module[`${functionName}Gradient`] as TestProblem["gradient"],
    start: module[`${functionName}Start`] as TestProblem["start"],
  };
}
