import { describe, expect, test } from "vitest";
import { catalog } from "../../solver/core/catalog";
import { conditionLabels, originLabels } from "../../solver/core/terms/glossary";
import type { MethodDescription } from "../../solver/core/terms/records";
import { dot, largest } from "../problems/measures";
import { small, type Case } from "./problems";
import { along, evaluate, norm, traced, type Iteration } from "./traced";

/** An accepted step, recomputed from the problem. */
interface Accepted {
  alpha: number;
  phi0: number;
  dphi0: number;
  phi: number;
  dphi: number;
  dNorm: number;
  gNorm: number;
}

const armijo = (step: Accepted, share: number) => step.phi <= step.phi0 + share * step.alpha * step.dphi0;
const strong = (step: Accepted, share: number) => Math.abs(step.dphi) <= share * -step.dphi0;
const approximate = ({ phi0, dphi0, phi, dphi }: Accepted) =>
  dphi <= -0.8 * dphi0 && phi <= phi0 + 1e-6 * Math.abs(phi0);

/** Each search's conditions, with the constants of its paper. */
const conditions: Record<string, (step: Accepted) => boolean> = {
  "hager-zhang": (step) => step.dphi >= 0.9 * step.dphi0 && (armijo(step, 0.1) || approximate(step)),
  "tolerant-wolfe": (step) => step.dphi >= 0.9 * step.dphi0 && armijo(step, 1e-4),
  "modified-wolfe": (step) => strong(step, 0.9) && (armijo(step, 0.1) || approximate(step)),
  "more-thuente": (step) => armijo(step, 1e-4) && strong(step, 0.1),
  armand: (step) => strong(step, 0.1) && step.phi < step.phi0,
  "klessig-polak": ({ phi0, phi, dphi, dNorm, gNorm }) =>
    phi < phi0 && Math.abs(dphi) / dNorm / gNorm <= Math.cos((85 * Math.PI) / 180),
  armijo: (step) => armijo(step, 1e-4),
  "armijo-quartic": ({ alpha, phi0, phi, dNorm }) => phi - phi0 < -1e-4 * alpha ** 2 * dNorm ** 4,
  "armijo-quadratic": ({ alpha, phi0, dphi0, phi, dNorm }) =>
    phi <= phi0 + 1e-4 * alpha * dphi0 - 1e-8 * (alpha * dNorm) ** 2,
  goldstein: (step) => armijo(step, 0.25) && step.phi >= step.phi0 + 0.75 * step.alpha * step.dphi0,
  exact: (step) => step.phi < step.phi0 && strong(step, 1e-6),
};

function accepted(subject: Case, iteration: Iteration): Accepted {
  const { phi: phi0, dphi: dphi0 } = along(subject, iteration, 0);
  const { phi, dphi, g } = along(subject, iteration, iteration.step);
  return { alpha: iteration.step, phi0, dphi0, phi, dphi, dNorm: norm(iteration.direction), gNorm: norm(g) };
}

const WOLFE_SEARCHES = ["hager-zhang", "modified-wolfe", "more-thuente", "armand", "exact"];

/** Whether the rule kept its promise, from the gradient and direction themselves. */
function keepsGuarantee(subject: Case, iteration: Iteration, method: MethodDescription): boolean {
  const { g } = evaluate(subject, iteration.x);
  const ratio = -dot(g, iteration.direction) / dot(g, g);
  const restarted = iteration.restartReason === "ascent";
  switch (method.direction) {
    case "hz":
      return !restarted && ratio >= 7 / 8;
    case "dprp":
      return !restarted && ratio >= 1 - 1 / 5.2;
    case "gradient-like":
      return !restarted && ratio >= 0.998 - 1e-12 && norm(iteration.direction) <= (1.002 + 1e-12) * norm(g);
    case "mprp":
    case "mfr":
    case "steepest":
      return !restarted && Math.abs(ratio - 1) < 1e-8;
    case "lbfgs":
      return !restarted && ratio > 0;
    case "dy":
    case "dyhs":
      return !restarted || !WOLFE_SEARCHES.includes(method.lineSearch);
    default:
      return !restarted || method.lineSearch !== "armand";
  }
}

/** What is wrong with an iteration's record, as a list that should be empty. */
function recordFaults(subject: Case, iteration: Iteration): string[] {
  const { f, g } = evaluate(subject, iteration.x);
  const last = iteration.trials.at(-1)!;
  const claims = {
    start: iteration.f === f && iteration.gradientNorm === largest(g) && iteration.gradientNorm2 === norm(g),
    slope: Math.abs(iteration.searchSlope / dot(g, iteration.direction) - 1) < 1e-9,
    step:
      last.alpha === iteration.step && iteration.trials.every((trial) => trial.accepted === (trial === last)),
    trials: iteration.trials.every(({ alpha, phi, dphi }) => {
      const truth = along(subject, iteration, alpha);
      return phi === truth.phi && (dphi === null || dphi === truth.dphi);
    }),
    brackets: iteration.trials.every(({ alpha, bracket }) => bracket[0] <= alpha && alpha <= bracket[1]),
    origins: iteration.trials.every(({ origin }) => origin in originLabels),
    conditions: iteration.trials.every((trial) =>
      trial.conditions.every(({ name }) => name in conditionLabels),
    ),
  };
  return Object.entries(claims).flatMap(([name, holds]) => (holds ? [] : `${name} at ${iteration.k}`));
}

const subjects = ["ROSENBR", "POWELLSG", "DIXMAANE", "CRAGGLVY"].map(small);

describe.each(catalog.lineSearches.map(({ name }) => name))("the %s search", (lineSearch) => {
  test.each(catalog.directions.map(({ name }) => name))("with %s", (direction) => {
    for (const subject of subjects) {
      const { log, method, reason } = traced(subject, {
        direction,
        lineSearch,
        gtol: 1e-3,
        maxIterations: 20,
      });
      // Without a curvature condition d·y may come near 0, and the dy direction then blows up.
      const mayFail = direction === "dy" && !WOLFE_SEARCHES.includes(lineSearch);
      if (mayFail && reason === "line-search-failed") log.pop();
      else expect(["tolerance", "max-iterations"]).toContain(reason);
      expect(log.flatMap((iteration) => recordFaults(subject, iteration))).toEqual([]);
      expect(log.filter((iteration) => !keepsGuarantee(subject, iteration, method))).toEqual([]);
      // Two searches may also end at a trial that passes the run's stopping test.
      const endsEarly = reason === "tolerance" && ["armand", "klessig-polak"].includes(lineSearch);
      const steps = log.slice(0, endsEarly ? -1 : undefined).map((iteration) => accepted(subject, iteration));
      expect(steps.filter((step) => !conditions[lineSearch](step))).toEqual([]);
    }
  });
});

describe.each(catalog.methods.filter(({ name }) => name !== "auto"))("the preset $name", ({ name }) => {
  test.each(["ROSENBR", "DIXMAANE", "TRIDIA", "ENGVAL1"])("solves %s and keeps its guarantee", (problem) => {
    const subject = small(problem);
    const { log, method, status, x } = traced(subject, { method: name, gtol: 1e-4 });
    expect(status).toBe("converged");
    expect(largest(evaluate(subject, x).g)).toBeLessThanOrEqual(1e-4);
    expect(log.filter((iteration) => !keepsGuarantee(subject, iteration, method))).toEqual([]);
  });
});

test.each(["armijo", "armijo-quartic", "armijo-quadratic", "goldstein"])(
  "%s asks for no gradient at a rejected trial",
  (lineSearch) => {
    const { log, evaluations } = traced(small("ROSENBR"), { lineSearch, gtol: 1e-6 });
    const rejected = log.flatMap(({ trials }) => trials.filter((trial) => !trial.accepted));
    expect(rejected.length).toBeGreaterThan(10);
    expect(rejected.filter(({ dphi }) => dphi !== null)).toEqual([]);
    expect(evaluations.g).toBe(log.length + 1);
  },
);
