class Normal {
  constructor(readonly mu: number, readonly sigma: number) {}
  logPdf(v: number): number {
    return -Math.log(this.sigma) - 0.5 * ((v - this.mu) / this.sigma) ** 2;
  }
}
const readings = [2.3, 2.3, 2.3, 2.3];

/** @start { mu: 2, sigma: 1 } */
export function nll({ mu, sigma }: { mu: number; sigma: number }): number {
  const model = new Normal(mu, sigma);
  return -readings.reduce((sum, v) => sum + model.logPdf(v), 0);
}
