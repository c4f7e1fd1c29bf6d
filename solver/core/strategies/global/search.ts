import { betterThan, type Origin } from "../../assess/origin";
import { Random } from "../../linear/random";
import type { Valued } from "../../steps/direct/move";
import type { Verdict } from "../../terms/verdict";
import { isCutShort, type Course } from "../course";
import type { Onward, Outcome } from "../onward/onward";
import { sampleAt, type Sample } from "../samples";
import { SearchArea } from "../search-area";
import { Minima, type Minimum } from "./minima";
import { hopStarts, populationStarts, spreadStarts, type SearchState } from "./generators";

/** The least effort, in evaluations, for each variable that is free and at most. A late find extends it. */
const EFFORT = { perVariable: 1200, base: 1000, most: 50_000 };
/** The search goes on until it has spent this many times what its last find took, up to this many times the effort. */
const PERSISTENCE = { afterFind: 1.6, most: 3 };
/** What a descent is charged on top of its evaluations, for the judge. */
const JUDGING = 10;
/** The evaluations that a descent gets to show that it is among the lowest. */
const trialEvaluations = (n: number): number => 150 + 15 * n;
/** A descent that ends unconfirmed is carried on if it is among this many of the lowest. */
const CONTENDERS = 3;
/** The points to hop from: how many, how many of one value, and how far apart in widths. */
const MOST_LOW_POINTS = 50;
const MOST_EQUALS = 8;
const DISTINCT = 1e-3;

/** A descent that the search broke off has reached no limit of the run, and nobody cancelled it. */
const unfinished: Verdict = {
  status: "stalled",
  reason: "no-progress",
  message: "The descent got no further.",
};

export interface GlobalOutcome extends Outcome {
  minima: Minimum[];
  /** The descents, the first included. */
  starts: number;
}

/** Looks for the lowest of many minima. Three generators take turns at equal cost, and a descent follows each lead. */
export class GlobalSearch {
  private readonly area: SearchArea;
  private readonly random: Random;
  private readonly minima: Minima;
  /** The ends of descents, confirmed or not. */
  private readonly lowPoints: Valued[] = [];
  /** The lowest end that is no confirmed minimum. */
  private doubtful?: Outcome;
  private starts = 1;
  private infeasibleSamples = 0;
  private lastFind = 0;

  /** `onwardFrom` takes the descent from a start as far as the run's method can. */
  constructor(
    private readonly course: Course,
    private readonly origin: Origin,
    seed: number,
    private readonly onwardFrom: (start: Float64Array) => Onward,
  ) {
    this.random = new Random(seed);
    this.area = new SearchArea(origin.x, course.model.box, this.random);
    this.minima = new Minima(this.area, origin.f);
  }

  from(first: Outcome): GlobalOutcome {
    const { course } = this;
    this.note(first);
    const stop = course.untilEnded(() => this.search());
    const best = this.best ?? first;
    const ending = stop ? course.cutShort(stop, best) : best;
    return { ...ending, detours: best.detours, vainStarts: 0, minima: this.minima.list, starts: this.starts };
  }

  /** A point that is not confirmed is the answer only if it is clearly lower than every minimum. */
  private get best(): Outcome | undefined {
    const { doubtful } = this;
    const lowest = this.minima.entries.at(0)?.outcome;
    return lowest && !(doubtful && doubtful.f < this.betterThan(lowest.f)) ? lowest : doubtful;
  }

  /** A sample that breaks a constraint costs no evaluation, and must not be free. */
  private get spent(): number {
    return this.course.evaluations.f + this.infeasibleSamples + JUDGING * this.starts;
  }

  private get isBottomless(): boolean {
    const { doubtful } = this;
    return doubtful?.status === "unbounded" && !doubtful.assessment;
  }

  private search(): void {
    const { course, random, area } = this;
    const field: SearchState = {
      area,
      random,
      sample: (x) => this.sample(x),
      lowPoints: () => this.lowPoints,
    };
    const generators = [spreadStarts, hopStarts, populationStarts].map((create) => ({
      generator: create(field),
      spent: 0,
    }));
    const free = area.start.filter((value, i) => area.widthOf(i, value) > 0).length;
    const effort = Math.min(EFFORT.base + EFFORT.perVariable * free, EFFORT.most);
    const before = (this.lastFind = this.spent);
    const allowed = (): number =>
      Math.min(PERSISTENCE.most * effort, Math.max(effort, PERSISTENCE.afterFind * (this.lastFind - before)));
    while (free > 0 && this.spent - before < allowed() && !this.isBottomless) {
      const next = generators.reduce((least, one) => (one.spent < least.spent ? one : least));
      const atTurn = this.spent;
      course.open();
      for (const start of next.generator()) this.follow(start);
      next.spent += this.spent - atTurn;
    }
    course.check();
  }

  private sample(x: Float64Array): Sample {
    const sample = sampleAt(this.course, x);
    if (sample.violation > 0) this.infeasibleSamples++;
    return sample;
  }

  private follow(start: Float64Array): void {
    const { course, minima } = this;
    course.check();
    this.starts++;
    const onward = this.onwardFrom(start);
    const kinks = onward.watchForKinks();
    let from: number | undefined;
    let known: Minimum | undefined;
    const ending = course.descend(start, {
      reason: "new-start",
      maxEvaluations: trialEvaluations(start.length),
      isOver(record, x) {
        known ??= minima.reachedBy({ x, f: record.f }, (from ??= record.f));
        return known !== undefined || kinks?.isAmongKinks(record, x) === true;
      },
    });
    if (known && ending.status === "cancelled") return void known.hits++;
    if (ending.thrown || !Number.isFinite(ending.f)) return;
    const isAmongLowest = (rank: number): boolean =>
      !(ending.f >= this.betterThan(this.lowPoints[rank - 1]?.f)) &&
      (course.isFeasible(ending) || isCutShort(ending));
    const asItIs = { ...ending, detours: [], vainStarts: 0 };
    if (!isCutShort(ending)) {
      return this.note(
        ending.status === "converged" || isAmongLowest(CONTENDERS) ? onward.from(ending) : asItIs,
      );
    }
    // Whatever ends the run now, this point is kept.
    const isWorthFinishing = isAmongLowest(kinks?.hasFired ? CONTENDERS : 1);
    this.note({ ...asItIs, ...unfinished });
    if (!isWorthFinishing) return;
    course.check();
    this.note(onward.run(ending.x, "better-point"));
  }

  private note(outcome: Outcome): void {
    const { lowPoints } = this;
    const { x, f, status } = outcome;
    if (!this.course.isFeasible(outcome) || outcome.thrown || !Number.isFinite(f)) return;
    if (!(f >= this.betterThan(lowPoints[0]?.f))) this.lastFind = this.spent;
    if (status === "converged") this.minima.add(outcome);
    else if (!(this.doubtful && this.doubtful.f < f)) this.doubtful = outcome;
    const equals = lowPoints.filter((one) => f >= this.betterThan(one.f) && one.f >= this.betterThan(f));
    const isKnown =
      equals.length >= MOST_EQUALS || equals.some((one) => this.area.distance(one.x, x) < DISTINCT);
    // The far end of a path to infinity is no place to hop from.
    if (isKnown || status === "unbounded") return;
    lowPoints.push({ x, f });
    lowPoints.sort((a, b) => a.f - b.f).splice(MOST_LOW_POINTS);
  }

  private betterThan(f: number): number {
    return betterThan(f, this.origin.f);
  }
}
