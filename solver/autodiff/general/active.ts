import type { Evaluation } from "./evaluation";

/**
 * A number that depends on x. Instrumented code never lets it pass for an object. Any other code has to
 * convert it before computing with it, and the conversion reports an escape, so no derivative is lost unseen.
 */
export class Active {
  // Unusual names, since user code may probe a number for `value` or `id`.
  declare readonly primal: number;
  declare readonly tapeId: number;
  /** ∂primal/∂(tape entry). Zero means that it does not vary with x here, as after Math.floor. */
  declare readonly tapeScale: number;
  declare readonly evaluation: Evaluation;
  /** Its place in a script for replay. A variable's is its index, and any other is set by the script's writer. */
  declare scriptSlot: number;

  constructor(primal: number, tapeId: number, tapeScale: number, evaluation: Evaluation) {
    this.primal = primal;
    this.tapeId = tapeId;
    this.tapeScale = tapeScale;
    this.evaluation = evaluation;
    this.scriptSlot = tapeId;
  }

  [Symbol.toPrimitive](hint: string): number {
    if (!this.evaluation.open || this.tapeScale === 0) return this.primal;
    if (hint === "string") this.evaluation.noteText(this.evaluation.site, String(this.primal));
    else this.evaluation.escape(this.evaluation.site, "native code");
    return this.primal;
  }

  [Symbol.for("nodejs.util.inspect.custom")](): number {
    return this.primal;
  }
}

// `value.toFixed` and `value.constructor` then find what they would on a number.
Object.setPrototypeOf(Active.prototype, Number.prototype);
Reflect.deleteProperty(Active.prototype, "constructor");

/** Whether it belongs to the evaluation under way. One left over from an earlier evaluation is a constant. */
export function isActive(value: unknown): value is Active {
  return value instanceof Active && value.evaluation.open;
}

/** Whether a derivative would be lost with it. */
export function varies(value: unknown): value is Active {
  return isActive(value) && value.tapeScale !== 0;
}

/** The value as the plain program would see it. */
export function plain<Value>(value: Value): Exclude<Value, Active> | number {
  return value instanceof Active ? value.primal : (value as Exclude<Value, Active>);
}

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null && !(value instanceof Active);
}
