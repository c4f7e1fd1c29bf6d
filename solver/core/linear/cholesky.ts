import type { Fill } from "./fill";
import type { SymmetricMatrix } from "./symmetric";

/** A pivot within this share of the terms that made its diagonal entry is only their rounding. */
const LOST_PIVOT = 16 * Number.EPSILON;

function dotOfRows(values: Float64Array, a: number, b: number, length: number): number {
  let even = 0;
  let odd = 0;
  const end = a + length;
  for (; a + 3 < end; a += 4, b += 4) {
    even += values[a] * values[b] + values[a + 2] * values[b + 2];
    odd += values[a + 1] * values[b + 1] + values[a + 3] * values[b + 3];
  }
  for (; a < end; a++, b++) even += values[a] * values[b];
  return even + odd;
}

/** LLᵀ of a sparse or dense matrix plus a diagonal shift. Each supernode is stored row by row. */
export class Cholesky {
  /** True when the latest matrix was singular but for rounding, so that some variables are all but held. */
  isSingular = false;
  private readonly values: Float64Array;
  /** Where each supernode's block begins in `values`, and where each entry of the matrix goes. */
  private readonly offset: Int32Array;
  private readonly destination: Int32Array;
  private readonly supernodeOf: Int32Array;
  private readonly magnitudes: Float64Array;
  private readonly targets: Int32Array;

  constructor(
    private readonly matrix: SymmetricMatrix,
    readonly fill: Fill,
  ) {
    const { firstColumn, rows, place } = fill;
    const count = firstColumn.length - 1;
    this.offset = new Int32Array(count + 1);
    this.supernodeOf = new Int32Array(matrix.n);
    for (let node = 0; node < count; node++) {
      const width = firstColumn[node + 1] - firstColumn[node];
      this.offset[node + 1] = this.offset[node] + width * (rows.start[node + 1] - rows.start[node]);
      this.supernodeOf.fill(node, firstColumn[node], firstColumn[node + 1]);
    }
    this.values = new Float64Array(this.offset[count]);
    this.magnitudes = new Float64Array(matrix.n);
    this.targets = new Int32Array(matrix.n);
    this.destination = new Int32Array(matrix.index.length);
    for (let j = 0; j < matrix.n; j++) {
      for (let at = matrix.start[j]; at < matrix.start[j + 1]; at++) {
        const row = place[matrix.index[at]];
        this.destination[at] = this.locate(Math.max(row, place[j]), Math.min(row, place[j]));
      }
    }
  }

  /**
   * False when the matrix plus diag(shift) is not positive semidefinite. `magnitude` is what each diagonal entry
   * would be if none of its terms cancelled. A shift of Infinity holds its variable at 0.
   */
  factor(shift: Float64Array, magnitude: Float64Array): boolean {
    const { matrix, values, destination } = this;
    values.fill(0);
    for (let at = 0; at < destination.length; at++) values[destination[at]] = matrix.value[at];
    for (let j = 0; j < matrix.n; j++) {
      values[destination[matrix.start[j]]] += shift[j];
      this.magnitudes[this.fill.place[j]] = magnitude[j];
    }
    this.isSingular = false;
    for (let node = 0; node < this.offset.length - 1; node++) {
      if (!this.factorBlock(node)) return false;
      this.updateLater(node);
    }
    return true;
  }

  solve(b: Float64Array): Float64Array {
    return this.solveUpper(this.solveLower(b));
  }

  /** L⁻¹b, in the order of elimination. */
  solveLower(b: Float64Array): Float64Array {
    const { values, offset } = this;
    const { firstColumn, rows, place } = this.fill;
    const y = new Float64Array(b.length);
    for (let i = 0; i < b.length; i++) y[place[i]] = b[i];
    for (let node = 0; node < offset.length - 1; node++) {
      const first = firstColumn[node];
      const width = firstColumn[node + 1] - first;
      for (let r = 0, at = rows.start[node], base = offset[node]; at < rows.start[node + 1]; r++, at++) {
        const known = r < width ? r : width;
        let sum = y[rows.index[at]];
        for (let k = 0; k < known; k++) sum -= values[base + k] * y[first + k];
        y[rows.index[at]] = r < width ? sum / values[base + r] : sum;
        base += width;
      }
    }
    return y;
  }

  /** L⁻ᵀy, in the variables' own order. It overwrites y. */
  solveUpper(y: Float64Array): Float64Array {
    const { values, offset } = this;
    const { firstColumn, rows, place } = this.fill;
    for (let node = offset.length - 2; node >= 0; node--) {
      const first = firstColumn[node];
      const width = firstColumn[node + 1] - first;
      for (let r = rows.start[node + 1] - rows.start[node] - 1; r >= 0; r--) {
        const base = offset[node] + r * width;
        if (r < width) y[first + r] /= values[base + r];
        const solved = y[rows.index[rows.start[node] + r]];
        for (let k = (r < width ? r : width) - 1; k >= 0; k--) y[first + k] -= values[base + k] * solved;
      }
    }
    const x = new Float64Array(y.length);
    for (let i = 0; i < x.length; i++) x[i] = y[place[i]];
    return x;
  }

  private locate(row: number, column: number): number {
    const { firstColumn, rows } = this.fill;
    const node = this.supernodeOf[column];
    let low = rows.start[node];
    for (let high = rows.start[node + 1] - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (rows.index[middle] < row) low = middle + 1;
      else high = middle;
    }
    const width = firstColumn[node + 1] - firstColumn[node];
    return this.offset[node] + (low - rows.start[node]) * width + column - firstColumn[node];
  }

  private factorBlock(node: number): boolean {
    const { values } = this;
    const first = this.fill.firstColumn[node];
    const width = this.fill.firstColumn[node + 1] - first;
    const top = this.offset[node];
    for (let r = 0, base = top; base < this.offset[node + 1]; r++, base += width) {
      for (let k = 0, above = top; k < r && k < width; k++, above += width) {
        values[base + k] = (values[base + k] - dotOfRows(values, base, above, k)) / values[above + k];
      }
      if (r >= width) continue;
      const pivot = values[base + r] - dotOfRows(values, base, base, r);
      const magnitude = this.magnitudes[first + r];
      const isLost = Math.abs(pivot) <= LOST_PIVOT * magnitude;
      if (!isLost && !(pivot > 0)) return false;
      this.isSingular ||= isLost;
      values[base + r] = Math.sqrt(isLost ? magnitude || Infinity : pivot);
    }
    return true;
  }

  /** Subtracts the outer product of the rows below a supernode from the supernodes of those rows. */
  private updateLater(node: number): void {
    const { values, offset, targets } = this;
    const { firstColumn, rows } = this.fill;
    const { start, index } = rows;
    const width = firstColumn[node + 1] - firstColumn[node];
    const end = start[node + 1];
    let target = -1;
    for (let at = start[node] + width, base = offset[node] + width * width; at < end; at++, base += width) {
      const column = index[at];
      if (this.supernodeOf[column] !== target) {
        target = this.supernodeOf[column];
        const stride = firstColumn[target + 1] - firstColumn[target];
        for (let from = at, to = start[target]; from < end; from++) {
          while (index[to] !== index[from]) to++;
          targets[from - start[node]] = offset[target] + (to - start[target]) * stride - firstColumn[target];
        }
      }
      for (let r = at - start[node], other = base; r < end - start[node]; r++, other += width) {
        values[targets[r] + column] -=
          width === 1 ? values[base] * values[other] : dotOfRows(values, base, other, width);
      }
    }
  }
}
