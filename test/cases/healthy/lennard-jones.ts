/** @start [0, 0, 1.3, 0.1, 0.5, 1.2, 1.9, 1.3] */
export function energy(p: number[]): number {
  let e = 0;
  for (let i = 0; i < p.length; i += 2) {
    for (let j = 0; j < i; j += 2) {
      const r6 = ((p[i] - p[j]) ** 2 + (p[i + 1] - p[j + 1]) ** 2) ** 3;
      e += 4 * (1 / (r6 * r6) - 1 / r6);
    }
  }
  return e;
}
