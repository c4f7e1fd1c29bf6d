import { summarize, type Summary } from "../recordings/summary";
import type { Examined, Subject } from "../subject";
import { thoroughEffort } from "./budget";
import { along, scattered } from "./directions";
import { measureNoise } from "./noise";
import { Sampler } from "./sampler";
import { roughScales } from "./scales";

/** f counts as changed once it differs by this many times its noise. */
export const noiseMargin = 8;

/** A point under examination. Each probe of it runs at most once, when a cause first asks. */
export class Spot {
  readonly subject: Subject<Examined>;
  readonly objective: Examined;
  readonly f: number;
  private readonly known = new Map<string, unknown>();

  constructor(
    readonly sampler: Sampler,
    readonly x: Float64Array,
  ) {
    this.subject = sampler.subject;
    this.objective = sampler.subject.objective;
    this.f = sampler.value(x);
  }

  /** The size of a large move of each variable. */
  get scales(): Float64Array {
    return this.once("scales", () => roughScales(this.x, this.objective.start));
  }

  /** Undefined where it is not finite. */
  get gradient(): Float64Array | undefined {
    return this.once("gradient", () => this.sampler.gradient(this.x));
  }

  /** As it was returned, finite or not. Undefined where it throws, and when there is none. */
  get handWrittenGradient(): Float64Array | undefined {
    return this.once("handWrittenGradient", () => this.sampler.handWrittenGradient(this.x));
  }

  /** Undefined when the evaluation cannot be recorded within the budget. */
  get summary(): Summary | undefined {
    return this.once("summary", () => {
      const { scales } = this;
      const recording = this.sampler.record(this.x);
      return recording && summarize(recording, scales);
    });
  }

  /** True when a recording shows all that f does here. */
  get isReadable(): boolean {
    return this.summary?.escapes.length === 0;
  }

  /** An estimate of the rounding error in f that takes no further evaluation. */
  get expectedNoise(): number {
    const ofResult = Number.EPSILON * Math.abs(this.f);
    return Math.max(ofResult, this.summary?.noise ?? ofResult * Math.sqrt(this.x.length));
  }

  /** The rounding error in f, also measured. */
  get noise(): number {
    return this.once("noise", () => Math.max(this.expectedNoise, measureNoise(this)));
  }

  /** Another point, on the same budget. */
  at(x: Float64Array): Spot {
    return new Spot(this.sampler, x);
  }

  /** A direction of relative length about 1 in which no variable or pair of them is special. */
  genericDirection(seed: number): Float64Array {
    return scattered(this.x.length, seed, this.scales);
  }

  /** A point close by where f is finite, without the zeros and symmetries that this one may have. */
  neighbour(seed: number): Spot | undefined {
    const direction = this.genericDirection(seed);
    const either = this.at(along(this.x, direction, 0.05));
    if (Number.isFinite(either.f)) return either;
    const upwards = this.at(along(this.x, direction.map(Math.abs), 1e-3));
    return Number.isFinite(upwards.f) ? upwards : undefined;
  }

  /** A sampler for locating a fault that is already known to be there. */
  get investigator(): Sampler {
    return this.once("investigator", () => new Sampler(this.subject, thoroughEffort, this.sampler.problem));
  }

  /** Keeps every probe of this spot to its own sampler, for a remark on a run that is healthy. */
  withinBudget(): this {
    this.known.set("investigator", this.sampler);
    return this;
  }

  protected once<T>(name: string, probe: () => T): T {
    if (!this.known.has(name)) this.known.set(name, probe());
    return this.known.get(name) as T;
  }
}
