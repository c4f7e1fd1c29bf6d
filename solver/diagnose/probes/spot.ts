import type { Recording } from "../../autodiff/recording";
import { along, scattered, typicalSizes } from "../../core/linear/directions";
import { measureNoise } from "../../core/model/noise";
import type { SampledLine } from "../../core/model/slope-check";
import type { Examined, Subject } from "../subject";
import { Sampler } from "./sampler";

/** How far off a neighbour is, as a share of the typical sizes: either way, or if that fails, only upwards. */
const neighbourhood = { eitherWay: 0.05, upwards: 1e-3 };

/** A difference needs this share of the typical size to either side. */
const leastRoom = 1e-4;

/** A point under examination. Each probe of it runs at most once, when a cause first asks. */
export class Spot {
  readonly subject: Subject<Examined>;
  readonly objective: Examined;
  private readonly known = new Map<string, unknown>();

  constructor(
    readonly sampler: Sampler,
    readonly x: Float64Array,
    readonly f = sampler.value(x),
  ) {
    this.subject = sampler.subject;
    this.objective = sampler.subject.objective;
  }

  get sizes(): Float64Array {
    return this.once("sizes", () => typicalSizes(this.x, this.objective.start));
  }

  /** Undefined where it is not finite. */
  get gradient(): Float64Array | undefined {
    return this.once("gradient", () => this.sampler.valueAndGradient(this.x)?.gradient);
  }

  /** As it was returned, finite or not. Undefined where it throws, and when there is none. */
  get handWrittenGradient(): Float64Array | undefined {
    return this.once("handWrittenGradient", () => this.sampler.handWrittenGradient(this.x));
  }

  /** Undefined when the evaluation is too long for this spot's sampler. */
  get recording(): Recording | undefined {
    return this.once("recording", () => this.sampler.recording(this.x));
  }

  /** True when a recording shows all that f does here. */
  get isReadable(): boolean {
    return this.recording?.escapes.length === 0;
  }

  /** A bound on the noise in f. */
  get noise(): number {
    return this.once("noise", () =>
      this.recording && this.isReadable
        ? Math.max(this.recording.tape.roundingBound(), Number.EPSILON * Math.abs(this.f))
        : measureNoise(this.sampler.value, this.x, this.f, this.sizes),
    );
  }

  /** Another point, for the same sampler. */
  at(x: Float64Array): Spot {
    return new Spot(this.sampler, x);
  }

  lineAlong(direction: Float64Array): SampledLine {
    return {
      f: this.f,
      valueAt: (t) => this.sampler.valueAlong(this.x, direction, t),
      noise: () => this.noise,
    };
  }

  /** A direction of relative length about 1 in which no variable is special, but for those with no room to move. */
  genericDirection(seed: number): Float64Array {
    const { objective, sizes, x } = this;
    const direction = scattered(x.length, seed, sizes);
    const { box } = objective;
    const roomOf = (i: number): number =>
      box ? Math.min(x[i] - box.lower[i], box.upper[i] - x[i]) : Infinity;
    return box ? direction.map((move, i) => (roomOf(i) < leastRoom * sizes[i] ? 0 : move)) : direction;
  }

  /** A point close by where f is finite, without the zeros and symmetries that this one may have. */
  neighbour(seed: number): Spot | undefined {
    const direction = scattered(this.x.length, seed, this.sizes);
    const either = this.at(this.inside(along(this.x, direction, neighbourhood.eitherWay)));
    if (Number.isFinite(either.f)) return either;
    const upwards = this.at(this.inside(along(this.x, direction.map(Math.abs), neighbourhood.upwards)));
    return Number.isFinite(upwards.f) ? upwards : undefined;
  }

  /** A sampler that spares no recording, for locating a fault that is known to be there. */
  get investigator(): Sampler {
    return this.once("investigator", () => new Sampler(this.subject));
  }

  /** Keeps every probe of this spot to its own sampler, for a remark on a run that is healthy. */
  withinBudget(): this {
    this.known.set("investigator", this.sampler);
    return this;
  }

  /** A variable that would leave the box moves the other way, at most half the way to its other bound. */
  private inside(point: Float64Array): Float64Array {
    const { box } = this.objective;
    if (!box) return point;
    return point.map((value, i) => {
      const [from, lower, upper] = [this.x[i], box.lower[i], box.upper[i]];
      if (value > lower && value < upper) return value;
      const room = upper - from > from - lower ? upper - from : lower - from;
      return from + Math.sign(room) * Math.min(Math.abs(value - from), Math.abs(room) / 2);
    });
  }

  private once<T>(name: string, probe: () => T): T {
    if (!this.known.has(name)) this.known.set(name, probe());
    return this.known.get(name) as T;
  }
}
