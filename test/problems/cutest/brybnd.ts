import { filled, zeros } from "./vectors";

const LOWER_BAND = 5;

/** In these rows CUTEst swaps the squares and cubes of the original, on and below the diagonal. */
function isMiddleRow(i: number, n: number): boolean {
  return i >= LOWER_BAND && i < n - 2;
}

function residual(x: number[], i: number): number {
  const middle = isMiddleRow(i, x.length);
  let r = 2 * x[i] + 5 * x[i] * x[i] * (middle ? 1 : x[i]);
  for (let j = Math.max(0, i - LOWER_BAND); j < i; j++) {
    r -= x[j] + x[j] * x[j] * (middle ? x[j] : 1);
  }
  if (i + 1 < x.length) r -= x[i + 1] * (1 + x[i + 1]);
  return r;
}

/**
 * Broyden's banded system, as least squares. Moré, Garbow and Hillstrom (1981), problem 31.
 * @start brybndStart(5000)
 */
export function brybnd(x: number[]): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += residual(x, i) ** 2;
  return sum;
}

export function brybndGradient(x: number[]): number[] {
  const g = zeros(x.length);
  const n = x.length;
  for (let i = 0; i < n; i++) {
    const middle = isMiddleRow(i, n);
    const w = 2 * residual(x, i);
    g[i] += w * (2 + (middle ? 10 * x[i] : 15 * x[i] ** 2));
    for (let j = Math.max(0, i - LOWER_BAND); j < i; j++) {
      g[j] -= w * (1 + (middle ? 3 * x[j] ** 2 : 2 * x[j]));
    }
    if (i + 1 < n) g[i + 1] -= w * (1 + 2 * x[i + 1]);
  }
  return g;
}

export function brybndStart(n: number): number[] {
  return filled(n, 1);
}
