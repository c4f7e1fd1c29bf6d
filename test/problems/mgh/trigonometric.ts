import { sumOfSquares } from "./least-squares";

function residuals(x: number[]): number[] {
  const shared = x.length - x.reduce((sum, xi) => sum + Math.cos(xi), 0);
  return x.map((xi, i) => shared + (i + 1) * (1 - Math.cos(xi)) - Math.sin(xi));
}

/**
 * The trigonometric function. Moré, Garbow and Hillstrom (1981), problem 26. The paper lists only f = 0; for
 * n = 10, descent from its start usually ends at a local minimum of 2.79506e-5.
 * @start trigonometricStart(10)
 */
export function trigonometric(x: number[]): number {
  return sumOfSquares(residuals(x));
}

export function trigonometricGradient(x: number[]): number[] {
  const r = residuals(x);
  const total = r.reduce((sum, ri) => sum + ri, 0);
  return Array.from(x, (xi, i) => 2 * ((total + (i + 1) * r[i]) * Math.sin(xi) - r[i] * Math.cos(xi)));
}

export function trigonometricStart(n: number): number[] {
  return new Array<number>(n).fill(1 / n);
}
