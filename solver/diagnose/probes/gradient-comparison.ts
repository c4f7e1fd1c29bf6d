import { dot } from "../../core/vectors";
import { hiddenSlope } from "../recordings/hidden-slope";
import { measureSlope, refuteSlope, slopeTolerance } from "./differences";
import { axis, indicesWhere, spreadIndices } from "./directions";
import { attempt } from "./sampler";
import { Spot } from "./spot";

export interface WrongComponent {
  index: number;
  claimed: number;
  actual: number;
}

const maxConfirmed = 6;
const maxDifferenced = 200;

/** The automatic gradient, where the code allows one. */
export function automaticGradient(spot: Spot): Float64Array | undefined {
  if (spot.summary) return spot.isReadable ? spot.summary.gradient : undefined;
  return attempt(() => {
    const automatic = spot.subject.gradientOf("automatic");
    const gradient = new Float64Array(spot.x.length);
    if (automatic.source === "automatic") automatic.valueAndGradient(spot.x, gradient);
    return automatic.source === "automatic" ? gradient : undefined;
  });
}

/** Two evaluations that notice a wrong component among any number of them. */
function passesScreen(spot: Spot, claimed: Float64Array): boolean {
  const direction = spot.genericDirection(3);
  const { central, spread, rounding } = measureSlope(spot, direction);
  return !(Math.abs(dot(claimed, direction) - central) > rounding + 1e-6 * Math.abs(central) + 1e-3 * spread);
}

/** A gradient that looks through a rounding is a choice, and `flat` has the better words for it. */
function looksThroughRounding(spot: Spot, index: number): boolean {
  const recording = spot.investigator.record(spot.x);
  return recording !== undefined && hiddenSlope(recording, [index]).some(({ kind }) => kind === "stairs");
}

function confirm(spot: Spot, index: number, claimed: number): WrongComponent | undefined {
  const scale = spot.scales[index];
  const slope = refuteSlope(spot, axis(index, spot.scales), claimed * scale);
  if (slope === undefined || (slope === 0 && looksThroughRounding(spot, index))) return undefined;
  return { index, claimed, actual: slope / scale };
}

function compareWithReference(spot: Spot, claimed: Float64Array, reference: Float64Array): WrongComponent[] {
  const error = (i: number): number => Math.abs(claimed[i] - reference[i]);
  const weight = (i: number): number => error(i) * spot.scales[i];
  const suspects = indicesWhere(claimed.length, (i) => error(i) > slopeTolerance * Math.abs(reference[i]));
  suspects.sort((a, b) => weight(b) - weight(a));
  // The two may differ at a kink, or by rounding, and both be right. Only f itself can convict.
  const tried = suspects.slice(0, maxConfirmed);
  const convicted = tried.filter(
    (i, rank) => (rank === 0 || spot.sampler.affords(2, "value")) && confirm(spot, i, claimed[i]),
  );
  if (convicted.length === 0) return [];
  const investigated = new Spot(spot.investigator, spot.x);
  const others = suspects.filter((i) => !convicted.includes(i) && weight(i) > 1e-6 * weight(convicted[0]));
  const isWrong = (i: number, rank: number): boolean =>
    rank >= maxConfirmed || confirm(investigated, i, claimed[i]) !== undefined;
  return [...convicted, ...others.filter(isWrong)]
    .sort((a, b) => a - b)
    .map((index) => ({ index, claimed: claimed[index], actual: reference[index] }));
}

/** The components of a gradient that the objective's own values contradict. */
export function wrongComponents(spot: Spot, claimed: Float64Array): WrongComponent[] {
  if (!spot.isReadable && passesScreen(spot, claimed)) return [];
  const reference = automaticGradient(spot);
  if (reference) return compareWithReference(spot, claimed, reference);
  const sample = spreadIndices(claimed.length, maxDifferenced);
  return sample.flatMap((i) => confirm(spot, i, claimed[i]) ?? []);
}
