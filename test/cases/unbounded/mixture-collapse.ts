const data = [-1.2, -0.4, 0.1, 0.5, 1.1, 6.3];
const pdf = (v: number, mu: number, s: number) => Math.exp(-0.5 * ((v - mu) / s) ** 2) / s;

/** @start { centre: 6, logWidth: -0.5 } */
export function nll(p: { centre: number; logWidth: number }): number {
  let total = 0;
  for (const v of data) total -= Math.log(0.8 * pdf(v, 0, 1) + 0.2 * pdf(v, p.centre, Math.exp(p.logWidth)));
  return total;
}
