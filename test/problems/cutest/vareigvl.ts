import { cachedBySize, filled, tabulate, zeros } from "./vectors";

const HALF_BAND = 6;

interface BandRow {
  firstColumn: number;
  entries: number[];
}

const bandMatrix = cachedBySize((order): BandRow[] =>
  Array.from({ length: order }, (_, i) => {
    const firstColumn = Math.max(0, i - HALF_BAND);
    const end = Math.min(order, i + HALF_BAND + 1);
    const entry = (j: number): number => Math.sin((i + 1) * (j + 1)) * Math.exp(-(((j - i) / order) ** 2));
    return { firstColumn, entries: tabulate(end - firstColumn, (k) => entry(firstColumn + k)) };
  }),
);

function rowProduct({ firstColumn, entries }: BandRow, x: number[]): number {
  let sum = 0;
  for (let k = 0; k < entries.length; k++) sum += entries[k] * x[firstColumn + k];
  return sum;
}

/**
 * Auchmuty's variational eigenvalue problem: x holds an eigenvector, then its eigenvalue. Moré, "A
 * collection of nonlinear model problems", problem 1.
 * @start vareigvlStart(50)
 */
export function vareigvl(x: number[]): number {
  const order = x.length - 1;
  const rows = bandMatrix(order);
  const mu = x[order];
  let misfit = 0;
  let normSquared = 0;
  for (let i = 0; i < order; i++) {
    misfit += (rowProduct(rows[i], x) - mu * x[i]) ** 2;
    normSquared += x[i] ** 2;
  }
  return misfit / 2 + normSquared ** 1.5 / 1.5;
}

export function vareigvlGradient(x: number[]): number[] {
  const g = zeros(x.length);
  const order = x.length - 1;
  const rows = bandMatrix(order);
  const mu = x[order];
  let normSquared = 0;
  for (let i = 0; i < order; i++) {
    const { firstColumn, entries } = rows[i];
    const r = rowProduct(rows[i], x) - mu * x[i];
    for (let k = 0; k < entries.length; k++) g[firstColumn + k] += r * entries[k];
    g[i] -= r * mu;
    g[order] -= r * x[i];
    normSquared += x[i] ** 2;
  }
  const norm = Math.sqrt(normSquared);
  for (let i = 0; i < order; i++) g[i] += 2 * norm * x[i];
  return g;
}

export function vareigvlStart(n: number): number[] {
  return [...filled(n - 1, 1), 0];
}
