import { judgeAfresh } from "../../assess/afresh";
import type { Assessment } from "../../assess/assessment";
import { betterThan, type Origin } from "../../assess/origin";
import { BETTER_POINT, TAIL_HEIGHT } from "../../assess/tolerances";
import { along, difference, relativeLength, typicalSizes } from "../../linear/directions";
import { stepHeightOf } from "../../model/noise";
import { Point } from "../../model/point";
import { Probe } from "../../model/probe";
import { violationAt } from "../../model/region/violation";
import { isShortFloat } from "../../model/tape/operations";
import { isCutShort, type Course, type FinalIterate, type LegOptions } from "../course";
import { searchElsewhere } from "./elsewhere";
import { KinkWatch } from "./kink-watch";
import { KinkLeg } from "./kinks";
import { RunawayWatch } from "./runaway-watch";
import { MOST_MODELLED, overStairs } from "./stairs";

/** What `auto` does about a point that is no confirmed minimum. */
export type Remedy = "lower-point" | "elsewhere" | "kinks" | "quadratic-model";

/** An obstacle that a run met, and what got it further. */
export interface Detour {
  met: FinalIterate;
  remedy: Remedy;
}

/** An ending, with how the run came to it. */
export interface Outcome extends FinalIterate {
  detours: Detour[];
  /** The other starts that were tried in vain, since the last detour. */
  vainStarts: number;
  /** True when steps in f were sought at the end, and none were found. */
  isStepless?: boolean;
}

type Assessed = FinalIterate & { assessment: Assessment };

const MOST_DETOURS = 30;
/** How far off a saddle a descent begins again, if f is lower there, as shares of the typical sizes. */
const RESTART_DISTANCES = [0.3, 3];
/** These remedies cost far more than a descent, and are tried no more often than this. */
const MOST_USES: Record<Remedy, number> = {
  "lower-point": Infinity,
  elsewhere: 2,
  kinks: 4,
  "quadratic-model": 2,
};

/** Carries a run on from whatever the judge found, for as long as some remedy gets further. */
export class Onward {
  private readonly detours: Detour[] = [];
  private readonly uses = new Map<Remedy, number>();
  private vainStarts = 0;
  private steplessAt?: Float64Array;
  private hasLeftKinks = false;
  private readonly probe: Probe;

  /** `remedies` are those that it may use. */
  constructor(
    private readonly course: Course,
    private readonly origin: Origin,
    private readonly remedies: readonly Remedy[] = ["kinks", "quadratic-model", "lower-point", "elsewhere"],
  ) {
    this.probe = new Probe(course.model, () => course.poll());
  }

  /** From the origin, or with a `reason` from where an earlier leg left off. */
  run(start = this.origin.x, reason?: LegOptions["reason"]): Outcome {
    return this.from(this.descendWatched(start, reason));
  }

  from(first: FinalIterate): Outcome {
    let ending = first;
    const { course } = this;
    const stop = course.untilEnded(() => {
      while (this.detours.length < MOST_DETOURS && ending.assessment && !isCutShort(ending)) {
        const next = this.pastObstacle(ending as Assessed);
        if (!next) break;
        ending = next;
      }
    });
    // A minimum stands, though a closer look at it was cut off.
    if (stop && ending.status !== "converged") ending = course.cutShort(stop, ending);
    return {
      ...ending,
      detours: this.detours,
      vainStarts: this.vainStarts,
      isStepless: this.steplessAt === ending.x,
    };
  }

  /** Undefined where the kinks could not be followed from the middle of a descent. */
  watchForKinks(): KinkWatch | undefined {
    const { constraints, sourceCode } = this.course.model;
    const canFollow =
      this.remedies.includes("kinks") && sourceCode?.mayKink && !constraints && !this.hasLeftKinks;
    return canFollow ? new KinkWatch(this.probe, this.origin.x) : undefined;
  }

  private pastObstacle(met: Assessed): FinalIterate | undefined {
    for (const remedy of this.remedies) {
      const uses = this.uses.get(remedy) ?? 0;
      if (uses >= MOST_USES[remedy] || !this.suits(remedy, met)) continue;
      this.uses.set(remedy, uses + 1);
      this.course.check();
      const reached = this.apply(remedy, met);
      const next = reached instanceof Point ? this.descendIfLower(reached, met) : reached;
      if (!next) continue;
      this.detours.push({ met, remedy });
      this.vainStarts = 0;
      return next;
    }
    return undefined;
  }

  private suits(remedy: Remedy, met: Assessed): boolean {
    const { assessment, status } = met;
    const { kind } = assessment;
    if (kind === "infeasible") return false;
    if (remedy === "quadratic-model") return met.x.length <= MOST_MODELLED && this.hasSteps(met);
    if (remedy === "kinks") {
      if (kind === "minimum") return assessment.kink?.of === "slope";
      return status !== "converged" && ["kink", "slope", "unconfirmed", "noise"].includes(kind);
    }
    if (status === "converged") return false;
    if (remedy === "lower-point")
      return (kind === "hidden-fall" || kind === "kink") && assessment.lower !== undefined;
    return kind === "plateau" || (kind === "runaway" && assessment.levelsOff);
  }

  private apply(remedy: Remedy, met: Assessed): FinalIterate | Point | undefined {
    const { course, origin } = this;
    const { assessment } = met;
    if (remedy === "kinks") return new KinkLeg(course, origin, met).run();
    const lower = "lower" in assessment ? assessment.lower : undefined;
    if (remedy === "quadratic-model") {
      const reached = overStairs(course, origin, { ...met, ...lower });
      return met.status === "converged" && reached instanceof Point ? undefined : reached;
    }
    if (lower && remedy === "lower-point") {
      const next = this.descend(this.firstBelow(met, lower.x), "lower-point");
      return next.f < met.f && course.isFeasible(next) && !next.thrown ? next : undefined;
    }
    const level = assessment.kind === "runaway" ? assessment.lowest : met.f;
    const goal = Math.min(this.betterThan(level), level - (met.f - level) - TAIL_HEIGHT * Math.abs(level));
    const stuck = [met, ...this.detours.map((detour) => detour.met)].flatMap(({ assessment: found }) =>
      found?.kind === "plateau" || (found?.kind === "hidden-fall" && found.levelFor > 0)
        ? found.variables
        : [],
    );
    const { found, tries } = searchElsewhere(course, origin, { x: met.x, stuck: [...new Set(stuck)], goal });
    this.vainStarts += tries;
    return found?.status === "limit"
      ? this.descend(found.x, "better-point")
      : found && this.seenFromOrigin(found);
  }

  /** The judge follows a fall to its end, which may be several basins away or far out on a tail. */
  private firstBelow({ x, f }: FinalIterate, lower: Float64Array): Float64Array {
    const { course, origin } = this;
    const move = difference(lower, x);
    const length = relativeLength(move, typicalSizes(x, origin.x));
    const nearer = RESTART_DISTANCES.filter((distance) => distance < length).map((distance) =>
      along(x, move, distance / length),
    );
    return (
      nearer.find(
        (point) => violationAt(course.model, point) === 0 && this.probe.value(point) < this.betterThan(f),
      ) ?? lower
    );
  }

  private descendIfLower({ x, f }: Point, met: FinalIterate): FinalIterate | undefined {
    return f < this.betterThan(met.f) ? this.descend(x, "better-point") : undefined;
  }

  private descend(x: Float64Array, reason: LegOptions["reason"]): FinalIterate {
    this.course.check();
    return this.seenFromOrigin(this.descendWatched(x, reason));
  }

  /** To a leg that begins far out on a tail, that tail is a level valley, and a pole is noise. The whole run's way shows what it is. */
  private seenFromOrigin(ending: FinalIterate): FinalIterate {
    const { course, origin } = this;
    const { assessment, status, walls } = ending;
    const isDoubtful =
      assessment?.kind === "minimum"
        ? assessment.isLevel && !assessment.crease
        : assessment?.kind === "noise";
    if (!isDoubtful || walls || status === "limit") return ending;
    const { verdict } = judgeAfresh(course.model, origin, ending.x, () => course.poll());
    const isRefuted = ["runaway", "pole", "plateau", "hidden-fall"].includes(verdict.assessment?.kind ?? "");
    return isRefuted ? { ...ending, ...verdict } : ending;
  }

  /** A descent that is not left to crawl among kinks, or along a path to infinity, until it stalls. */
  private descendWatched(x: Float64Array, reason?: LegOptions["reason"]): FinalIterate {
    const { course, origin, remedies } = this;
    const kinks = this.watchForKinks();
    const runaway =
      remedies.length > 0 && !course.model.constraints ? new RunawayWatch(course, x) : undefined;
    const isOver: LegOptions["isOver"] = (record, at) =>
      kinks?.isAmongKinks(record, at) === true || runaway?.isRunningOff(record, at) === true;
    const ending = course.descend(x, { reason, isOver });
    if (ending.status !== "cancelled") return ending;
    if (runaway?.ending) return { ...runaway.ending, lastSearch: ending.lastSearch };
    if (!kinks?.hasFired) return ending;
    this.hasLeftKinks = true;
    let next = ending;
    const stop = course.untilEnded(() => {
      const reached = new KinkLeg(course, origin, ending).run() ?? ending;
      next =
        reached === ending || reached instanceof Point ? this.descend(reached.x, "better-point") : reached;
    });
    return stop ? course.cutShort(stop, ending) : next;
  }

  private betterThan(f: number): number {
    return betterThan(f, this.origin.f);
  }

  /** Whether f moves in steps, so that its slopes may mean nothing. */
  private hasSteps({ assessment, f, x }: Assessed): boolean {
    const { origin, probe } = this;
    if ("jump" in assessment && assessment.jump) return true;
    if (assessment.kind === "kink" && assessment.kink.of === "value") return true;
    if (assessment.kind === "minimum" && assessment.resolution) return false;
    if (
      !["minimum", "noise", "slope", "unconfirmed", "kink", "plateau", "hidden-fall"].includes(
        assessment.kind,
      )
    )
      return false;
    if (probe.model.approximateGradient) {
      const height = stepHeightOf(probe.value, x, typicalSizes(x, origin.x));
      if (!(height > Math.sqrt(Number.EPSILON) * Math.abs(f))) this.steplessAt = x;
      return this.steplessAt !== x && height > BETTER_POINT.ofFall * (origin.f - f);
    }
    const tape = assessment.kind === "minimum" ? undefined : probe.record(x);
    return (
      tape !== undefined && tape.code.subarray(0, tape.length).some((_, id) => isShortFloat(tape.nameOf(id)))
    );
  }
}
