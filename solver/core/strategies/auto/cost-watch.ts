import type { Meter } from "../../linear/hessian";
import type { CurvatureSource } from "../../model/curvature/curvature";
import { DifferenceCurvature } from "../../model/curvature/from-differences";
import { TapeCurvature, WORK_PER_OPERATION } from "../../model/curvature/from-tape";
import type { Point } from "../../model/point";
import type { Probe } from "../../model/probe";
import type { RunContext } from "../../steps/line-search/parts";

/** A problem this small is recorded before its first step, which takes a few milliseconds. */
const SMALL = { variables: 30, operations: 3e4 };
/** A recording with its matrices takes some 400 bytes an operation, which a longer one would not be worth. */
const MOST_OPERATIONS = 2e6;
/** The work of an evaluation however short it is, with its records; and of L-BFGS, for each variable. */
const WORK_PER_EVALUATION = 2e4;
const WORK_PER_VARIABLE = 60;
/** The work of getting the second-order code up to speed. */
const WARM_UP = 5e7;
/** The second-order steps that a hard problem usually takes. */
const USUAL_STEPS = 15;
/** L-BFGS is expected to go on until the gradient has lost so many digits in all, and at least so many more… */
const DIGITS = { inAll: 10, more: 3 };
/** …but not for more than this many times its work so far. */
const HORIZON = 4;
/** The choice is reviewed each time the work has grown by this factor. */
const REVIEW = Math.SQRT2;
const FIRST_REVIEW = 16;
/** A run that begins with second-order steps gives L-BFGS a turn after the work of so many. */
const FIRST_TURN = 200;

/** The state of a run at a review. */
interface Mark {
  work: number;
  f: number;
  /** −log₁₀ of the least gradient so far. */
  digits: number;
}

/** What f gained for each unit of work, as a share of itself. */
const paceBetween = (earlier: Mark, later: Mark): number =>
  Math.log1p((earlier.f - later.f) / Math.min(Math.abs(earlier.f), Math.abs(later.f))) /
  (later.work - earlier.work);

/** Says when second-order steps pay. It goes by counted work and by each method's pace, so its choices repeat. */
export class CostWatch {
  private readonly meter: Meter = { work: 0 };
  private readonly probe: Probe;
  private readonly tape: TapeCurvature;
  private readonly marks: Mark[] = [];
  /** The evaluations that the meter has been charged for. Their price changes with the gradient's tier. */
  private charged = 0;
  private leastNorm = Infinity;
  private nextReview = 0;
  /** The work from which a recording is worth another try, with more room. */
  private nextRecording = 0;
  /** Over the latest stretch of each. One that has not been tried is worth a try. */
  private readonly pace = { quasiNewton: Infinity, secondOrder: Infinity };

  constructor(private readonly context: RunContext) {
    this.probe = context.evaluator.newProbe();
    this.tape = new TapeCurvature(this.probe, this.meter, context.judge.travel.start);
  }

  /** A small sum of squares takes second-order steps from its start. */
  atStart(point: Point): CurvatureSource | undefined {
    const { probe, tape } = this;
    this.leastNorm = point.gradientNorm;
    this.mark(point);
    this.nextReview = FIRST_REVIEW * this.work;
    if (this.context.n > SMALL.variables) return undefined;
    if (!probe.model.residuals && this.isRecordable) tape.record(point.x, SMALL.operations);
    if (!probe.model.residuals && !tape.isSumOfSquares) return undefined;
    const stepWork = tape.isSumOfSquares ? this.stepWork : this.evaluationWork;
    this.nextReview = this.work + FIRST_TURN * stepWork;
    return tape.isSumOfSquares ? tape : new DifferenceCurvature(probe, this.meter, tape.start);
  }

  /** Sees each quasi-Newton step. Gives the curvature to go on with, once that is likely to be cheaper. */
  afterQuasiNewtonStep(point: Point): CurvatureSource | undefined {
    const { tape, work, pace } = this;
    this.leastNorm = Math.min(this.leastNorm, point.gradientNorm);
    if (work < this.nextReview || !this.isRecordable) return undefined;
    pace.quasiNewton = this.mark(point);
    const outlook = this.outlook();
    const setUp = WARM_UP + WORK_PER_OPERATION.recording * this.operations;
    if (tape.stepWork === Infinity && work >= this.nextRecording && outlook > 2 * setUp) {
      this.nextRecording = HORIZON ** 2 * work;
      tape.maxWork = (HORIZON * outlook) / USUAL_STEPS;
      tape.record(point.x, Math.min((HORIZON * outlook) / WORK_PER_OPERATION.recording, MOST_OPERATIONS));
    }
    const estimate = (tape.isQuadratic ? 2 : USUAL_STEPS) * this.stepWork;
    if (!(outlook > estimate) || pace.secondOrder < pace.quasiNewton) return undefined;
    this.nextReview = Math.max(this.nextReview, this.work + 2 * estimate);
    return tape;
  }

  /** Sees each second-order step. False when those have become the slower way. */
  paysAfter(point: Point): boolean {
    this.leastNorm = Math.min(this.leastNorm, point.gradientNorm);
    if (this.work < this.nextReview) return true;
    this.pace.secondOrder = this.mark(point);
    return !(this.pace.secondOrder < this.pace.quasiNewton);
  }

  /** Second-order steps that have stalled get another turn only much later. */
  noteStall(): void {
    this.nextReview = HORIZON * this.work;
  }

  /** Returns the pace since the last mark. */
  private mark({ f }: Point): number {
    const { marks, work } = this;
    marks.push({ work, f, digits: -Math.log10(this.leastNorm) });
    this.nextReview = REVIEW * work;
    return marks.length > 1 ? paceBetween(marks[marks.length - 2], marks[marks.length - 1]) : NaN;
  }

  /** The work that L-BFGS still needs, if it goes on as in the second half of the run so far. */
  private outlook(): number {
    const { marks } = this;
    const [first, halfway, now] = [marks[0], marks.at(-3) ?? marks[0], marks[marks.length - 1]];
    const left = Math.max(DIGITS.more, DIGITS.inAll - (now.digits - first.digits));
    return Math.min(HORIZON * now.work, (left * (now.work - halfway.work)) / (now.digits - halfway.digits));
  }

  /** Among few variables a sweep counts as half an evaluation, so that the choice also keeps the counts low. */
  private get stepWork(): number {
    const sweeps = this.context.n <= SMALL.variables ? this.tape.width : 0;
    return this.tape.stepWork + this.evaluationWork + (sweeps * WORK_PER_EVALUATION) / 2;
  }

  private get isRecordable(): boolean {
    return this.operations > 0 && this.operations <= MOST_OPERATIONS && !this.context.approximateGradient();
  }

  private get operations(): number {
    return this.probe.model.sourceCode?.operations ?? 0;
  }

  private get evaluationWork(): number {
    const perOperation = this.probe.model.sourceCode?.gradientWork ?? 2;
    return WORK_PER_EVALUATION + WORK_PER_VARIABLE * this.context.n + perOperation * this.operations;
  }

  private get work(): number {
    const { f } = this.context.evaluator.counts;
    this.meter.work += (f - this.charged) * this.evaluationWork;
    this.charged = f;
    return this.meter.work;
  }
}
