const data = [1.9, 2.4, 3.1, 2.2];

/** @start { mu: 0, sigma: 0 } */
export function nll(p: { mu: number; sigma: number }): number {
  p.sigma = Math.exp(p.sigma);
  return data.reduce((sum, v) => sum + Math.log(p.sigma) + 0.5 * ((v - p.mu) / p.sigma) ** 2, 0);
}
