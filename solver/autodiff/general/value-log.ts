import type { SiteId } from "../sites";
import { isActive, plain } from "./active";
import type { DetailedTape } from "./detailed-tape";

/** What an entry is, when it is no value on the tape. */
export const entryKinds = { constant: -1, truth: -2, other: -3, entering: -4 } as const;

/** The longest log: about 160 MB. */
const mostEntries = 2 ** 23;

function doubled<Column extends Int32Array | Float64Array>(column: Column): Column {
  const larger = new (column.constructor as new (length: number) => Column)(2 * column.length);
  larger.set(column);
  return larger;
}

/** The value of every expression that one evaluation went through, in order. A tape has only those that vary. */
export class ValueLog {
  length = 0;
  isFull = false;
  site = new Int32Array(1024);
  value = new Float64Array(1024);
  /** The value's operation on the tape, or one of `entryKinds`. */
  id = new Int32Array(1024);
  /** The number of operations recorded before it. */
  after = new Int32Array(1024);

  constructor(private readonly tape: DetailedTape) {}

  note(site: SiteId, seen: unknown): void {
    const value = plain(seen);
    if (typeof value === "number") this.add(site, isActive(seen) ? seen.tapeId : entryKinds.constant, value);
    else if (typeof value === "boolean") this.add(site, entryKinds.truth, Number(value));
    else this.add(site, entryKinds.other, NaN);
  }

  add(site: SiteId, id: number, value: number): void {
    this.isFull = this.tape.full || this.length === mostEntries;
    // Nothing more can be learned, and the rest of the evaluation would be slow.
    if (this.isFull) throw new RangeError("The evaluation is too long to record.");
    const entry = this.length++;
    if (entry === this.site.length) {
      [this.site, this.id, this.after] = [this.site, this.id, this.after].map(doubled);
      this.value = doubled(this.value);
    }
    this.site[entry] = site;
    this.id[entry] = id;
    this.value[entry] = value;
    this.after[entry] = this.tape.length;
  }
}

/** The log of the evaluation under way, if it keeps one. */
export const logging: { current?: ValueLog } = {};

/** An expression has been evaluated. */
export function see(site: SiteId, value: unknown): unknown {
  if (logging.current !== undefined) logging.current.note(site, value);
  return value;
}

/** The expression of a whole statement is about to be evaluated. */
export function enter(site: SiteId): SiteId {
  if (logging.current !== undefined) logging.current.add(site, entryKinds.entering, NaN);
  return site;
}
