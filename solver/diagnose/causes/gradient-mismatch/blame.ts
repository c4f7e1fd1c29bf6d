import type { Site } from "../../../autodiff/recording";
import { indicesWhere, spreadSample } from "../../../core/linear/directions";
import type { Spot } from "../../probes/spot";
import { returnedComponent } from "../../source/returned-component";
import { commonValue, type Comparison, type Pattern } from "./pattern";

/** The expression of the hand-written gradient that is wrong. */
export interface Blame {
  site: Site;
  /** What that expression should be multiplied by, when that alone would put the component right. */
  correction?: number;
}

/** For each expression behind a component, latest first: how much the component grows when it doubles. */
function contributions(spot: Spot, x: Float64Array, index: number): Map<Site, number> {
  const bySite = new Map<Site, number>();
  const recording = spot.investigator.recording(x, { gradientComponent: index });
  if (!recording || recording.resultId < 0) return bySite;
  const isAncestor = recording.tape.ancestorsOf([recording.resultId]);
  for (let id = recording.resultId; id >= 0; id--) {
    if (!isAncestor[id]) continue;
    const { site, adjoint, value } = recording.operation(id);
    if (site && !site.module.inPackage) bySite.set(site, (bySite.get(site) ?? 0) + adjoint * value);
  }
  return bySite;
}

/** The expressions that components which are right also pass through. */
function trustedSites(spot: Spot, comparisons: Comparison[]): Set<Site> {
  const wrong = new Set(comparisons.flatMap((comparison) => comparison.wrong.map(({ index }) => index)));
  const right = spreadSample(
    indicesWhere(spot.x.length, (i) => !wrong.has(i)),
    3,
  );
  return new Set(right.flatMap((index) => [...contributions(spot, comparisons[0].x, index).keys()]));
}

function returnedExpression(spot: Spot, x: Float64Array, index: number): { whole?: Site; component?: Site } {
  const { objective } = spot;
  const whole = spot.investigator.recording(x, { gradientComponent: index })?.returnSite;

  return {
    whole,
    component: whole && returnedComponent(whole, index, objective.variableName(index), objective.n),
  };
}

/** Prefers a term whose size explains the error at every point, and then the last step of this component alone. */
export function blameFor(
  spot: Spot,
  index: number,
  comparisons: Comparison[],
  pattern: Pattern,
): Blame | undefined {
  const samples = comparisons.flatMap(({ x, wrong }) =>
    wrong
      .filter((row) => row.index === index)
      .map((row) => ({ x, error: row.actual - row.claimed, bySite: contributions(spot, x, index) })),
  );
  const returned = returnedExpression(spot, samples[0].x, index);
  if (returned.component && (pattern.kind === "swapped" || pattern.kind === "shifted"))
    return { site: returned.component };
  const trusted = trustedSites(spot, comparisons);
  const sites = [...samples[0].bySite.keys()];
  const ranked = [
    ...sites.filter((site) => !trusted.has(site)),
    ...sites.filter((site) => trusted.has(site)),
  ];
  for (const site of ranked) {
    const shortfall = commonValue(samples.map(({ error, bySite }) => error / (bySite.get(site) ?? 0)));
    // A slight shortfall is a missing term that happens to grow as this one does.
    if (shortfall !== undefined && Math.abs(shortfall) > 0.02) return { site, correction: 1 + shortfall };
  }
  const own = ranked[0] && !trusted.has(ranked[0]) ? ranked[0] : undefined;
  const site = own ?? returned.component ?? ranked[0] ?? returned.whole;
  return site && { site };
}
