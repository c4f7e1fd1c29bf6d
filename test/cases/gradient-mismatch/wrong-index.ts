const A = [[2, 1, 0], [0, 3, 1], [1, 0, 4]];
const b = [1, 2, 3];
const residual = (x: number[]) => A.map((row, i) => row.reduce((s, a, j) => s + a * x[j], 0) - b[i]);

/** @start [0, 0, 0] */
export const sse = (x: number[]) => residual(x).reduce((s, r) => s + r * r, 0);

export function sseGradient(x: number[]): number[] {
  const r = residual(x);
  const g = [0, 0, 0];
  for (let j = 0; j < 3; j++) {
    for (let i = 0; i < 3; i++) g[j] += 2 * A[j][i] * r[i];
  }
  return g;
}
