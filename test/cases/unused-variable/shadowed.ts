const t = [0, 1, 2];
const y = [5, 3, 2];

/** @start { size: 1, rate: 1 } */
export function sse(p: { size: number; rate: number }): number {
  const rate = 0.5;
  return t.reduce((s, v, i) => s + (p.size * Math.exp(-rate * v) - y[i]) ** 2, 0);
}
