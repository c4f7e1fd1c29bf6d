import type { Step } from "./parts";
import { FEW_VARIABLES } from "./directions/sizes";

/** A step within this share of every variable is too short to have crossed a hill. */
const SHORT_STEP = 1e-3;
/** One trial takes a variable at most this share of its way to 0… */
const APPROACH = 0.7;
/** …until it is within this share of its start, from where it may cross. */
const CROSSING = 0.1;

/** Whether a step of this length along the line changes any variable by more than `share` of its value. */
export function movesBeyond({ from, direction }: Step, length: number, share: number): boolean {
  const { x } = from;
  const d = direction.vector;
  for (let i = 0; i < x.length; i++) if (Math.abs(length * d[i]) > share * Math.abs(x[i])) return true;
  return false;
}

export function isShort({ from, alpha, direction }: Step, start: Float64Array): boolean {
  const { x } = from;
  const d = direction.vector;
  for (let i = 0; i < x.length; i++) {
    if (Math.abs(alpha * d[i]) > SHORT_STEP * Math.max(Math.abs(x[i]), Number(start[i] === 0))) return false;
  }
  return true;
}

/**
 * The furthest to try after a good step `alpha`. The rates and widths of a model have poles and plateaus beyond
 * 0, so a variable changes its sign only after f has been seen to fall on the way there.
 */
export function cautiousLimit({ from, direction }: Step, alpha: number, start: Float64Array): number {
  const { x } = from;
  const d = direction.vector;
  if (x.length > FEW_VARIABLES) return Infinity;
  let room = Infinity;
  for (let i = 0; i < x.length; i++) {
    const value = x[i] + alpha * d[i];
    if (!(value * d[i] < 0)) continue;
    const way = Math.max(Math.abs(value), CROSSING * (Math.abs(start[i]) || 1));
    room = Math.min(room, (APPROACH * way) / Math.abs(d[i]));
  }
  return alpha + room;
}
