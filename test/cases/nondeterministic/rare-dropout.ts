const rows = [[1, 2.1], [2, 3.9], [3, 6.1]];

/** @start [0, 0] */
export function loss([a, b]: number[]): number {
  let sum = 0;
  for (const [x, y] of rows) {
    if (Math.random() < 0.05) continue;
    sum += (a + b * x - y) ** 2;
  }
  return sum;
}
