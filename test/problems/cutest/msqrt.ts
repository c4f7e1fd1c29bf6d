import { cachedBySize, tabulate, zeros } from "./vectors";

// Find X with X² = B², for a given B of order p. Matrices are stored row by row.

const order = (n: number): number => Math.round(Math.sqrt(n));
const sineOfSquare = (k: number): number => Math.sin((k + 1) ** 2);

function rootA(n: number): number[] {
  return tabulate(n, sineOfSquare);
}

/** Case B differs by one zero, at row 3 and column 1. */
function rootB(n: number): number[] {
  return rootA(n).with(2 * order(n), 0);
}

function squared(matrix: number[]): number[] {
  const p = order(matrix.length);
  const result = zeros(matrix.length);
  for (let i = 0; i < p; i++) {
    for (let j = 0; j < p; j++) {
      let entry = 0;
      for (let k = 0; k < p; k++) entry += matrix[i * p + k] * matrix[k * p + j];
      result[i * p + j] = entry;
    }
  }
  return result;
}

const targetA = cachedBySize((n) => squared(rootA(n)));
const targetB = cachedBySize((n) => squared(rootB(n)));

function rootError(x: number[], target: number[]): number {
  return squared(x).reduce((sum, entry, k) => sum + (entry - target[k]) ** 2, 0);
}

/** 2(RXᵀ + XᵀR), where R = X² − target. */
function rootErrorGradient(x: number[], target: number[]): number[] {
  const p = order(x.length);
  const r = squared(x);
  const g = zeros(x.length);
  for (let k = 0; k < r.length; k++) r[k] -= target[k];
  for (let i = 0; i < p; i++) {
    for (let j = 0; j < p; j++) {
      let entry = 0;
      for (let k = 0; k < p; k++) entry += r[i * p + k] * x[j * p + k] + x[k * p + i] * r[k * p + j];
      g[i * p + j] = 2 * entry;
    }
  }
  return g;
}

function perturbed(root: number[]): number[] {
  return root.map((entry, k) => entry - 0.8 * sineOfSquare(k));
}

/**
 * The square root of a dense matrix by least squares, for n = p². Buckley (1989), problem 201.
 * @start msqrtalsStart(100)
 */
export function msqrtals(x: number[]): number {
  return rootError(x, targetA(x.length));
}

export function msqrtalsGradient(x: number[]): number[] {
  return rootErrorGradient(x, targetA(x.length));
}

export function msqrtalsStart(n: number): number[] {
  return perturbed(rootA(n));
}

/**
 * The square root of a dense matrix by least squares, for n = p² ≥ 9. Buckley (1989), problem 204.
 * @start msqrtblsStart(100)
 */
export function msqrtbls(x: number[]): number {
  return rootError(x, targetB(x.length));
}

export function msqrtblsGradient(x: number[]): number[] {
  return rootErrorGradient(x, targetB(x.length));
}

export function msqrtblsStart(n: number): number[] {
  return perturbed(rootB(n));
}
