import { minimumDegreeOrder } from "./minimum-degree";
import { packed, type Pattern, type SymmetricMatrix } from "./symmetric";

/** The variables' own order is kept when its factor has at most this many times the matrix's entries. */
const LITTLE_FILL = 2;
/** About 160 MB. */
const MOST_ENTRIES = 2e7;

/** Where a Cholesky factor has entries. Columns with the same rows form a supernode, which is a dense block. */
export interface Fill {
  /** The place of each variable in the order of elimination. */
  readonly place: Int32Array;
  /** The first column of each supernode, and then n. */
  readonly firstColumn: Int32Array;
  /** The rows of each supernode in order, its own columns first. */
  readonly rows: Pattern;
  readonly entries: number;
  /** The multiplications of one factorization. */
  readonly work: number;
}

/** Liu's elimination tree, from the entries to the left of the diagonal in each row. */
function eliminationTree(n: number, { start, index }: Pattern): Int32Array {
  const parent = new Int32Array(n).fill(-1);
  const ancestor = new Int32Array(n).fill(-1);
  for (let row = 0; row < n; row++) {
    for (let at = start[row]; at < start[row + 1]; at++) {
      for (let j = index[at]; j >= 0 && j !== row;) {
        const above = ancestor[j];
        ancestor[j] = row;
        if (above < 0) parent[j] = row;
        j = above;
      }
    }
  }
  return parent;
}

function fillOf(matrix: SymmetricMatrix, place: Int32Array, maxEntries: number): Fill | undefined {
  const { n } = matrix;
  const lower = packed(n, (add) => {
    for (let j = 0; j < n; j++) {
      for (let at = matrix.start[j] + 1; at < matrix.start[j + 1]; at++) {
        const row = place[matrix.index[at]];
        add(Math.max(row, place[j]), Math.min(row, place[j]));
      }
    }
  });
  const parent = eliminationTree(n, lower);
  // A row of the factor has entries on the tree's paths from those of the matrix up to the diagonal.
  const heights = new Int32Array(n).fill(1);
  const seenIn = new Int32Array(n).fill(-1);
  let entries = n;
  for (let row = 0; row < n; row++) {
    seenIn[row] = row;
    for (let at = lower.start[row]; at < lower.start[row + 1]; at++) {
      for (let j = lower.index[at]; seenIn[j] !== row; j = parent[j], entries++) {
        seenIn[j] = row;
        heights[j]++;
      }
    }
    if (entries > maxEntries) return undefined;
  }
  const firsts: number[] = [];
  const supernodeOf = new Int32Array(n);
  let work = 0;
  for (let j = 0; j < n; j++) {
    if (j === 0 || parent[j - 1] !== j || heights[j - 1] !== heights[j] + 1) firsts.push(j);
    supernodeOf[j] = firsts.length - 1;
    work += heights[j] ** 2 / 2;
  }
  const firstColumn = Int32Array.from([...firsts, n]);
  const rows = packed(firsts.length, (add) => {
    seenIn.fill(-1);
    for (let row = 0; row < n; row++) {
      add(supernodeOf[row], row);
      seenIn[supernodeOf[row]] = row;
      for (let at = lower.start[row]; at < lower.start[row + 1]; at++) {
        let node = supernodeOf[lower.index[at]];
        for (; seenIn[node] !== row; node = supernodeOf[parent[firstColumn[node + 1] - 1]]) {
          seenIn[node] = row;
          add(node, row);
        }
      }
    }
  });
  return { place, firstColumn, rows, entries, work };
}

/** The factor's pattern under a good order. Undefined when it would take more than `maxWork`, or too much memory. */
export function analyseFill(matrix: SymmetricMatrix, maxWork = Infinity): Fill | undefined {
  const place = new Int32Array(matrix.n).map((_, i) => i);
  let fill = fillOf(matrix, place, Math.min(MOST_ENTRIES, LITTLE_FILL * matrix.index.length));
  if (!fill) {
    const order = minimumDegreeOrder(matrix, maxWork);
    order?.forEach((variable, k) => (place[variable] = k));
    fill = order && fillOf(matrix, place, MOST_ENTRIES);
  }
  return fill && fill.work <= maxWork ? fill : undefined;
}
