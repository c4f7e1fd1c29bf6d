import { maxNorm } from "../core/linear/vectors";
import type { Checkpoint } from "./protocol";

const signal = { commands: 0, heartbeat: 1, stop: 2 } as const;

/** Flags that the guard and the worker share, since a busy worker reads no messages. */
export class Signals {
  private readonly slots: Int32Array;

  constructor(readonly buffer = new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT)) {
    this.slots = new Int32Array(buffer);
  }

  /** Changes whenever user code is called, and while the solver works between calls. */
  get heartbeat(): number {
    return Atomics.load(this.slots, signal.heartbeat);
  }

  beat(): void {
    this.slots[signal.heartbeat]++;
  }

  get stop(): "cancel" | "timeout" | undefined {
    const value = Atomics.load(this.slots, signal.stop);
    return value === 0 ? undefined : value === 1 ? "cancel" : "timeout";
  }

  set stop(reason: "cancel" | "timeout" | undefined) {
    Atomics.store(this.slots, signal.stop, reason === undefined ? 0 : reason === "cancel" ? 1 : 2);
  }

  get hasCommand(): boolean {
    return Atomics.load(this.slots, signal.commands) > 0;
  }

  announceCommand(): void {
    Atomics.add(this.slots, signal.commands, 1);
    Atomics.notify(this.slots, signal.commands);
  }

  /** Blocks the thread, and with it every timer of the user's, until more than `seen` commands were sent. */
  awaitCommand(seen: number): void {
    Atomics.wait(this.slots, signal.commands, seen);
  }
}

const slot = {
  version: 0,
  f: 1,
  hasGradient: 2,
  calls: 3,
  iterations: 4,
  values: 5,
  gradients: 6,
  startedAt: 7,
  x: 8,
} as const;

/** The best point seen, where the guard can still read it after user code hangs or ends its thread. */
export class BestPoint {
  private readonly slots: Float64Array;
  private readonly x: Float64Array;
  /** Copying it costs the solver less than taking its norm would. */
  private readonly gradient: Float64Array;

  constructor(readonly buffer: SharedArrayBuffer) {
    this.slots = new Float64Array(buffer, 0, slot.x);
    const vectors = new Float64Array(buffer).subarray(slot.x);
    this.x = vectors.subarray(0, vectors.length / 2);
    this.gradient = vectors.subarray(vectors.length / 2);
  }

  static at(start: Float64Array): BestPoint {
    const best = new BestPoint(
      new SharedArrayBuffer((slot.x + 2 * start.length) * Float64Array.BYTES_PER_ELEMENT),
    );
    best.x.set(start);
    best.slots[slot.f] = NaN;
    best.resetCounts();
    return best;
  }

  get n(): number {
    return this.x.length;
  }

  resetCounts(): void {
    this.slots.fill(0, slot.iterations);
    this.slots[slot.startedAt] = Date.now();
  }

  set calls(count: number) {
    this.slots[slot.calls] = count;
  }

  countIteration(): void {
    this.slots[slot.iterations]++;
  }

  offer(x: Float64Array, f: number, gradient?: Float64Array): void {
    const { slots } = this;
    slots[slot.values]++;
    if (gradient) slots[slot.gradients]++;
    if (!Number.isFinite(f) || f > slots[slot.f]) return;
    // An odd version tells a reader that the point is half written.
    slots[slot.version]++;
    this.x.set(x);
    slots[slot.f] = f;
    if (gradient) this.gradient.set(gradient);
    slots[slot.hasGradient] = gradient ? 1 : 0;
    slots[slot.version]++;
  }

  /** Undefined when the worker was writing meanwhile. */
  read(): Checkpoint | undefined {
    const slots = this.slots.slice();
    const x = this.x.slice();
    const gradientNorm = slots[slot.hasGradient] ? maxNorm(this.gradient) : NaN;
    if (slots[slot.version] % 2 === 1 || slots[slot.version] !== this.slots[slot.version]) return undefined;
    return {
      x,
      f: slots[slot.f],
      gradientNorm,
      iterations: slots[slot.iterations],
      evaluations: { f: slots[slot.values], g: slots[slot.gradients] },
      calls: slots[slot.calls],
      seconds: (Date.now() - slots[slot.startedAt]) / 1000,
    };
  }
}
