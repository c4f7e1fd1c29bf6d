/** Lists of indices, packed: list k is `index[start[k]]` up to `index[start[k + 1]]`. */
export interface Pattern {
  readonly start: Int32Array;
  readonly index: Int32Array;
}

/** The lower triangle of a symmetric matrix, column by column. Each column has its diagonal entry first. */
export interface SymmetricMatrix extends Pattern {
  readonly n: number;
  readonly value: Float64Array;
}

/** Packs the pairs that `visit` gives, which it must give alike both times. Each list keeps their order. */
export function packed(count: number, visit: (add: (list: number, index: number) => void) => void): Pattern {
  const start = new Int32Array(count + 1);
  visit((list) => start[list + 1]++);
  for (let k = 0; k < count; k++) start[k + 1] += start[k];
  const index = new Int32Array(start[count]);
  const next = start.slice();
  visit((list, entry) => (index[next[list]++] = entry));
  return { start, index };
}

/** Column j holds rows j to n − 1. */
export function denseMatrix(n: number): SymmetricMatrix {
  const pattern = packed(n, (add) => {
    for (let j = 0; j < n; j++) for (let i = j; i < n; i++) add(j, i);
  });
  return { n, ...pattern, value: new Float64Array(pattern.index.length) };
}

export function timesMatrix({ n, start, index, value }: SymmetricMatrix, v: Float64Array): Float64Array {
  const image = new Float64Array(n);
  for (let j = 0; j < n; j++) {
    const vj = v[j];
    let sum = value[start[j]] * vj;
    for (let at = start[j] + 1; at < start[j + 1]; at++) {
      sum += value[at] * v[index[at]];
      image[index[at]] += value[at] * vj;
    }
    image[j] += sum;
  }
  return image;
}
