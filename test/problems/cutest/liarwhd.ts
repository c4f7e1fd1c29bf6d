import { filled, zeros } from "./vectors";

/**
 * A quartic whose Hessian is an arrowhead. G. Li, "The secant/finite difference algorithm for solving sparse
 * nonlinear systems of equations".
 * @start liarwhdStart(5000)
 */
export function liarwhd(x: number[]): number {
  let sum = 0;
  for (const xi of x) sum += 4 * (xi * xi - x[0]) ** 2 + (xi - 1) ** 2;
  return sum;
}

export function liarwhdGradient(x: number[]): number[] {
  const g = zeros(x.length);
  for (let i = 0; i < x.length; i++) {
    const w = 8 * (x[i] * x[i] - x[0]);
    g[i] += 2 * w * x[i] + 2 * (x[i] - 1);
    g[0] -= w;
  }
  return g;
}

export function liarwhdStart(n: number): number[] {
  return filled(n, 4);
}
