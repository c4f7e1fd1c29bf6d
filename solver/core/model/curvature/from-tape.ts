import { typicalSizes } from "../../linear/directions";
import { Hessian, type Meter } from "../../linear/hessian";
import { estimateDiagonal } from "../expansion/diagonal";
import type { Point } from "../point";
import type { Probe } from "../probe";
import { replay, takesSameBranches } from "../tape/replay";
import { SecondOrder } from "../tape/second-order";
import { innerSum, squaredTerms } from "../tape/squares";
import type { Tape } from "../tape/tape";
import type { CurvatureSource, Measurement } from "./curvature";
import { areLinear } from "./linear-variables";
import { Structure } from "./structure";
import { TapeSquares } from "./tape-squares";

/** The work for each operation: to record it and find its place in the structure, and to sweep over it once. */
export const WORK_PER_OPERATION = { recording: 400, sweep: 8 };
/** A measurement replays the tape, and goes over it for the adjoints, the partials, the rows and the noise. */
const SWEEPS_TO_MEASURE = 5;
/** A replay stands for the function while their values are within this many times the bound on rounding. */
const AGREEMENT = 100;

/** One recording, and all that is made from it. */
class Recorded implements Measurement {
  noise: number;
  readonly squares?: TapeSquares;
  readonly structure?: Structure;
  readonly isQuadratic: boolean;
  readonly convex?: () => Hessian;
  private readonly secondOrder: SecondOrder;

  constructor(
    readonly tape: Tape,
    private readonly source: TapeCurvature,
  ) {
    this.noise = tape.roundingBound();
    this.secondOrder = new SecondOrder(tape);
    const total = innerSum(tape);
    const terms = squaredTerms(tape, total);
    this.isQuadratic = terms !== undefined && areLinear(tape, terms, Array(tape.n).keys());
    // A root or a logarithm of the sum has the same minimizer as the sum, whose curvature serves better.
    const structure = new Structure(tape, terms ? total : tape.result, terms, source.meter);
    if (!structure.analyse(tape.n, source.maxWork)) return;
    this.structure = structure;
    this.convex = () => structure.convex(this.secondOrder);
    const countSweeps = (count: number): void => this.countSweeps(count);
    const parts = {
      total,
      structure,
      secondOrder: this.secondOrder,
      box: source.probe.model.box,
      countSweeps,
    };
    if (terms) this.squares = new TapeSquares(tape, terms, parts);
  }

  /** False when the function does something else there. */
  moveTo({ x, f }: Point): boolean {
    const { tape } = this;
    if (x.every((value, i) => value === tape.value[i])) return true;
    replay(tape, x);
    if (!takesSameBranches(tape)) return false;
    tape.close(tape.result);
    this.noise = tape.roundingBound();
    this.secondOrder.refresh();
    return Math.abs(tape.value[tape.result] - f) <= AGREEMENT * this.noise;
  }

  sweep(): void {
    const { structure, secondOrder, source } = this;
    structure?.rows.update(secondOrder.byLeft, secondOrder.byRight);
    source.meter.work +=
      SWEEPS_TO_MEASURE * WORK_PER_OPERATION.sweep * this.tape.length + (structure?.rows.work ?? 0);
    source.probe.countSweep(structure?.width ?? 0);
  }

  exact(): Hessian {
    const { structure, secondOrder, tape } = this;
    const { meter, start } = this.source;
    if (structure) return structure.exact(secondOrder);
    const times = (v: Float64Array): Float64Array => (this.countSweeps(1), secondOrder.product(v));
    const magnitude = estimateDiagonal(times, typicalSizes(tape.value.subarray(0, tape.n), start));
    return new Hessian({ times, magnitude, isWhole: false }, meter);
  }

  private countSweeps(count: number): void {
    this.source.probe.countSweep(count);
    this.source.meter.work += 2 * count * WORK_PER_OPERATION.sweep * this.tape.length;
  }
}

/** Exact curvature from a recording, which is replayed from point to point for as long as it holds. */
export class TapeCurvature implements CurvatureSource {
  /** The most that one matrix, or one factorization of it, may take. */
  maxWork = Infinity;
  private recorded?: Recorded;

  constructor(
    readonly probe: Probe,
    readonly meter: Meter,
    readonly start: Float64Array,
  ) {}

  /** The work of one step. Infinity when there is no recording, or no factorization that is affordable. */
  get stepWork(): number {
    const { structure, tape } = this.recorded ?? {};
    return structure && tape
      ? structure.work + 2 * SWEEPS_TO_MEASURE * WORK_PER_OPERATION.sweep * tape.length
      : Infinity;
  }

  /** The directions that one measurement counts as. */
  get width(): number {
    return this.recorded?.structure?.width ?? 0;
  }

  /** True for linear least squares, which one step solves. */
  get isQuadratic(): boolean {
    return this.recorded?.isQuadratic === true;
  }

  get isSumOfSquares(): boolean {
    return this.recorded?.squares !== undefined;
  }

  /** Records the function anew. False when it has more operations than that, or cannot be recorded. */
  record(x: Float64Array, maxOperations = Infinity): boolean {
    this.recorded = undefined;
    const tape = this.probe.record(x, maxOperations);
    this.meter.work += WORK_PER_OPERATION.recording * (tape?.length ?? 0);
    if (tape && tape.result >= 0) this.recorded = new Recorded(tape, this);
    return this.recorded !== undefined;
  }

  measure(point: Point): Measurement | undefined {
    if (!this.recorded?.moveTo(point)) this.record(point.x);
    this.recorded?.sweep();
    return this.recorded;
  }
}
