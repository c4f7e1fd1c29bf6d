import { normalized, typicalSizes } from "../linear/directions";
import { dot } from "../linear/vectors";
import { localLength, type Centre, type Expansion } from "../model/expansion/expansion";
import { GradientExpansion } from "../model/expansion/from-gradients";
import { expandTape } from "../model/expansion/from-tape";
import { ValueExpansion } from "../model/expansion/from-values";
import type { Point } from "../model/point";
import type { Probe } from "../model/probe";
import { squaredTerms } from "../model/tape/squares";
import type { Tape } from "../model/tape/tape";
import { longestRoutineRecording, type Effort } from "./effort";
import { Quadratic } from "./quadratic";
import type { Travel } from "./travel";
import * as tolerance from "./tolerances";

const SMALLEST_NORMAL = 2 ** -1022;

/** What the model says of f around one point of a run. */
export class Neighbourhood implements Centre {
  readonly x: Float64Array;
  readonly f: number;
  readonly gradient: Float64Array;
  readonly sizes: Float64Array;
  /** How far f has come down since the start. */
  readonly descent: number;
  readonly expansion: Expansion;
  /** Present when the expansion is exact. */
  readonly exactTape: Tape | undefined;
  readonly quadratic: Quadratic;
  private longTape?: { tape: Tape | undefined };

  constructor(
    readonly probe: Probe,
    readonly point: Pick<Point, "x" | "f" | "g">,
    readonly travel: Travel,
    private readonly startValue: number,
    readonly effort: Effort,
    { held, longTape }: { held?: number; longTape?: Tape } = {},
  ) {
    this.x = point.x;
    this.f = point.f;
    this.sizes = typicalSizes(point.x, travel.start);
    this.descent = Math.max(0, startValue - point.f);
    const tape = (this.exactTape =
      longTape ?? probe.record(point.x, longestRoutineRecording(point.x.length)));
    this.gradient = tape?.gradient ?? point.g;
    const ByDifferences = probe.model.approximateGradient ? ValueExpansion : GradientExpansion;
    this.expansion = tape ? expandTape(tape, probe) : new ByDifferences(this, probe);
    this.quadratic = new Quadratic(this.expansion, this, travel.start, effort, held);
  }

  /** The same at another point, with one variable held. */
  across(held: number, point: Neighbourhood["point"]): Neighbourhood {
    return new Neighbourhood(this.probe, point, this.travel, this.startValue, this.effort, { held });
  }

  /** The same with an exact expansion, where the evaluation was too long to record unasked. */
  sharpened(): Neighbourhood | undefined {
    const longTape = this.exactTape ? undefined : this.tape;
    return (
      longTape &&
      new Neighbourhood(this.probe, this.point, this.travel, this.startValue, this.effort, { longTape })
    );
  }

  get noise(): number {
    return this.expansion.noise();
  }

  /** A long evaluation is recorded only for a question that differences cannot answer. */
  get tape(): Tape | undefined {
    return this.exactTape ?? (this.longTape ??= { tape: this.probe.record(this.x) }).tape;
  }

  /** Σ Hᵢᵢ lᵢ²: what f varies by when each variable moves by its length. */
  variationOver(lengths: Float64Array): number {
    const { diagonal } = this.quadratic;
    let sum = 0;
    for (let i = 0; i < lengths.length; i++) sum += diagonal[i] * lengths[i] * lengths[i];
    return sum < Infinity ? sum : 0;
  }

  /** Whether a move and the fall that it brings are both too small to matter. */
  isNegligible(move: Float64Array, fall: number, accuracy: tolerance.Accuracy): boolean {
    if (!this.travel.isWithin(move, this.x, accuracy)) return false;
    const variation = accuracy.relative ** 2 * this.variationOver(this.x);
    if (fall <= Math.min(variation, tolerance.LEFTOVER_FALL * this.descent)) return true;
    // Near a zero of f at 0, any fall is all of f. A tiny minimizer looks the same from afar, so 0 itself is tried.
    return this.isHiddenByNoise(fall) || this.valueAtZeros(accuracy) === 0;
  }

  /** Whether the point is as good as one where f is exactly 0, and a fall would take it no lower than that. */
  isAtZero(fall: number, accuracy: tolerance.Accuracy): boolean {
    return fall <= this.f + SMALLEST_NORMAL && this.valueAtZeros(accuracy) === 0;
  }

  /** Whether a move is negligible to a run that can get no further, where a fall that f cannot show excuses a longer move. */
  isAsGoodAsItGets(move: Float64Array, fall: number): boolean {
    if (this.isNegligible(move, fall, tolerance.ACCEPTABLE_ACCURACY)) return true;
    if (this.hasVanished && fall <= tolerance.NOISE_MARGIN * this.lastDigitWorth) return true;
    if (this.isAtZero(fall, tolerance.ACCEPTABLE_ACCURACY)) return true;
    const isShort = this.travel.isWithin(move, this.x, tolerance.ROUNDING_ACCURACY);
    return isShort && (this.isHiddenByNoise(fall) || this.isDwarfed(move, fall));
  }

  isHiddenByNoise(fall: number): boolean {
    return fall <= tolerance.NOISE_MARGIN * (this.noise + this.lastDigitWorth);
  }

  /** What f varies by at a minimum when the variables change in their last digits. */
  get lastDigitWorth(): number {
    return Number.EPSILON ** 2 * this.variationOver(this.x);
  }

  /** Whether f is a loss that is 0 but for the last digits of the variables. A recording must show its squares. */
  get hasVanished(): boolean {
    const { f, exactTape, x } = this;
    const isRounding = f > 0 && f <= tolerance.INPUT_ROUNDING * this.variationOver(x);
    return f === 0 || (isRounding && (!exactTape || squaredTerms(exactTape) !== undefined));
  }

  /** Whether a fall is as nothing beside what f rises by further along the move, as on a very flat bottom. */
  private isDwarfed(move: Float64Array, fall: number): boolean {
    const share = tolerance.FULL_ACCURACY.relative ** 2;
    // A variable that is merely tiny is not on its way to 0, and may not move by its own size.
    if (!(fall <= share * this.descent && this.valueAtZeros(tolerance.ROUNDING_ACCURACY) <= this.f))
      return false;
    const half = localLength(this, move, 0) / 2;
    return [half, -half].every((t) => fall <= share * (this.probe.valueAlong(this.x, move, t) - this.f));
  }

  /** Whether noise hides all that a search down the gradient could gain, so that no search can tell it has fallen. */
  isOutOfDigits(): boolean {
    const downhill = normalized(this.gradient, this.sizes);
    const { slope = 0, curvature = 1 } = downhill ? this.expansion.section(downhill) : {};
    return curvature > 0 && this.isHiddenByNoise((slope * (slope / curvature)) / tolerance.CLEAR_RISE);
  }

  /** What the slope foretells of the fall over a move. */
  foretold(move: Float64Array): number {
    return Math.max(0, -dot(this.gradient, move));
  }

  /** f with the variables set to 0 that are as good as 0. */
  private valueAtZeros(accuracy: tolerance.Accuracy): number {
    const isZero = (value: number, i: number): boolean =>
      Math.abs(value) <= tolerance.NOISE_MARGIN * this.travel.allowance(i, value, accuracy);
    return this.probe.value(this.x.map((value, i) => (isZero(value, i) ? 0 : value)));
  }
}
