import { identityOf, type WriteLog } from "../general/witness";
import type { SiteId } from "../sites";

/** Past this many suspects, the evaluation is taken to keep state, and they are let go. */
const mostSuspects = 10_000;

/** Finds out whether an evaluation writes to anything that outlives it. */
export class LastingWrites implements WriteLog {
  private isCertain = false;
  private readonly made = new WeakSet<object>();
  /** A constructor writes to its object before that is known to be new. */
  private readonly suspects = new Set<object>();

  get found(): boolean {
    return this.isCertain || this.suspects.size > 0;
  }

  noteInput(container: object): void {
    this.noteMade(container);
  }

  noteMade(object: object): void {
    if (this.isCertain) return;
    const identity = identityOf(object);
    this.made.add(identity);
    this.suspects.delete(identity);
  }

  noteWrite(_site: SiteId, target?: object): void {
    this.isCertain ||= !target || this.suspects.size > mostSuspects;
    if (this.isCertain || !target) return;
    const identity = identityOf(target);
    if (!this.made.has(identity)) this.suspects.add(identity);
  }
}
