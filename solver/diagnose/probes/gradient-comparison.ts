import { dot } from "../../core/linear/vectors";
import { hiddenSlope } from "../recordings/hidden-slope";
import { SLOPE_AGREEMENT } from "../../core/assess/tolerances";
import { measureSlope, refuteSlope } from "../../core/model/slope-check";
import { axis, indicesWhere, spreadIndices } from "../../core/linear/directions";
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
  if (spot.recording) return spot.isReadable ? spot.recording.tape.gradient : undefined;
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
  const { central, spread, rounding } = measureSlope(spot.lineAlong(direction));
  return !(Math.abs(dot(claimed, direction) - central) > rounding + 1e-6 * Math.abs(central) + 1e-3 * spread);
}

/** A gradient that looks through a rounding is a choice, and `flat` has the better words for it. */
function looksThroughRounding(spot: Spot, index: number): boolean {
  const recording = spot.investigator.recording(spot.x);
  return recording !== undefined && hiddenSlope(recording, [index]).some(({ kind }) => kind === "stairs");
}

function confirm(spot: Spot, index: number, claimed: number): WrongComponent | undefined {
  const scale = spot.sizes[index];
  const slope = refuteSlope(spot.lineAlong(axis(index, spot.sizes)), claimed * scale, SLOPE_AGREEMENT);
  if (slope === undefined || (slope === 0 && looksThroughRounding(spot, index))) return undefined;
  return { index, claimed, actual: slope / scale };
}

function compareWithReference(spot: Spot, claimed: Float64Array, reference: Float64Array): WrongComponent[] {
  const error = (i: number): number => Math.abs(claimed[i] - reference[i]);
  const weight = (i: number): number => error(i) * spot.sizes[i];
  const suspects = indicesWhere(claimed.length, (i) => error(i) > SLOPE_AGREEMENT * Math.abs(reference[i]));
  suspects.sort((a, b) => weight(b) - weight(a));
  // The two may differ at a kink, or by rounding, and both be right. Only f itself can convict.
  const tried = suspects.slice(0, maxConfirmed);
  const convicted = tried.filter(
    (i, rank) => (rank === 0 || spot.sampler.isCheap) && confirm(spot, i, claimed[i]),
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

/** Those of a sample of the components that differences of f contradict. */
export function contradictedComponents(spot: Spot, claimed: Float64Array): WrongComponent[] {
  return spreadIndices(claimed.length, maxDifferenced).flatMap((i) => confirm(spot, i, claimed[i]) ?? []);
}

/** The components of a gradient that the objective's own values contradict. */
export function wrongComponents(spot: Spot, claimed: Float64Array): WrongComponent[] {
  if (!spot.isReadable && passesScreen(spot, claimed)) return [];
  const reference = automaticGradient(spot);
  return reference ? compareWithReference(spot, claimed, reference) : contradictedComponents(spot, claimed);
}
