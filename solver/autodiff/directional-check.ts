import type { Model } from "../core/model/problem";

/** Relative steps. The fine one sees through a fine staircase. */
const steps = { short: 1e-6, long: 1e-5, fine: 1e-8 };
/** How far a gap between the one-sided slopes excuses an error. A fine step's gap is tiny unless kinks cause it. */
const gapWeights = { coarse: 2, fine: 50 };

/** What the differences of one step show. */
interface Probe {
  step: number;
  central: number;
  /** The slope ahead less the slope behind. */
  gap: number;
}

/** A fixed direction, scaled to each variable, with no pattern that errors could cancel along. */
function directionAt(x: Float64Array): Float64Array {
  const goldenRatio = (1 + Math.sqrt(5)) / 2;
  return x.map((value, i) => {
    const spread = ((i + 1) * goldenRatio) % 1;
    return (Math.abs(value) || 1) * (spread < 0.5 ? spread - 1 : spread);
  });
}

/**
 * Whether differences along one direction clearly contradict `gradient`. A kink, noise, a value that is not
 * finite or a throw leaves the question open, and the answer is then no. So does a fine staircase, unless
 * `maySearch`: the result of a bisection is such a staircase, but stands for a smooth function.
 */
export function differencesContradict(
  problem: Pick<Model, "value" | "box">,
  { x, f, gradient }: { x: Float64Array; f: number; gradient: Float64Array },
  maySearch: boolean,
): boolean {
  const direction = directionAt(x);
  // The check needs room on both sides, so it leaves out the variables that have none.
  const { lower, upper } = problem.box ?? {};
  for (let i = 0; lower && upper && i < x.length; i++)
    if (Math.min(x[i] - lower[i], upper[i] - x[i]) < 2 * steps.long * Math.abs(direction[i]))
      direction[i] = 0;
  let slope = 0;
  let size = 0;
  for (let i = 0; i < x.length; i++) {
    slope += gradient[i] * direction[i];
    size += Math.abs(gradient[i] * direction[i]);
  }
  const probe = new Float64Array(x.length);
  const slopeTo = (step: number): number => {
    for (let i = 0; i < x.length; i++) probe[i] = x[i] + step * direction[i];
    try {
      return (problem.value(probe) - f) / step;
    } catch {
      return NaN;
    }
  };
  const probeAt = (step: number): Probe => {
    const [ahead, behind] = [slopeTo(step), slopeTo(-step)];
    return { step, central: (ahead + behind) / 2, gap: ahead - behind };
  };
  /** The part of the gap that `curvature` explains is no excuse. */
  const contradicts = ({ step, central, gap }: Probe, gapWeight: number, curvature = 0): boolean => {
    const rounding = (16 * Number.EPSILON * Math.abs(f)) / step + 1e-6 * size;
    return Math.abs(central - slope) > gapWeight * Math.abs(gap - curvature * step) + rounding;
  };

  const short = probeAt(steps.short);
  if (!contradicts(short, 0)) return false;
  const long = probeAt(steps.long);
  // Steps that disagree with each other are too long for this function.
  const allowed = 0.1 * Math.min(Math.abs(short.central), Math.abs(short.central - slope));
  if (!(Math.abs(short.central - long.central) < allowed)) return false;
  const bothContradict = (curvature: number): boolean =>
    [short, long].every((coarse) => contradicts(coarse, gapWeights.coarse, curvature));
  if (maySearch && bothContradict(0)) return true;
  // The gap of a curve grows with the step, and that of a kink does not.
  const curvature = (long.gap - short.gap) / (long.step - short.step);
  return bothContradict(curvature) && contradicts(probeAt(steps.fine), gapWeights.fine, curvature);
}
