import { describe, expect, test } from "vitest";
import { catalog } from "../../solver/core/catalog";
import type { ConditionRecord, IterationRecord, TrialRecord } from "../../solver/core/terms/records";
import { constructionOf } from "../../webview/line-search/construction";
import { defaultTrial, roundingWindow, stepWindow } from "../../webview/line-search/framing";
import { guidesOf, isAcceptable, isDrawn } from "../../webview/line-search/guides";
import { heightWindow, linePoints, sceneOf, trialValue } from "../../webview/line-search/scene";
import { comparison, isExcused, originLabel, phaseOf, verdictOn } from "../../webview/line-search/wording";
import { contains, evenlySpaced } from "../../webview/plot/interval";
import { barrier, record, valley } from "./runs";

const pointOf = (trial: TrialRecord) => ({
  alpha: trial.alpha,
  phi: trial.phi,
  dphi: trial.dphi ?? NaN,
  cosine: trialValue(trial, "cosine") ?? NaN,
});

const trialsOf = (iterations: IterationRecord[]) =>
  iterations.flatMap((iteration) => iteration.trials.map((trial, index) => ({ iteration, trial, index })));

function sample(iteration: IterationRecord, alphas: number[], problem = valley) {
  const { x = [], direction = [] } = iteration;
  const points = alphas.map((alpha) => {
    const gradient = new Float64Array(problem.n);
    const phi = problem.valueAndGradient(
      Float64Array.from(x, (value, i) => value + alpha * direction[i]),
      gradient,
    );
    return {
      phi,
      dphi: gradient.reduce((sum, g, i) => sum + g * direction[i], 0),
      norm: Math.hypot(...gradient),
    };
  });
  return linePoints(iteration, alphas, {
    phi: points.map(({ phi }) => phi),
    dphi: points.map(({ dphi }) => dphi),
    gradientNorm2: points.map(({ norm }) => norm),
  });
}

const everySearch = [
  ...catalog.lineSearches.map(({ name }) => ({ direction: "prp+", lineSearch: name })),
  { method: "auto" },
];

describe.each(everySearch)("the picture of %o", (options) => {
  const { iterations, result } = record({ ...options, maxIterations: 12 });
  // From beside the barrier, a search needs many trials.
  const far = record({ ...options, maxIterations: 1, maxEvaluations: 30 }, barrier, [1e-9]);
  const trials = trialsOf([...iterations, ...far.iterations]);
  const { parameters } = result.method;

  test("draws each bound through the value that the solver tested", () => {
    const pairs = trials.flatMap(({ iteration, trial, index }) =>
      trial.conditions
        .filter(({ name }) => isDrawn(name))
        .map(({ name, right }) => {
          const guide = guidesOf(iteration, parameters, index).find(({ condition }) => condition === name)!;
          return [(guide.atMost ?? guide.atLeast)!(trial.alpha), right];
        }),
    );
    expect(pairs.length).toBeGreaterThan(10);
    for (const [drawn, right] of pairs)
      expect(Math.abs(drawn - right)).toBeLessThanOrEqual(1e-12 * Math.abs(right));
  });

  test("shades a step exactly when no drawn condition stood in its way", () => {
    for (const { iteration, trial, index } of trials) {
      const judged = trial.conditions.filter(({ name }) => isDrawn(name) && name !== "armijo-step");
      if (judged.length === 0) continue;
      // The exact search may also settle for a tight bracket, which is not drawn.
      const mayExcuse = iteration.search !== "exact";
      const isClear = judged.every(
        (condition) => condition.holds || (mayExcuse && isExcused(trial, condition)),
      );
      expect(isAcceptable(guidesOf(iteration, parameters, index), pointOf(trial))).toBe(isClear);
    }
  });

  test("keeps the selected trial in view", () => {
    for (const { iteration, trial, index } of trials) {
      const window = stepWindow(iteration, index);
      const scene = sceneOf({ iteration, selected: index, window, samples: [] }, result.method);
      expect(contains(window, trial.alpha)).toBe(true);
      expect(contains(heightWindow(scene, "phi"), trial.phi)).toBe(Number.isFinite(trial.phi));
    }
  });
});

test("a secant crosses zero, and the probe's parabola is lowest, at the trial that came from it", () => {
  const seen = new Set<string>();
  const options = { method: "dprp", sufficientDecrease: 0.001, curvature: 0.01, gtol: 1e-3 };
  // S2 needs the strong Wolfe conditions, and a slope that rises ever more slowly.
  const iterations = [record(options), record(options, barrier, [0.9])].flatMap((run) => run.iterations);
  for (const { iteration, trial, index } of trialsOf(iterations)) {
    const construction = constructionOf(iteration, index);
    if (!construction) continue;
    seen.add(trial.origin);
    const { at, on } = construction;
    const slope =
      on === "dphi" ? at(trial.alpha) : (at(1.5 * trial.alpha) - at(0.5 * trial.alpha)) / trial.alpha;
    expect(Math.abs(slope / iteration.searchSlope)).toBeLessThan(1e-6);
  }
  expect([...seen].sort()).toEqual(["I1", "S1", "S2", "S3"]);
});

test("only the slope test in force is drawn, when a search eases it", () => {
  const slide = { n: 1, value: ([x]) => -x, valueAndGradient: ([x], gradient) => ((gradient[0] = -1), -x) };
  const {
    iterations: [iteration],
    result,
  } = record({ method: "auto" }, slide, [1]);
  const onSlope = (names: string[]) => names.filter((name) => name.endsWith("curvature"));
  const tested = iteration.trials
    .slice(0, -1)
    .map(({ conditions }) => onSlope(conditions.map(({ name }) => name)));
  const drawn = tested.map((_, index) =>
    onSlope(guidesOf(iteration, result.method.parameters, index).map(({ condition }) => condition)),
  );
  expect(new Set(tested.flat()).size).toBe(2);
  expect(drawn).toEqual(tested);
});

test("Armand's trials are in Phase II from the one after the slope turns", () => {
  const [iteration] = record({ method: "cga", maxIterations: 1 }).iterations;
  const turn = iteration.trials.findIndex(({ dphi, conditions }) => dphi! > 0 && conditions[0].holds);
  expect([turn, turn + 1].map((index) => phaseOf(iteration, index))).toEqual(["I", "II"]);
  expect(phaseOf({ ...iteration, search: "exact" }, 0)).toBeUndefined();
});

test("the sampled cosine is the one that Klessig and Polak's search tested", () => {
  const [iteration] = record({ method: "klessig-polak-1", maxIterations: 1 }).iterations;
  const accepted = iteration.trials[defaultTrial(iteration)];
  expect(sample(iteration, [accepted.alpha])[0].cosine).toBeCloseTo(trialValue(accepted, "cosine")!, 12);
});

test("the rounding zoom shows f as a few dozen separate values", () => {
  const iteration = record({ method: "cg-descent" }).iterations[25];
  const alphas = evenlySpaced(roundingWindow(iteration, defaultTrial(iteration)), 400);
  const distinct = new Set(sample(iteration, alphas).map(({ phi }) => phi)).size;
  expect(distinct).toBeGreaterThan(3);
  expect(distinct).toBeLessThan(100);
});

test("steps past the edge of the domain are marked, and the pole does not flatten the slope's plot", () => {
  const { iterations, result } = record({ method: "lbfgs" }, barrier, [5]);
  const [iteration] = iterations;
  const edge = -5 / iteration.direction![0];
  const window = [0, 2 * edge] as const;
  const scene = sceneOf(
    { iteration, selected: 0, window, samples: sample(iteration, evenlySpaced(window, 400), barrier) },
    result.method,
  );
  expect(scene.notFinite).toEqual([[expect.closeTo(edge, 1), 2 * edge]]);
  expect(heightWindow(scene, "dphi")[0]).toBeGreaterThan(10 * iteration.searchSlope);
});

describe("wording", () => {
  const condition = (name: string, holds: boolean, left = 1, right = 2): ConditionRecord => ({
    name,
    left,
    relation: "<=",
    right,
    holds,
  });
  const trial = (...conditions: ConditionRecord[]): TrialRecord => ({
    alpha: 1,
    phi: 1,
    dphi: 0,
    bracket: [0, 2],
    origin: "S1",
    conditions,
    accepted: false,
  });

  test("gives both sides with enough digits to tell them apart", () => {
    expect(comparison(condition("a", true, 1.23456789, 2))).toBe("1.235 ≤ 2");
    expect(comparison(condition("a", false, 1e9 + 2e-6, 1e9))).toBe("1000000000.000002 > 1000000000");
    expect(comparison(condition("a", false, NaN, 2))).toBe("NaN against 2");
  });

  test("blames only the conditions that stood in the way", () => {
    const t1 = (holds: boolean) => condition("sufficient-decrease", holds);
    const t2 = (holds: boolean) => [condition("approximate-decrease", holds), condition("value-band", true)];
    const steep = condition("curvature", false);
    expect(verdictOn(trial(t1(true), steep, ...t2(false)))).toBe("fails curvature");
    expect(verdictOn(trial(t1(false), steep, ...t2(true)))).toBe("fails curvature");
    expect(verdictOn(trial(t1(false), ...t2(false)))).toBe("fails sufficient-decrease, approximate-decrease");
    expect(verdictOn(trial(t1(false)))).toBe("fails sufficient-decrease");
    expect(verdictOn(trial())).toBe("not judged");
    expect(verdictOn({ ...trial(), phi: NaN })).toBe("not finite");
  });

  test("shows an origin that it does not know as it is", () => {
    expect(originLabel("constructor")).toBe("constructor");
  });
});
