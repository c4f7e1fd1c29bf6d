const N = 500;

/**
 * A chained valley whose bounds are active with no force on them.
 * @start Array(N).fill(3)
 * @lower Array.from({ length: N }, (_, i) => (i % 2 === 0 ? 1 : -100))
 * @upper 100
 */
export function objective(x: number[]): number {
  let sum = (x[0] - 1) ** 2;
  for (let i = 1; i < N; i++) sum += 4 * (x[i] - x[i - 1] ** 2) ** 2;
  return sum;
}
