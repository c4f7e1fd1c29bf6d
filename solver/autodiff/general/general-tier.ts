import type { Objective } from "../../objective/objective";
import { formatMegabytes } from "../../trace/limits";
import type { Obstacle } from "../fallback-finding";
import type { TapeFacts } from "../gradient";
import { evaluate } from "./evaluate";
import { Active, plain } from "./active";
import type { Evaluation } from "./evaluation";
import { GradientTape } from "./tape";
import type { Witness } from "./witness";

/** What an evaluation's comparisons say of slopes that they may hide. */
export type Decisions = Pick<Evaluation, "tie" | "closeCall" | "orderings">;

/** What came of one evaluation on the tape. With an obstacle, no gradient was written. */
export type Attempt =
  { obstacle: Obstacle; tapeFull?: boolean } | { obstacle?: undefined; f: number; decisions: Decisions };

/** Gradients from a tape, for any instrumented code. */
export class GeneralTier {
  readonly seen: TapeFacts = { hasRounded: false, hasSwitched: false, operations: 0, squares: 0 };
  private tape?: GradientTape;

  constructor(
    private readonly objective: Objective,
    private readonly maxTapeBytes: number,
  ) {}

  /** Throws what the objective itself throws. */
  attempt(x: Float64Array, gradient: Float64Array, witness?: Witness): Attempt {
    const tape = this.emptyTape();
    const { evaluation, result, thrown } = evaluate(this.objective, x, tape, { witness });
    this.seen.hasRounded ||= evaluation.hasRounded;
    this.seen.hasSwitched ||= evaluation.hasCorner || evaluation.orderings > 0;
    this.seen.operations = tape.length;
    this.seen.squares = evaluation.squares;
    const f = plain(result);
    // The plain code throws the error that the user should see, with a true stack.
    if (typeof f !== "number") this.objective.value(x);
    const [escape] = evaluation.escapes.values();
    if (escape && typeof f === "number" && !Number.isFinite(f)) {
      // Differences have no gradient to offer here either, so this point is no reason to turn to them.
      gradient.fill(NaN);
      return { f, decisions: { orderings: 0 } };
    }
    if (escape) {
      const cause = `In {}, a value that depends on the variables goes into ${escape.into}, where no derivative can follow`;
      return { obstacle: { cause, advice: "Keep it a number to get the exact gradient.", at: escape } };
    }
    if (typeof f !== "number") return { obstacle: failure(thrown?.error) };
    if (tape.full) return { obstacle: this.overflow(), tapeFull: true };
    tape.writeGradient(result instanceof Active ? result : f, gradient);
    return { f, decisions: evaluation };
  }

  emptyTape(): GradientTape {
    this.tape ??= new GradientTape(this.objective.n, this.maxTapeBytes);
    this.tape.rewind();
    return this.tape;
  }

  /** Frees the tape's memory until the next attempt. */
  release(): void {
    this.tape = undefined;
  }

  private overflow(): Obstacle {
    return {
      cause: `The tape for one evaluation of {} passes its limit of ${formatMegabytes(this.maxTapeBytes)}`,
      advice: "Do less work in each evaluation, or write the gradient by hand.",
    };
  }
}

function failure(error: unknown): Obstacle {
  const detail = error instanceof Error ? ` (${error.message})` : "";
  return {
    cause: `{} runs as it is, but fails when its operations are recorded${detail}`,
    advice: "Very deep recursion can do this: write it as a loop, or write the gradient by hand.",
  };
}
