const matrix = [[4, 1, 0], [1, 3, 1], [0, 1, 1]];

/** @start [1, 1, 1] */
export function quotient(v: number[]): number {
  const image = matrix.map((row) => row.reduce((s, a, j) => s + a * v[j], 0));
  return image.reduce((s, a, j) => s + a * v[j], 0) / v.reduce((s, a) => s + a * a, 0);
}
