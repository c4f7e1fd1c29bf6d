import { zeros } from "./vectors";

/** What tells the Dixon–Maany problems apart. In all twelve, α = 1, γ = δ, k₂ = k₃ = 0 and k₁ = k₄. */
export interface Coefficients {
  beta: number;
  gamma: number;
  k: 0 | 1 | 2;
}

/** ((i + 1)/n)ᵏ */
function weight(i: number, n: number, k: number): number {
  if (k === 0) return 1;
  const t = (i + 1) / n;
  return k === 1 ? t : t * t;
}

/** The family of Dixon and Maany (1988), for n a multiple of 3. */
export function dixonMaany(x: number[], { beta, gamma, k }: Coefficients): number {
  const n = x.length;
  const m = Math.floor(n / 3);
  let sum = 1;
  for (let i = 0; i < n; i++) sum += weight(i, n, k) * x[i] ** 2;
  if (beta !== 0) {
    for (let i = 0; i < n - 1; i++) sum += beta * (x[i] * (x[i + 1] + x[i + 1] ** 2)) ** 2;
  }
  for (let i = 0; i < 2 * m; i++) sum += gamma * (x[i] * x[i + m] ** 2) ** 2;
  for (let i = 0; i < m; i++) sum += gamma * weight(i, n, k) * x[i] * x[i + 2 * m];
  return sum;
}

export function dixonMaanyGradient(x: number[], { beta, gamma, k }: Coefficients): number[] {
  const n = x.length;
  const m = Math.floor(n / 3);
  const g = zeros(n);
  for (let i = 0; i < n; i++) g[i] = 2 * weight(i, n, k) * x[i];
  if (beta !== 0) {
    for (let i = 0; i < n - 1; i++) {
      const u = x[i + 1] + x[i + 1] ** 2;
      g[i] += 2 * beta * x[i] * u * u;
      g[i + 1] += 2 * beta * x[i] ** 2 * u * (1 + 2 * x[i + 1]);
    }
  }
  for (let i = 0; i < 2 * m; i++) {
    const y = x[i + m];
    const w = 2 * gamma * x[i] * y * y * y;
    g[i] += w * y;
    g[i + m] += 2 * w * x[i];
  }
  for (let i = 0; i < m; i++) {
    const w = gamma * weight(i, n, k);
    g[i] += w * x[i + 2 * m];
    g[i + 2 * m] += w * x[i];
  }
  return g;
}
