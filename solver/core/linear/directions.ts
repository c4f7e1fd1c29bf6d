import { addScaled } from "./vectors";

/** x + t·direction, as a new vector. */
export function along(x: Float64Array, direction: Float64Array, t: number): Float64Array {
  const point = new Float64Array(x.length);
  addScaled(point, x, t, direction);
  return point;
}

export function withValue(x: Float64Array, index: number, value: number): Float64Array {
  const point = x.slice();
  point[index] = value;
  return point;
}

export function difference(a: Float64Array, b: Float64Array): Float64Array {
  return along(a, b, -1);
}

export function multiplied(v: Float64Array, factor: number): Float64Array {
  const result = new Float64Array(v.length);
  addScaled(result, result, factor, v);
  return result;
}

/** The product of two vectors, entry by entry. */
export function product(a: Float64Array, b: Float64Array): Float64Array {
  const result = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) result[i] = a[i] * b[i];
  return result;
}

/** The largest move of any variable, as a share of its typical size. */
export function relativeLength(move: Float64Array, sizes: Float64Array): number {
  let length = 0;
  for (let i = 0; i < move.length; i++) {
    const share = Math.abs(move[i]) / sizes[i];
    if (share > length) length = share;
  }
  return length;
}

/** The direction at relative length 1, so that a step t moves its leading variable by t of its typical size. */
export function normalized(direction: Float64Array, sizes: Float64Array): Float64Array | undefined {
  const factor = 1 / relativeLength(direction, sizes);
  return factor > 0 && Number.isFinite(factor) ? multiplied(direction, factor) : undefined;
}

export function axis(index: number, sizes: Float64Array): Float64Array {
  return withValue(new Float64Array(sizes.length), index, sizes[index]);
}

/** The indices below n that pass a test. */
export function indicesWhere(n: number, test: (index: number) => boolean): number[] {
  const indices: number[] = [];
  for (let i = 0; i < n; i++) if (test(i)) indices.push(i);
  return indices;
}

/** At most `count` of the indices below n, evenly spread, with the first and the last. */
export function spreadIndices(n: number, count: number): number[] {
  const stride = Math.max(1, (n - 1) / (count - 1));
  return Array.from({ length: Math.min(n, count) }, (_, k) => Math.round(k * stride));
}

export function spreadSample<T>(items: readonly T[], count: number): T[] {
  return spreadIndices(items.length, count).map((k) => items[k]);
}

/** The variables that a direction moves by at least `share` of its leading one, in order. */
export function movedVariables(direction: Float64Array, sizes: Float64Array, share = 0.1): number[] {
  const least = share * relativeLength(direction, sizes);
  return indicesWhere(
    direction.length,
    (i) => direction[i] !== 0 && Math.abs(direction[i]) / sizes[i] >= least,
  );
}

/** Entries of either sign, from ½ to 1 times `sizes`, that follow no pattern. A seed always gives the same ones. */
export function scattered(n: number, seed: number, sizes?: Float64Array): Float64Array {
  const entries = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    let hash = Math.imul(i + 1, 0x9e3779b1) ^ Math.imul(seed + 1, 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 16), 0x7feb352d);
    hash = Math.imul(hash ^ (hash >>> 15), 0x846ca68b);
    entries[i] = (hash / 2 ** 32 + (hash >> 31) + 0.5) * (sizes ? sizes[i] : 1);
  }
  return entries;
}

/** The vector with every entry but the chosen ones set to 0. */
export function restricted(v: Float64Array, indices: readonly number[]): Float64Array {
  const result = new Float64Array(v.length);
  for (const i of indices) result[i] = v[i];
  return result;
}

/** Each variable's size, here or at the start. A start of 0 tells nothing of the units, so there it is at least 1. */
export function typicalSizes(x: Float64Array, start: ArrayLike<number>): Float64Array {
  const sizes = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) sizes[i] = Math.max(Math.abs(x[i]), Math.abs(start[i]) || 1);
  return sizes;
}
