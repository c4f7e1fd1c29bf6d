import type { Problem } from "../core/problem";

/** Relative steps. The first two must tell the same story, and the last sees through a fine staircase. */
const probes = [
  { step: 1e-6, gapWeight: 2 },
  { step: 1e-5, gapWeight: 2 },
  // The gap between the one-sided slopes shrinks with the step, unless kinks cause it.
  { step: 1e-8, gapWeight: 50 },
];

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
 * finite or a throw leaves the question open, and the answer is then no.
 */
export function differencesContradict(
  problem: Pick<Problem, "value">,
  x: Float64Array,
  f: number,
  gradient: Float64Array,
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
  const errors: number[] = [];
  for (const { step, gapWeight } of probes) {
    const [ahead, behind] = [slopeTo(step), slopeTo(-step)];
    const error = (ahead + behind) / 2 - slope;
    const doubt =
      gapWeight * Math.abs(ahead - behind) + (16 * Number.EPSILON * Math.abs(f)) / step + 1e-6 * size;
    if (!(Math.abs(error) > doubt) || (ahead === 0 && behind === 0)) return false;
    errors.push(error);
  }
  return Math.abs(errors[0] - errors[1]) < 0.1 * Math.abs(errors[0]);
}
