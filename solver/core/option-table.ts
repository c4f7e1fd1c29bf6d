import { directions } from "./steps/line-search/directions";
import { preconditioners } from "./steps/line-search/directions/preconditioned";
import { firstSteps } from "./steps/line-search/first-steps";
import { lineSearches } from "./steps/line-search/searches";
import { presets } from "./strategies/presets";
import { restarts } from "./steps/line-search/restarts";
import { stoppingTests } from "./strategies/stopping";
import type { SolverOptions } from "./terms/solver-options";

/** Tags, command-line flags (the name in kebab-case) and editor settings are all made from these. */
export interface OptionSpec {
  name: keyof SolverOptions;
  kind: "number" | "integer" | "choice";
  choices?: readonly string[];
  description: string;
}

type Entry = Omit<OptionSpec, "name">;

const number = (description: string): Entry => ({ kind: "number", description });
const integer = (description: string): Entry => ({ kind: "integer", description });
const choice = (choices: string[], description: string): Entry => ({ kind: "choice", choices, description });

const table: Record<keyof SolverOptions, Entry> = {
  method: choice(Object.keys(presets), "A preset: a direction rule, a line search and their parameters."),
  direction: choice(Object.keys(directions), "The direction rule, in place of the method's own."),
  lineSearch: choice(Object.keys(lineSearches), "The line search, in place of the method's own."),
  firstStep: choice(Object.keys(firstSteps), "The rule for the first trial step of each line search."),
  precondition: choice(
    preconditioners,
    "The curvature that a paper's rule rescales the variables by, at each restart.",
  ),
  gtol: number("Converge when no component of the gradient exceeds this. Overrides stop."),
  stop: choice(Object.keys(stoppingTests), "The stopping test: the scale-aware one, or a paper's."),
  stopTolerance: number("The tolerance of a paper's stopping test."),
  maxEvaluations: integer("The most evaluations of the function, with or without its gradient."),
  maxCalls: integer("The most calls of the function, with those of differences and checks."),
  maxIterations: integer("The most iterations."),
  maxTrials: integer("The most trial steps in one line search."),
  restart: choice(Object.keys(restarts), "When to drop the old direction and start again from the gradient."),
  restartEvery: integer("The number of iterations between every-n restarts (ν)."),
  powellThreshold: number("Powell's restart comes when |g·g₀| reaches this multiple of ‖g‖²."),
  onAscent: choice(["restart", "stop"], "What to do when the rule gives an uphill direction."),
  truncation: number("η in the lower bound on β of the hz and dprp rules."),
  dprpWeight: number("t, the weight of the term that makes dprp descend."),
  gradientLikeWeight: number("τ, the share of the old direction in the gradient-like rule."),
  memory: integer("The number of past steps that lbfgs and auto remember."),
  sufficientDecrease: number(
    "The share of the decrease promised by the slope that a step must give (δ, ω₁, c₁).",
  ),
  curvature: number("The share of the starting slope that may remain after a step (σ, ω₂, c₂)."),
  valueError: number("ε, the relative error in f that the approximate Wolfe conditions allow for."),
  splitPoint: number("θ, where Hager and Zhang's update U3 splits its interval."),
  bracketShrink: number("γ: bisect when a round of trials leaves more than this share of the bracket."),
  expansion: number("ρ, the factor by which the step grows until a minimum is bracketed."),
  slopeCap: number("M, the largest slope that modified-wolfe accepts."),
  minExtrapolation: number("τ_E, Armand's shortest forward step, as a multiple of his first trial step."),
  interpolationMargin: number("τ_I, the share of the interval that Armand's trials keep from its ends."),
  quadraticTolerance: number(
    "How closely two interpolations must agree for Armand's search to take f as quadratic.",
  ),
  searchUntil: choice(
    ["wolfe", "descent"],
    "Whether more-thuente also waits for the next direction to descend.",
  ),
  minTrials: integer("The fewest trials of more-thuente. With 2 it is exact on a quadratic."),
  backtrack: number("The factor by which a rejected Armijo step shrinks (ρ; Klessig and Polak's β)."),
  stepPenalty: number("The weight of the step-length term in armijo-quartic (δ₁) and armijo-quadratic (σ₂)."),
  goldsteinLower: number("δ₁: a step that gives more than this share of the promised decrease is too short."),
  cosineTolerance: number("δ₀, the first bound on the cosine between the new gradient and the line."),
  cosineShrink: number("β′, the factor by which that bound shrinks after a poor direction."),
  cosineCap: choice(
    ["none", "gradient-norm"],
    "Whether the cosine bound is also capped by ‖g‖ (version II).",
  ),
  descentCosine: number("ρ₀: a direction is poor when its cosine with −g is below this."),
  descentCosineShrink: number("β″, the factor by which ρ shrinks after a poor direction."),
  firstStepScale: number("ψ₀, the size of the very first step relative to x."),
  firstStepProbe: number("ψ₁, where f is probed for the first step, as a share of the previous step."),
  firstStepGrowth: number("ψ₂, the multiple of the previous step to try when the probe is of no use."),
  firstStepCutoff: number("The relative change in f below which the probe for the first step is skipped."),
  acceptGuess: choice(
    ["when-bracketed", "at-once"],
    "When Hager and Zhang's search may end if its first step came from no parabola.",
  ),
  minSecantCurvature: number("The s·y above which the barzilai-borwein first step is s·s / s·y, and not 1."),
};

export const optionSpecs: readonly OptionSpec[] = Object.entries(table).map(([name, entry]) => ({
  name: name as keyof SolverOptions,
  ...entry,
}));
