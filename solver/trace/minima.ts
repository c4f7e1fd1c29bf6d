import type { Minimum } from "../core/strategies/global/minima";
import { formatCount, formatNumber } from "./format";
import type { IterationRecord } from "./records";
import { toArray } from "./shape";
import { opposite } from "./sign";

/** One of the distinct minima that a search found, with f in the user's own sign. */
export interface MinimumRecord {
  f: number;
  x: number[];
  /** How many descents ended in it. */
  hits: number;
}

/** What a search for the lowest minimum adds to a result. */
export interface SearchRecord {
  /** The best first. */
  minima?: MinimumRecord[];
  /** The descents, the first included. */
  starts?: number;
}

export function searchRecord(
  { minima, starts }: { minima?: Minimum[]; starts?: number },
  maximize = false,
): SearchRecord {
  if (!minima) return {};
  return {
    minima: minima.map(({ f, x, hits }) => ({ f: maximize ? opposite(f) : f, x: toArray(x), hits })),
    starts,
  };
}

const negligiblePenalty = 1e-6;

/** Follows a run of several starts, whose latest value says nothing of how it is getting on. */
export class SearchProgress {
  private seen = 0;
  private starts = 1;
  private best = NaN;
  private latest?: IterationRecord;

  constructor(private readonly maximize = false) {}

  /** It skips the iterations that it has seen. */
  see(iterations: readonly IterationRecord[]): this {
    for (let k = Math.max(0, this.seen - (iterations[0]?.k ?? 0)); k < iterations.length; k++) {
      const { latest } = this;
      const { f, penalty, restartReason } = (this.latest = iterations[k]);
      if (penalty === undefined) this.note(f);
      if (restartReason === "new-start") {
        this.starts++;
        // Under constraints only the end of a descent can be taken for feasible.
        if (
          latest?.penalty !== undefined &&
          Math.abs(latest.penalty) <= negligiblePenalty * Math.abs(latest.f)
        )
          this.note(latest.f);
      }
      this.seen = iterations[k].k + 1;
    }
    return this;
  }

  /** Undefined until there is a second start. */
  get text(): string | undefined {
    if (this.starts === 1) return undefined;
    if (Number.isNaN(this.best)) return `${formatCount(this.starts, "start")} so far`;
    return `${this.maximize ? "highest" : "lowest"} f so far ${formatNumber(this.best, 7)}, from ${formatCount(this.starts, "start")}`;
  }

  private note(f: number): void {
    if (!(this.maximize ? f <= this.best : f >= this.best)) this.best = f;
  }
}
