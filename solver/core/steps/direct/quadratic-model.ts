import { STENCIL_RISE } from "../../assess/tolerances";
import { along, axis, multiplied, relativeLength, scattered, withValue } from "../../linear/directions";
import { combined, Stencil, stepsAround, type Value } from "../../model/stencil";
import type { Move, Valued } from "./move";

/** The lengths of the frame's axes, as shares of the typical sizes. */
const LENGTH = { first: 0.1, least: 1e-14, most: 30 };
/** The most that an axis grows and shrinks by in one iteration. */
const RESCALING = { up: 4, down: 0.1 };
/** The radii of the trust region that are tried, in lengths of the frame. */
const RADII = [64, 16, 4, 1, 0.25];
/** The next stencil rises by this share of the latest fall, and after no fall by this share of its own rise. */
const NEXT_RISE = { ofFall: 0.1, ofItself: 0.03 };
const MOST_ITERATIONS = 200;
/** The iterations that may pass at the resolution of f, with no fall beyond it, for the frame to settle. */
const PATIENCE = 6;
/** The points near the bottom, for each variable, among which the lowest step is sought. */
const LAST_TRIES = 12;

/** After that a compass search shrinks to this share of the resolution, within so many rounds. */
const COMPASS = { shortest: 1e-3, rounds: 30 };

/**
 * A trust-region method on quadratics that are fitted to values alone. The frame of the stencil follows the principal
 * axes of the last model, each scaled so that f rises alike along all. So it does not depend on units, and never
 * shrinks to where the steps of f would pass for slopes.
 */
export class QuadraticModel {
  axes: Float64Array[];
  best: Valued;
  private rise = Infinity;
  private step = 0;

  constructor(
    private readonly evaluate: Value,
    start: Valued,
    private readonly sizes: Float64Array,
  ) {
    this.best = start;
    this.axes = Array.from(sizes, (_, i) => multiplied(axis(i, sizes), LENGTH.first));
  }

  /** Yields each iteration's move. `isDone` is asked whenever the model sees no fall beyond the steps of f. */
  *moves(isDone: () => boolean): Generator<Move> {
    for (let count = 0, idle = 0; count < MOST_ITERATIONS && idle < PATIENCE; count++) {
      const from = this.best;
      const stencil = new Stencil(this.value, from.x, from.f, this.axes);
      if (stencil.modes.length === 0) {
        if (!this.retreat(stencil)) return;
        continue;
      }
      const sampled = this.best;
      const proposed = this.stepFrom(from, stencil);
      const origin = this.best === sampled && sampled !== from ? "stencil" : "stencil-model";
      yield { rule: "quadratic-model", origin, from, to: this.best === from ? proposed : this.best };
      const fall = from.f - this.best.f;
      const widest = Math.max(...stencil.modes.map(({ value }) => Math.abs(value) / 2));
      this.step = stepsAround(this.value, from.x, this.axes) || this.step;
      const floor = STENCIL_RISE * Math.max(this.step, Number.EPSILON * Math.abs(from.f));
      const wanted = Math.max(NEXT_RISE.ofFall * fall, NEXT_RISE.ofItself * Math.min(this.rise, widest));
      this.rise = Math.max(floor, wanted);
      const hasSettled = this.reshape(stencil);
      idle = wanted <= floor && fall <= 2 * this.step ? idle + 1 : 0;
      if (idle === 0 || !hasSettled) continue;
      const before = this.best;
      this.findLowestStep();
      if (this.best !== before)
        yield { rule: "quadratic-model", origin: "lowest-step", from: before, to: this.best };
      if (isDone()) return;
    }
  }

  private readonly value: Value = (x) => {
    const f = this.evaluate(x);
    if (f < this.best.f && f > -Infinity) this.best = { x, f };
    return f;
  };

  /** Tries the model's minimum within ever smaller radii, until one is lower. */
  private stepFrom(from: Valued, { modes }: Stencil): Valued {
    let trial = from;
    let lastLength = Infinity;
    for (const radius of RADII) {
      const lengths = modes.map(({ slope, value }) => {
        const length = value > 0 ? Math.min(radius, Math.abs(slope) / value) : radius;
        return slope === 0 && value === 0 ? 0 : slope > 0 ? -length : length;
      });
      const length = Math.hypot(...lengths);
      if (length === lastLength || length === 0) continue;
      lastLength = length;
      const move = combined(
        this.axes,
        combined(
          modes.map(({ vector }) => vector),
          lengths,
        ),
      );
      if (relativeLength(move, this.sizes) > LENGTH.most) continue;
      const x = along(from.x, move, 1);
      trial = { x, f: this.value(x) };
      if (this.best.x === x) break;
    }
    return trial;
  }

  /** Turns the frame to the model's axes. True when their lengths were about right. */
  private reshape({ modes }: Stencil): boolean {
    const { axes, rise, sizes } = this;
    let hasSettled = true;
    this.axes = modes.map(({ vector, value, slope }) => {
      const turned = combined(axes, vector);
      const wanted = Math.min(
        Math.sqrt((2 * rise) / Math.abs(value)),
        (STENCIL_RISE * rise) / Math.abs(slope),
      );
      const length = relativeLength(turned, sizes);
      const limited = Math.min(RESCALING.up, Math.max(RESCALING.down, wanted || RESCALING.up));
      hasSettled &&= limited > 0.5 && limited < 2;
      return multiplied(turned, Math.min(LENGTH.most, Math.max(LENGTH.least, limited * length)) / length);
    });
    return hasSettled;
  }

  /** Shortens the axes that left the domain. False when they are too short for that. */
  private retreat({ gradient }: Stencil): boolean {
    const areAllInside = gradient.every(Number.isFinite);
    this.axes = this.axes.map((one, k) =>
      areAllInside || !Number.isFinite(gradient[k]) ? multiplied(one, 0.25) : one,
    );
    return this.axes.every((one) => relativeLength(one, this.sizes) > LENGTH.least);
  }

  private findLowestStep(): void {
    const { axes } = this;
    const tries = LAST_TRIES * axes.length;
    for (let k = 0; k < tries; k++) {
      const reach = ((k + 1) / tries) * Math.sqrt(1 / STENCIL_RISE / axes.length);
      this.value(along(this.best.x, combined(axes, scattered(axes.length, 40 + k)), reach));
    }
    // What is smooth on a step has its own minimum there, often at the step's very edge.
    const directions = [...this.sizes.keys()].map((i) => {
      const reach = Math.hypot(...axes.map((one) => one[i])) / Math.sqrt(STENCIL_RISE);
      return withValue(new Float64Array(axes.length), i, reach);
    });
    for (let length = 1, count = 0; length > COMPASS.shortest && count < COMPASS.rounds; count++) {
      const before = this.best;
      for (const direction of directions)
        [length, -length].some((t) => this.value(along(this.best.x, direction, t)) < before.f);
      if (this.best === before) length /= 2;
    }
  }
}
