// The curves that φ must stay under. The searches test them at each trial, and the panel draws them.

/** φ and its slope at α = 0. */
export interface LineStart {
  phi: number;
  dphi: number;
}

/** Armijo's line, φ(0) + cαφ′(0). */
export function armijoBound(start: LineStart, share: number, alpha: number): number {
  return start.phi + share * alpha * start.dphi;
}

/** The gradient-like paper, (8), with dd = ‖d‖². */
export function quadraticBound(
  start: LineStart,
  share: number,
  penalty: number,
  dd: number,
  alpha: number,
): number {
  return start.phi + (share * alpha * start.dphi - penalty * alpha ** 2 * dd);
}

/** Li, Feng and Liu (2012), (4.1). */
export function quarticBound(start: LineStart, penalty: number, dd: number, alpha: number): number {
  return start.phi - penalty * (alpha * dd) ** 2;
}

/** One piece of the piecewise-linear bound of Armand (2003): its value at αᵢ, and its slope ω₁sᵢ from there on. */
export interface Knot {
  alpha: number;
  value: number;
  slope: number;
}

export const firstKnot = ({ phi, dphi }: LineStart, share: number): Knot => ({
  alpha: 0,
  value: phi,
  slope: share * dphi,
});

export const boundFrom = (knot: Knot, alpha: number): number =>
  knot.value + (alpha - knot.alpha) * knot.slope;

/** Step 2.1: after a step that met the bound, the bound falls no faster than φ does there. */
export function nextKnot(knot: Knot, share: number, alpha: number, dphi: number): Knot {
  return { alpha, value: boundFrom(knot, alpha), slope: Math.max(knot.slope, share * dphi) };
}
