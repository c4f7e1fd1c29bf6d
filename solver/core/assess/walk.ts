import { along, difference, movedVariables } from "../linear/directions";
import type { Heights } from "./heights";
import { CLEAR_RISE, LEAST_WALK } from "./tolerances";
import { floorOfValley } from "./valley";

/** A point of a profile, t typical sizes along its direction. Its height is NaN outside the domain. */
export interface ProfilePoint {
  t: number;
  x: Float64Array;
  height: number;
  /** True when the floor of the valley could not be reached here, so that the height is only an upper bound. */
  isLost?: boolean;
}

/** What f does to one side, up to where it first rises. It never crosses a rise, so it stays in the point's basin. */
export interface Walk {
  side: number;
  lowest: ProfilePoint;
  /** The last point that had not risen, and the first that had. */
  last: ProfilePoint;
  beyond?: ProfilePoint;
  /** The distance over which f did not change. */
  levelFor: number;
  /**
   * "open": f never rose, as far as it was worth going. "edge": the domain or the digits gave out.
   * "lost": the valley could not be followed further.
   */
  end: "rise" | "edge" | "open" | "lost";
}

const DISTANCES = [
  1e-4, 1e-3, 0.01, 0.03, 0.1, 0.2, 0.4, 0.7, 0.9, 1.2, 2, 4, 10, 30, 100, 1e3, 1e4, 1e6, 1e9, 1e13, 1e18,
  1e24,
];
const SHORTER = 30;
const MOST_SHORTENINGS = 10;
/** Noise that swells by this factor along a walk will drown whatever lies further on. */
const SWELLING = 10;
const MOST_RETRIES = 6;
const MOST_BISECTIONS = 60;
/** A valley that has stayed level for so many corrections past this distance is a line of equal minima. */
const LEVEL_WALK = 0.05;
const LEVEL_CORRECTIONS = 2;

/** f along a direction. Where the valley curves, one variable leads and the others adjust to its floor. */
export class Profile {
  readonly lead: number;
  readonly base: ProfilePoint;
  /** Every point so far, in order of t. */
  readonly points: ProfilePoint[];
  /** How much of all that f varies by goes with the variables that move, as a share of lengths. */
  private readonly share: number;

  /** `direction` has a relative length of 1. With no `corrections` to spend on a point, the path is straight. */
  constructor(
    readonly heights: Heights,
    readonly direction: Float64Array,
    private readonly corrections: number,
  ) {
    const { x, sizes } = heights.neighbourhood;
    [this.lead] = movedVariables(direction, sizes, 1);
    const { neighbourhood } = heights;
    this.share =
      Math.min(1, Math.sqrt(neighbourhood.variationOver(direction) / neighbourhood.variationOver(x))) || 0;
    // What is left to gain across the valley must not pass for a fall along it.
    this.base = this.corrected({ t: 0, x, height: 0 }, 0);
    this.points = [this.base];
  }

  /** The least real difference of heights at t. */
  resolution(t: number, height = 0): number {
    return this.heights.resolution(Math.max(1, Math.abs(t) * this.share), height);
  }

  walk(side: number): Walk {
    const { heights, base } = this;
    const walk: Walk = { side, lowest: base, last: base, levelFor: 0, end: "open" };
    const distances = this.distances(side);
    let before = base;
    let retries = 0;
    let loudest = 0;
    let levelCorrections = 0;
    for (let distance = distances.shift(); distance !== undefined; distance = distances.shift()) {
      const { last, lowest } = walk;
      const guess = this.predicted(side * distance, before, last);
      const isPastLevel = lowest === base && last.isLost === undefined && this.isAbove(guess, base.height);
      // What lies just past the end of a level stretch is easily stepped over.
      if (isPastLevel && last.t * side >= 1 && distance > 2 * last.t * side && retries++ < MOST_RETRIES) {
        distances.unshift(2 * last.t * side, distance);
        continue;
      }
      // A level does not fall to −Infinity at a stroke. Its terms have underflowed.
      if (guess.height === -Infinity && lowest === base && walk.levelFor > 0) return { ...walk, end: "edge" };
      const point = this.settled(guess, lowest.height);
      const resolution = this.resolution(distance, lowest.height);
      const hasRisen = !(point.height <= lowest.height + CLEAR_RISE * resolution);
      const isLost = point.isLost || (Number.isNaN(point.height) && last.isLost !== undefined);
      if (hasRisen && isLost && retries++ < MOST_RETRIES && heights.isAffordable) {
        distances.unshift(0.7 * Math.abs(last.t) + 0.3 * distance, distance);
        continue;
      }
      const hasFallen = point.height < lowest.height - resolution;
      const isNews = distance >= LEAST_WALK && (hasRisen || hasFallen) && Number.isFinite(point.height);
      const noise = isNews ? heights.noiseAt(point.x) : 0;
      if (isNews && Math.abs(point.height - lowest.height) <= noise) {
        if (loudest > 0 && noise > SWELLING * loudest) return { ...walk, end: "edge" };
        loudest ||= noise;
        continue;
      }
      this.keep(point);
      if (hasRisen) {
        const end = point.isLost ? "lost" : Number.isFinite(point.height) ? "rise" : "edge";
        const rise = end === "edge" && lowest === base && walk.levelFor > 0 && this.closeIn(last, point);
        return rise ? { ...walk, beyond: rise, end: "rise" } : { ...walk, beyond: point, end };
      }
      [before, walk.last] = [last, point];
      if (hasFallen) walk.lowest = point;
      else if (lowest === base) walk.levelFor = distance;
      if (point.height === -Infinity) break;
      const isLevel = !hasFallen && point.height <= lowest.height + resolution;
      if (isLevel && point !== guess && distance > this.furthestNeeded(side)) levelCorrections++;
      if (levelCorrections === LEVEL_CORRECTIONS) break;
    }
    return walk;
  }

  /** Adds the point halfway between two. */
  between(a: ProfilePoint, b: ProfilePoint, level: number): ProfilePoint {
    const x = along(a.x, difference(b.x, a.x), 0.5);
    return this.keep(this.settled({ t: (a.t + b.t) / 2, x, height: this.heights.heightAt(x) }, level));
  }

  /** Goes on past a rise, until f is `target` above the level, or the lead variable has moved by its size. */
  climb({ side, last, beyond }: Walk, level: number, target: number): void {
    let [before, top] = [last, beyond ?? last];
    for (const distance of this.distances(side, false)) {
      if (!(top.height - level < target) || (top.t * side > 1 && distance > 10 * top.t * side)) return;
      if (distance <= top.t * side) continue;
      [before, top] = [top, this.keep(this.settled(this.predicted(side * distance, before, top), level))];
    }
  }

  /**
   * Between a flat tail and an overflow lies all that a term has to offer, and one stride can cross it. Keeps a
   * point in the dip, if there is one, and else gives one on the rise.
   */
  private closeIn(level: ProfilePoint, outside: ProfilePoint): ProfilePoint | undefined {
    const isOverflow = this.heights.neighbourhood.probe.value(outside.x) === Infinity;
    for (let count = 0; count < MOST_BISECTIONS && isOverflow; count++) {
      const middle = this.between(level, outside, Infinity);
      const change = middle.height - this.base.height;
      if (change < -this.resolution(middle.t)) return undefined;
      if (change <= CLEAR_RISE * this.resolution(middle.t)) level = middle;
      else if (Number.isFinite(change)) return middle;
      else outside = middle;
    }
    return undefined;
  }

  private keep(point: ProfilePoint): ProfilePoint {
    const after = this.points.findIndex(({ t }) => t > point.t);
    this.points.splice(after < 0 ? this.points.length : after, 0, point);
    return point;
  }

  /** They begin where f is still level, whatever the variables' units, and slow down on the way back to 0. */
  private distances(side: number, fromLevel = true): number[] {
    const { heights, base, direction, lead } = this;
    const distances = [...DISTANCES];
    for (let count = 0; fromLevel && count < MOST_SHORTENINGS; count++) {
      const height = heights.heightAt(along(base.x, direction, side * distances[0]));
      if (Math.abs(height - base.height) <= heights.resolution()) break;
      distances.unshift(distances[0] / SHORTER);
    }
    const toZero = -base.x[lead] / (side * direction[lead]);
    const nearest = Math.abs((heights.neighbourhood.travel.start[lead] || 1) / base.x[lead]) / 10;
    for (let left = 0.03; toZero > 0 && left > Math.max(nearest, Number.EPSILON); left /= 5) {
      distances.push(toZero * (1 - left));
    }
    return distances.sort((a, b) => a - b);
  }

  /** Carries on the move between two points, by sums or by ratios, whichever leads lower. */
  private predicted(t: number, before: ProfilePoint, last: ProfilePoint): ProfilePoint {
    const { heights, direction, lead } = this;
    const pointAt = (x: Float64Array): ProfilePoint => ({ t, x, height: heights.heightAt(x) });
    if (last.isLost === undefined || before === last) return pointAt(along(last.x, direction, t - last.t));
    const straight = pointAt(along(last.x, difference(last.x, before.x), (t - last.t) / (last.t - before.t)));
    const power = Math.log(straight.x[lead] / last.x[lead]) / Math.log(last.x[lead] / before.x[lead]);
    if (!Number.isFinite(power)) return straight;
    const curved = pointAt(
      last.x.map((value, i) =>
        value / before.x[i] > 0 ? value * (value / before.x[i]) ** power : straight.x[i],
      ),
    );
    return curved.height < straight.height || Number.isNaN(straight.height) ? curved : straight;
  }

  /** A guess that is no higher than the level needs no correction. */
  private settled(guess: ProfilePoint, level: number): ProfilePoint {
    return this.isAbove(guess, level) ? this.corrected(guess, level) : guess;
  }

  private isAbove({ t, height }: ProfilePoint, level: number): boolean {
    return height > level + this.resolution(t, level);
  }

  /** A level valley is followed back to where the lead variable started, since a run may have come down it. */
  private furthestNeeded(side: number): number {
    const { base, direction, lead, heights } = this;
    return Math.max(
      LEVEL_WALK,
      (heights.neighbourhood.travel.start[lead] - base.x[lead]) / (side * direction[lead]),
    );
  }

  private corrected(guess: ProfilePoint, level: number): ProfilePoint {
    const { heights, direction, lead, corrections } = this;
    if (corrections === 0 || guess.x.length === 1) return guess;
    const floor = floorOfValley(heights, guess.x, {
      direction,
      lead,
      radius: Math.max(Math.abs(guess.t), DISTANCES[0]),
      level,
      resolution: this.resolution(guess.t, level),
      maxSteps: heights.isAffordable ? corrections : 3,
    });
    return floor ? { t: guess.t, x: floor.x, height: floor.height, isLost: !floor.isReached } : guess;
  }
}
