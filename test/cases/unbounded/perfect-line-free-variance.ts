const x = [1, 2, 3, 4];
const y = [3.1, 5.3, 7.5, 9.7];

/** @start { a: 0, b: 1, logSigma: 0 } */
export function nll({ a, b, logSigma }: { a: number; b: number; logSigma: number }): number {
  return x.reduce((s, v, i) => s + logSigma + 0.5 * (a + b * v - y[i]) ** 2 * Math.exp(-2 * logSigma), 0);
}
