const xs = [[0, 0], [0.2, 0.1], [3, 0], [3.1, 0.4], [0, 3], [0.3, 3.2]];
const ys = [0, 0, 1, 1, 2, 2];

/** @start Array(9).fill(0) */
export function loss(w: number[]): number {
  let total = 0;
  xs.forEach(([a, b], i) => {
    const z = [0, 1, 2].map((k) => w[3 * k] + w[3 * k + 1] * a + w[3 * k + 2] * b);
    const top = Math.max(...z);
    total += top + Math.log(z.reduce((s, v) => s + Math.exp(v - top), 0)) - z[ys[i]];
  });
  return total;
}
