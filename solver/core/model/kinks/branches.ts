import { along, scattered } from "../../linear/directions";
import { dot } from "../../linear/vectors";
import type { Probe } from "../probe";
import { isStairs } from "../tape/operations";
import type { Comparison, Tape } from "../tape/tape";
import { GraphBuilder, Kind, type Graph, type Term } from "./graph";
import { Sweeps } from "./sweeps";

/** As shares of the typical sizes: how far the line of measurement passes from the point, and how far it reaches. */
const OFFSET = 1e-7;
const REACH = 0.1;
/** The tests that are measured: the nearest ones, so many for each variable and so many more. */
const MEASURED = { perVariable: 3, more: 20 };
/** Tests that switch within this share of the way to them are one, as those of equal rows of data are. */
const COINCIDENT = 1e-6;
/** Each side is sampled this share of that way from the switch, unless another test is closer. */
const WINDOW = 0.01;

/** The multiple of the bound on rounding that two values may differ by. */
const NOISE = 8;
/** So many jumps that agree to this share stand for all of their place in the source. */
const ALIKE = { count: 6, share: 1e-6 };

/** Where along the line a test switches, and how fast the difference of its sides changes. */
interface Crossing {
  node: number;
  t: number;
  rate: number;
}

function crossingsOf(
  sweeps: Sweeps,
  tests: number[],
  base: Float64Array,
  direction: Float64Array,
): Crossing[][] {
  sweeps.forward(base);
  sweeps.pushForward(direction);
  const nearest = tests
    .map((node) => ({ node, t: -sweeps.value[node] / sweeps.tangent[node], rate: sweeps.tangent[node] }))
    .filter(({ t }) => Math.abs(t) < REACH)
    .sort((a, b) => a.t - b.t);
  const groups: Crossing[][] = [];
  for (const crossing of nearest) {
    const last = groups.at(-1);
    if (last && crossing.t - last[0].t <= COINCIDENT * Math.abs(crossing.t)) last.push(crossing);
    else groups.push([crossing]);
  }
  return groups;
}

/** Whether the tests of one place in the source all have one jump, as those of a hinge or a pinball loss do. */
function areAlike(jumps: readonly number[]): boolean {
  return (
    jumps.length >= ALIKE.count &&
    jumps.every((jump) => Math.abs(jump - jumps[0]) <= ALIKE.share * Math.abs(jump))
  );
}

/** Each rounding as a test against its nearest step, at which a table that is interpolated has a kink. */
export function stepsOf(tape: Tape): Comparison[] {
  const steps: Comparison[] = [];
  for (let id = tape.n; id < tape.length; id++) {
    const name = tape.nameOf(id);
    if (!isStairs(name)) continue;
    const value = tape.leftValue(id);
    const step =
      name === "Math.sign" ? 0 : name === "Math.round" ? Math.floor(value) + 0.5 : Math.round(value);
    steps.push({
      operator: "<",
      left: { id: tape.left[id], value },
      right: { id: -1, value: step },
      after: id,
      site: tape.site[id],
    });
  }
  return steps;
}

/**
 * The graph of a tape, with a kink for each test close by at which the slope of f jumps. A tape shows one branch only.
 * But where f is continuous across z = 0, the other branch differs by a multiple of z to first order (Hadamard's
 * lemma), and the gradients on either side tell which.
 */
export function graphOf(tape: Tape, probe: Probe, sizes: Float64Array): Graph {
  const { n } = tape;
  const x = tape.value.slice(0, n);
  const numeric = [...tape.comparisons, ...stepsOf(tape)].filter(({ left, right }) =>
    [left, right].every(({ id, value }) => id >= 0 || Number.isFinite(value)),
  );
  const builder = new GraphBuilder(
    tape,
    numeric.flatMap(({ left, right }) => [left.id, right.id]),
  );
  const tests = numeric.map(({ left, right }) => {
    const [a, b] = [left, right].map(({ id, value }) => builder.nodeOf(id, value as number));
    return builder.add(
      Kind.Sum,
      [
        [a, 1],
        [b, -1],
      ],
      0,
    );
  });
  const recorded = builder.build();
  if (tests.length === 0) return recorded;

  const sweeps = new Sweeps(recorded);
  sweeps.forward(x);
  const atPoint = sweeps.value.slice();
  const direction = scattered(n, 11, sizes);
  const base = along(x, scattered(n, 12, sizes), OFFSET);
  const gradient = new Float64Array(n);
  /** What f has, and the recorded branch has not. */
  const excessAt = (t: number): { value: number; slope: number } => {
    const point = along(base, direction, t);
    const there = probe.valueAndGradient(point);
    const value = (there?.f ?? NaN) - sweeps.forward(point);
    sweeps.reverse(gradient);
    return { value, slope: there ? dot(there.gradient, direction) - dot(gradient, direction) : NaN };
  };
  const groups = crossingsOf(sweeps, tests, base, direction);
  const gapAt = (k: number): number =>
    Math.min(
      groups[k][0].t - (groups[k - 1]?.[0].t ?? -Infinity),
      (groups[k + 1]?.[0].t ?? Infinity) - groups[k][0].t,
    );
  const nearestFirst = [...groups.keys()].sort((a, b) => Math.abs(groups[a][0].t) - Math.abs(groups[b][0].t));
  const jumps = new Map<number, number>();
  const bySite = new Map<unknown, number[]>();
  const siteOf = new Map(tests.map((node, k) => [node, numeric[k].site]));
  const sides = new Map<number, number>();
  for (const k of nearestFirst.slice(0, MEASURED.perVariable * n + MEASURED.more)) {
    const [{ t, rate, node }] = groups[k];
    const alike = bySite.get(siteOf.get(node)) ?? [];
    if (atPoint[node] !== 0 && areAlike(alike)) continue;
    const window = Math.min(gapAt(k) / 2, WINDOW * Math.abs(t));
    const [[before, after], [justBefore, justAfter]] = [window, window / 8].map((w) => [
      excessAt(t - w),
      excessAt(t + w),
    ]);
    // Where only the curvature changes, as in Huber's loss, the difference shrinks with the window.
    const change = justAfter.slope - justBefore.slope;
    const isSharp = Math.abs(change) > Math.abs(after.slope - before.slope) / 2;
    // At a wall or a threshold it is f itself that jumps.
    const isContinuous =
      Math.abs(after.value - before.value - window * (before.slope + after.slope)) <=
      window * Math.abs(change) + NOISE * sweeps.roundingBound();
    const jump = isSharp && isContinuous ? change / Math.abs(rate) : 0;
    const isOneSite = groups[k].every((one) => siteOf.get(one.node) === siteOf.get(node));
    for (const one of groups[k]) {
      jumps.set(one.node, (jump * Math.abs(rate / one.rate)) / groups[k].length);
      // On the switch itself, the recorded branch is the one to which nothing is added.
      sides.set(one.node, Math.sign(one.rate) * (Math.abs(before.slope) < Math.abs(after.slope) ? 1 : -1));
    }
    bySite.set(siteOf.get(node), [...alike, isOneSite ? jump / groups[k].length : NaN]);
  }
  // A test that is too far off to measure is taken to be like the nearest of its kind.
  const common = new Map([...bySite].map(([site, measured]) => [site, measured.find(Number.isFinite)]));
  const terms: Term[] = [[recorded.result, 1]];
  for (const node of tests) {
    const jump = jumps.get(node) ?? common.get(siteOf.get(node));
    const side = -Math.sign(atPoint[node]) || sides.get(node);
    if (jump && side)
      terms.push([
        builder.add(
          Kind.Max,
          [
            [builder.nodeOf(-1, 0), 1],
            [node, side],
          ],
          1,
        ),
        jump,
      ]);
  }
  return builder.build(builder.add(Kind.Sum, terms, 0));
}
