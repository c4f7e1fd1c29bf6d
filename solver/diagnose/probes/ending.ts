import type { Choices } from "../../autodiff/recording";
import type { SolveResult } from "../../core/run";
import { dot, maxNorm } from "../../core/vectors";
import { changedChoice, flippedSwitch, type Switch } from "../recordings/switches";
import type { RunLog } from "../run-log";
import { Curvature, newtonGain, type Mode } from "./curvature";
import {
  along,
  difference,
  indicesWhere,
  normalized,
  relativeLength,
  restricted,
  spreadSample,
} from "./directions";
import type { Doubt } from "./doubt";
import type { Jump } from "./jump";
import type { Ray } from "./ray";
import type { Sampler } from "./sampler";
import { calibratedScales } from "./scales";
import { Spot } from "./spot";
import { survey } from "./survey";

/** A variable that grew this many times over may be running away. */
export const runawayGrowth = 1e3;

/** The point where a run ended, with what the run and the probes say about it. */
export class Ending extends Spot {
  constructor(
    sampler: Sampler,
    readonly result: SolveResult,
    readonly log: RunLog,
    readonly doubt: Doubt,
  ) {
    super(sampler, result.x);
  }

  /** True when the user chose the stopping test, and so what counts as close enough. */
  get isAccuracyAsked(): boolean {
    const { gtol, stop } = this.subject.options;
    return gtol !== undefined || (stop !== undefined && stop !== "auto");
  }

  get claimsMinimum(): boolean {
    return this.result.status === "converged";
  }

  /** True when the run either claims a minimum, or got stuck where next to no slope is left. */
  get looksSettled(): boolean {
    const { reason, status } = this.result;
    return (
      this.claimsMinimum || ((status === "stalled" || reason === "line-search-failed") && this.isStationary)
    );
  }

  get lastIteration(): number | undefined {
    return this.result.lastSearch?.record.k;
  }

  /** How far f fell during the run. */
  get descent(): number {
    return Math.max(0, (this.log.startValue ?? this.f) - this.f);
  }

  get travel(): Float64Array {
    return this.once("travel", () => difference(this.x, this.objective.start));
  }

  /** Each variable as a multiple of its size at the start. */
  get growth(): Float64Array {
    return this.x.map((_, i) => this.growthOf(i));
  }

  /** A healthy run asks only for this, and need not pay for the vector. */
  get largestGrowth(): number {
    return this.once("largestGrowth", () => {
      let largest = 0;
      for (let i = 0; i < this.x.length; i++) largest = Math.max(largest, this.growthOf(i));
      return largest;
    });
  }

  private growthOf(i: number): number {
    return Math.abs(this.x[i] / (this.objective.start[i] || 1));
  }

  /** The move over the later part of the run. */
  get recentTravel(): Float64Array | undefined {
    return this.log.midway && difference(this.x, this.log.midway);
  }

  override get scales(): Float64Array {
    return this.once("scales", () => calibratedScales(this, this.descent));
  }

  override get gradient(): Float64Array | undefined {
    const isRunsOwn = this.sampler.problem === this.subject.problem;
    return isRunsOwn && Number.isFinite(this.result.gradientNorm) ? this.result.gradient : super.gradient;
  }

  /** The steepest way down in scaled variables, unless the gradient is zero. */
  get downhill(): Float64Array | undefined {
    const { gradient, scales } = this;
    return (
      gradient &&
      normalized(
        gradient.map((g, i) => -g * scales[i] * scales[i]),
        scales,
      )
    );
  }

  /** In scaled variables. */
  private get negligibleSlope(): number {
    return 1e-6 * this.descent + 100 * this.expectedNoise;
  }

  /** True when the gradient itself is all but zero, which it is not at a kink or at the edge of the domain. */
  get isLevel(): boolean {
    const { gradient, scales } = this;
    const negligible = this.negligibleSlope;
    if (!gradient) return false;
    for (let i = 0; i < gradient.length; i++)
      if (Math.abs(gradient[i]) * scales[i] > negligible) return false;
    return true;
  }

  /** The variables that the run never moved. */
  get idle(): number[] {
    return this.once("idle", () => {
      const { x, scales, objective } = this;
      return indicesWhere(x.length, (i) => Math.abs(x[i] - objective.start[i]) <= 1e-9 * scales[i]);
    });
  }

  get curvature(): Curvature | undefined {
    return this.once(
      "curvature",
      () =>
        this.gradient && new Curvature(this, this.gradient, this.idle, this.claimsMinimum && this.isLevel),
    );
  }

  /** Whether a variable's slope responds to no move, as on a plateau or a tail. */
  get isNumb(): (index: number) => boolean {
    return this.once("isNumb", () => {
      const response = this.curvature?.response ?? new Float64Array(this.x.length);
      const faint = 1e-6 * Math.max(this.descent / response.length ** 1.5, maxNorm(response));
      return (index: number) => response[index] <= faint;
    });
  }

  /** A sample of the numb variables, the most numb first. */
  get numb(): number[] {
    const response = this.curvature?.response;
    if (!response) return [];
    const numb = spreadSample(indicesWhere(response.length, this.isNumb), 100);
    return numb.sort((a, b) => response[a] - response[b]);
  }

  get rays(): Ray[] {
    return this.once("rays", () => survey(this));
  }

  /** The rays that reach a clearly better point, the lowest first. */
  get waysDown(): Ray[] {
    return this.rays.filter((ray) => this.matters(ray)).sort((a, b) => a.lowest.f - b.lowest.f);
  }

  /** What the quadratic model has left to gain along its reliable modes, and the move that gains it. */
  get remainder(): { gain: number; move: Float64Array; length: number } | undefined {
    return this.once("remainder", () => {
      const modes = this.curvature?.modes.filter(({ soft }) => !soft);
      if (!this.curvature || !modes) return undefined;
      const move = this.curvature.newtonStep(modes);
      return { gain: newtonGain(modes), move, length: relativeLength(move, this.scales) };
    });
  }

  /** True when the slope that is left is worth no more than rounding. */
  get isStationary(): boolean {
    const { curvature, remainder, sampler, subject } = this;
    if (!remainder || !curvature?.modes.length) return false;
    const hasSlopeLeft = (mode: Mode): boolean =>
      Math.abs(mode.slope) > this.negligibleSlope &&
      !(mode.curvature > 0 && newtonGain([mode]) <= 100 * this.noise);
    if (curvature.modes.some((mode) => mode.soft && hasSlopeLeft(mode))) return false;
    const isApproximate = subject.problem.approximateGradient || sampler.problem.approximateGradient;
    if (remainder.length <= (isApproximate ? 1e-6 : 1e-10)) return true;
    return remainder.gain <= 100 * this.expectedNoise || remainder.gain <= 100 * this.noise;
  }

  /** True when f falls along the ray by more than rounding can explain. */
  falls({ lowest }: Pick<Ray, "lowest">): boolean {
    const drop = this.f - lowest.f;
    return drop > 20 * this.expectedNoise && drop > 20 * this.noise;
  }

  /** True when the ray's lowest point is a better answer, and not just a few more digits of this one. */
  matters(ray: Pick<Ray, "lowest">): boolean {
    const { t, f } = ray.lowest;
    const drop = this.f - f;
    const isLargeBesideRun = t >= 1e-3 && drop > 1e-10 * this.descent;
    // A huge start value makes every later fall look small. Near a minimum of 0, every fall looks large.
    const stiffest = this.curvature?.modes.at(-1)?.curvature ?? 0;
    const isLargeBesideValue = t >= 0.2 && drop > 1e-3 * Math.abs(this.f) && drop > 1e-12 * stiffest;
    return (isLargeBesideRun || isLargeBesideValue) && this.falls(ray);
  }

  /** A moderate step along a ray that falls a very long way. */
  stepAlong(ray: Ray): Ray["lowest"] {
    const x = along(this.x, ray.direction, 1);
    const f = this.sampler.value(x);
    return f < this.f ? { t: 1, f, x } : ray.lowest;
  }

  /** True when tiny moves of these variables change nothing, even away from this point. */
  isStaircase(variables: readonly number[]): boolean {
    const elsewhere = this.neighbour(6) ?? this;
    const direction = restricted(elsewhere.genericDirection(6), variables);
    return this.sampler.valueAlong(elsewhere.x, direction, 1e-10) === elsewhere.f;
  }

  /** The expression that changes formula between two points. */
  switchBetween(from: Float64Array, to: Float64Array): Switch | undefined {
    const [before, after] = [from, to].map((x) => new Spot(this.investigator, x).summary);
    if (before && after) return flippedSwitch(before.switches, after.switches);
    const choicesAt = (x: Float64Array): readonly Choices[] =>
      this.investigator.recordSparsely(x)?.choices ?? [];
    return changedChoice(choicesAt(from), choicesAt(to));
  }

  switchAcross(direction: Float64Array, { from, to }: Jump): Switch | undefined {
    return this.switchBetween(along(this.x, direction, from.t), along(this.x, direction, to.t));
  }

  /** True when f falls much further along the ray than its slope at the spot foretells. */
  isSurprising({ lowest }: Ray): boolean {
    const foretold = this.gradient ? -dot(this.gradient, difference(lowest.x, this.x)) : 0;
    return !(foretold >= 0.01 * (this.f - lowest.f));
  }
}
