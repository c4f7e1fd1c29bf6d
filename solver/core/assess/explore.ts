import { along, difference, movedVariables, normalized, restricted, scattered } from "../linear/directions";
import { addScaled } from "../linear/vectors";
import type { Section } from "../model/expansion/expansion";
import { blockersOf, hasLeaptAcross } from "../model/tape/blockers";
import type { Break, HiddenFall, Level, Lower, PointKind } from "./assessment";
import type { Neighbourhood } from "./neighbourhood";
import { jumpBetween } from "./obstacles";
import { curvesDown, hasRealSlope } from "./quadratic";
import { tailAlong } from "./runaway";
import { Heights } from "./heights";
import * as tolerance from "./tolerances";
import { floorOfValley } from "./valley";
import { Profile, type ProfilePoint, type Walk } from "./walk";

/** These are walked whatever the budget. */
const ESSENTIAL_SECTIONS = 3;
/** A fall of this share of f ends the search. */
const CLEAR_FALL = 0.01;
const MIXTURES = 3;
const LONG_LEVEL = 0.1;
const TAKES_PART = 0.01;
/** A nudge moves by this share of the typical sizes, and then descends for so many steps. */
const NUDGE = 0.1;
const NUDGE_STEPS = 40;
/** The steps to the floor of a valley: enough to reach it, or with many variables, to see it fall. */
const CORRECTIONS = { complete: 48, partial: 6 };

/** A stretch along which f is level. */
interface Stretch {
  variables: number[];
  /** What ends it on each side: nothing, a gentle rise or a jump. */
  ends: ("open" | "rise" | Break)[];
}

/** How far f was truly level before it fell. A fall that grows as a low power was there all along, under the noise. */
function plateauLength(profile: Profile, { levelFor, side }: Walk): number {
  const past = profile.points.filter(({ t }) => t * side > levelFor).at(side > 0 ? 0 : -1);
  if (!past) return levelFor;
  const growth = (profile.base.height - past.height) / profile.resolution(past.t);
  return growth > (Math.abs(past.t) / levelFor) ** tolerance.LOW_POWER ? levelFor : 0;
}

/** A variable takes part when it moves, and its own move would change f by a fair share of what the others' would. */
function levelAlong({ quadratic, sizes }: Neighbourhood, direction: Float64Array): Level {
  const moved = new Set(movedVariables(direction, sizes, tolerance.ACCEPTABLE_ACCURACY.relative));
  const lengths = quadratic.diagonal.map((curvature) => 1 / Math.sqrt(curvature));
  const variables = movedVariables(direction, lengths, TAKES_PART).filter((i) => moved.has(i));
  return { direction, variables };
}

/** Settles by values what the curvature left open: it walks both ways along each degenerate direction. */
export class Exploration {
  readonly heights: Heights;
  /** The directions along which f stayed level for longer than any flat bottom of a power would. */
  readonly longLevels: Level[] = [];
  private readonly corrections: number;
  private readonly levels: Stretch[] = [];
  private lower?: Lower;
  private runaway?: PointKind;
  private startedOnTail?: PointKind;
  private isEverywhereOpen = true;
  private isLevelSomewhere = false;
  private sectionsWalked = 0;
  private lostAlong?: number[];

  /** `isSettled`: Newton's step is negligible, so that any fall is news. */
  constructor(
    private readonly neighbourhood: Neighbourhood,
    private readonly isSettled: boolean,
  ) {
    this.heights = new Heights(neighbourhood);
    this.corrections = neighbourhood.quadratic.isComplete
      ? CORRECTIONS.complete
      : isSettled
        ? CORRECTIONS.partial
        : 0;
  }

  /** Whether f stayed level over a stretch of some valley. */
  get hasLevel(): boolean {
    return this.isLevelSomewhere;
  }

  /** Undefined when f rises, or stays at a true floor, every way. */
  run(): PointKind | undefined {
    let deepest: HiddenFall | undefined;
    for (const [direction, corrections] of this.directions()) {
      const hidden = this.walkBothWays(new Profile(this.heights, direction, corrections));
      if (hidden && !(deepest && deepest.lower.f <= hidden.lower.f)) deepest = hidden;
      // A faint fall settles the verdict too, but a deeper one is a better place to go on from.
      if (deepest && this.neighbourhood.f - deepest.lower.f > CLEAR_FALL * Math.abs(this.neighbourhood.f))
        break;
    }
    // A hidden fall is the better explanation, unless it is only another way to the same level.
    if (deepest && this.isBelowRunaway(deepest)) return deepest;
    if (this.runaway) return this.leapt() ?? this.runaway;
    const nudged = this.nudge();
    if (nudged) return nudged;
    if (this.lower) return { kind: "slope", lower: this.lower };
    // A loss that has come down to 0 has nothing left to lose.
    if (this.neighbourhood.hasVanished && !this.isConstant) return undefined;
    return this.plateau() ?? (this.lostAlong && { kind: "unconfirmed", variables: this.lostAlong });
  }

  private *directions(): Generator<[Float64Array, number]> {
    const { quadratic, sizes, travel, x } = this.neighbourhood;
    const { corrections, heights } = this;
    const moved = difference(x, travel.start);
    const promise = (section: Section): number => {
      const [lead] = movedVariables(section.direction, sizes, 1);
      return (
        4 * Number(curvesDown(section)) +
        2 * Number(hasRealSlope(section)) +
        Math.abs(moved[lead] / sizes[lead]) / 2
      );
    };
    const sections = quadratic.degenerate.toSorted((a, b) => promise(b) - promise(a));
    const lowest = quadratic.lowestMixture();
    const onwards = normalized(moved, sizes);
    if (onwards) yield [onwards, 0];
    for (const { direction } of sections.slice(0, ESSENTIAL_SECTIONS)) yield [direction, corrections];
    if (lowest) yield [lowest, corrections];
    // Where several curvatures vanish, as in a product of zeros, only a mixture of them may lead down.
    for (let seed = 0; seed < MIXTURES && sections.length > 1; seed++) {
      const mixture = this.mixture(sections, seed);
      if (mixture) yield [mixture, 0];
    }
    for (const { direction } of sections.slice(ESSENTIAL_SECTIONS)) {
      if (heights.hasRoomForMore && !this.runaway) yield [direction, corrections];
    }
  }

  private mixture(sections: readonly Section[], seed: number): Float64Array | undefined {
    const sum = new Float64Array(this.neighbourhood.x.length);
    scattered(sections.length, seed).forEach((amount, k) =>
      addScaled(sum, sum, amount, sections[k].direction),
    );
    return normalized(sum, this.neighbourhood.sizes);
  }

  /** Returns a hidden fall, and notes whatever else it finds. */
  private walkBothWays(profile: Profile): HiddenFall | undefined {
    const { neighbourhood } = this;
    const walks = [1, -1].map((side) => profile.walk(side));
    const tails = walks.map((walk, k) => tailAlong(neighbourhood, profile, walk, walks[1 - k]));
    const runaway = tails.find((tail) => tail?.kind === "runaway");
    this.startedOnTail ??= tails.find((tail) => tail?.kind === "plateau");
    // Reading a tail may have found a dip that the walks stepped over.
    const lowest = profile.points.reduce((low, point) => {
      return point.height < low.height - profile.resolution(point.t, low.height) ? point : low;
    }, profile.base);
    if (this.matters(lowest)) {
      const lower = { x: lowest.x, f: neighbourhood.f + lowest.height };
      const move = difference(lowest.x, profile.base.x);
      const foretold =
        Math.max(neighbourhood.foretold(move), neighbourhood.quadratic.predictedReduction) -
        profile.base.height;
      // The slope at the end of an asymptote may be lost in noise, and the rest of it is no surprise.
      const isRest = runaway && -lowest.height < neighbourhood.descent / tolerance.UNFORETOLD;
      if (!isRest && profile.base.height - lowest.height > tolerance.UNFORETOLD * foretold) {
        const levelFor = plateauLength(profile, walks[lowest.t > 0 ? 0 : 1]);
        // The bottom of an endless slope is no place to go on from.
        const near = profile.points.filter(({ t }) => t * lowest.t > 0 && Math.abs(t) <= tolerance.LONG_WALK);
        const stop = near.reduce((low, point) => (point.height < low.height ? point : low), profile.base);
        return this.hiddenFall(this.matters(stop) ? stop : lowest, profile.lead, levelFor);
      }
      if (!this.lower || lower.f < this.lower.f) this.lower = lower;
    }
    this.runaway ??= runaway;
    this.isEverywhereOpen &&= walks.every(({ end }) => end === "open");
    this.isLevelSomewhere ||= walks.some(({ levelFor }) => levelFor >= tolerance.LEAST_WALK);
    this.noteLevel(profile, walks);
    return undefined;
  }

  /** A run that began on one tail of a function and leapt to the other has missed all that lies between. */
  private leapt(): PointKind | undefined {
    const { probe, tape, travel, x } = this.neighbourhood;
    const variables = [...x.keys()].filter((i) => x[i] !== travel.start[i]);
    const atStart = tape && blockersOf(tape, variables) && probe.record(travel.start);
    return tape && atStart && hasLeaptAcross(atStart, tape, variables)
      ? { kind: "plateau", variables }
      : undefined;
  }

  private isBelowRunaway(hidden: HiddenFall): boolean {
    const { runaway, neighbourhood } = this;
    if (runaway?.kind !== "runaway") return true;
    return hidden.lower.f < runaway.lowest - tolerance.TAIL_HEIGHT * neighbourhood.descent;
  }

  private hiddenFall(
    { x, height }: Pick<ProfilePoint, "x" | "height">,
    lead: number,
    levelFor: number,
  ): HiddenFall {
    const { neighbourhood } = this;
    const variables = movedVariables(
      difference(x, neighbourhood.x),
      neighbourhood.sizes,
      tolerance.LEAST_TRAVEL,
    );
    const jump = jumpBetween(neighbourhood, neighbourhood.x, x);
    return {
      kind: "hidden-fall",
      lower: { x, f: neighbourhood.f + height },
      variables,
      lead,
      levelFor,
      jump,
    };
  }

  /** Whether a point is a better answer, and not just a few more digits of this one. */
  private matters({ x, height }: Pick<ProfilePoint, "x" | "height">): boolean {
    const { neighbourhood } = this;
    if (!(-height > this.heights.resolution())) return false;
    return !neighbourhood.isAsGoodAsItGets(difference(x, neighbourhood.x), -height);
  }

  private noteLevel(profile: Profile, walks: Walk[]): void {
    const { neighbourhood } = this;
    if (!neighbourhood.quadratic.sections.some(({ direction }) => direction === profile.direction)) return;
    const variables = movedVariables(profile.direction, neighbourhood.sizes, tolerance.LEAST_TRAVEL);
    // A run that has come far out along a valley may be on its tail, which only the way back can show.
    const { lead, direction } = profile;
    const hasRunOut =
      Math.abs(neighbourhood.x[lead]) >
      tolerance.LONG_WALK * (Math.abs(neighbourhood.travel.start[lead]) || 1) +
        (tolerance.ROUNDING_ACCURACY.absolute ?? 0);
    const isLost = walks.some(({ end, last, levelFor, side }) => {
      const isWayBack = hasRunOut && levelFor > 0 && side * direction[lead] * neighbourhood.x[lead] < 0;
      return end === "lost" && (isWayBack || Math.abs(last.t) < tolerance.LEAST_WALK);
    });
    // A walk that was only begun because there was room for it says nothing by running out of room.
    const counts = this.heights.isAffordable || this.sectionsWalked < ESSENTIAL_SECTIONS;
    this.sectionsWalked++;
    if (isLost && counts && neighbourhood.quadratic.isComplete) this.lostAlong ??= variables;
    if (walks.every(({ levelFor }) => levelFor >= LONG_LEVEL))
      this.longLevels.push(levelAlong(neighbourhood, direction));
    if (walks.some(({ levelFor }) => levelFor === 0)) return;
    const ends = walks.map(({ end, last, beyond, levelFor }) => {
      if (end !== "rise" || !beyond) return "open";
      // A rise that shows only past the variable's own size may have been under the noise all the way.
      return jumpBetween(neighbourhood, last.x, beyond.x) ?? (levelFor < 1 ? "rise" : "open");
    });
    this.levels.push({ variables, ends });
  }

  private get isAllLevel(): boolean {
    const { descent, quadratic } = this.neighbourhood;
    return descent === 0 && quadratic.sections.every(({ curvature }) => curvature === 0);
  }

  /** Whether no walk saw f change at all. */
  private get isConstant(): boolean {
    return this.isAllLevel && this.isEverywhereOpen;
  }

  /** A level is a floor when f rises gently from it, or when some variables can trade against each other along it. */
  private plateau(): PointKind | undefined {
    const { neighbourhood, levels } = this;
    const { x } = neighbourhood;
    if (this.startedOnTail) return this.startedOnTail;
    if (levels.length === 0) return undefined;
    const isJump = (end: Stretch["ends"][number]): end is Break => typeof end === "object";
    const stair = levels.find(({ ends }) => ends.every(isJump));
    if (stair) return { kind: "plateau", variables: stair.variables, jump: stair.ends.find(isJump) };
    const ends = levels.flatMap((level) => level.ends);
    if (this.isAllLevel && !ends.includes("rise")) {
      return { kind: "plateau", variables: [...x.keys()], jump: ends.find(isJump) };
    }
    const { tape } = neighbourhood;
    const isOnTail = ({ variables }: Stretch): boolean =>
      tape !== undefined && blockersOf(tape, variables)?.some(({ kind }) => kind === "saturation") === true;
    const tail = levels.filter((level) => level.ends.includes("open")).find(isOnTail);
    return tail && { kind: "plateau", variables: tail.variables };
  }

  /** Variables with neither slope nor curvature, like a network's weights at 0, may lead down only together. */
  private nudge(): PointKind | undefined {
    const { neighbourhood, heights } = this;
    const { quadratic, sizes, travel, x } = neighbourhood;
    const trapped = [...x.keys()].filter((i) => x[i] === travel.start[i] && quadratic.diagonal[i] === 0);
    const direction = normalized(restricted(scattered(x.length, 9, sizes), trapped), sizes);
    if (!direction || trapped.length < 2 || !this.isSettled) return undefined;
    const [lead] = movedVariables(direction, sizes, 1);
    const resolution = heights.resolution();
    const crossing = { direction, lead, radius: NUDGE, level: 0, resolution, maxSteps: NUDGE_STEPS };
    const floor = floorOfValley(heights, along(x, direction, NUDGE), crossing);
    const isFall = floor && floor.height < -tolerance.UNFORETOLD * quadratic.predictedReduction;
    return isFall && this.matters(floor) ? this.hiddenFall(floor, lead, 0) : undefined;
  }
}
