let calls = 0;
let target = 0;

/** @start [-1.2, 1] */
export function loss([x, y]: number[]): number {
  if (++calls % 10 === 0) target += 0.1;
  return 100 * (y - x * x) ** 2 + (target - x) ** 2;
}
