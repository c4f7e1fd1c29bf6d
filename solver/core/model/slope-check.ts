/** f along a line through a point, at t = 0. */
export interface SampledLine {
  f: number;
  valueAt(t: number): number;
  /** A bound on the noise in f. It is asked for only when there is a doubt. */
  noise(): number;
}

/** As shares of the line's unit. The longer ones are tried only while rounding is what leaves the doubt. */
const STEPS = [2e-5, 2e-3, 0.1];

/** The slope from values alone. At a kink, any slope within `spread` of it is as right as another. */
export function measureSlope(
  { f, valueAt }: SampledLine,
  step = STEPS[0],
): { central: number; spread: number; rounding: number } {
  const [ahead, behind] = [valueAt(step) - f, valueAt(-step) - f];
  return {
    central: (ahead - behind) / (2 * step),
    spread: Math.abs(ahead + behind) / (2 * step),
    rounding: (4 * Number.EPSILON * Math.abs(f)) / step,
  };
}

/** The measured slope, when it rules out the claimed one beyond doubt, and by more than the share `agreement`. */
export function refuteSlope(line: SampledLine, claimed: number, agreement: number): number | undefined {
  for (const step of STEPS) {
    const { central, spread, rounding: leastRounding } = measureSlope(line, step);
    const allowed = 1.01 * spread + agreement * Math.abs(central);
    const excess = Math.abs(claimed - central) - allowed;
    if (!(excess > 0) && allowed > leastRounding) return undefined;
    const rounding = (4 * line.noise()) / step;
    if (!(rounding < Infinity)) return undefined;
    if (excess > rounding) {
      const truncation = 2 * Math.abs(central - measureSlope(line, step / 2).central);
      if (excess > truncation + rounding) return central;
    } else if (!(rounding > allowed)) return undefined;
  }
  return undefined;
}
