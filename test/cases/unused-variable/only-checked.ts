/** @start { mu: 0, sigma: 1 } */
export function loss({ mu, sigma }: { mu: number; sigma: number }): number {
  if (sigma <= 0) return Infinity;
  return [1, 2, 4].reduce((s, v) => s + (v - mu) ** 2, 0);
}
