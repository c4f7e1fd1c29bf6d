import { packed, type Pattern } from "../../linear/symmetric";
import type { Tape } from "../tape/tape";

/** About 120 MB. */
const MOST_ENTRIES = 1e7;

/**
 * For each operation, the variable or the latest join of two different values that it is a function of. So its
 * gradient is a multiple of that one's.
 */
export function rootsOf({ n, length, left, right }: Tape): Int32Array {
  const root = new Int32Array(length);
  for (let id = 0; id < length; id++) {
    const a = id < n ? id : left[id] < 0 ? -1 : root[left[id]];
    const b = id < n || right[id] < 0 ? -1 : root[right[id]];
    root[id] = a < 0 ? b : b < 0 || a === b ? a : id;
  }
  return root;
}

/**
 * The sparse gradients of chosen values inside f, as the rows of a matrix. Rows 0 to n − 1 are the variables. A join
 * that is used once and not asked for gets no row, so a sum of k terms costs k, and not k².
 */
export class InnerGradients {
  /** ∇value[id] = scale[id] × the row of id. */
  readonly scale: Float64Array;
  /** The variables of each row in order, and its entries. */
  pattern: Pattern = { start: new Int32Array(1), index: new Int32Array(0) };
  value = new Float64Array(0);
  /** The work of one `update`. */
  work = 0;
  count: number;
  private readonly rowOfRoot: Int32Array;
  /** The joins that some row depends on, last first. */
  private readonly joins: number[] = [];
  /** The terms of each row: operand (2 × join, or 1 more for the right one) whose root has a row of its own. */
  private readonly terms: Pattern;
  private readonly coefficient: Float64Array;

  /** `isWanted` marks roots. */
  constructor(
    private readonly tape: Tape,
    private readonly root: Int32Array,
    isWanted: Uint8Array,
  ) {
    const { n, length, left, right } = tape;
    const { joins } = this;
    const uses = new Int32Array(length);
    for (let id = length - 1; id >= n; id--) {
      if (root[id] !== id || !(isWanted[id] || uses[id])) continue;
      joins.push(id);
      uses[root[left[id]]]++;
      uses[root[right[id]]]++;
    }
    const row = (this.rowOfRoot = new Int32Array(length).fill(-1));
    this.count = 0;
    for (let id = 0; id < length; id++) if (id < n || isWanted[id] || uses[id] > 1) row[id] = this.count++;
    this.terms = packed(this.count, (add) => {
      const owner = row.slice();
      for (const id of joins) {
        for (let side = 0; side < 2; side++) {
          const source = root[side ? right[id] : left[id]];
          if (row[source] >= 0) add(owner[id], 2 * id + side);
          else owner[source] = owner[id];
        }
      }
    });
    this.scale = new Float64Array(length).fill(1);
    this.coefficient = new Float64Array(length).fill(1);
  }

  rowOf(id: number): number {
    return this.rowOfRoot[this.root[id]];
  }

  /** Finds which variables each row has. False when an update would take more than `maxWork`, or too much memory. */
  analyse(maxWork: number): boolean {
    const { n, left, right } = this.tape;
    const { count, terms } = this;
    const start = new Int32Array(count + 1);
    let index = new Int32Array(2 * n + terms.index.length);
    const seenIn = new Int32Array(n);
    let length = 0;
    for (; length < n; length++) start[length + 1] = (index[length] = length) + 1;
    for (let row = n; row < count; row++) {
      if (length + n > index.length) {
        const larger = new Int32Array(2 * index.length);
        larger.set(index);
        index = larger;
      }
      let isSorted = true;
      for (let term = terms.start[row + 1] - 1; term >= terms.start[row]; term--) {
        const operand = terms.index[term];
        const source = this.rowOf((operand & 1 ? right : left)[operand >> 1]);
        this.work += 4 + 2 * (start[source + 1] - start[source]);
        for (let at = start[source]; at < start[source + 1]; at++) {
          if (seenIn[index[at]] === row) continue;
          seenIn[index[at]] = row;
          isSorted &&= length === start[row] || index[length - 1] < index[at];
          index[length++] = index[at];
        }
      }
      if (!isSorted) sortRange(index, start[row], length);
      start[row + 1] = length;
      if (this.work > maxWork || length > MOST_ENTRIES) return false;
    }
    this.pattern = { start, index: index.slice(0, length) };
    this.value = new Float64Array(length).fill(1, 0, n);
    return true;
  }

  /** Fills in the rows from the partials of the operations, which must be finite. */
  update(byLeft: Float64Array, byRight: Float64Array): void {
    const { scale, coefficient, root, rowOfRoot, terms, value } = this;
    const { n, length, left, right } = this.tape;
    const { start, index } = this.pattern;
    for (let id = n; id < length; id++) {
      if (root[id] === id) continue;
      scale[id] =
        (left[id] < 0 ? 0 : byLeft[id] * scale[left[id]]) +
        (right[id] < 0 ? 0 : byRight[id] * scale[right[id]]);
    }
    for (const id of this.joins) {
      const a = root[left[id]];
      const b = root[right[id]];
      if (rowOfRoot[a] < 0) coefficient[a] = coefficient[id] * byLeft[id] * scale[left[id]];
      if (rowOfRoot[b] < 0) coefficient[b] = coefficient[id] * byRight[id] * scale[right[id]];
    }
    const sums = new Float64Array(n);
    for (let row = n; row < this.count; row++) {
      for (let term = terms.start[row]; term < terms.start[row + 1]; term++) {
        const id = terms.index[term] >> 1;
        const isRight = terms.index[term] & 1;
        const operand = isRight ? right[id] : left[id];
        const factor = coefficient[id] * (isRight ? byRight[id] : byLeft[id]) * scale[operand];
        const source = rowOfRoot[root[operand]];
        for (let at = start[source]; at < start[source + 1]; at++) sums[index[at]] += factor * value[at];
      }
      for (let at = start[row]; at < start[row + 1]; at++) {
        value[at] = sums[index[at]];
        sums[index[at]] = 0;
      }
    }
  }

  lengthOf(row: number): number {
    return this.pattern.start[row + 1] - this.pattern.start[row];
  }

  dot(row: number, v: Float64Array): number {
    const { start, index } = this.pattern;
    let sum = 0;
    for (let at = start[row]; at < start[row + 1]; at++) sum += this.value[at] * v[index[at]];
    return sum;
  }

  addTo(sum: Float64Array, factor: number, row: number): void {
    const { start, index } = this.pattern;
    for (let at = start[row]; at < start[row + 1]; at++) sum[index[at]] += factor * this.value[at];
  }
}

/** Most rows are too short to be worth a view of the array. */
function sortRange(list: Int32Array, from: number, to: number): void {
  if (to - from > 16) return void list.subarray(from, to).sort();
  for (let next = from + 1; next < to; next++) {
    const entry = list[next];
    let at = next;
    for (; at > from && list[at - 1] > entry; at--) list[at] = list[at - 1];
    list[at] = entry;
  }
}
