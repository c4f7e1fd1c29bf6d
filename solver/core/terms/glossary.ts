import type { RestartReason } from "./records";

/** What follows the word "restart". */
export const restartLabels: Readonly<Record<RestartReason, string>> = {
  ascent: "since the direction went the wrong way",
  periodic: "on schedule",
  powell: "by Powell's test",
  stall: "after a stall",
  breakdown: "since the rule gave no direction",
  "better-point": "from a better trial",
  bound: "at a bound",
  multipliers: "with new weights on the constraints",
  wall: "inside a wall",
  "lower-point": "from a better point close by",
  "new-start": "from a new start",
};

/** Plain words for each `origin` of a trial: the step of the algorithm that proposed it. */
export const originLabels: Readonly<Record<string, string>> = {
  // First-step rules
  I0: "First guess, from the size of x or f",
  probe: "Probe of f alone, to fit a parabola",
  I1: "Bottom of the parabola through the probe",
  I2: "A multiple of the previous step",
  "shanno-phua": "The previous step, scaled by the change in the gradient",
  "slope-ratio": "The step that promises the same decrease as the previous one",
  "barzilai-borwein": "First guess, from the curvature seen in the previous step",
  unit: "The direction's natural step",
  "first-power": "The first power of the backtracking factor",
  // Several searches
  expand: "Longer step, since f is still falling",
  "step-back": "Step back from a value that is not finite",
  interpolate: "Interpolation between the ends of the bracket",
  bisect: "Middle of the bracket",
  backtrack: "Shorter step, since f did not fall enough",
  // Trust region
  "model-step": "The lowest point of the quadratic model within the radius",
  corrected: "The same step, moved back towards the floor of the valley",
  "new-model": "A new step, since the curvature that was kept from earlier has misled",
  "smaller-radius": "A step within a smaller radius, since the model promised too much",
  // Along the bounds
  projected: "The proposed step, cut off at the bounds",
  bound: "The step that just reaches the first bound",
  // With constraints
  "quadratic-program": "The best step by a quadratic model of f and straight constraints",
  restoration: "A point that meets the constraints, found without f",
  // Hager–Zhang, modified Wolfe and exact
  S1: "Secant step: where the slope should be zero",
  S2: "Second secant step, from the right",
  S3: "Second secant step, from the left",
  U3: "Split of the bracket, since f is too high yet still falling",
  L2: "Bisection, since the bracket shrank too slowly",
  // Moré–Thuente
  MT1: "Interpolation back from a higher value",
  MT2: "Interpolation between slopes of opposite sign",
  MT3: "Further on, where the flattening slope should reach zero",
  MT4: "Further on, since the slope is getting steeper",
  // Armand
  "phase1-forward": "Phase I: forward, since f is still falling (Step 2.2)",
  "phase1-back": "Phase I: back, since f is above the bound (Step 2.3)",
  "phase2-inside": "Phase II: into the bracket around the minimum (Step 5.2)",
  "phase2-back": "Phase II: back towards the lowest point (Step 5.3)",
  "quadratic-check": "Bottom of the parabola, since f looks quadratic",
  // Kinks, and methods that go by values alone
  "rounded-kinks": "Minimum of f with its kinks rounded off",
  "stencil-model": "Minimum of the quadratic through the stencil, within the trust region",
  stencil: "Lowest point of the stencil",
  "lowest-step": "Lowest of the steps around the bottom",
  reflect: "The worst vertex, reflected through the others",
  "expand-simplex": "Twice as far, since the reflection was the best point yet",
  "contract-outside": "Half as far, since the reflection gained little",
  "contract-inside": "Halfway from the worst vertex to the others, since the reflection was worse",
  "shrink-simplex": "Best new vertex, after the simplex shrank towards its best",
  // Klessig–Polak
  "gradient-step": "Gradient step along the line (Step 8)",
};

export interface ConditionLabel {
  label: string;
  /** With its left and right sides as the record has them. */
  formula: string;
}

/** Plain words for each condition that a trial may record. */
export const conditionLabels: Readonly<Record<string, ConditionLabel>> = {
  "sufficient-decrease": { label: "f fell enough", formula: "φ(α) ≤ φ(0) + δ α φ′(0)" },
  "projected-decrease": {
    label: "f fell enough for the step that the bounds allow",
    formula: "φ(α) ≤ φ(0) + δ g·(x(α) − x)",
  },
  agreement: {
    label: "f fell by some of what the model predicted",
    formula: "actual fall / predicted fall > η",
  },
  "slope-agreement": {
    label: "The fall is lost in rounding, and the slopes show some of it",
    formula: "−(φ′(0) + φ′(1)) / (2 × predicted fall) > η",
  },
  "merit-decrease": {
    label: "f and the penalty for broken constraints fell enough together",
    formula: "φ(α) ≤ φ(0) + δ α φ′(0) + rounding",
  },
  curvature: { label: "The slope has flattened", formula: "φ′(α) ≥ σ φ′(0)" },
  "strong-curvature": { label: "The slope is near zero", formula: "|φ′(α)| ≤ σ |φ′(0)|" },
  "approximate-decrease": { label: "The step did not overshoot", formula: "φ′(α) ≤ (2δ − 1) φ′(0)" },
  "value-band": { label: "f is no higher, up to rounding", formula: "φ(α) ≤ φ(0) + ε |φ(0)|" },
  "next-descent": { label: "The next direction goes downhill", formula: "g(α)·d(α) < 0" },
  "stopping-test": {
    label: "The run's stopping test already holds here",
    formula: "‖g(α)‖∞ ≤ tolerance",
  },
  "relaxed-decrease": {
    label: "f is under the piecewise-linear bound",
    formula: "φ(α) ≤ φ(0) + ω₁ Σ (αₗ₊₁ − αₗ) sₗ + ω₁ (α − αᵢ) sᵢ",
  },
  lower: { label: "f is lower than at the best point so far", formula: "φ(α) < φ(0)" },
  "no-increase": { label: "f is no higher than at the best step so far", formula: "φ(α) ≤ φ(αᵢ)" },
  "visible-decrease": { label: "f fell by more than its rounding", formula: "φ(α) < φ(0) − rounding" },
  "not-quadratic": {
    label: "f is not a parabola, whose exact bottom would be worth a trial",
    formula: "|q₁ − q₂| > tolerance",
  },
  bracketed: { label: "A minimum is bracketed, so the step is no longer a guess", formula: "b < ∞" },
  "enough-trials": { label: "The search has interpolated", formula: "trials ≥ minTrials" },
  "quartic-decrease": { label: "f fell enough for the step's length", formula: "φ(α) < φ(0) − δ₁ α² ‖d‖⁴" },
  "quadratic-decrease": {
    label: "f fell enough for the slope and the step's length",
    formula: "φ(α) ≤ φ(0) + σ₁ α φ′(0) − σ₂ α² ‖d‖²",
  },
  "not-too-short": { label: "The step is not too short", formula: "φ(α) ≥ φ(0) + δ₁ α φ′(0)" },
  "armijo-step": { label: "The inner step gained half of its promise", formula: "φ(α) ≤ φ(αₗ) − βʲ θ′² / 2" },
  "stops-short": {
    label: "f is lost in rounding, and the slope says the step stops short of the minimum",
    formula: "φ′(α) / φ′(αₗ) ≥ 0",
  },
  "slope-shrinks": { label: "The slope has shrunk", formula: "φ′(α) / φ′(αₗ) < 1" },
  cosine: { label: "The new gradient is nearly square to the line", formula: "|cos(g(α), d)| ≤ δᵢ" },
  "direction-angle": {
    label: "The direction is close to −g; if not, δ and ρ shrink (Step 16)",
    formula: "cos(−g, d) ≥ ρᵢ",
  },
  "zero-slope": { label: "The slope is zero to working precision", formula: "|φ′(α)| ≤ 1e-12 |φ′(0)|" },
  "tight-bracket": {
    label: "The minimum is pinned to working precision",
    formula: "b − a ≤ rounding in α or x",
  },
};
