const t = [0, 1, 2, 3, 4];
const y = [5.1, 3.0, 1.9, 1.1, 0.7];
type Params = { amount: number; rate: number };

/**
 * @start { amount: 4, rate: 0.3 }
 * @gradient slopes
 */
export const sse = (p: Params) => t.reduce((s, ti, i) => s + (p.amount * Math.exp(-p.rate * ti) - y[i]) ** 2, 0);

function slopes(p: Params): Params {
  const residuals = t.map((ti, i) => p.amount * Math.exp(-p.rate * ti) - y[i]);
  const byAmount = residuals.reduce((s, r, i) => s + 2 * r * Math.exp(-p.rate * t[i]), 0);
  const byRate = residuals.reduce((s, r, i) => s - 2 * r * p.amount * t[i] * Math.exp(-p.rate * t[i]), 0);
  return {
    amount: byRate,
    rate: byAmount,
  };
}
