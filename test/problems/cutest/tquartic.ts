import { filled, zeros } from "./vectors";

/**
 * A quartic that ties every variable to the first. Toint, for CUTE (1989).
 * @start tquarticStart(5000)
 */
export function tquartic(x: number[]): number {
  const headSquared = x[0] ** 2;
  let sum = (x[0] - 1) ** 2;
  for (let i = 1; i < x.length; i++) sum += (headSquared - x[i] ** 2) ** 2;
  return sum;
}

export function tquarticGradient(x: number[]): number[] {
  const g = zeros(x.length);
  g[0] = 2 * (x[0] - 1);
  for (let i = 1; i < x.length; i++) {
    const w = 4 * (x[0] ** 2 - x[i] ** 2);
    g[0] += w * x[0];
    g[i] = -w * x[i];
  }
  return g;
}

export function tquarticStart(n: number): number[] {
  return filled(n, 0.1);
}
