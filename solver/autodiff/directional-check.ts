import type { Problem } from "../core/problem";

/** A relative step, and how far a gap between its two one-sided slopes excuses an error. */
const coarseProbes = [
  { step: 1e-6, gapWeight: 2 },
  { step: 1e-5, gapWeight: 2 },
];
/** Sees through a fine staircase. Its gap is tiny too, unless kinks cause it. */
const fineProbe = { step: 1e-8, gapWeight: 50 };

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
  problem: Pick<Problem, "value">,
  { x, f, gradient }: { x: Float64Array; f: number; gradient: Float64Array },
  maySearch: boolean,
): boolean {
  const direction = directionAt(x);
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
  const measured: number[] = [];
  for (const { step, gapWeight } of maySearch ? coarseProbes : [...coarseProbes, fineProbe]) {
    const [ahead, behind] = [slopeTo(step), slopeTo(-step)];
    const central = (ahead + behind) / 2;
    const rounding = (16 * Number.EPSILON * Math.abs(f)) / step + 1e-6 * size;
    if (!(Math.abs(central - slope) > gapWeight * Math.abs(ahead - behind) + rounding)) return false;
    measured.push(central);
  }
  // Steps that disagree with each other are too long for this function.
  const [first, second] = measured;
  return Math.abs(first - second) < 0.1 * Math.min(Math.abs(first), Math.abs(first - slope));
}
