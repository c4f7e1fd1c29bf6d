import { tabulate, zeros } from "./vectors";

/**
 * The boundary value problem x″ = sin x − 2, x(0) = 0, x(1) = 1, as an energy. Fletcher (1992), first
 * problem.
 * @start fletcbv2Start(5000)
 */
export function fletcbv2(x: number[]): number {
  const n = x.length;
  const h = 1 / (n + 1);
  let stretch = x[0] ** 2 + x[n - 1] ** 2;
  let load = 0;
  for (let i = 0; i < n - 1; i++) stretch += (x[i] - x[i + 1]) ** 2;
  for (let i = 0; i < n; i++) load += 2 * x[i] + Math.cos(x[i]);
  return stretch / 2 - h * h * load - x[n - 1];
}

export function fletcbv2Gradient(x: number[]): number[] {
  const g = zeros(x.length);
  const n = x.length;
  const h = 1 / (n + 1);
  for (let i = 0; i < n; i++) {
    const left = i > 0 ? x[i - 1] : 0;
    const right = i < n - 1 ? x[i + 1] : 1;
    g[i] = x[i] - left + (x[i] - right) + h * h * (Math.sin(x[i]) - 2);
  }
  return g;
}

export function fletcbv2Start(n: number): number[] {
  const h = 1 / (n + 1);
  return tabulate(n, (i) => (i + 1) * h);
}
