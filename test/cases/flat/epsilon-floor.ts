const data = [52, 48, 55, 50];

/** @start { mu: 0, logSigma: 0 } */
export function nll({ mu, logSigma }: { mu: number; logSigma: number }): number {
  const sigma = Math.exp(logSigma);
  let sum = 0;
  for (const v of data) {
    const density = Math.exp(-0.5 * ((v - mu) / sigma) ** 2) / sigma;
    sum -= Math.log(Math.max(density, 1e-12));
  }
  return sum;
}
