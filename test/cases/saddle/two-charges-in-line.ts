/** @start [-0.5, 0, 0.1, 0, 0.6, 0] */
export function energy(p: number[]): number {
  let e = p.reduce((s, v) => s + v * v, 0);
  for (let i = 0; i < 6; i += 2) for (let j = 0; j < i; j += 2) e += 1 / Math.hypot(p[i] - p[j], p[i + 1] - p[j + 1]);
  return e;
}
