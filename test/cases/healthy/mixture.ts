const data = [-3.1, -2.2, -3.6, -2.8, 2.8, 3.9, 3.2, 2.1, 3.0];
const pdf = (v: number, mu: number, s: number) => Math.exp(-0.5 * ((v - mu) / s) ** 2) / s;

/** @start { means: [-1, 1], logWidths: [0.5, 0.5], logit: 0 } */
export function nll(p: { means: number[]; logWidths: number[]; logit: number }): number {
  const share = 1 / (1 + Math.exp(-p.logit));
  const [a, b] = p.logWidths.map(Math.exp);
  return -data.reduce((s, v) => s + Math.log(share * pdf(v, p.means[0], a) + (1 - share) * pdf(v, p.means[1], b)), 0);
}
