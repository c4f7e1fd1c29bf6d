import type { Finding } from "../trace/finding";
import type { GradientReport, GradientRow, GradientSource } from "../trace/records";
import { reportMismatch } from "./causes/gradient-mismatch";
import { reportMisled } from "./causes/gradient-mismatch/automatic";
import { nondeterministic } from "./causes/nondeterministic";
import { notANumber } from "./causes/not-a-number";
import { reportNotFinite } from "./causes/not-finite";
import { threw } from "./causes/threw";
import { finiteDifferences } from "../core/model/finite-difference";
import { measureSlope } from "../core/model/slope-check";
import { axis, spreadIndices } from "../core/linear/directions";
import {
  automaticGradient,
  contradictedComponents,
  wrongComponents,
  type WrongComponent,
} from "./probes/gradient-comparison";
import { attempt, Sampler } from "./probes/sampler";
import { Spot } from "./probes/spot";
import type { Subject } from "./subject";

const maxRows = 200;

interface Reference {
  source: GradientSource;
  at(index: number): number;
}

/** The most exact gradient that does not come from the same source as the one being checked. */
function referenceFor(spot: Spot): Reference | undefined {
  const { source } = spot.subject.problem;
  const automatic = source === "automatic" ? undefined : automaticGradient(spot);
  if (automatic) return { source: "automatic", at: (i) => automatic[i] };
  if (source === "finite-difference") return undefined;
  const { sampler, sizes, x } = spot;
  // With many variables, only the rows that are shown get their differences.
  const all = new Float64Array(x.length <= maxRows ? x.length : 0);
  if (all.length > 0)
    finiteDifferences({ n: x.length, value: sampler.value, box: spot.objective.box }, x).valueAndGradient(
      x,
      all,
    );
  return {
    source: "finite-difference",
    at: (i) => all[i] ?? measureSlope(spot.lineAlong(axis(i, sizes))).central / sizes[i],
  };
}

function rowsOf(
  spot: Spot,
  gradient: Float64Array,
  reference: Reference | undefined,
  wrong: WrongComponent[],
): GradientRow[] {
  const trueSlopes = new Map(wrong.map(({ index, actual }) => [index, actual]));
  const shown = new Set([
    ...[...trueSlopes.keys()].slice(0, maxRows),
    ...spreadIndices(gradient.length, gradient.length <= maxRows ? maxRows : maxRows / 10),
  ]);
  // f is never called off a fixed variable's value, so differences know nothing of that slope.
  const isKnown = (index: number): boolean =>
    reference?.source === "automatic" || !spot.objective.box?.isFixed(index);
  return [...shown]
    .filter(isKnown)
    .sort((a, b) => a - b)
    .map((index) => {
      const [value, expected] = [gradient[index], trueSlopes.get(index) ?? reference?.at(index) ?? NaN];
      const relativeError =
        value === expected ? 0 : Math.abs(value - expected) / Math.max(Math.abs(value), Math.abs(expected));
      const isLost = !Number.isFinite(value) && Number.isFinite(expected);
      return {
        index,
        name: spot.objective.variableName(index),
        value,
        reference: expected,
        relativeError,
        wrong: trueSlopes.has(index) || isLost,
      };
    });
}

/** The finding that makes a comparison pointless, if there is one. */
function obstacleAt(spot: Spot): Finding | undefined {
  const failure = notANumber.atStart?.(spot) ?? threw.atStart?.(spot) ?? nondeterministic.atStart?.(spot);
  return failure ?? (Number.isFinite(spot.f) ? undefined : reportNotFinite(spot, "at this point"));
}

function findingOf(spot: Spot, gradient: Float64Array, wrong: WrongComponent[]): Finding | undefined {
  if (!gradient.every(Number.isFinite)) return reportNotFinite(spot, "at this point");
  if (spot.subject.problem.source !== "user") return wrong.length > 0 ? reportMisled(spot, wrong) : undefined;
  if (wrong.length > 0) return reportMismatch(spot, wrong, "at this point");
  const neighbour = spot.neighbour(0);
  const nearby = neighbour?.handWrittenGradient
    ? wrongComponents(neighbour, neighbour.handWrittenGradient)
    : [];
  return neighbour && nearby.length > 0
    ? reportMismatch(neighbour, nearby, "close to this point")
    : undefined;
}

/** The gradient at a point, component by component beside an independent one. */
export function checkGradient(subject: Subject, x: Float64Array): GradientReport {
  const { problem } = subject;
  subject.calls.liftLimit();
  const gradient = new Float64Array(problem.n);
  if (attempt(() => problem.valueAndGradient(x, gradient)) === undefined) gradient.fill(NaN);
  const spot = new Spot(new Sampler(subject), x);
  const obstacle = obstacleAt(spot);
  const reference = obstacle ? undefined : referenceFor(spot);
  const compare = problem.source === "automatic" ? contradictedComponents : wrongComponents;
  const wrong = reference && problem.source !== "finite-difference" ? compare(spot, gradient) : [];
  const finding = obstacle ?? findingOf(spot, gradient, wrong);
  return {
    f: spot.f,
    gradient: Array.from(gradient),
    gradientSource: problem.source,
    gradientDetail: problem.detail,
    referenceSource: reference?.source ?? null,
    rows: obstacle ? [] : rowsOf(spot, gradient, reference, wrong),
    diagnostics: [...(finding ? [finding] : []), ...problem.findings],
  };
}
