import { along, movedVariables, multiplied } from "../../probes/directions";
import type { Ending } from "../../probes/ending";
import type { Ray } from "../../probes/ray";
import { hiddenSlope } from "../../recordings/hidden-slope";
import { asymptote, endlessFall, type Account } from "./account";
import { isClampedBetween } from "./clamp";

/** True when the run began on one flat tail of a function and leapt to the other, missing all between. */
function leaptAcross({ investigator, objective, x }: Ending, variables: number[]): boolean {
  const [before, after] = [objective.start, x].map((point) => {
    const recording = investigator.record(point);
    const tail = recording && hiddenSlope(recording, variables).find(({ kind }) => kind === "saturation");
    return Number(tail?.operation?.operands[0].value);
  });
  return before * after < 0;
}

/** The step at which `riseAt` first passes `margin`, given that it does by `limit`. */
function firstRise(riseAt: (t: number) => number, margin: number, limit: number): number {
  let [level, risen] = [0, limit];
  for (let k = 0; k < 10; k++) {
    const t = (level + risen) / 2;
    [level, risen] = riseAt(t) <= margin ? [t, risen] : [level, t];
  }
  return risen;
}

/** True when f fell along the ray until its fall faded into rounding, and not until a clamp cut it off. */
function fadesOut(ending: Ending, { direction }: Ray): boolean {
  const { descent, f, sampler, scales, travel, x } = ending;
  const [leader] = movedVariables(direction, scales, 1);
  const travelled = travel[leader] / direction[leader];
  const back = multiplied(direction, -1);
  const riseAt = (t: number): number => sampler.valueAlong(x, back, t) - f;
  const margin = 100 * ending.expectedNoise;
  if (!(travelled > 0) || riseAt(travelled) <= Math.max(margin, 1e-9 * descent)) return false;
  if (leaptAcross(ending, movedVariables(direction, scales, 1e-6))) return false;
  const risenAt = firstRise(riseAt, margin, travelled);

  if (ending.investigator.record(x)?.escapes.length === 0) {
    return !isClampedBetween(ending, along(x, direction, 0.1), along(x, back, risenAt));
  }
  // Without a recording: a tail takes far longer than a clamp to go from rounding to a clear rise.
  const [near, far] = [riseAt(risenAt + 0.01), riseAt(risenAt + 0.02)];
  return near > 0 && near < 1e-9 * descent && far > near;
}

/** True when an ordinary slope leads on down the ray, and not just to the floor of a clamp. */
function keepsFalling(ending: Ending, ray: Ray): boolean {
  if (!ending.matters(ray) || ending.isSurprising(ray)) return false;
  return ray.lowest.t === ray.reach || !isClampedBetween(ending, ray.lowest.x, ending.x);
}

function hasLevelledOff({ descent, f }: Ending, { lowest }: Ray): boolean {
  const fall = f - lowest.f;
  return fall < 0.01 * descent || (lowest.t < 1e18 && fall < 100 * (descent + Math.abs(f)));
}

/** Along some ray, f never rises again. */
export function endlessRay(ending: Ending): Account | undefined {
  const { descent, f, scales } = ending;
  const depthOrder = (a: Ray, b: Ray): number =>
    Math.abs(a.lowest.f - b.lowest.f) > 1e-6 * (descent + Math.abs(f)) ? a.lowest.f - b.lowest.f : 0;
  const width = (ray: Ray): number => movedVariables(ray.direction, scales).length;
  const ray = ending.rays
    .filter(({ end }) => end === "endless")
    .sort((a, b) => depthOrder(a, b) || width(a) - width(b))
    .find((way) => keepsFalling(ending, way) || fadesOut(ending, way));
  // A plateau or a saddle that hides a deeper fall is the better explanation.
  if (!ray || ending.waysDown.some((way) => ending.isSurprising(way) && depthOrder(way, ray) < 0))
    return undefined;
  return hasLevelledOff(ending, ray)
    ? asymptote(ending, ray.direction)
    : endlessFall(ending, ray.direction, ray.lowest.f);
}
