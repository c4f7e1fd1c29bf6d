import { oneTo, sumOfSquares } from "./least-squares";

/** For each degree from 1 to n: the mean of that Chebyshev polynomial over the nodes, less its integral. */
function residuals(nodes: number[]): number[] {
  const n = nodes.length;
  const r = oneTo(n).map((degree) => (degree % 2 === 0 ? 1 / (degree ** 2 - 1) : 0));
  for (const node of nodes) {
    const t = 2 * node - 1;
    let previous = 1;
    let current = t;
    for (let i = 0; i < n; i++) {
      r[i] += current / n;
      [previous, current] = [current, 2 * t * current - previous];
    }
  }
  return r;
}

/**
 * Fletcher's search for the nodes of an equal-weight quadrature on [0, 1]. Moré, Garbow and Hillstrom
 * (1981), problem 35.
 * @start chebyquadStart(8)
 */
export function chebyquad(x: number[]): number {
  return sumOfSquares(residuals(x));
}

export function chebyquadGradient(x: number[]): number[] {
  const r = residuals(x);
  return Array.from(x, (node) => {
    const t = 2 * node - 1;
    // Tₖ′ = k Uₖ₋₁, where U are the polynomials of the second kind.
    let previous = 0;
    let current = 1;
    let sum = 0;
    for (let i = 0; i < r.length; i++) {
      sum += r[i] * (i + 1) * current;
      [previous, current] = [current, 2 * t * current - previous];
    }
    return (4 * sum) / x.length;
  });
}

export function chebyquadStart(n: number): number[] {
  return oneTo(n).map((i) => i / (n + 1));
}
