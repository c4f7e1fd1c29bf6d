import { problemIn, type ProblemModule, type TestProblem } from "../problem";
import * as bard from "./bard";
import * as beale from "./beale";
import * as biggsExp6 from "./biggs-exp6";
import * as box3d from "./box3d";
import * as brownBadlyScaled from "./brown-badly-scaled";
import * as brownDennis from "./brown-dennis";
import * as chebyquad from "./chebyquad";
import * as freudensteinRoth from "./freudenstein-roth";
import * as gaussian from "./gaussian";
import * as gulf from "./gulf";
import * as helicalValley from "./helical-valley";
import * as jennrichSampson from "./jennrich-sampson";
import * as kowalikOsborne from "./kowalik-osborne";
import * as meyer from "./meyer";
import * as osborne1 from "./osborne1";
import * as osborne2 from "./osborne2";
import * as penalty2 from "./penalty2";
import * as powellBadlyScaled from "./powell-badly-scaled";
import * as powellSingular from "./powell-singular";
import * as trigonometric from "./trigonometric";
import * as watson from "./watson";
import * as wood from "./wood";

/** The prefix keeps these apart from CUTEst's problems of the same name, which may differ in start or size. */
function mgh(
  file: string,
  module: ProblemModule,
  functionName: string,
  n: number,
  minima: number[],
): TestProblem {
  const name = `MGH_${file.toUpperCase().replaceAll("-", "_")}`;
  return { name, n, smallN: n, minima, ...problemIn(`mgh/${file}.ts`, module, functionName) };
}

/**
 * Small, mostly ill-conditioned problems from J. Moré, B. Garbow and K. Hillstrom, "Testing unconstrained
 * optimization software", ACM Trans. Math. Software 7(1), 17-41, 1981. The second minima of Bard and of
 * Kowalik–Osborne are limits, approached as some variables go to infinity.
 */
export const mghProblems: TestProblem[] = [
  mgh("freudenstein-roth", freudensteinRoth, "freudensteinRoth", 2, [0, 48.9842]),
  mgh("powell-badly-scaled", powellBadlyScaled, "powellBadlyScaled", 2, [0]),
  mgh("brown-badly-scaled", brownBadlyScaled, "brownBadlyScaled", 2, [0]),
  mgh("beale", beale, "beale", 2, [0]),
  mgh("jennrich-sampson", jennrichSampson, "jennrichSampson", 2, [124.362]),
  mgh("helical-valley", helicalValley, "helicalValley", 3, [0]),
  mgh("bard", bard, "bard", 3, [8.21487e-3, 17.4286]),
  mgh("gaussian", gaussian, "gaussian", 3, [1.12793e-8]),
  mgh("meyer", meyer, "meyer", 3, [87.9458]),
  mgh("gulf", gulf, "gulf", 3, [0]),
  mgh("box3d", box3d, "box3d", 3, [0]),
  mgh("powell-singular", powellSingular, "powellSingular", 4, [0]),
  mgh("wood", wood, "wood", 4, [0]),
  mgh("kowalik-osborne", kowalikOsborne, "kowalikOsborne", 4, [3.07505e-4, 1.02734e-3]),
  mgh("brown-dennis", brownDennis, "brownDennis", 4, [85822.2]),
  mgh("osborne1", osborne1, "osborne1", 5, [5.46489e-5]),
  mgh("biggs-exp6", biggsExp6, "biggsExp6", 6, [0, 5.65565e-3]),
  mgh("osborne2", osborne2, "osborne2", 11, [4.01377e-2]),
  mgh("watson", watson, "watson", 9, [1.39976e-6]),
  mgh("penalty2", penalty2, "penalty2", 10, [2.9366e-4]),
  mgh("trigonometric", trigonometric, "trigonometric", 10, [0, 2.79506e-5]),
  mgh("chebyquad", chebyquad, "chebyquad", 8, [3.51687e-3]),
];
