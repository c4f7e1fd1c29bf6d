const targets = [0.31, 1.77, 2.93];

/**
 * @start [1, 1]
 * @gtol 1e-12
 */
export function misfit([a, b]: number[]): number {
  let sum = 0;
  for (let i = 0; i < targets.length; i++) {
    const predicted = Math.fround(a + b * i);
    sum += (predicted - targets[i]) ** 2;
  }
  return sum;
}
