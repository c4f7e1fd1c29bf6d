import { along, difference, indicesWhere, withValue } from "../../linear/directions";
import type { Random } from "../../linear/random";
import type { Valued } from "../../steps/direct/move";
import { bySample, isUsable, separateBasins, type Sample } from "../samples";
import type { SearchArea } from "../search-area";

/** What a generator of starts works with. */
export interface SearchState {
  area: SearchArea;
  random: Random;
  sample(x: Float64Array): Sample;
  /** Where the descents so far have ended, lowest first. */
  lowPoints(): readonly Valued[];
}

/** One way to find starts. Each call spends a few values, and names the starts that are worth a descent. */
export type StartGenerator = () => Float64Array[];

const SPREAD = { samples: (n: number) => Math.min(20 + 10 * n, 150), starts: 4 };

/** Fills the area evenly, and starts where samples seem to lie in basins of their own. */
export function spreadStarts({ area, sample, lowPoints }: SearchState): StartGenerator {
  return () => {
    const samples = area.spread(SPREAD.samples(area.start.length)).map(sample);
    // A deep basin may be high almost everywhere, so some starts are taken blind.
    const blind = samples.filter(isUsable).slice(0, SPREAD.starts);
    const chosen = separateBasins(samples, area, lowPoints()).slice(0, SPREAD.starts);
    return [...new Set([...chosen, ...blind])].map(({ x }) => x);
  };
}

/** The lengths of a hop in widths, the values that are sampled along one variable, and the low points that a mean is drawn from. */
const HOP = { shortest: 0.02, longest: 0.3, samples: 32, averaged: 16 };
/** The chance of passing over a low point for the next one. */
const PASS_OVER = 0.4;

/** Hops from the lowest points, as basin hopping does (Wales and Doye, 1997), since low minima tend to lie together. */
export function hopStarts({ area, random, sample, lowPoints }: SearchState): StartGenerator {
  const { start } = area;
  const free = indicesWhere(start.length, (i) => area.widthOf(i, start[i]) > 0);
  const confined = (x: Float64Array): Float64Array => x.map((value, i) => area.confined(i, value));
  const lowPoint = (): Float64Array => {
    const points = lowPoints();
    let rank = 0;
    while (rank + 1 < points.length && random.unit() < PASS_OVER) rank++;
    return points[rank]?.x ?? start;
  };
  let turns = 0;

  const everyWay = (x: Float64Array): Float64Array => {
    const length = random.magnitude(HOP.shortest, HOP.longest);
    return x.map((value, i) => value + length * area.widthOf(i, value) * random.normal());
  };
  /** Neighbours often belong together, as the three numbers of an atom or of a peak do. */
  const redrawn = (x: Float64Array): Float64Array => {
    const [fresh] = area.spread(1);
    const first = random.below(free.length);
    const point = x.slice();
    for (const i of free.slice(first, first + 1 + random.below(3))) point[i] = fresh[i];
    return point;
  };
  /** The lowest dip along one variable, other than the one that x is in. */
  const scanned = (x: Float64Array): Float64Array => {
    const i = free[Math.floor(turns / hops.length) % free.length];
    const values = [...area.line(i, HOP.samples)];
    const line = values.map((value) => sample(withValue(x, i, value)));
    const isOwn = (k: number): boolean =>
      (values[k - 1] ?? -Infinity) < x[i] && x[i] < (values[k + 1] ?? Infinity);
    const isDip = (one: Sample, k: number): boolean =>
      [line[k - 1], line[k + 1]].every((beside) => !beside || bySample(one, beside) < 0) && !isOwn(k);
    return line.filter(isDip).sort(bySample)[0]?.x ?? redrawn(x);
  };
  /** Where minima form a lattice, the way from one to another leads from a third to a fourth. */
  const byDifference = (x: Float64Array): Float64Array => {
    const points = lowPoints();
    const [a, b] = [lowPoint(), points[random.below(points.length)]?.x ?? start];
    return a === b ? everyWay(x) : along(x, difference(a, b), 1);
  };
  const oneWay = (x: Float64Array): Float64Array => {
    const i = free[random.below(free.length)];
    return withValue(x, i, everyWay(x)[i]);
  };
  /** Ripples on a funnel leave the low minima all around its bottom. */
  const amidLowest = (x: Float64Array): Float64Array => {
    const chosen = lowPoints()
      .slice(0, HOP.averaged)
      .filter(() => random.unit() < 0.5);
    if (chosen.length < 2) return everyWay(x);
    return x.map((_, i) => chosen.reduce((sum, one) => sum + one.x[i], 0) / chosen.length);
  };
  const hops = [everyWay, scanned, redrawn, byDifference, oneWay, amidLowest];
  return () => [confined(hops[turns++ % hops.length](lowPoint()))];
}

const POPULATION = {
  size: (n: number) => Math.min(15 + 3 * n, 60),
  generations: 10,
  leaders: 0.3,
  collapsed: 1e-3,
};

/**
 * Differential evolution (Storn and Price, 1997), pulled towards its better members. It sees the shape under the
 * ripples, where each descent would stop at the first. A population that has collapsed is replaced.
 */
export function populationStarts({ area, random, sample }: SearchState): StartGenerator {
  const n = area.start.length;
  let members: Sample[] = [];
  let followed: Sample | undefined;
  const offspringOf = ({ x }: Sample): Sample => {
    const [a, b] = [0, 1].map(() => members[random.below(members.length)].x);
    const leader = members[random.below(Math.ceil(POPULATION.leaders * members.length))].x;
    const weight = 0.4 + 0.5 * random.unit();
    // Few variables at a time suit an f that is a sum over them, and all at once one that is not.
    const crossover = random.unit() < 0.5 ? 0.1 : 0.9;
    const certain = random.below(n);
    return sample(
      x.map((value, i) =>
        i === certain || random.unit() < crossover
          ? area.confined(i, value + weight * (leader[i] - value + a[i] - b[i]))
          : value,
      ),
    );
  };
  return () => {
    const middle = members[members.length >> 1];
    if (!middle || area.distance(members[0].x, middle.x) < POPULATION.collapsed)
      members = area.spread(POPULATION.size(n)).map(sample).sort(bySample);
    for (let generation = 0; generation < POPULATION.generations; generation++) {
      members = members.map((parent) => [offspringOf(parent), parent].sort(bySample)[0]).sort(bySample);
    }
    const isNew = members[0] !== followed && isUsable(members[0]);
    followed = members[0];
    return isNew ? [followed.x] : [];
  };
}
