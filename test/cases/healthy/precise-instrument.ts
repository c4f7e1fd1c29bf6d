const readings = [1.0000001, 1.0000003, 0.9999998, 1.0000002, 0.9999997];

/** @start { mu: 0, logSigma: 0 } */
export function nll({ mu, logSigma }: { mu: number; logSigma: number }): number {
  return readings.reduce((sum, v) => sum + logSigma + 0.5 * ((v - mu) / Math.exp(logSigma)) ** 2, 0);
}
