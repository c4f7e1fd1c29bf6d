const data = [1.2, 0.7, 2.9, 1.9];

/** @start { mu: 0, logSigma: 0 } */
export function nll({ mu, logSigma }: { mu: number; logSigma: number }): number {
  const sigma = Math.exp(logSigma);
  return data.reduce((s, v) => s + logSigma + (v - mu) ** 2 / (2 * sigma * sigma), 0);
}

export function nllGradient({ mu, logSigma }: { mu: number; logSigma: number }) {
  const sigma = Math.exp(logSigma);
  let dMu = 0;
  let dSigma = 0;
  for (const v of data) {
    dMu -= (v - mu) / (sigma * sigma);
    dSigma += 1 / sigma - (v - mu) ** 2 / sigma ** 3;
  }
  return { mu: dMu, logSigma: dSigma };
}
