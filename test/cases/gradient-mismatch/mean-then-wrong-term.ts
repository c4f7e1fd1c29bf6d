const t = [0, 1, 2, 3];
const y = [1, 2.1, 4.9, 10.2];

/** @start [1, 1, 1] */
export const mse = (c: number[]) => t.reduce((s, v, i) => s + (c[0] + c[1] * v + c[2] * v * v - y[i]) ** 2, 0) / t.length;

export function mseGradient(c: number[]): number[] {
  const g = [0, 0, 0];
  t.forEach((v, i) => {
    const r = c[0] + c[1] * v + c[2] * v * v - y[i];
    g[0] += 2 * r;
    g[1] += 2 * r * v;
    g[2] += 2 * r * 2 * v;
  });
  return g.map((v) => v / t.length);
}
