import type { IterationRecord } from "../core/records";
import type { SearchLine } from "../core/run";

/** An iteration whose rule gave an uphill direction. */
export interface Ascent {
  k: number;
  slope: number;
  beta: number | null;
  rule: string;
  search: string;
  x: Float64Array;
}

/** The little that diagnosis needs to remember of a run. */
export class RunLog {
  ascents = 0;
  firstAscent?: Ascent;

  observe(record: IterationRecord, line: SearchLine): void {
    if (record.slope >= 0 && record.gradientNorm > 0) {
      this.ascents++;
      const { k, slope, beta, rule, search } = record;
      this.firstAscent ??= { k, slope, beta, rule, search, x: line.x.slice() };
    }
  }
}
