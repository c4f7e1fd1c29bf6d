import { dot } from "../../linear/vectors";
import type { CurvatureSource } from "../../model/curvature/curvature";
import type { Point } from "../../model/point";
import type { Box } from "../../model/region/box";
import { SearchFailed } from "../../terms/verdict";
import { descendBySizes } from "../line-search/directions/sizes";
import { isUsable, type Line } from "../line-search/line";
import type { Direction, DirectionRule, LineSearch, Step } from "../line-search/parts";
import { valueRounding } from "../line-search/value-error";
import { LocalModel, type Proposal } from "./local-model";
import { Steering } from "./steering";

/** As a share of the variables' sizes. */
const FIRST_RADIUS = 0.5;
/** The shares of its predicted fall that a step needs to be taken, to keep the radius, and to widen it. */
const AGREEMENT = { accepted: 1e-4, fair: 0.25, good: 0.75 };
const GROWTH = { least: 2, most: 4 };
const SHRINKAGE = { least: 0.5, most: 0.1, blind: 0.25 };
/** An acceleration longer than this share of its step shows that the step is too long. */
const MOST_BEND = 1;
/** The residuals are large once a step removes less than this share of their squares (Fletcher and Xu, 1987). */
const SLOW_FALL = 0.2;
/** A full step gains twice its promise where f is straight, and the matrix has only rounding for its curvature. */
const STRAIGHT = 0.01;
const MOST_STRAIGHT_STEPS = 3;
/** A fall within this many times the noise in f is read from the slopes. */
const HIDDEN = 40;
const NOISE_BAND = 4;

/** What a trial made of its promise. */
interface Outcome {
  fall: number;
  ratio: number;
  isHidden: boolean;
}

/**
 * Steps to the least point of a quadratic model within a radius, which follows how well the model has predicted. It
 * is both the rule and the search of a method, and each of its trials has a direction of its own.
 */
export class TrustRegion implements DirectionRule, LineSearch {
  private readonly model: LocalModel;
  private steering = new Steering();
  private radius = FIRST_RADIUS;
  private proposal?: Proposal;
  private wantsExact = false;
  private straightSteps = 0;

  constructor(
    source: CurvatureSource,
    usesSquares: boolean,
    private readonly box?: Box,
  ) {
    this.model = new LocalModel(source, usesSquares, box);
  }

  /** False when the model shows no way down from the present point. */
  get hasStep(): boolean {
    return this.proposal !== undefined;
  }

  get ruleName(): string {
    if (this.model.isExact) return "newton";
    return this.model.squares ? "gauss-newton" : "convex-newton";
  }

  restart(point: Point, direction: Direction): void {
    this.radius = FIRST_RADIUS;
    this.steering = new Steering();
    this.straightSteps = 0;
    this.model.measure(point, (this.wantsExact = false));
    this.aim(point, direction);
  }

  advance({ from, to, direction }: Step): null {
    const { model, proposal } = this;
    if (proposal && model.holdsAfter(from, to, proposal)) model.isStale = true;
    else model.measure(to, this.wantsExact);
    this.aim(to, direction);
    return null;
  }

  search(line: Line): void {
    const { model, steering } = this;
    if (this.straightSteps >= MOST_STRAIGHT_STEPS)
      throw new SearchFailed("rounding hides the curvature along its way");
    for (let origin = "model-step"; ;) {
      const proposal = this.steer(line.from);
      let outcome = this.tryTarget(line, proposal, origin);
      while (!(outcome.ratio > AGREEMENT.accepted) && this.corrects(line, proposal, outcome)) {
        outcome = this.tryTarget(line, proposal, "corrected");
      }
      if (outcome.ratio > AGREEMENT.accepted) return this.accept(line, proposal, outcome);
      origin = model.isStale ? "new-model" : "smaller-radius";
      if (model.isStale) model.measure(line.from, this.wantsExact);
      else if (outcome.isHidden || !line.hasMoved() || proposal.length === 0) {
        throw new SearchFailed("rounding hides what its steps gain");
      } else this.radius = Math.min(this.radius, proposal.length) * shrinkageAfter(line, outcome);
      steering.disappoint(false);
      this.propose(line.from);
    }
  }

  private propose(point: Point): void {
    this.proposal = this.model.propose(point, this.radius);
    this.radius = this.proposal?.radius ?? this.radius;
  }

  /** The loop needs a way down to begin a search, even one that is to fail. */
  private aim(point: Point, direction: Direction): void {
    this.propose(point);
    if (!this.proposal)
      return void descendBySizes(
        point,
        this.model.sizesAt(point).map((size) => size * size),
        direction,
      );
    direction.vector.set(this.proposal.step);
    direction.slope = dot(point.g, direction.vector);
    direction.dd = dot(direction.vector, direction.vector);
  }

  /** Bends the proposed step. One that bends too much is shortened at once, which saves its evaluation. */
  private steer(point: Point): Proposal {
    const { model, steering } = this;
    for (;;) {
      const { proposal } = this;
      if (!proposal) throw new SearchFailed("its model shows no way down");
      steering.begin(proposal);
      const share =
        model.squares && !model.isExact && !model.isStale ? steering.bend(model.squares, proposal) : 0;
      if (!(share > MOST_BEND)) return proposal;
      this.radius =
        Math.min(this.radius, proposal.length) * Math.max(SHRINKAGE.most, (0.7 * MOST_BEND) / share);
      if (!(this.radius > Number.EPSILON)) throw new SearchFailed("its model bends too sharply to follow");
      this.propose(point);
    }
  }

  private tryTarget(
    line: Line,
    { predictedFall, length, radius, subproblem }: Proposal,
    origin: string,
  ): Outcome {
    const { from } = line;
    const target = this.steering.target(from.x, this.model.squares);
    this.box?.project(target);
    const trial = line.sampleAt(target, origin);
    line.log.latest.region = { radius, length, damping: subproblem.damping, predictedChange: -predictedFall };
    const noise = this.model.noise ?? valueRounding(from);
    const isHidden = predictedFall < HIDDEN * noise && trial.phi <= from.f + NOISE_BAND * noise;
    const fall = isHidden ? -(line.start.dphi + trial.dphi) / 2 : from.f - trial.phi;
    const ratio = isUsable(trial) ? fall / predictedFall : NaN;
    line.check(isHidden ? "slope-agreement" : "agreement", ratio, ">", AGREEMENT.accepted);
    return { fall, ratio, isHidden };
  }

  private corrects(line: Line, proposal: Proposal, { ratio, isHidden }: Outcome): boolean {
    const { squares, isStale } = this.model;
    return (
      !!squares &&
      !isStale &&
      !isHidden &&
      !Number.isNaN(ratio) &&
      this.steering.correct(squares, proposal, line.to.x)
    );
  }

  private accept(line: Line, proposal: Proposal, outcome: Outcome): void {
    const { length, isLimited } = proposal;
    const { ratio } = outcome;
    this.straightSteps = !isLimited && Math.abs(ratio - 2) < STRAIGHT ? this.straightSteps + 1 : 0;
    line.reach = isLimited ? "limited" : "full";
    this.wantsExact = this.model.squares ? this.hasLargeResiduals(proposal, outcome) : !isLimited;
    if (ratio < AGREEMENT.good) this.steering.disappoint(ratio < AGREEMENT.fair);
    if (ratio < AGREEMENT.fair && length > 0) this.radius = SHRINKAGE.least * Math.min(this.radius, length);
    if (ratio < AGREEMENT.good) return;
    // The model's error grows at least in proportion to the radius.
    const growth = Math.sqrt((1 - AGREEMENT.good) / Math.abs(1 - ratio));
    this.radius = Math.max(this.radius, length * Math.min(GROWTH.most, Math.max(GROWTH.least, growth)));
  }

  /** True when the sum falls slowly, unless JᵀJ has foretold this fall better than the exact matrix (as in NL2SOL). */
  private hasLargeResiduals(
    { step, predictedFall, isLimited }: Proposal,
    { fall, ratio, isHidden }: Outcome,
  ): boolean {
    const { squares, isExact, isStale } = this.model;
    if (!squares || fall >= SLOW_FALL * squares.sum) return false;
    if (isHidden) return true;
    if (isStale || Math.abs(1 - ratio) <= 1 - AGREEMENT.good) return isExact || !isLimited;
    const omitted = isExact ? -(squares.bendAlong(step)?.curvature ?? 0) : this.steering.omittedCurvature;
    const isOtherBetter = Math.abs(fall - (predictedFall - omitted / 2)) < Math.abs(fall - predictedFall);
    return isOtherBetter !== isExact;
  }
}

/** The share of a rejected step at which a parabola through its values is least. */
function shrinkageAfter({ start }: Line, { fall }: Outcome): number {
  const share = start.dphi / (2 * (start.dphi + fall));
  return share > 0 ? Math.min(SHRINKAGE.least, Math.max(SHRINKAGE.most, share)) : SHRINKAGE.blind;
}
