import { zeros } from "./vectors";

// Find an orthogonal Q and a diagonal D with QᵀDQ = A, for a symmetric A of order p.
// x holds p blocks of p + 1 numbers: dⱼ, then column j of Q.

type Matrix = (i: number, j: number) => number;

const diagonal: Matrix = (i, j) => (i === j ? i + 1 : 0);
const tridiagonal: Matrix = (i, j) => {
  if (i === j) return 2;
  return Math.abs(i - j) === 1 ? -1 : 0;
};

/** The p with p(p + 1) = n. */
function order(n: number): number {
  return Math.floor(Math.sqrt(n));
}

/** Entry (i, j) of QᵀDQ − A and of QᵀQ − I. */
function residuals(
  x: number[],
  p: number,
  a: Matrix,
  i: number,
  j: number,
): { eigen: number; orthogonal: number } {
  const stride = p + 1;
  let eigen = -a(i, j);
  let orthogonal = i === j ? -1 : 0;
  for (let k = 0; k < p; k++) {
    const product = x[i * stride + 1 + k] * x[j * stride + 1 + k];
    eigen += product * x[k * stride];
    orthogonal += product;
  }
  return { eigen, orthogonal };
}

function eigenError(x: number[], a: Matrix): number {
  const p = order(x.length);
  let sum = 0;
  for (let j = 0; j < p; j++) {
    for (let i = 0; i <= j; i++) {
      const { eigen, orthogonal } = residuals(x, p, a, i, j);
      sum += eigen ** 2 + orthogonal ** 2;
    }
  }
  return sum;
}

function eigenErrorGradient(x: number[], a: Matrix): number[] {
  const p = order(x.length);
  const stride = p + 1;
  const g = zeros(x.length);
  for (let j = 0; j < p; j++) {
    for (let i = 0; i <= j; i++) {
      const { eigen, orthogonal } = residuals(x, p, a, i, j);
      for (let k = 0; k < p; k++) {
        const ki = i * stride + 1 + k;
        const kj = j * stride + 1 + k;
        const w = 2 * (eigen * x[k * stride] + orthogonal);
        g[ki] += w * x[kj];
        g[kj] += w * x[ki];
        g[k * stride] += 2 * eigen * x[ki] * x[kj];
      }
    }
  }
  return g;
}

/** D = Q = I */
function identityStart(n: number): number[] {
  const p = order(n);
  const x = zeros(n);
  for (let j = 0; j < p; j++) {
    x[j * (p + 1)] = 1;
    x[j * (p + 1) + 1 + j] = 1;
  }
  return x;
}

/**
 * The eigenvalues of diag(1, …, p) by least squares, for n = p(p + 1). Gould, for CUTE.
 * @start eigenalsStart(110)
 */
export function eigenals(x: number[]): number {
  return eigenError(x, diagonal);
}

export function eigenalsGradient(x: number[]): number[] {
  return eigenErrorGradient(x, diagonal);
}

export function eigenalsStart(n: number): number[] {
  return identityStart(n);
}

/**
 * The eigenvalues of the second-difference matrix by least squares, for n = p(p + 1). Gould, for CUTE.
 * @start eigenblsStart(110)
 */
export function eigenbls(x: number[]): number {
  return eigenError(x, tridiagonal);
}

export function eigenblsGradient(x: number[]): number[] {
  return eigenErrorGradient(x, tridiagonal);
}

export function eigenblsStart(n: number): number[] {
  return identityStart(n);
}
