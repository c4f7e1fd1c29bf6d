import { addScaled, maxNorm } from "../linear/vectors";
import type { Model } from "./problem";
import type { Tape } from "./tape/tape";

/** In gradients. */
const RECORDING_COST = 3;

/** Evaluates f away from a run's own path. What the user's code throws there only marks the edge of its domain. */
export class Probe {
  private spent = { cost: 0 };
  private readonly valueCost: number;
  private scratch?: Float64Array;

  /** `poll` comes before each evaluation, and may end the run by throwing. */
  constructor(
    readonly model: Model,
    private readonly poll: () => void = () => {},
    private readonly counts: { h?: number } = {},
  ) {
    this.valueCost = model.approximateGradient ? 1 / (2 * model.n + 1) : 1 / 3;
  }

  /** The work so far, in gradients. A value is a third of one, or its share of a finite-difference gradient. */
  get cost(): number {
    return this.spent.cost;
  }

  set cost(cost: number) {
    this.spent.cost = cost;
  }

  /** A probe of another model, whose work counts as this one's. */
  on(model: Model): Probe {
    const probe = new Probe(model, this.poll, this.counts);
    probe.spent = this.spent;
    return probe;
  }

  /** NaN where it throws. */
  readonly value = (x: Float64Array): number =>
    this.guarded(this.valueCost, () => this.model.value(x)) ?? NaN;

  /** f(x + t·direction) */
  valueAlong(x: Float64Array, direction: Float64Array, t: number): number {
    this.scratch ??= new Float64Array(x.length);
    addScaled(this.scratch, x, t, direction);
    return this.value(this.scratch);
  }

  /** Undefined unless both are finite. */
  valueAndGradient(x: Float64Array): { f: number; gradient: Float64Array } | undefined {
    const gradient = new Float64Array(x.length);
    const f = this.guarded(1, () => this.model.valueAndGradient(x, gradient)) ?? NaN;
    return Number.isFinite(f) && Number.isFinite(maxNorm(gradient)) ? { f, gradient } : undefined;
  }

  record(x: Float64Array, maxOperations = Infinity): Tape | undefined {
    const { sourceCode } = this.model;
    if (!sourceCode || sourceCode.operations > maxOperations) return undefined;
    return this.guarded(RECORDING_COST, () => sourceCode.record(x, maxOperations));
  }

  /** Undefined unless the model has residuals, and they are finite. */
  residuals(x: Float64Array): Float64Array | undefined {
    const { box, residuals } = this.model;
    if (!residuals || box?.contains(x) === false) return undefined;
    const values = this.guarded(this.valueCost, () => residuals(x));
    return values && Number.isFinite(maxNorm(values)) ? values : undefined;
  }

  /** Comes before directions are swept for second derivatives or for a Jacobian. */
  countSweep(directions = 1): void {
    this.poll();
    this.counts.h = (this.counts.h ?? 0) + directions;
  }

  protected guarded<Result>(cost: number, evaluate: () => Result): Result | undefined {
    this.poll();
    this.cost += cost;
    try {
      return evaluate();
    } catch {
      return undefined;
    } finally {
      this.model.calls?.throwIfSpent();
    }
  }
}
