import { difference, indicesWhere, relativeLength } from "../linear/directions";
import type { Assessment, Break, PointKind } from "./assessment";
import { Exploration } from "./explore";
import type { Neighbourhood } from "./neighbourhood";
import { findBarrier, findEdge, findKink, hasCollapsed } from "./obstacles";
import { curvesDown, curvesUp, hasRealSlope } from "./quadratic";
import { findDefect, findFallOffCorner, findLowerStair } from "./soundness";
import * as tolerance from "./tolerances";

/**
 * Why a point is assessed. A run that could go on asks only whether it is done, to some accuracy. One that is
 * "stuck" cannot go on, and one that is "satisfied" has met the tolerance that the user chose.
 */
export type Occasion = tolerance.Accuracy | "stuck" | "satisfied";

/** The variables that a move takes further than rounding may excuse. */
function unknownVariables({ travel, x }: Neighbourhood, move: Float64Array): number[] {
  return indicesWhere(
    x.length,
    (i) => Math.abs(move[i]) > travel.allowance(i, x[i], tolerance.ROUNDING_ACCURACY),
  );
}

/** Whether noise of this size leaves nothing to be read from the values of f. */
function isSwamped(neighbourhood: Neighbourhood, noise: number, share: number): boolean {
  const { descent, f, sizes, travel, x } = neighbourhood;
  // A constant in f is no measure of it, but a run that started at its answer has no other.
  const hasStayed =
    descent <= noise || relativeLength(difference(x, travel.start), sizes) <= tolerance.LEAST_TRAVEL;
  if (f === 0 || (descent <= tolerance.CLEAR_RISE * noise && neighbourhood.hasVanished)) return false;
  return noise > share * descent + (hasStayed ? tolerance.SWAMPED.withCurvature * Math.abs(f) : 0);
}

/** The variables that noise leaves unknown, at a point that is otherwise a minimum. */
function drownedVariables(neighbourhood: Neighbourhood, exploration: Exploration | undefined): number[] {
  const { f, lastDigitWorth, probe, quadratic, sizes, x } = neighbourhood;
  const noise = lastDigitWorth + (probe.model.approximateGradient ? neighbourhood.noise : 0);
  const isUnreadable =
    isSwamped(neighbourhood, noise, tolerance.SWAMPED.withCurvature) ||
    (exploration && isSwamped(neighbourhood, exploration.heights.resolution(), tolerance.SWAMPED.alone));
  if (isUnreadable) return neighbourhood.isAtZero(0, tolerance.ROUNDING_ACCURACY) ? [] : [...x.keys()];
  const isStill = (i: number): boolean =>
    Math.abs(neighbourhood.travel.start[i]) <= tolerance.NOISE_MARGIN * move[i];
  const { move, worth } = quadratic.uncertainty();
  if (neighbourhood.isNegligible(move, worth, tolerance.ROUNDING_ACCURACY)) return [];
  // A variable that was and is 0 to within its uncertainty has no size of its own.
  const lengths = x.map((value, i) =>
    Math.abs(value) <= move[i] && isStill(i) ? Math.max(sizes[i], 1) : value,
  );
  if (worth <= tolerance.FULL_ACCURACY.relative ** 2 * (Math.abs(f) + neighbourhood.variationOver(lengths)))
    return [];
  const unknown = unknownVariables(neighbourhood, move);
  return unknown.length > 0 ? unknown : [...x.keys()];
}

/** A kink is harmless only where the slope is zero on it. Differences straddle it, so their zero says nothing. */
function restsOnKink({ descent, probe, quadratic, exactTape }: Neighbourhood): boolean {
  const isPressed = quadratic.sections.some(
    ({ slope }) => Math.abs(slope) > tolerance.PRESSING_SLOPE * descent,
  );
  return !isPressed && (exactTape !== undefined || !probe.model.approximateGradient);
}

/** What holds a run at a point that the curvature alone does not confirm. Undefined if it is a minimum after all. */
function scrutinize(
  neighbourhood: Neighbourhood,
  exploration: Exploration,
  isSettled: boolean,
  isSatisfied: boolean,
): { found?: PointKind; kink?: Break } {
  const edge = isSatisfied ? undefined : findEdge(neighbourhood);
  if (edge?.kind === "pole" || hasCollapsed(neighbourhood)) return { found: { kind: "pole" } };
  if (edge) return { found: edge };
  let kink: Break | undefined;
  for (const radius of tolerance.OBSTACLE_RADII.slice(0, isSettled || isSatisfied ? -1 : undefined)) {
    kink ??= findKink(neighbourhood, radius);
  }
  if (!isSettled && !isSatisfied) kink ??= findBarrier(neighbourhood);
  const found = exploration.run();
  const isOnStairs = isSettled && found && "jump" in found && found.jump;
  if (!kink || isOnStairs || found?.kind === "runaway") return { found };
  if (!found && isSettled && restsOnKink(neighbourhood)) return { kink };
  return { found: { kind: "kink", kink, lower: found && "lower" in found ? found.lower : undefined } };
}

/** Whether a run that could go on has nothing to gain by it. */
function isDone(neighbourhood: Neighbourhood, accuracy: tolerance.Accuracy): boolean {
  const { step, predictedReduction: fall, sections } = neighbourhood.quadratic;
  if (neighbourhood.isAtZero(fall, accuracy)) return true;
  if (sections.some((one) => hasRealSlope(one) && curvesDown(one))) return false;
  // Finite differences cannot follow a slope once the values no longer show the fall.
  const isBlind = neighbourhood.probe.model.approximateGradient && neighbourhood.isHiddenByNoise(fall);
  return neighbourhood.isNegligible(step, fall, isBlind ? tolerance.ACCEPTABLE_ACCURACY : accuracy);
}

function kindOf(neighbourhood: Neighbourhood, occasion: Occasion): PointKind {
  const { probe, quadratic } = neighbourhood;
  const { step, predictedReduction } = quadratic;
  const isFinal = typeof occasion === "string";
  const isSettled = isFinal
    ? neighbourhood.isAsGoodAsItGets(step, predictedReduction)
    : isDone(neighbourhood, occasion);
  if (!isFinal && !isSettled) return { kind: "slope" };

  const defect = findDefect(neighbourhood);
  if (defect) return defect;
  const isSatisfied = occasion === "satisfied";
  const exploration =
    isSettled && quadratic.degenerate.length === 0 ? undefined : new Exploration(neighbourhood, isSettled);
  const { found, kink } = exploration ? scrutinize(neighbourhood, exploration, isSettled, isSatisfied) : {};
  if (found && found.kind !== "slope") return found;
  const stair = findLowerStair(neighbourhood) ?? (isSettled ? findFallOffCorner(neighbourhood) : undefined);
  if (stair) return stair;

  // The tolerance that the user chose stands, unless the gradient that met it may be only noise.
  const mayBeDrowned = !isSatisfied || probe.model.approximateGradient;
  if (!isSettled && mayBeDrowned && neighbourhood.isHiddenByNoise(predictedReduction) && !found) {
    return { kind: "noise", variables: unknownVariables(neighbourhood, step) };
  }
  if (found || !isSettled) return found ?? { kind: "slope" };
  const variables = mayBeDrowned ? drownedVariables(neighbourhood, exploration) : [];
  return variables.length > 0
    ? { kind: "noise", variables }
    : { kind: "minimum", kink, isLevel: exploration?.hasLevel, levels: exploration?.longLevels };
}

/** Says what a point is. It is a minimum only where that is confirmed. */
export function assess(neighbourhood: Neighbourhood, occasion: Occasion): Assessment {
  const { sections, step, predictedReduction, diagonal } = neighbourhood.quadratic;
  const found = kindOf(neighbourhood, occasion);
  // Differences may confirm a minimum, but only the exact expansion, where there is one, may deny it.
  const isDenied = found.kind !== "minimum" && (found.kind !== "slope" || occasion === "stuck");
  const sharper = isDenied ? neighbourhood.sharpened() : undefined;
  if (sharper) return assess(sharper, occasion);
  const [positive, negative] = [curvesUp, curvesDown].map((test) => sections.filter(test).length);
  return {
    ...found,
    step,
    predictedReduction,
    diagonal,
    inertia: { positive, negative, zero: sections.length - positive - negative },
  };
}
