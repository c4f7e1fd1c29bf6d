/**
 * Rosenbrock's valley in each pair of variables. No two start alike, or the run would be that of one pair.
 * @start Array.from({ length: 1_000_000 }, (_, i) => (i % 2 === 0 ? -1.2 : 1) + 0.01 * Math.sin(i))
 */
export function rosenbrock(x: number[]): number {
  let sum = 0;
  for (let i = 0; i < x.length; i += 2) sum += 100 * (x[i + 1] - x[i] ** 2) ** 2 + (1 - x[i]) ** 2;
  return sum;
}
