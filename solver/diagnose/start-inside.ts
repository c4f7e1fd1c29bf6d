import type { Problem } from "../core/model/problem";
import { clearOfBounds } from "../objective/region/bounds";
import { attempt } from "./probes/sampler";
import type { Examined } from "./subject";

/** A bound is often where f ends, as `sigma = 0` is. A start that is on such a bound is moved off it, in place. */
export function stepOffSingularBounds({ box, region, start }: Examined, problem: Problem): void {
  const cleared = box && clearOfBounds(box, start);
  if (!box || !cleared) return;
  const isUsable = (x: Float64Array): boolean | undefined =>
    attempt(() => {
      const gradient = new Float64Array(x.length);
      const f = problem.valueAndGradient(x, gradient);
      box.absorb(x, gradient, new Float64Array(x.length));
      const constraints = region?.constraints ?? [];
      return [[f], gradient, ...constraints.map((each) => each.values(x))].every((all) =>
        all.every(Number.isFinite),
      );
    });
  if (!isUsable(start) && isUsable(cleared)) start.set(cleared);
}
