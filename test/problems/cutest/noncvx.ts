import { tabulate, zeros } from "./vectors";

/** Term i joins x[i] to two other variables, each at (step · i + offset) mod n. */
interface Partner {
  step: number;
  offset: number;
}

const UN: Partner[] = [
  { step: 2, offset: 1 },
  { step: 3, offset: 2 },
];
const U2: Partner[] = [
  { step: 3, offset: 1 },
  { step: 7, offset: 4 },
];

function nonconvex(x: number[], [a, b]: Partner[]): number {
  const n = x.length;
  let sum = 0;
  for (let i = 0; i < n; i++) {
    const v = x[i] + x[(a.step * i + a.offset) % n] + x[(b.step * i + b.offset) % n];
    sum += v * v + 4 * Math.cos(v);
  }
  return sum;
}

function nonconvexGradient(x: number[], [a, b]: Partner[]): number[] {
  const n = x.length;
  const g = zeros(n);
  for (let i = 0; i < n; i++) {
    const j = (a.step * i + a.offset) % n;
    const k = (b.step * i + b.offset) % n;
    const v = x[i] + x[j] + x[k];
    const slope = 2 * v - 4 * Math.sin(v);
    g[i] += slope;
    g[j] += slope;
    g[k] += slope;
  }
  return g;
}

/**
 * A nonconvex function with a scattered sparse Hessian. Gould, for CUTE (1996).
 * @start noncvxunStart(5000)
 */
export function noncvxun(x: number[]): number {
  return nonconvex(x, UN);
}

export function noncvxunGradient(x: number[]): number[] {
  return nonconvexGradient(x, UN);
}

export function noncvxunStart(n: number): number[] {
  return tabulate(n, (i) => i + 1);
}

/**
 * NONCVXUN with another sparsity pattern. Gould, for CUTE (1996).
 * @start noncvxu2Start(5000)
 */
export function noncvxu2(x: number[]): number {
  return nonconvex(x, U2);
}

export function noncvxu2Gradient(x: number[]): number[] {
  return nonconvexGradient(x, U2);
}

export function noncvxu2Start(n: number): number[] {
  return tabulate(n, (i) => i + 1);
}
