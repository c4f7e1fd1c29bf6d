import { CLEAR_RISE, TAIL_HEIGHT, TAIL_RATIO } from "./tolerances";
import type { Profile, ProfilePoint, Walk } from "./walk";

/** The factor between the three heights at which a rise is read, and how closely each is located. */
const FACTOR = 30;
const PRECISION = 1.5;
const MOST_BISECTIONS = 50;

/** Where, coming from the open side, f first stands this high above the level. */
function crossingOf(profile: Profile, open: Walk, height: number): number {
  const level = open.lowest.height;
  const riseAt = (point: ProfilePoint): number => point.height - level;
  const inwards = profile.points.filter(({ t }) => (t - open.lowest.t) * open.side <= 0);
  if (open.side > 0) inwards.reverse();
  const first = inwards.findIndex((point) => !(riseAt(point) < height));
  if (first <= 0) return NaN;
  let [below, above] = [inwards[first - 1], inwards[first]];
  for (let count = 0; count < MOST_BISECTIONS; count++) {
    if (riseAt(below) * PRECISION >= height && riseAt(above) <= PRECISION * height)
      return (below.t + above.t) / 2;
    const middle = profile.between(below, above, level);
    if (riseAt(middle) < height) below = middle;
    else above = middle;
  }
  return NaN;
}

/**
 * Whether f only tends to the level at the open end of a profile, and does not reach it. One smooth formula is never
 * constant on a half-line, so a true floor ends at a switch, past which f rises as a low power.
 */
export function isTail(profile: Profile, open: Walk, back: Walk): boolean {
  const { heights } = profile;
  const level = open.lowest.height;
  const resolution = profile.resolution(open.lowest.t, level);
  const target = Math.max(CLEAR_RISE ** 2 * resolution, TAIL_HEIGHT * heights.neighbourhood.descent);
  profile.climb(back, level, target);
  const highest = Math.max(...profile.points.map(({ height }) => height - level || 0));
  const top = Math.min(target || Infinity, highest / PRECISION);
  const [low, middle, high] = [FACTOR ** 2, FACTOR, 1].map((share) => crossingOf(profile, open, top / share));
  return top > CLEAR_RISE * resolution && (high - middle) / (middle - low) < TAIL_RATIO;
}
