import type { Assessment } from "../core/assess/assessment";
import { NOISE_MARGIN } from "../core/assess/tolerances";
import { indicesWhere } from "../core/linear/directions";
import type { Tape } from "../core/model/tape/tape";
import { formatCount } from "../trace/format";
import type { Statistics } from "../trace/statistics";
import { covarianceOf } from "./covariance";
import { observedInformation, recordedSquares, returnedSquares, type Optimum, type Squares } from "./fit";
import { criticalValue } from "./quantile";

/** The correlations of more variables would be no reading matter, and their cost grows with the square. */
export const MOST_VARIABLES = 100;
/** The most entries of a Jacobian: about 160 MB. */
const MOST_ENTRIES = 2e7;

/** What the user has said of f, and what else is at hand. */
export interface Claims {
  isLikelihood: boolean;
  /** True when each residual is already divided by its known error. */
  hasSigma: boolean;
  residuals?: (x: Float64Array) => Float64Array | undefined;
  /** A recording at the optimum, if it is cheap, or else worth its cost as the only way to the squares. */
  record(isNeeded: boolean): Tape | undefined;
  /** About how many squares an evaluation takes, where that is known. */
  squares?: number;
}

/** Statistics, with what a profile needs of them. */
export interface Estimate {
  statistics: Statistics;
  /** How far f at a point has risen above the optimum, in units of χ². */
  riseAt(x: Float64Array, f: number): number;
  /** The standard errors to each side of a 95% interval. */
  criticalValue: number;
  /** For each variable, how the others follow it to first order. */
  covariance: Float64Array[];
}

const assumptions = {
  scatter:
    "The errors assume that the model is right, and that its misses are independent and of one size, which is read from the fit.",
  sigma:
    "The errors assume that the model is right, and that each miss is independent, with sigma as its standard deviation.",
  likelihood:
    "The errors assume that f is the log-likelihood of the right model, up to its sign, and that there is plenty of data.",
};

function obstacleIn(assessment: Assessment): string | undefined {
  if (assessment.kind !== "minimum") return "the run stopped short of the exact minimum";
  if (assessment.kink || assessment.crease) return "the result lies on a kink, where f has no curvature";
  if (assessment.resolution) return "f changes in steps";
  return assessment.activity?.rows.length ? "a constraint holds the result" : undefined;
}

const without = (reason: string): { note: string } => ({ note: `There are no error bars, since ${reason}.` });

function squaresOf(
  optimum: Optimum,
  { record, residuals, squares = 0 }: Claims,
  free: number,
): Squares | undefined {
  const tape = record(!residuals && squares > free);
  const recorded = tape && recordedSquares(optimum, tape);
  // A residual that does not depend on the variables is an observation too, which only the function itself counts.
  const returned = residuals && returnedSquares(optimum, residuals);
  return recorded && returned
    ? { ...recorded, count: returned.count, sum: returned.sum }
    : (recorded ?? returned);
}

/** The standard errors of a fit, or why it has none. A function that is no fit gets neither. */
export function estimate(
  optimum: Optimum,
  assessment: Assessment,
  claims: Claims,
): Estimate | { note?: string } {
  const { probe, x, f } = optimum;
  const { isLikelihood, hasSigma } = claims;
  const { box } = probe.model;
  const n = x.length;
  const free = indicesWhere(n, (i) => !box || (x[i] !== box.lower[i] && x[i] !== box.upper[i]));
  const isDeclared = isLikelihood || claims.residuals !== undefined;
  if (n > MOST_VARIABLES) {
    return isDeclared || (claims.squares ?? 0) > 2 * n
      ? without(`they are skipped above ${MOST_VARIABLES} variables`)
      : {};
  }
  const squares = isLikelihood ? undefined : squaresOf(optimum, claims, free.length);
  // A bound that stops a variable of Rosenbrock's function does not make observations of its two terms.
  const unfixed = box ? indicesWhere(n, (i) => !box.isFixed(i)).length : n;
  if (!isDeclared && !(squares && squares.count > unfixed)) return {};
  const obstacle = obstacleIn(assessment);
  if (obstacle) return without(obstacle);
  if (free.length === 0) return without("every variable is fixed or on a bound");
  if (squares && squares.count * free.length > MOST_ENTRIES)
    return without("there are too many points to keep");
  if (squares && squares.count <= free.length && !hasSigma) {
    return without(
      `${formatCount(squares.count, "point")} cannot show the scatter about a fit of ${formatCount(free.length, "variable")}`,
    );
  }
  if (squares && !hasSigma && squares.sum <= NOISE_MARGIN * squares.rounding) {
    return isDeclared ? without("the model meets the data exactly") : {};
  }

  const information =
    squares ?? (isLikelihood ? observedInformation(optimum, claims.record(false)) : undefined);
  const covariance = information && covarianceOf(information, n, free);
  if (!covariance) return without("a derivative is not finite at the result");
  const { rows, rank, undetermined } = covariance;
  for (const direction of assessment.kind === "minimum" ? (assessment.levels ?? []) : []) {
    for (const i of direction.variables) undetermined.add(i);
  }
  const hasError = (i: number): boolean => rows[i][i] > 0 && !undetermined.has(i);
  if (!free.some(hasError)) return isDeclared ? without("the data determine none of the variables") : {};

  const degreesOfFreedom = squares && squares.count - rank;
  const scatter = squares && degreesOfFreedom ? squares.sum / degreesOfFreedom : undefined;
  const variance = squares && !hasSigma ? (scatter as number) : 1;
  const deviation = rows.map((row, i) => Math.sqrt(row[i]));
  const correlationOf = (i: number, j: number): number =>
    i === j
      ? 1
      : Math.max(-1, Math.min(1, rows[Math.min(i, j)][Math.max(i, j)] / (deviation[i] * deviation[j])));
  return {
    statistics: {
      kind: squares ? "least-squares" : "likelihood",
      standardErrors: deviation.map((value, i) => (hasError(i) ? Math.sqrt(variance) * value : null)),
      correlation: rows.map((_, i) =>
        rows.map((_, j) => (hasError(i) && hasError(j) ? correlationOf(i, j) : null)),
      ),
      ...(squares && { observations: squares.count, degreesOfFreedom }),
      ...(hasSigma && scatter !== undefined && { reducedChiSquare: scatter }),
      assumption: assumptions[squares ? (hasSigma ? "sigma" : "scatter") : "likelihood"],
    },
    riseAt: (y, value) =>
      squares ? (squares.sumAt(y, value) - squares.sumAt(x, f)) / variance : 2 * (value - f),
    criticalValue: criticalValue(squares && !hasSigma ? degreesOfFreedom : Infinity),
    covariance: rows,
  };
}
