import { RunEnded } from "../terms/verdict";
import type { Model } from "./problem";
import { confined, confinedWithGradient } from "./region/box";

/** Counts every call of the user's function, whoever makes it, and refuses those past a limit. */
export class CallMeter {
  count = 0;
  /** True once a call has been refused. What was computed around that call is then worthless. */
  isSpent = false;
  /** f at the start, for a run whose calls are spent before its method gets one. */
  firstValue?: number;

  constructor(
    private limit = Infinity,
    /** Told the count as each call begins. */
    public onCall?: (count: number) => void,
  ) {}

  /** Comes before each call. */
  charge(): void {
    this.isSpent = this.count >= this.limit;
    this.throwIfSpent();
    this.count++;
    this.onCall?.(this.count);
  }

  /** Charges and makes a call for f. */
  call(evaluate: () => number): number {
    this.charge();
    const f = evaluate();
    this.firstValue ??= f;
    return f;
  }

  /** For callers whose own callees may have swallowed the refusal. */
  throwIfSpent(): void {
    if (!this.isSpent) return;
    const message = `The run reached its limit of ${this.limit} ${this.limit === 1 ? "call" : "calls"}.`;
    throw new RunEnded({ status: "limit", reason: "max-calls", message });
  }

  /** The limit is the run's, and does not bind those who look at the function after it. */
  liftLimit(): void {
    this.limit = Infinity;
    this.isSpent = false;
  }
}

/** The model, with each of its evaluations charged as one call, and none made outside its box. */
export function metered(model: Model, calls: CallMeter): Model {
  return {
    ...model,
    n: model.n,
    calls,
    value: confined((x) => calls.call(() => model.value(x)), model.box),
    valueAndGradient: confinedWithGradient(
      (x, gradient) => calls.call(() => model.valueAndGradient(x, gradient)),
      model.box,
    ),
  };
}

/** Undefined when the calls run out on the way. The run's next evaluation then ends it. */
export function unlessSpent<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof RunEnded) return undefined;
    throw error;
  }
}
