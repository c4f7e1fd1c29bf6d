import { BETTER_POINT } from "../../assess/tolerances";
import type { Valued } from "../../steps/direct/move";
import type { Outcome } from "../onward/onward";
import type { SearchArea } from "../search-area";

/** One of the distinct minima that a search found. */
export interface Minimum extends Valued {
  /** How many descents ended in it. */
  hits: number;
}

interface Entry extends Minimum {
  outcome: Outcome;
}

/** Two minima are one within this distance, in widths of the area. */
const SAME_PLACE = 1e-4;
/** Two values are equal within this share of them. */
const SAME_VALUE = 1e-9;
/** A descent this close to a minimum, in place and in value, is taken to end in it. The value is a share of its fall. */
const ARRIVING = { distance: 1e-3, value: 1e-5 };
/** The most minima that are kept, and the most numbers that they may take up. */
const KEPT = { minima: 100, numbers: 1e6 };

/** Along a valley of equal minima, as when a whole figure can turn, every descent ends somewhere else. */
const isValley = ({ assessment }: Outcome): boolean =>
  assessment?.kind === "minimum" && assessment.isLevel === true;

/** The confirmed minima so far, lowest first. Of equal ones, the nearest to the start comes first. */
export class Minima {
  readonly entries: Entry[] = [];

  constructor(
    private readonly area: SearchArea,
    private readonly startValue: number,
  ) {}

  /** A value shown is never below that of an equal minimum before it, from which it differs by rounding alone. */
  get list(): Minimum[] {
    let floor = -Infinity;
    return this.entries.map(({ x, f, hits }) => ({ x, f: (floor = Math.max(floor, f)), hits }));
  }

  add(outcome: Outcome): void {
    const { entries, area } = this;
    const { x, f } = outcome;
    const known = entries.find((entry) => this.areOne(entry.outcome, outcome));
    if (known) {
      known.hits++;
      const isBetter =
        f < known.f &&
        (area.distance(x, known.x) <= SAME_PLACE ||
          (outcome.assessment?.kind === "minimum" && outcome.assessment.resolution));
      if (!isBetter) return;
      Object.assign(known, { x, f, outcome });
    } else entries.push({ x, f, hits: 1, outcome });
    const remoteness = (entry: Entry): number => area.distance(entry.x, area.start);
    entries.sort((a, b) => (this.areEqual(a.f, b.f) ? remoteness(a) - remoteness(b) : a.f - b.f));
    entries.length = Math.min(entries.length, KEPT.minima, Math.max(2, Math.floor(KEPT.numbers / x.length)));
  }

  /** The minimum that a descent from the value `from` has all but reached. */
  reachedBy({ x, f }: Valued, from: number): Minimum | undefined {
    const isClose = (known: Entry): boolean =>
      f >= known.f &&
      f - known.f <= ARRIVING.value * (from - known.f) &&
      this.area.distance(x, known.x) <= ARRIVING.distance;
    return this.entries.find(
      (known) => isClose(known) || (isValley(known.outcome) && this.areEqual(known.f, f)),
    );
  }

  private areEqual(a: number, b: number): boolean {
    // The start's value only stands in for the scale of f where the minima are at 0, and may be astronomical.
    const scale = Math.min(Math.abs(this.startValue - a), Math.abs(this.entries.at(-1)!.f - a));
    return Math.abs(a - b) <= SAME_VALUE * Math.abs(a) + BETTER_POINT.ofFall * Number.EPSILON ** 0.25 * scale;
  }

  private areOne(a: Outcome, b: Outcome): boolean {
    const [first, second] = [a, b].map(({ assessment }) =>
      assessment?.kind === "minimum" ? assessment : undefined,
    );
    const blur = first?.resolution?.x ?? second?.resolution?.x;
    if (blur?.every((reach, i) => Math.abs(a.x[i] - b.x[i]) <= 4 * reach)) return true;
    const distance = this.area.distance(a.x, b.x);
    if (
      distance <= SAME_PLACE &&
      Math.abs(a.f - b.f) <= BETTER_POINT.ofValue * Math.abs(this.startValue - a.f)
    )
      return true;
    return this.areEqual(a.f, b.f) && (isValley(a) || isValley(b));
  }
}
