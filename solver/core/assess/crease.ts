import { along, scattered, typicalSizes } from "../linear/directions";
import { floorOf } from "../model/kinks/floor";
import { Kind } from "../model/kinks/graph";
import type { Minorant } from "../model/kinks/minorant";
import type { Point } from "../model/point";
import type { Probe } from "../model/probe";
import type { Model } from "../model/problem";
import { violationAt } from "../model/region/violation";
import { steppedVariables } from "../model/tape/blockers";
import type { Tape } from "../model/tape/tape";
import type { Assessment, Crease, PointKind } from "./assessment";
import { effortFor } from "./effort";
import { Neighbourhood } from "./neighbourhood";
import { findDefect, findLowerStair } from "./soundness";
import { Travel } from "./travel";
import { judgeAfresh } from "./afresh";
import type { Origin } from "./origin";
import * as tolerance from "./tolerances";

/** The generic directions along which the minorant is held against f, both ways. */
const CHECKED_DIRECTIONS = 4;

/** The minorant as a smooth function in its own right, within the same bounds and constraints. */
export function modelOfMinorant(minorant: Minorant, { n, box, constraints }: Model): Model {
  const operations = minorant.graph.operand.length;
  return {
    n,
    box,
    constraints,
    value: (x) => minorant.forward(x),
    valueAndGradient: (x, gradient) => minorant.valueAndGradient(x, gradient),
    sourceCode: { operations, isDifferentiated: true, mayRound: false, record: () => undefined },
  };
}

/** The kinks whose sides meet within a share of the typical sizes of x. */
export function kinksAt(minorant: Minorant, x: Float64Array, sizes: Float64Array, share: number): number[] {
  const { first, kind, kinks, operand, weight } = minorant.graph;
  minorant.valueAndGradient(x, new Float64Array(x.length));
  const spreads = minorant.spreads(sizes);
  minorant.forward(x, true);
  const isMet = (node: number, j: number): boolean => {
    const own = minorant.graph.constant[node] * minorant.value[node];
    if (kind[node] === Kind.Norm) return own <= share * spreads[j] && spreads[j] > 0;
    let count = 0;
    for (let k = first[node]; k < first[node + 1]; k++) {
      if (own - weight[k] * minorant.value[operand[k]] <= share * spreads[j]) count++;
    }
    return count > 1 && spreads[j] > 0;
  };
  return [...kinks].filter(isMet);
}

/** Whether f is down to the least that a sum of absolute values, squares and hinges can be. */
function isOnFloor(minorant: Minorant, x: Float64Array, f: number): boolean {
  minorant.valueAndGradient(x, new Float64Array(x.length));
  return f - floorOf(minorant.graph) <= tolerance.NOISE_MARGIN * minorant.roundingBound();
}

/**
 * Whether a minorant is what it claims to be at x: it touches f there, it is beneath f all around, and no kink is
 * left in it that bends down. The last two hold by construction, unless a test in the source was misread.
 */
function supports(
  minorant: Minorant,
  probe: Probe,
  { x, f, sizes, descent }: { x: Float64Array; f: number; sizes: Float64Array; descent: number },
): boolean {
  const met = kinksAt(minorant, x, sizes, tolerance.OBSTACLE_RADII[0]);
  const gradient = new Float64Array(x.length);
  const beneath = minorant.valueAndGradient(x, gradient);
  const noise = tolerance.NOISE_MARGIN * minorant.roundingBound();
  const leftover = tolerance.LEFTOVER_FALL * Math.min(descent, Math.abs(f));
  if (!(Math.abs(f - beneath) <= noise + leftover)) return false;
  const weights = met.map((node) => minorant.weightOf(node));
  const spreads = minorant.spreads(sizes);
  const bendsDown = (node: number, j: number): boolean =>
    -weights[j] * spreads[minorant.graph.kinks.indexOf(node)] > tolerance.PRESSING_SLOPE * descent + noise;
  if (met.some((node, j) => weights[j] < 0 && bendsDown(node, j))) return false;
  for (let seed = 0; seed < CHECKED_DIRECTIONS; seed++) {
    const direction = scattered(x.length, 20 + seed, sizes);
    for (const side of [1, -1]) {
      const near = along(x, direction, side * tolerance.OBSTACLE_RADII[0]);
      const sharp = minorant.forward(near, true);
      const rounded = minorant.valueAndGradient(near, gradient);
      const slack =
        noise +
        tolerance.NOISE_MARGIN * minorant.roundingBound() +
        tolerance.KINK_AGREEMENT * Math.abs(sharp - rounded);
      if (probe.value(near) < Math.max(sharp, rounded) - slack) return false;
    }
  }
  return true;
}

function creaseAt(minorant: Minorant, x: Float64Array, sizes: Float64Array): Crease {
  const [radius] = tolerance.OBSTACLE_RADII;
  const count = kinksAt(minorant, x, sizes, radius).length;
  const direction = scattered(x.length, 4, sizes);
  const [before, after] = [-radius, radius].map((t) => along(x, direction, t));
  const [low, middle, high] = [before, x, after].map((point) => minorant.forward(point, true));
  return { count, across: { of: "slope", before, after, change: (low - middle + (high - middle)) / radius } };
}

/**
 * What a point on kinks is, given a minorant that is said to touch f there. The minorant is smooth, so it is judged
 * like any other function, and a minimum of it is one of f. Any other finding speaks of the minorant alone.
 */
export function assessOnKinks(
  probe: Probe,
  origin: Origin,
  { x, f }: Point,
  minorant: Minorant,
  poll: () => void,
): Assessment | undefined {
  const sizes = typicalSizes(x, origin.x);
  if (!supports(minorant, probe, { x, f, sizes, descent: Math.max(0, origin.f - f) })) return undefined;
  const { assessment } = judgeAfresh(modelOfMinorant(minorant, probe.model), origin, x, poll).verdict;
  if (!assessment || assessment.kind === "infeasible") return assessment;
  if (assessment.kind !== "minimum" && !isOnFloor(minorant, x, f)) return assessment;
  return { ...assessment, kind: "minimum", kink: undefined, crease: creaseAt(minorant, x, sizes) };
}

/** What no minorant shows: a lower stair behind a rounding or a test, and values that do not repeat. */
export function findHiddenFault(
  probe: Probe,
  origin: Origin,
  point: Point,
  tape: Tape,
): PointKind | undefined {
  const { model } = probe;
  if (!model.defect && !tape.isImpure && steppedVariables(tape).length === 0) return undefined;
  const travel = new Travel(origin.x);
  travel.include(point.x);
  const whole = { x: point.x, f: point.f, g: point.wholeGradient() };
  const neighbourhood = new Neighbourhood(probe, whole, travel, origin.f, effortFor(model, 0, false));
  const found = findDefect(neighbourhood) ?? findLowerStair(neighbourhood);
  return found?.kind === "hidden-fall" && violationAt(model, found.lower.x) > violationAt(model, point.x)
    ? undefined
    : found;
}
