import { StackOverflow } from "../errors";

/** The most that the stack may take for numbers, and again for the objects that it keeps alive. */
export const STACK_LIMIT_BYTES = 256 * 2 ** 20;

/** What the forward sweep leaves for the reverse sweep. Generated code pushes and pops by itself. */
export class ValueStack {
  numbers = new Float64Array(256);
  /** Objects, and values that may not be numbers. */
  readonly others: unknown[] = [];

  constructor(readonly limit: number) {}

  grow(needed: number): Float64Array {
    const capacity = Math.floor(this.limit / Float64Array.BYTES_PER_ELEMENT);
    if (needed > capacity) this.overflow();
    const larger = new Float64Array(Math.min(capacity, 2 * needed));
    larger.set(this.numbers);
    return (this.numbers = larger);
  }

  overflow(): never {
    throw new StackOverflow(`its value stack would pass ${Math.ceil(this.limit / 2 ** 20)} MB`);
  }
}
