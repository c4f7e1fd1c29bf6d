import type { Line } from "../line";
import type { LineSearchSpec } from "../parts";
import { KLESSIG_POLAK } from "../../../terms/sources";
import { WORKING_PRECISION } from "./conditions";
import { bracketParameters, SecantSearch, type Acceptance } from "./secant-search";

/** The change in α below which no variable moves by more than its last digit. */
function resolution({ to, direction }: Line): number {
  const { x } = to;
  const d = direction.vector;
  let finest = Infinity;
  for (let i = 0; i < d.length; i++) if (d[i] !== 0) finest = Math.min(finest, Math.abs(x[i] / d[i]));
  return Number.EPSILON * finest;
}

/** The slope is zero, or else rounding keeps it from zero and the bracket can tell no more. */
const isMinimum: Acceptance = (line, trial, { a, b, ceiling }) => {
  const isLow = line.check("value-band", trial.phi, "<=", ceiling);
  const isFlat = line.check("zero-slope", Math.abs(trial.dphi), "<=", -WORKING_PRECISION * line.start.dphi);
  const [left, right] = trial.dphi < 0 ? [trial, b] : [a, trial];
  if (isFlat || !(right.dphi >= 0)) return isFlat && isLow;
  const tolerance = Math.max(WORKING_PRECISION * right.alpha, resolution(line));
  return line.check("tight-bracket", right.alpha - left.alpha, "<=", tolerance) && isLow;
};

export const exact: LineSearchSpec = {
  summary: "Finds a minimum along the line to working precision, whatever it costs.",
  source: `${KLESSIG_POLAK}, (1.3)`,
  guarantee: "φ′(α) = 0 to working precision, at a local minimum of φ",
  parameters: {
    ...bracketParameters,
    valueError: { default: 1e-12, atLeast: 0 },
    maxTrials: { default: 300, atLeast: 1 },
  },
  firstStep: "slope-ratio",
  create: (parameters) => new SecantSearch(parameters, isMinimum),
};
