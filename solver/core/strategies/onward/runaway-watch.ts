import { judgeAfresh } from "../../assess/afresh";
import type { IterationRecord } from "../../terms/records";
import { finalIterateAt, type Course, type FinalIterate } from "../course";

/** The evaluations after which a descent is first compared with itself at half its age. That repeats at each doubling. */
const FIRST_LOOK = 200;
/** The judge is asked when some variable has grown by this factor since then, while f fell by less than this share. */
const SUSPICIOUS = { growth: 1.1, fall: 0.01 };
/** With more variables the judge cannot follow a valley, and so cannot tell. */
const MOST_VARIABLES = 30;

/** Tells when a descent is on a path to infinity, along which it could crawl for ever. */
export class RunawayWatch {
  /** The judge's verdict, once it has seen the path run off. */
  ending?: FinalIterate;
  private nextLook = FIRST_LOOK / 2;
  private earlier?: { x: Float64Array; f: number };
  private startValue?: number;

  constructor(
    private readonly course: Course,
    private readonly start: Float64Array,
  ) {}

  isRunningOff({ f, evaluations }: IterationRecord, x: Float64Array): boolean {
    const { course, earlier, start } = this;
    this.startValue ??= f;
    if (evaluations.f < this.nextLook || x.length > MOST_VARIABLES) return false;
    this.nextLook = 2 * evaluations.f;
    this.earlier = { x: x.slice(), f };
    if (!earlier || earlier.f - f > SUSPICIOUS.fall * Math.abs(f)) return false;
    const hasGrown = (value: number, i: number): boolean =>
      Math.abs(value) > SUSPICIOUS.growth * Math.max(Math.abs(earlier.x[i]), Math.abs(start[i]));
    if (!x.some(hasGrown)) return false;
    const { point, verdict } = judgeAfresh(course.model, { x: start, f: this.startValue }, x, () =>
      course.poll(),
    );
    if (verdict.status === "unbounded")
      this.ending = finalIterateAt(point, { ...verdict, reason: "unbounded" });
    return this.ending !== undefined;
  }
}
