import type { IterationRecord } from "../core/terms/records";
import { pointOnLine, type SearchLine } from "../core/terms/run";

/** An iteration whose rule gave an uphill direction. */
export type Ascent = Pick<IterationRecord, "k" | "slope" | "rule" | "search"> & {
  x: Float64Array;
  wasRestarted: boolean;
};

/** The little that diagnosis needs to remember of a run. It copies a point only a few times in all. */
export class RunLog {
  startValue?: number;
  firstRule?: string;
  ascents = 0;
  firstAscent?: Ascent;
  /** The number of trial steps whose value or slope was NaN or infinite. */
  faultyTrials = 0;
  firstFaultyTrial?: { k: number; x: Float64Array };

  observe(record: IterationRecord, line: SearchLine): void {
    const { k, slope, rule, search } = record;
    this.startValue ??= record.f;
    this.firstRule ??= rule;
    if (slope > 0) {
      this.ascents++;
      this.firstAscent ??= { k, slope, rule, search, x: line.x.slice(), wasRestarted: record.restart };
    }
    for (let trial = 0; trial < record.trials.length; trial++) {
      const { alpha, phi, dphi } = record.trials[trial];
      if (Number.isFinite(phi) && Number.isFinite(dphi ?? 0)) continue;
      this.faultyTrials++;
      this.firstFaultyTrial ??= { k, x: pointOnLine(line, alpha, trial) };
    }
  }
}
