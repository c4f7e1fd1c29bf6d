import type { IterationRecord } from "../../solver/trace/records";

/** The model of φ or φ′ from which a search proposed a trial. */
export interface Construction {
  label: string;
  on: "phi" | "dphi";
  at(alpha: number): number;
}

/** The two steps through whose slopes Hager and Zhang's S1, S2 or S3 drew its secant. */
function secantEnds({ trials }: IterationRecord, index: number): [number, number] | undefined {
  const { origin, bracket } = trials[index];
  if (origin === "S1") return bracket;
  const first = trials.slice(0, index).findLast((trial) => trial.origin === "S1");
  if (!first || (origin !== "S2" && origin !== "S3")) return undefined;
  return [first.bracket[origin === "S2" ? 1 : 0], first.alpha];
}

function secant(iteration: IterationRecord, [a, b]: [number, number]): Construction {
  const slopeAt = (alpha: number): number =>
    alpha === 0
      ? iteration.searchSlope
      : (iteration.trials.findLast((trial) => trial.alpha === alpha)?.dphi ?? NaN);
  const [slopeA, slopeB] = [slopeAt(a), slopeAt(b)];
  return { label: "secant", on: "dphi", at: (alpha) => slopeA + (slopeB - slopeA) * ((alpha - a) / (b - a)) };
}

export function constructionOf(iteration: IterationRecord, index: number): Construction | undefined {
  const { f, searchSlope, trials } = iteration;
  if (index >= trials.length) return undefined;
  const ends = secantEnds(iteration, index);
  if (ends) return secant(iteration, ends);
  const probe = trials[index - 1];
  if (trials[index].origin !== "I1" || probe?.origin !== "probe") return undefined;
  const rise = probe.phi - f - searchSlope * probe.alpha;
  return {
    label: "parabola",
    on: "phi",
    at: (alpha) => f + searchSlope * alpha + rise * (alpha / probe.alpha) ** 2,
  };
}
