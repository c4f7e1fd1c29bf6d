import { axis, along, multiplied, scattered, spreadIndices, spreadSample } from "../linear/directions";
import { dot } from "../linear/vectors";
import { refuteSlope } from "../model/slope-check";
import { tiedVariables } from "../model/tape/ties";
import { steppedVariables } from "../model/tape/blockers";
import type { PointKind } from "./assessment";
import { MOST_SUSPECTS } from "./effort";
import type { Neighbourhood } from "./neighbourhood";
import { jumpBetween } from "./obstacles";
import * as tolerance from "./tolerances";

/** A random choice may well come out the same twice, so code that could vary is asked this often. */
const REPEATS = 8;
/** The distances at which a lower stair is sought, as shares of the typical sizes. */
const STAIR_DISTANCES = [1e-3, 0.01, 0.03, 0.1, 0.3, 1, 3, 30];
/** Without source, a rounding is sought only among this many variables. */
const MOST_SEARCHED = 1000;

const CORNER_SAMPLES = 16;

/** Whether the function, or its hand-written gradient, cannot be relied on at all. */
export function findDefect(neighbourhood: Neighbourhood): PointKind | undefined {
  const { f, point, probe, exactTape, sizes, travel, x } = neighbourhood;
  const { approximateGradient, defect, sourceCode } = probe.model;
  if (defect) return { kind: defect };
  if (exactTape?.isImpure ?? true) {
    // Another point in between empties a cache, and moves on any state.
    probe.value(travel.start);
    for (let count = 0; count < (exactTape ? REPEATS : 1); count++) {
      const other = probe.value(x);
      const excess = Math.abs(other - f) - tolerance.REPEATABLE * Math.abs(f);
      // Measured noise would take in the very randomness that is sought.
      const rounding = exactTape ? neighbourhood.noise : Number.EPSILON * neighbourhood.descent;
      if (excess > tolerance.NOISE_MARGIN * rounding) return { kind: "nondeterministic", other };
    }
  }
  if (approximateGradient || sourceCode?.isDifferentiated) return undefined;
  // Over more than these lengths, f would bend too much for a difference to show its slope.
  const scale = neighbourhood.descent + Math.abs(f);
  const lengths = sizes.map((size, i) =>
    Math.min(size, Math.sqrt(scale / neighbourhood.quadratic.diagonal[i]) || size),
  );
  const direction = scattered(x.length, 3, lengths);
  const noise = (): number =>
    neighbourhood.noise +
    Number.EPSILON * x.reduce((sum, value, i) => sum + Math.abs(value * point.g[i]), scale);
  const line = { f, valueAt: (t: number) => probe.valueAlong(x, direction, t), noise };
  const actual = refuteSlope(line, dot(point.g, direction), tolerance.SLOPE_AGREEMENT);
  return actual === undefined ? undefined : { kind: "wrong-gradient" };
}

function suspectsOfRounding(neighbourhood: Neighbourhood): number[] {
  const { approximateGradient, n, sourceCode } = neighbourhood.probe.model;
  const isClean = sourceCode?.isDifferentiated && !sourceCode.mayRound;
  const tape = isClean || !sourceCode?.isDifferentiated ? neighbourhood.exactTape : neighbourhood.tape;
  if (tape) return spreadSample(steppedVariables(tape), MOST_SUSPECTS);
  const isWorthSeeking =
    sourceCode?.isDifferentiated || n <= (approximateGradient ? MOST_SEARCHED : MOST_SUSPECTS);
  return !isClean && isWorthSeeking ? spreadIndices(n, MOST_SUSPECTS) : [];
}

/** A rounding hides its slope, so the lowest point of one stair is no minimum while a lower stair is within reach. */
export function findLowerStair(neighbourhood: Neighbourhood): PointKind | undefined {
  const { f, probe, sizes, x } = neighbourhood;
  const suspects = neighbourhood.hasVanished ? [] : suspectsOfRounding(neighbourhood);
  // Code may loop for ever on a step or a rate of the wrong sign, so only a rounding that is known is worth the risk.
  const mayCrossZero = probe.model.sourceCode?.isDifferentiated && probe.model.sourceCode.mayRound;
  for (const lead of suspects) {
    const isZero = Math.abs(x[lead]) <= STAIR_DISTANCES[0] * sizes[lead];
    const forwards = axis(lead, sizes);
    for (const direction of [forwards, multiplied(forwards, -1)]) {
      let lower = { t: 0, f };
      for (const t of STAIR_DISTANCES) {
        if (!mayCrossZero && !isZero && !((x[lead] + t * direction[lead]) * x[lead] > 0)) break;
        const there = probe.valueAlong(x, direction, t);
        if (there < lower.f && !neighbourhood.isHiddenByNoise(f - there)) lower = { t, f: there };
        else if (lower.t > 0) break;
      }
      const lowest = along(x, direction, lower.t);
      const jump = lower.t > 0 ? jumpBetween(neighbourhood, x, lowest, true) : undefined;
      if (jump)
        return {
          kind: "hidden-fall",
          lower: { x: lowest, f: lower.f },
          variables: [lead],
          lead,
          levelFor: 0,
          jump,
        };
    }
  }
  return undefined;
}

/**
 * Exactly on a corner, the slope and the curvature are conventions that stand for neither side. A start of zeros is
 * often there, as in |a|·b, so values have the last word.
 */
export function findFallOffCorner(neighbourhood: Neighbourhood): PointKind | undefined {
  const { exactTape, f, probe, quadratic, sizes, x } = neighbourhood;
  const tied = exactTape ? tiedVariables(exactTape) : [];
  if (tied.length === 0) return undefined;
  // Over these lengths every variable adds alike to the rise that the curvature promises.
  const softest = Math.min(...tied.map((i) => Math.sqrt(quadratic.diagonal[i]) * sizes[i] || Infinity));
  const lengths = sizes.map((size, i) => Math.min(size, softest / Math.sqrt(quadratic.diagonal[i]) || size));
  for (let seed = 0; seed < CORNER_SAMPLES; seed++) {
    const near = along(x, scattered(x.length, 50 + seed, lengths), tolerance.OBSTACLE_RADII[2]);
    const lower = { x: near, f: probe.value(near) };
    if (lower.f < f && !neighbourhood.isHiddenByNoise((f - lower.f) / tolerance.CLEAR_RISE))
      return { kind: "hidden-fall", lower, variables: tied, lead: tied[0], levelFor: 0 };
  }
  return undefined;
}
