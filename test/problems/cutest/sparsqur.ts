import { filled, zeros } from "./vectors";

const STRIDES = [1, 2, 3, 5, 7, 11];

/** Half the sum of the six squares in group i, counted from 1. */
function group(x: number[], i: number): number {
  let sum = 0;
  for (const stride of STRIDES) sum += x[(stride * i - 1) % x.length] ** 2;
  return sum / 2;
}

/**
 * A quartic with a scattered sparse Hessian. Gould, for CUTE (1995).
 * @start sparsqurStart(10000)
 */
export function sparsqur(x: number[]): number {
  let sum = 0;
  for (let i = 1; i <= x.length; i++) sum += 0.5 * i * group(x, i) ** 2;
  return sum;
}

export function sparsqurGradient(x: number[]): number[] {
  const g = zeros(x.length);
  for (let i = 1; i <= x.length; i++) {
    const w = i * group(x, i);
    for (const stride of STRIDES) {
      const j = (stride * i - 1) % x.length;
      g[j] += w * x[j];
    }
  }
  return g;
}

export function sparsqurStart(n: number): number[] {
  return filled(n, 0.5);
}
