const longChain = (n: number) => `
/** @start new Float64Array(${n}) */
function chain(x: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) {
    const off = x[i] - 1 - (i % 7);
    const step = x[i] - x[i > 0 ? i - 1 : 0];
    sum += off * off * (1 + 0.1 * off * off) + 0.5 * step * step;
  }
  return sum;
}`;

const chainGradient = `
function chainGradient(x: Float64Array): Float64Array {
  const g = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) {
    const off = x[i] - 1 - (i % 7);
    const before = i > 0 ? i - 1 : 0;
    g[i] += off * (2 + 0.4 * off * off) + x[i] - x[before];
    g[before] -= x[i] - x[before];
  }
  return g;
}`;

const logisticFit = (rows: number) => `
const rows = Array.from({ length: ${rows} }, (_, i) => [Math.sin(i), Math.cos(3 * i), Math.sin(7 * i)]);
const labels = rows.map(([a, b], i) => (a - b + 2 * Math.sin(i * i) > 0 ? 1 : -1));

/** @start [0, 0, 0, 0] */
function loss(w: number[]): number {
  let sum = 0;
  for (let i = 0; i < rows.length; i++) {
    const z = w[0] + w[1] * rows[i][0] + w[2] * rows[i][1] + w[3] * rows[i][2];
    sum += Math.log1p(Math.exp(-labels[i] * z));
  }
  return sum;
}`;

const afterSlowWork = (body: string) => `
/** @start [-1.2, 1] */
function slow([x, y]: number[]): number {
  let weight = 0;
  for (let i = 1; i <= 300000; i++) weight += Math.sin(i) ** 2 / 150000;
  return weight * (${body});
}`;

/** Healthy objectives whose size or cost strains the budget of the probes. */
export const demandingObjectives: Record<string, string> = {
  "Logistic fit, 1,000 rows": logisticFit(1000),
  "Logistic fit, 100,000 rows": logisticFit(100_000),
  "Slow f, long run": afterSlowWork("100 * (y - x * x) ** 2 + (1 - x) ** 2"),
  "Slow f, short run": afterSlowWork("(x - 1) ** 2 + 3 * (y - x) ** 2"),
  "n = 10,000": longChain(1e4),
  "n = 1,000,000, hand-written gradient": longChain(1e6) + chainGradient,
  "n = 1,000,000, automatic gradient": longChain(1e6),
};
