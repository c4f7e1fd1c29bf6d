const N = 100;

/**
 * A string that is pulled up against a ceiling.
 * @start Array(N).fill(0)
 * @lower Array.from({ length: N }, (_, i) => (i < N - 1 ? 0 : -Infinity))
 * @upper Array.from({ length: N }, (_, i) => (i < N - 1 ? 0.9 : Infinity))
 */
export function objective(x: number[]): number {
  let sum = (x[0] - 1) ** 2 + (1 - x[N - 1]) ** 2;
  for (let i = 1; i < N; i++) sum += (x[i] - x[i - 1]) ** 2;
  return sum;
}
