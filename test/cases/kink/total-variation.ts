const signal = Array.from({ length: 300 }, (_, i) => (i < 150 ? 1 : 3) + 0.3 * Math.sin(i * i));

/**
 * @start signal
 * @maxEvaluations 1500
 */
export function energy(u: number[]): number {
  let e = 0;
  for (let i = 0; i < u.length; i++) {
    e += (u[i] - signal[i]) ** 2;
    if (i > 0) e += Math.abs(u[i] - u[i - 1]);
  }
  return e;
}
