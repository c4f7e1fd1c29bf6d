import type { SiteId } from "../sites";
import type { Tape } from "./tape";

/** Is told which objects an evaluation makes and what it writes to. */
export interface WriteLog {
  noteInput(container: object): void;
  noteMade(object: object): void;
  /** A write to `target`, or with none, to a variable older than the evaluation. */
  noteWrite(site: SiteId, target?: object): void;
}

/** Follows an evaluation on the gradient's tape without changing it, and is told all that its course rests on. */
export interface Witness {
  readonly writes: WriteLog | undefined;
  /** A tape that passes every operation on to `tape`. */
  follow(tape: Tape): Tape;
  /** A decision, with the operator that `branch` is given. */
  noteBranch(operator: string, a: unknown, b: unknown): void;
  /** A test for equality that is no decision by itself, as of each item in a search. */
  noteMatch(a: unknown, b: unknown): void;
  /** A test for NaN or Infinity. */
  noteFiniteness(value: unknown): void;
  /** Something that another evaluation need not repeat, such as a random draw. */
  noteUnrepeatable(): void;
  noteResult(result: unknown): void;
}

/** Views of one buffer are one piece of state. */
export const identityOf = (object: object): object => (ArrayBuffer.isView(object) ? object.buffer : object);
