import { movedVariables } from "../../probes/directions";
import type { Ending } from "../../probes/ending";
import { findJump, valuesAlong } from "../../probes/jump";
import type { Ray } from "../../probes/ray";
import { Spot } from "../../probes/spot";
import { hiddenSlope, type Blocker } from "../../recordings/hidden-slope";
import { flippedSwitch } from "../../recordings/switches";
import type { Hidden } from "./report";

const maxExamined = 6;

const isSwitch = ({ kind }: Blocker): boolean => kind === "clamp" || kind === "threshold";

function blockersOf(ending: Ending, variables: number[]): Blocker[] {
  const { summary } = ending;
  const isSmooth = summary && !summary.hasTail && summary.switches.every(({ kind }) => kind === "cone");
  if (isSmooth && ending.isReadable) return [];
  const recording = ending.investigator.record(ending.x);
  const blockers = recording ? hiddenSlope(recording, variables) : [];
  // A value may pass through text or bytes with all its digits.
  const hasEscape = blockers.some(({ kind }) => kind === "escape");
  return hasEscape && !ending.isStaircase(variables) ? [] : blockers;
}

/** Of several clamps and tests, the one that lets go on the way to the lower point. */
function releasedBlocker(ending: Ending, blockers: Blocker[], lower: Float64Array): Blocker {
  if (blockers.length === 1 || !isSwitch(blockers[0])) return blockers[0];
  const [before, after] = [ending.x, lower].map((x) =>
    (new Spot(ending.investigator, x).summary?.switches ?? []).filter(({ site }) =>
      blockers.some((blocker) => blocker.site === site),
    ),
  );
  const flipped = flippedSwitch(before, after);
  return blockers.find(({ site }) => site === flipped?.site) ?? blockers[0];
}

/** The variables along which f is level for a good way, or level at all if they show no slope. */
function levelVariables({ gradient, isNumb, rays, scales, x, objective }: Ending): number[] {
  const isUnseen = (i: number): boolean => gradient?.[i] === 0 || x[i] === objective.start[i];
  const variables = rays.flatMap(({ levelUntil, direction }) => {
    const moved = levelUntil > 0 ? movedVariables(direction, scales, 1e-3) : [];
    return levelUntil >= 0.03 || moved.every(isUnseen) ? moved : [];
  });
  return [...new Set(variables)].filter(isNumb).sort((a, b) => a - b);
}

/** f falls further off, where its slope here gave no hint of it. */
export function hiddenFall(ending: Ending): Hidden | undefined {
  const moved = (ray: Ray): number[] => movedVariables(ray.direction, ending.scales, 1e-3);
  const isNotable = (ray: Ray): boolean =>
    ending.matters(ray) || (ending.falls(ray) && moved(ray).every(ending.isNumb));
  const falling = ending.rays.filter((ray) => isNotable(ray) && ending.isSurprising(ray));
  falling.sort((a, b) => a.lowest.f - b.lowest.f);
  for (const ray of falling.slice(0, maxExamined)) {
    const blockers = blockersOf(ending, moved(ray));
    if (blockers.length === 0 || (isSwitch(blockers[0]) && !ending.matters(ray))) continue;
    const blocker = releasedBlocker(ending, blockers, ray.lowest.x);
    const all = [...new Set([...moved(ray), ...levelVariables(ending)])].sort((a, b) => a - b);
    const hidesAll = blockersOf(ending, all).some(({ site }) => site === blocker.site);
    return { blocker, variables: hidesAll ? all : moved(ray), lower: ray.lowest };
  }
  return undefined;
}

function endsInJump(ending: Ending, { direction, reach, risenAt = reach }: Ray): boolean {
  const search = { floor: 100 * ending.noise, patience: 10 };
  return findJump(valuesAlong(ending, direction), [reach, risenAt], search) !== undefined;
}

/** No lower point was found, but nothing says that this one is any good. */
export function hiddenLevel(ending: Ending): Hidden | undefined {
  const { idle, objective, rays } = ending;
  const unseen = levelVariables(ending);
  if (unseen.length === 0 || ending.f === 0) return undefined;
  const isAllLevel = idle.length === objective.n && unseen.length === objective.n;
  const wall = rays.find((ray) => ray.end === "rose" && ray.reach > 0);
  const isTelling = (blocker: Blocker): boolean => {
    // A clamp from which f rises gently is a true floor.
    if (isSwitch(blocker)) return isAllLevel && (!wall || endsInJump(ending, wall));
    // A rounding that never changes f hides nothing.
    return blocker.kind === "saturation" || wall !== undefined;
  };
  // Each look costs a recording, which a healthy run with a large objective cannot spare.
  const singles = unseen.length > 1 && ending.summary ? unseen.slice(0, maxExamined).map((i) => [i]) : [];
  for (const variables of [unseen, ...singles]) {
    const blocker = blockersOf(ending, variables).find(isTelling);
    if (blocker) return { blocker, variables };
  }
  return undefined;
}
