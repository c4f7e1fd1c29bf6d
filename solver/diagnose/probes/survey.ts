import { newtonGain, type Mode } from "./curvature";
import { axis, multiplied, normalized, relativeLength, restricted, spreadSample } from "./directions";
import type { Ending } from "./ending";
import { followNudge } from "./nudge";
import { followRay, type Ray } from "./ray";
import { followValley } from "./valley";

type Directions = Generator<Float64Array>;

const maxSoftModes = 4;
const maxValleys = 2;
const mixtures = 6;
const maxNumbAxes = 2;
/** Each ray holds two vectors, so few are kept when they are long. */
const maxKeptEntries = 4e6;

function* bothWays(direction: Float64Array): Directions {
  yield direction;
  yield multiplied(direction, -1);
}

/** The soft modes that promise most: negative curvature first, then a long gentle slope. */
function promisingModes({ curvature }: Ending): Mode[] {
  const soft = curvature?.softModes ?? [];
  const promise = (mode: Mode): number => Math.abs(mode.slope) - mode.curvature / 2;
  return soft.sort((a, b) => promise(b) - promise(a)).slice(0, maxSoftModes);
}

function* modelDirections(ending: Ending): Directions {
  const { curvature, scales } = ending;
  if (!curvature) return;
  for (const mode of promisingModes(ending)) yield* bothWays(curvature.directionOf(mode));
  const convex = curvature.modes.filter((mode) => mode.curvature > 0);
  const stiff = convex.filter((mode) => !mode.soft);
  for (const modes of stiff.length < convex.length ? [stiff, convex] : [stiff]) {
    if (newtonGain(modes) <= ending.expectedNoise) continue;
    const step = curvature.newtonStep(modes);
    if (relativeLength(step, scales) > 1e-4) yield step;
  }
}

function* mixedDirections(ending: Ending): Directions {
  const { curvature, idle } = ending;
  for (let seed = 0; seed < mixtures; seed++) {
    const mixture = curvature?.softMixture(seed);
    if (mixture) yield* bothWays(mixture);
    if (idle.length > 1) yield* bothWays(restricted(ending.genericDirection(seed), idle));
  }
}

function* axisDirections({ idle, sampler, scales, travel, x }: Ending): Directions {
  const n = x.length;
  const growth = (i: number): number => Math.abs(travel[i]) / scales[i];
  const chosen = new Set(spreadSample(idle, 8));
  if (sampler.affords(4 * n, "value") && n <= 1000) {
    for (const i of [...x.keys()].sort((a, b) => growth(b) - growth(a))) chosen.add(i);
  }
  for (const i of chosen) yield* bothWays(axis(i, scales));
}

/** The way the run came, the lowest curvature and the numbest variables. No budget may skip these. */
function* essentialDirections(ending: Ending): Directions {
  const { curvature, numb, scales, travel } = ending;
  yield travel;
  if (curvature?.modes[0]?.soft) yield* bothWays(curvature.directionOf(curvature.modes[0]));
  if (curvature?.contrary !== undefined) yield axis(curvature.contrary, scales);
  for (const i of numb.slice(0, maxNumbAxes)) yield* bothWays(axis(i, scales));
  if (numb.length > 1) yield* bothWays(restricted(ending.genericDirection(0), numb));
}

function* furtherDirections(ending: Ending): Directions {
  yield multiplied(ending.travel, -1);
  yield* modelDirections(ending);
  yield* axisDirections(ending);
  yield* mixedDirections(ending);
  if (ending.recentTravel) yield ending.recentTravel;
  yield ending.x;
}

function* valleyDirections(ending: Ending): Directions {
  const { curvature, recentTravel } = ending;
  if (!curvature?.isComplete || ending.x.length < 2) return;
  const mixture = curvature.softMixture(mixtures);
  if (mixture) yield mixture;
  for (const mode of promisingModes(ending).slice(0, maxValleys)) {
    yield* bothWays(curvature.directionOf(mode));
  }
  if (recentTravel && !ending.claimsMinimum) yield recentTravel;
}

/** Tries to beat the point where a run ended. Returns the paths on which f did not rise at once. */
export function survey(ending: Ending): Ray[] {
  const { sampler, scales, x } = ending;
  const rays: Ray[] = [];
  const explore = (directions: Directions, follow: typeof followRay, isEssential = false): void => {
    for (const direction of directions) {
      if (rays.length * x.length >= maxKeptEntries || !(isEssential || sampler.affords(1, "value"))) return;
      const unit = normalized(direction, scales);
      const ray = unit && follow(ending, unit);
      if (ray && ray.reach > 0) rays.push(ray);
    }
  };
  explore(essentialDirections(ending), followRay, true);
  explore(furtherDirections(ending), followRay);
  const isExplained = (ray: Ray): boolean =>
    ending.matters(ray) && (ray.end === "endless" || ending.isSurprising(ray));
  if (!rays.some(isExplained)) explore(valleyDirections(ending), followValley);
  const nudged = rays.some(isExplained) ? undefined : followNudge(ending);
  return nudged ? [...rays, nudged] : rays;
}
