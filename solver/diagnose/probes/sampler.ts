import { mostRecordedOperations, type Recording, type RecordOptions } from "../../autodiff/recording";
import { longestRoutineRecording } from "../../core/assess/effort";
import { Probe } from "../../core/model/probe";
import type { Examined, Subject } from "../subject";

/** The longest evaluation that is recorded while nothing is known to be wrong. */
export const routineOperations = 1e5;

/** Evaluates the objective for diagnosis. What the user's code throws there is no finding. */
export class Sampler extends Probe {
  private isTooLong: boolean;

  constructor(
    readonly subject: Subject<Examined>,
    private readonly maxOperations = mostRecordedOperations,
  ) {
    super(subject.model);
    if (maxOperations === routineOperations)
      this.maxOperations = maxOperations = longestRoutineRecording(subject.model.n);
    // A recording that overflows still runs to its end, so one that is known to is not begun.
    this.isTooLong = (subject.model.sourceCode?.operations ?? Infinity) > maxOperations;
  }

  /** Whether an evaluation is short enough to spend some dozens on a doubt. */
  get isCheap(): boolean {
    return (this.model.sourceCode?.operations ?? this.model.n) <= routineOperations;
  }

  handWrittenGradient(x: Float64Array): Float64Array | undefined {
    const { userGradient } = this.subject.objective;
    const gradient = new Float64Array(x.length);
    return userGradient && attempt(() => (userGradient.evaluate(x, gradient), gradient));
  }

  recording(x: Float64Array, options: RecordOptions = {}): Recording | undefined {
    if (this.isTooLong) return undefined;
    const { maxOperations } = this;
    const recording = this.guarded(1, () => this.subject.recorder.record(x, { ...options, maxOperations }));
    this.isTooLong = recording === undefined;
    return recording;
  }

  /** A whole recording, or else a sparse one. For what both can tell: writes, calls, returns and faults. */
  recordAnyLength(x: Float64Array, options: RecordOptions = {}): Recording | undefined {
    return this.recording(x, options) ?? this.recordSparsely(x, options);
  }

  /** It runs the whole evaluation on a tape, however long, so it is only for a fault that is known to be there. */
  recordSparsely(x: Float64Array, options: RecordOptions = {}): Recording | undefined {
    if (this.maxOperations < mostRecordedOperations) return undefined;
    return this.guarded(1, () => this.subject.recorder.record(x, { ...options, sparse: true }));
  }
}

export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
