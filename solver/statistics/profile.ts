import { along } from "../core/linear/directions";
import type { Model } from "../core/model/problem";
import { Box } from "../core/model/region/box";
import { solve } from "../core/solve";
import type { ProfileRecord } from "../trace/statistics";
import type { Estimate } from "./estimate";
import type { Optimum } from "./fit";

/** The profile is followed in steps of this share of the way to the interval's end, and this far in all. */
const STRIDE = 0.2;
const REACH = 1.3;
const MOST_STEPS = 40;
/** An end is located until the root of its rise is this near to the critical value. */
const PRECISION = 1e-5;
const MOST_EVALUATIONS = 2000;
/** A profile that is still too low after so many standard errors has no end on that side. */
const ENDLESS = 1e6;

/** A point of the profile. `root` is the square root of its rise, which is a straight line for a linear model. */
interface ProfilePoint {
  x: Float64Array;
  rise: number;
  root: number;
}

/** Holds one variable at other values, and minimizes over the rest (Bates and Watts, 1988, §6.1). */
class Profiler {
  readonly points: ProfilePoint[];
  readonly caveats = new Set<string>();
  private readonly box: Box;

  constructor(
    private readonly optimum: Optimum,
    private readonly estimate: Estimate,
    private readonly index: number,
  ) {
    this.points = [{ x: optimum.x, rise: 0, root: 0 }];
    this.box = optimum.probe.model.box ?? Box.unlimited(optimum.x.length);
  }

  /** The end of the interval on one side. */
  follow(side: number, error: number): number {
    const { index, box, optimum } = this;
    const { criticalValue } = this.estimate;
    const bound = side > 0 ? box.upper[index] : box.lower[index];
    let [before, last] = [undefined as ProfilePoint | undefined, this.points[0]];
    let step = STRIDE * criticalValue * error;
    let end: number | undefined;
    for (
      let count = 0;
      count < MOST_STEPS && last.root < REACH * criticalValue && last.x[index] !== bound;
      count++
    ) {
      const value = last.x[index] + side * step;
      const next = this.pointAt(side * value > side * bound ? bound : value, last, before);
      if (!next || (next.root - last.root > 3 * STRIDE * criticalValue && count < MOST_STEPS / 2)) {
        step /= 4;
        continue;
      }
      this.points.push(next);
      if (next.root >= criticalValue) end ??= this.locate(last, next);
      step *= Math.min(4, (STRIDE * criticalValue) / Math.max(0, next.root - last.root));
      [before, last] = [last, next];
      if (Math.abs(last.x[index] - optimum.x[index]) > ENDLESS * error) return end ?? side * Infinity;
    }
    if (end === undefined && last.x[index] === bound) this.caveats.add("A bound ends the interval.");
    else if (end === undefined)
      this.caveats.add("The profile could not be followed to the end of the interval.");
    return end ?? (last.x[index] === bound ? bound : NaN);
  }

  /** By false position on the roots. */
  private locate(inside: ProfilePoint, outside: ProfilePoint): number {
    const { criticalValue } = this.estimate;
    const { index } = this;
    for (let count = 0; ; count++) {
      const share = (criticalValue - inside.root) / (outside.root - inside.root);
      const value = inside.x[index] + share * (outside.x[index] - inside.x[index]);
      const next = count < 8 ? this.pointAt(value, inside, outside) : undefined;
      if (!next || Math.abs(next.root - criticalValue) < PRECISION) return value;
      if (next.root < criticalValue) inside = next;
      else outside = next;
    }
  }

  /** It starts on the line through two points, or at the nearer one if that is lower. Undefined outside the domain. */
  private pointAt(value: number, near: ProfilePoint, other?: ProfilePoint): ProfilePoint | undefined {
    const { index, box, estimate } = this;
    const { probe } = this.optimum;
    const way = other ? along(near.x, other.x, -1) : estimate.covariance[index];
    const guesses = [along(near.x, way, (value - near.x[index]) / way[index]), near.x.slice()];
    const [lower, upper] = [box.lower.slice(), box.upper.slice()];
    lower[index] = upper[index] = value;
    const held = new Box(lower, upper);
    const starts = guesses.map((guess) => held.nearest(guess)).map((x) => ({ x, f: probe.value(x) }));
    let [best] = starts.filter(({ f }) => Number.isFinite(f)).sort((a, b) => a.f - b.f);
    if (!best) return undefined;
    if (lower.some((bound, i) => bound !== upper[i])) {
      const model: Model = Object.create(probe.model, { box: { value: held } });
      const { x, f, status } = solve(model, best.x, { maxEvaluations: MOST_EVALUATIONS });
      if (status === "infeasible") return undefined;
      if (f <= best.f || model.constraints) best = { x, f };
    }
    const rise = estimate.riseAt(best.x, best.f);
    if (rise < -PRECISION) this.caveats.add("The profile found a better fit than the result.");
    return Number.isFinite(rise) ? { x: best.x, rise, root: Math.sqrt(Math.max(0, rise)) } : undefined;
  }
}

/** The 95% interval of one variable, which must have a standard error, from how f rises when it is held elsewhere. */
export function profileOf(optimum: Optimum, estimate: Estimate, index: number): ProfileRecord {
  const error = estimate.statistics.standardErrors[index] as number;
  const profiler = new Profiler(optimum, estimate, index);
  const interval: [number, number] = [profiler.follow(-1, error), profiler.follow(1, error)];
  const points = profiler.points.toSorted((a, b) => a.x[index] - b.x[index]);
  const reach = estimate.criticalValue * error;
  return {
    index,
    interval,
    symmetric: [optimum.x[index] - reach, optimum.x[index] + reach],
    values: points.map(({ x }) => x[index]),
    rises: points.map(({ rise }) => rise),
    threshold: estimate.criticalValue ** 2,
    ...(profiler.caveats.size > 0 && { caveat: [...profiler.caveats].join(" ") }),
  };
}
