import {
  along,
  difference,
  multiplied,
  normalized,
  product,
  relativeLength,
  scattered,
} from "../linear/directions";
import { dot } from "../linear/vectors";
import { localLength } from "../model/expansion/expansion";
import { roughnessOf, type Roughness } from "../model/roughness";
import { isSmooth } from "../model/tape/blockers";
import { isLogarithm } from "../model/tape/operations";
import type { Tape } from "../model/tape/tape";
import type { Break, PointKind } from "./assessment";
import type { Neighbourhood } from "./neighbourhood";
import * as tolerance from "./tolerances";

/** A bend that is thousands of times narrower than the radius holds a run as a kink does. */
const KINK_HALVINGS = 12;
const EDGE_BISECTIONS = 40;
/** The distances from an edge at which a pole is read, as shares of the typical sizes. */
const APPROACH = [1e-6, 1e-9, 1e-12];

/** The steepest way down when each variable is measured against its typical size. */
function downhillOf({ gradient, sizes }: Neighbourhood): Float64Array | undefined {
  const scaled = normalized(
    product(gradient, sizes),
    sizes.map(() => 1),
  );
  return scaled && multiplied(product(scaled, sizes), -1);
}

function roughnessAlong(
  neighbourhood: Neighbourhood,
  from: Float64Array,
  direction: Float64Array,
  interval: [number, number],
  { halvings, floor = neighbourhood.noise }: { halvings?: number; floor?: number },
): (Break & Pick<Roughness, "kind">) | undefined {
  if (neighbourhood.exactTape && isSmooth(neighbourhood.exactTape)) return undefined;
  const lastDigit =
    Number.EPSILON /
    relativeLength(
      direction,
      from.map((value) => Math.abs(value) || Infinity),
    );
  const inputRounding = tolerance.INPUT_ROUNDING * neighbourhood.variationOver(from);
  // Away from the point f has a slope, along the line and across it, which turns the rounding of x into noise.
  const noise = (values: readonly number[], spacing: number): number => {
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const lengthwise = lastDigit < Infinity ? ((high - low) * lastDigit) / spacing : 0;
    const across = Math.sqrt(inputRounding * Math.abs(low - neighbourhood.f));
    // What a sum of n like terms has gained since the point is rounded n times, and all one way.
    const summed = from.length * Number.EPSILON * Math.abs(high - neighbourhood.f);
    return floor + Number.EPSILON * Math.max(high, -low) + summed + lengthwise + across;
  };
  const found = roughnessOf(
    (t) => neighbourhood.probe.valueAlong(from, direction, t),
    interval,
    noise,
    halvings,
  );
  if (!found || found.kind === "edge") return undefined;
  const [before, after] = [found.from, found.to].map((t) => along(from, direction, t));
  return {
    kind: found.kind,
    of: found.kind === "jump" ? "value" : "slope",
    before,
    after,
    change: found.change,
  };
}

/** A jump in f on the straight way between two points. Steps so fine that they pass for noise count on request. */
export function jumpBetween(
  neighbourhood: Neighbourhood,
  from: Float64Array,
  to: Float64Array,
  isFine = false,
): Break | undefined {
  const found = roughnessAlong(neighbourhood, from, difference(to, from), [0, 1], {
    floor: isFine ? 0 : undefined,
  });
  return found?.kind === "jump" ? found : undefined;
}

/** A kink or a jump within a radius of the point. */
export function findKink(neighbourhood: Neighbourhood, radius: number): Break | undefined {
  const { sizes, x } = neighbourhood;
  for (const direction of [downhillOf(neighbourhood), scattered(x.length, 4, sizes)]) {
    if (!direction) continue;
    const length = radius * Math.sqrt(localLength(neighbourhood, direction));
    // An interval that is off centre never samples the break itself, where the slope is a convention.
    const found = roughnessAlong(neighbourhood, x, direction, [-0.7 * length, length], {
      halvings: KINK_HALVINGS,
    });
    if (found) return found;
  }
  return undefined;
}

/** A jump that bars Newton's step before it has gained anything, however tiny the variables are beside that step. */
export function findBarrier(neighbourhood: Neighbourhood): Break | undefined {
  const { f, probe, quadratic, x } = neighbourhood;
  const jump = jumpBetween(neighbourhood, x, along(x, quadratic.step, 1));
  return jump && jump.change > 0 && neighbourhood.isHiddenByNoise(f - probe.value(jump.before))
    ? jump
    : undefined;
}

/** Whether f falls as much, or more, each time that the distance to a point shrinks a thousandfold. */
function isPoleAt(neighbourhood: Neighbourhood, x: Float64Array, inwards: Float64Array): boolean {
  const [far, middle, near] = APPROACH.map((t) => neighbourhood.probe.valueAlong(x, inwards, t));
  return middle - near > Math.max(tolerance.POLE_RATIO * (far - middle), 0) && far > middle;
}

/** The end of the domain, or a pole, that the shortest steps downhill already reach. */
export function findEdge(neighbourhood: Neighbourhood): PointKind | undefined {
  const { descent, f, gradient, probe, x } = neighbourhood;
  const downhill = downhillOf(neighbourhood);
  if (!downhill || -dot(gradient, downhill) <= tolerance.PRESSING_SLOPE * descent) return undefined;
  const uphill = multiplied(downhill, -1);
  let inside = 0;
  for (let outside of [...APPROACH.toReversed(), tolerance.OBSTACLE_RADII[2]]) {
    const there = probe.valueAndGradient(along(x, downhill, outside));
    if (there && !neighbourhood.isHiddenByNoise(there.f - f)) break;
    if (there) {
      inside = outside;
      continue;
    }
    const beyond = along(x, downhill, outside);
    for (let count = 0; count < EDGE_BISECTIONS; count++) {
      const middle = (inside + outside) / 2;
      if (Number.isFinite(probe.valueAlong(x, downhill, middle))) inside = middle;
      else outside = middle;
    }
    return isPoleAt(neighbourhood, along(x, downhill, inside), uphill)
      ? { kind: "pole" }
      : { kind: "edge", outside: beyond };
  }
  return undefined;
}

/** The operand that can drive f down without limit: a divisor or a logarithm's near 0, or a weight near infinity. */
export interface Pole {
  id: number;
  operand: number;
  /** How far it is from the pole. */
  distance: number;
}

/** For each place in the source that has a pole, the closest that it comes to it. */
function polesOf(tape: Tape): Map<number, Pole> {
  const poles = new Map<number, Pole>();
  for (let id = tape.n; id < tape.length; id++) {
    const name = tape.nameOf(id);
    const isWeighted = name === "*" && tape.left[id] >= 0 && tape.right[id] >= 0;
    const isRightLarger = isWeighted && Math.abs(tape.rightValue(id)) > Math.abs(tape.leftValue(id));
    if (name !== "/" && !isWeighted && !isLogarithm(name)) continue;
    const operand = name === "/" || isRightLarger ? tape.right[id] : tape.left[id];
    const distance = Math.abs(tape.value[operand]) ** (isWeighted ? -1 : 1);
    if (distance < (poles.get(tape.site[id])?.distance ?? Infinity))
      poles.set(tape.site[id], { id, operand, distance });
  }
  return poles;
}

/** The pole that a run has come nearest to, by the factor that its distance has shrunk since the start. */
export function nearestPole(
  atStart: Tape,
  now: Tape,
): { now: Pole; was: Pole; shrinkage: number } | undefined {
  const before = polesOf(atStart);
  let nearest: ReturnType<typeof nearestPole>;
  for (const [site, pole] of polesOf(now)) {
    const was = before.get(site);
    const pullsDown = !isLogarithm(now.nameOf(pole.id)) || now.adjoint[pole.id] > 0;
    const shrinkage = was && pullsDown ? pole.distance / was.distance : 1;
    if (was && shrinkage < (nearest?.shrinkage ?? 1)) nearest = { now: pole, was, shrinkage };
  }
  return nearest;
}

/** Whether f fell below 0 as a value collapsed, until rounding or overflow ended the fall. */
export function hasCollapsed(neighbourhood: Neighbourhood): boolean {
  const { descent, f, probe, travel } = neighbourhood;
  const tape = f < 0 && descent > 0 ? neighbourhood.tape : undefined;
  const atStart = tape && probe.record(travel.start);
  return ((tape && atStart && nearestPole(atStart, tape))?.shrinkage ?? 1) < tolerance.COLLAPSED;
}
