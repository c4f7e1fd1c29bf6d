import { packed, timesMatrix, type Pattern, type SymmetricMatrix } from "../../linear/symmetric";
import type { InnerGradients } from "./inner-gradients";

/** A product with more entries than this would fill the factor, so it is applied as it stands. */
const mostEntriesOfProduct = (n: number): number => 16 * n + 200 ** 2;
/** About 120 MB. */
const MOST_ENTRIES = 1e7;

/** Σ w (a bᵀ + b aᵀ) over pairs of rows a and b, where a row that is paired with itself counts once. */
export class OuterProducts {
  /** For each pair, w. */
  readonly weight: Float64Array;
  readonly magnitude: Float64Array;
  /** The pairs that the matrix leaves out. */
  readonly dense: number[] = [];
  /** The work of one `assemble`. */
  work = 0;
  private matrix?: SymmetricMatrix;
  /** The pairs that each row is in. */
  private readonly pairsOf: Pattern;
  /** For each variable, its entries in the rows that are in some pair, and the row of every entry. */
  private entriesOf?: Pattern;
  private readonly rowOfEntry: Int32Array;

  constructor(
    private readonly n: number,
    private readonly rows: InnerGradients,
    private readonly first: readonly number[],
    private readonly second: readonly number[],
  ) {
    for (let pair = 0; pair < first.length; pair++) {
      const size = this.sizeOf(pair);
      if (this.isDense(pair)) this.dense.push(pair);
      else this.work += (first[pair] === second[pair] ? 1 : 2) * (size + 8 * Math.sqrt(size));
    }
    this.pairsOf = packed(rows.count, (add) => {
      for (let pair = 0; pair < first.length; pair++) {
        if (this.isDense(pair)) continue;
        add(first[pair], pair);
        if (second[pair] !== first[pair]) add(second[pair], pair);
      }
    });
    this.weight = new Float64Array(first.length);
    this.magnitude = new Float64Array(n);
    this.rowOfEntry = new Int32Array(rows.value.length);
  }

  isDense(pair: number): boolean {
    return this.sizeOf(pair) > mostEntriesOfProduct(this.n);
  }

  private sizeOf(pair: number): number {
    return this.rows.lengthOf(this.first[pair]) * this.rows.lengthOf(this.second[pair]);
  }

  /** Finds the entries of the matrix. Undefined when there are too many. */
  analyse(): SymmetricMatrix | undefined {
    const { n, first, second, pairsOf, rowOfEntry } = this;
    const { start, index } = this.rows.pattern;
    const entriesOf = (this.entriesOf = packed(n, (add) => {
      for (let row = 0; row < this.rows.count; row++) {
        if (pairsOf.start[row] === pairsOf.start[row + 1]) continue;
        for (let at = start[row]; at < start[row + 1]; at++) {
          add(index[at], at);
          rowOfEntry[at] = row;
        }
      }
    }));
    const columnStart = new Int32Array(n + 1);
    const below: number[] = [];
    const seenIn = new Int32Array(n).fill(-1);
    for (let j = 0; j < n; j++) {
      below.push(j);
      const full = below.length + n - 1 - j;
      for (let entry = entriesOf.start[j]; entry < entriesOf.start[j + 1] && below.length < full; entry++) {
        const row = rowOfEntry[entriesOf.index[entry]];
        for (let k = pairsOf.start[row]; k < pairsOf.start[row + 1]; k++) {
          const other = first[pairsOf.index[k]] + second[pairsOf.index[k]] - row;
          for (let at = start[other + 1] - 1; at >= start[other] && index[at] > j; at--) {
            if (seenIn[index[at]] !== j) below.push(index[at]);
            seenIn[index[at]] = j;
          }
        }
      }
      if ((columnStart[j + 1] = below.length) > MOST_ENTRIES) return undefined;
    }
    const value = new Float64Array(below.length);
    return (this.matrix = { n, start: columnStart, index: Int32Array.from(below), value });
  }

  /** Sums the matrix, column by column, from the present rows and weights. */
  assemble(): void {
    const { first, second, pairsOf, rowOfEntry, weight, magnitude } = this;
    const matrix = this.matrix as SymmetricMatrix;
    const entriesOf = this.entriesOf as Pattern;
    const { value } = this.rows;
    const { start, index } = this.rows.pattern;
    const sums = new Float64Array(this.n);
    for (let j = 0; j < this.n; j++) {
      let size = 0;
      for (let entry = entriesOf.start[j]; entry < entriesOf.start[j + 1]; entry++) {
        const own = entriesOf.index[entry];
        const row = rowOfEntry[own];
        for (let k = pairsOf.start[row]; k < pairsOf.start[row + 1]; k++) {
          const pair = pairsOf.index[k];
          const factor = weight[pair] * value[own];
          if (factor === 0) continue;
          const other = first[pair] + second[pair] - row;
          const before = sums[j];
          for (let at = start[other + 1] - 1, least = start[other]; at >= least && index[at] >= j; at--) {
            sums[index[at]] += factor * value[at];
          }
          size += Math.abs(sums[j] - before);
        }
      }
      magnitude[j] = size;
      for (let at = matrix.start[j]; at < matrix.start[j + 1]; at++) {
        matrix.value[at] = sums[matrix.index[at]];
        sums[matrix.index[at]] = 0;
      }
    }
    for (const pair of this.dense) {
      const row = first[pair];
      if (row !== second[pair]) continue;
      for (let at = start[row]; at < start[row + 1]; at++) {
        magnitude[index[at]] += Math.abs(weight[pair]) * value[at] * value[at];
      }
    }
  }

  times(v: Float64Array): Float64Array {
    const { rows, first, second, weight } = this;
    const image = timesMatrix(this.matrix as SymmetricMatrix, v);
    for (const pair of this.dense) {
      rows.addTo(image, weight[pair] * rows.dot(second[pair], v), first[pair]);
      if (first[pair] !== second[pair])
        rows.addTo(image, weight[pair] * rows.dot(first[pair], v), second[pair]);
    }
    return image;
  }

  /** The work of one product. */
  get timesWork(): number {
    const { rows, first, second } = this;
    const lengths = this.dense.map((pair) => rows.lengthOf(first[pair]) + rows.lengthOf(second[pair]));
    return 3 * lengths.reduce((sum, length) => sum + length, this.matrix?.index.length ?? 0);
  }
}
