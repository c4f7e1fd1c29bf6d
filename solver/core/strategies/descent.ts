import type { Judge, Judgement } from "../assess/judge";
import { notDescent, notFiniteStart, ProgressWatch, roundingLimit, searchFailure } from "./dead-ends";
import type { Evaluator } from "../model/evaluator";
import { FaceKeeper } from "../steps/line-search/faces";
import { BoundMet, Line } from "../steps/line-search/line";
import { searchProjected } from "../steps/line-search/searches/projected";
import type { ParameterValues } from "../terms/parameters";
import type { Method, StoppingTest } from "../steps/line-search/parts";
import type { Point } from "../model/point";
import type { IterationRecord, RestartReason } from "../terms/records";
import type { RestartRule } from "../steps/line-search/restarts";
import type { SearchLine, SolveHooks } from "../terms/run";
import { limitReached, RunEnded, SearchFailed, type Verdict } from "../terms/verdict";

export interface DescentParts {
  method: Method;
  stoppingTest: StoppingTest;
  restartRule: RestartRule;
  evaluator: Evaluator;
  judge: Judge;
  parameters: ParameterValues;
}

/** A search in full, as evidence for a diagnosis. */
export interface Search {
  record: IterationRecord;
  x: Float64Array;
  direction: Float64Array;
}

function blankRecord(line: Line): IterationRecord {
  return {
    type: "iteration",
    k: 0,
    f: NaN,
    gradientNorm: NaN,
    gradientNorm2: NaN,
    slope: NaN,
    searchSlope: NaN,
    directionNorm: NaN,
    beta: null,
    step: 0,
    restart: false,
    restartReason: null,
    rule: "",
    search: "",
    evaluations: { f: 0, g: 0 },
    trials: line.log.trials,
  };
}

/** The loop that every method shares: test the point, choose a direction, search along it. */
export class Descent {
  /** The searches begun so far. */
  iterations = 0;
  /** The point that the stopping test saw last: the answer, unless the run was cut short. */
  tested: Point;
  private readonly line: Line;
  private readonly record: IterationRecord;
  private readonly progress: ProgressWatch;
  private readonly faces?: FaceKeeper;
  /** Whether the latest direction counted on moves that the bounds forbid, as the next would do again. */
  private isJammed = false;
  private readonly searchLine: SearchLine & { x: Float64Array };

  constructor(
    private readonly parts: DescentParts,
    start: Float64Array,
    private readonly hooks: SolveHooks,
  ) {
    this.line = new Line(start.length, parts.evaluator, parts.stoppingTest, parts.parameters.maxTrials);
    this.tested = this.line.from;
    this.tested.x.set(start);
    this.tested.g.fill(NaN);
    this.record = blankRecord(this.line);
    this.progress = new ProgressWatch(start.length);
    this.faces = parts.evaluator.box && new FaceKeeper(parts.evaluator.box);
    this.searchLine = { x: this.tested.x, direction: this.line.direction.vector, points: this.line.points };
  }

  /** Why it stopped. Only a verdict with an assessment is final. */
  run(): Judgement {
    try {
      let verdict = this.start();
      while (verdict === null) verdict = this.iterate();
      return verdict;
    } catch (error) {
      if (error instanceof RunEnded) return error.verdict;
      throw error;
    } finally {
      this.parts.method.rule.release?.();
    }
  }

  /** Every run ends before the next direction overwrites this search, so nothing is copied along the way. */
  get lastSearch(): Search | undefined {
    if (this.iterations === 0) return undefined;
    return { record: this.record, x: this.line.from.x.slice(), direction: this.line.direction.vector };
  }

  private start(): Verdict | null {
    const { from, watch } = this.line;
    this.parts.evaluator.valueAndGradient(from);
    const isTooSteep = from.gg === Infinity && !this.parts.method.isScaleFree;
    if (!from.isFinite || isTooSteep) return notFiniteStart(from);
    this.parts.judge.startValue = from.f;
    watch.calibrate(from);
    const verdict = this.parts.stoppingTest.atIterate(from, null);
    if (verdict !== null) return this.conclude(verdict);
    return this.obstacleAt(from) ?? this.startAfresh(null);
  }

  private iterate(): Verdict | null {
    const { line, parts } = this;
    const failure = this.search();
    if (failure !== null) return this.afterFailure(failure);
    this.tested = line.to;
    const verdict = parts.stoppingTest.atIterate(line.to, line);
    if (verdict !== null) return this.conclude(verdict);
    const stall = this.stallAfterStep();
    if (stall !== null) return this.afterStall(line.to, stall);
    return this.obstacleAt(line.to) ?? this.turn();
  }

  private stallAfterStep(): Verdict | null {
    const { line } = this;
    // However short, a step that reaches a bound has got somewhere.
    if (!line.hasMoved() || (!line.hasMetBound && this.parts.method.isStalledAfter?.(line)))
      return roundingLimit;
    return this.progress.see(line.to);
  }

  /** Runs one search and reports it, however it ends. */
  private search(): Verdict | null {
    const { line, record } = this;
    const { method } = this.parts;
    line.begin(method.rule, record.restart || this.iterations === 0);
    this.openRecord();
    try {
      if (!this.isSearchable()) return notDescent(record.rule, record.k, record.slope);
      this.searchWithinBounds();
      line.log.latest.accepted = true;
      record.step = line.alpha;
      return null;
    } catch (error) {
      if (error instanceof SearchFailed) return searchFailure(error);
      throw error;
    } finally {
      this.closeRecord();
    }
  }

  private searchWithinBounds(): void {
    const { method } = this.parts;
    this.isJammed = false;
    try {
      method.search.search(this.line, method.firstStep);
    } catch (error) {
      if (!(error instanceof BoundMet)) throw error;
      this.isJammed = searchProjected(this.line, Math.abs(error.alpha));
    }
  }

  private isSearchable(): boolean {
    const { slope } = this.line.direction;
    // The projected search only goes forwards.
    return slope < 0 || (slope > 0 && this.parts.method.search.searchesBothWays === true && !this.faces);
  }

  /** Moves to the accepted point and chooses the direction from there. */
  private turn(): null {
    const { line, record } = this;
    const { method, restartRule, parameters } = this.parts;
    const scheduled = this.isJammed ? "bound" : restartRule(this.iterations, line.products);
    if (scheduled !== null) {
      line.moveOn();
      return this.startAfresh(scheduled);
    }
    const isNewFace = this.faces?.hasChanged(line) ?? false;
    record.beta = method.rule.advance(this.faces && isNewFace ? this.faces.restate(line) : line);
    line.moveOn();
    // Curvature that a rule has learnt holds on the new face too, but conjugacy to the old direction does not.
    if (isNewFace && record.beta !== null) return this.startAfresh("bound");
    this.faces?.confine(line.from, line.direction);
    record.slope = line.direction.slope;
    record.restartReason = null;
    record.restart = false;
    const { slope, dd } = line.direction;
    if (!Number.isFinite(slope) || !Number.isFinite(dd) || dd === 0) this.restart("breakdown");
    else if (!this.isSearchable() && parameters.onAscent === "restart") this.restart("ascent");
    return null;
  }

  private restart(reason: RestartReason | null): void {
    this.parts.method.rule.restart(this.line.from, this.line.direction);
    this.faces?.confine(this.line.from, this.line.direction);
    this.record.restartReason = reason;
    this.record.restart = reason !== null;
  }

  private startAfresh(reason: RestartReason | null): null {
    this.restart(reason);
    this.record.slope = this.line.direction.slope;
    this.record.beta = null;
    return null;
  }

  /** Why no search can start from a point that has not passed the stopping test. */
  private obstacleAt(point: Point): Verdict | null {
    if (point.gg === 0) return this.deadEnd(point, roundingLimit);
    const { parameters } = this.parts;
    return this.iterations < parameters.maxIterations ? null : limitReached("max-iterations", parameters);
  }

  private afterFailure(failure: Verdict): Verdict | null {
    const { line } = this;
    if (failure.reason === "not-descent" && this.parts.method.recover === undefined) return failure;
    // A line may leave the function's domain before it reaches a minimum. What it gained on the way is kept.
    const gained = line.metNonFinite && this.sawBetterThan(line.from);
    return gained ? this.resumeFromBest(line.from, "stall") : this.afterStall(line.from, failure);
  }

  private afterStall(iterate: Point, verdict: Verdict): Verdict | null {
    const { method } = this.parts;
    if (method.recover === undefined) return this.deadEnd(iterate, verdict);
    const point = this.testBest(iterate);
    if (method.recover(point)) return this.resumeFromBest(point, "stall");
    // A failed search is routine for such a method: what ends its run is that no recovery gets further.
    return this.deadEnd(point, { ...verdict, status: "stalled" });
  }

  /** A rejected trial may lie well below the point that has converged, which is then not the answer. */
  private conclude(verdict: Verdict): Verdict | null {
    if (verdict.reason !== "tolerance" || !this.sawBetterThan(this.tested)) return verdict;
    return this.resumeFromBest(this.tested, "better-point");
  }

  /** Whether a point was seen that is lower than this one by more than rounding can explain. */
  private sawBetterThan({ f }: Point): boolean {
    const { evaluator, judge } = this.parts;
    const threshold = judge.betterThan(f);
    // The cheap test comes first, since `best` may spend an evaluation.
    return evaluator.lowestValue < threshold && this.best().f < threshold;
  }

  private resumeFromBest(iterate: Point, reason: RestartReason): Verdict | null {
    const { line } = this;
    const point = this.testBest(iterate);
    const verdict = this.parts.stoppingTest.atIterate(point, null);
    if (verdict !== null) return this.conclude(verdict);
    const obstacle = this.obstacleAt(point);
    if (obstacle !== null) return obstacle;
    line.moveOn();
    line.previous.alpha = 0;
    return this.startAfresh(reason);
  }

  private deadEnd(iterate: Point, verdict: Verdict): Verdict | null {
    const point = this.testBest(iterate);
    const passed = this.parts.stoppingTest.atDeadEnd?.(point);
    if (passed) return this.conclude(passed);
    return this.line.watch.atDeadEnd(this.best().f) ?? verdict;
  }

  /** Puts the best point where a trial would be, so that later evaluations cannot move it. */
  private testBest(iterate: Point): Point {
    const { to } = this.line;
    const best = this.best();
    // A point that is lowest by a rounding error may be much further from the minimum than the iterate.
    const excess = iterate.f - best.f;
    const isCancellation =
      excess <= 1e-15 * Math.abs(this.parts.judge.startValue - best.f) &&
      iterate.gradientNorm < best.gradientNorm;
    const chosen = excess <= 1e-13 * Math.abs(best.f) || isCancellation ? iterate : best;
    if (chosen !== to) {
      this.parts.evaluator.release(to);
      to.copyFrom(chosen);
    }
    return (this.tested = to);
  }

  private best(): Point {
    return this.parts.evaluator.best() ?? this.line.from;
  }

  private openRecord(): void {
    const { record } = this;
    const { from, direction } = this.line;
    record.k = this.iterations++;
    record.f = from.f;
    record.gradientNorm = from.gradientNorm;
    record.gradientNorm2 = Math.sqrt(from.gg);
    record.searchSlope = direction.slope;
    record.directionNorm = Math.sqrt(direction.dd);
    record.step = 0;
    record.rule = this.parts.method.ruleName;
    record.search = this.parts.method.searchName;
  }

  private closeRecord(): void {
    const { counts } = this.parts.evaluator;
    const { direction, points } = this.line;
    // A step that follows no line leaves the direction of its last trial.
    if (points.length > 0) {
      this.record.searchSlope = direction.slope;
      this.record.directionNorm = Math.sqrt(direction.dd);
    }
    this.record.evaluations.f = counts.f;
    this.record.evaluations.g = counts.g;
    this.searchLine.x = this.line.from.x;
    this.hooks.onIteration?.(this.record, this.searchLine);
  }
}
