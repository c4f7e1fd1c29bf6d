import { tabulate, zeros } from "./vectors";

/** Summed afresh for each i: a sliding sum would carry its rounding errors along the whole vector. */
function windowSum(x: number[], i: number, bandwidth: number): number {
  const end = Math.min(i + bandwidth + 1, x.length);
  let q = 0;
  for (let j = i; j < end; j++) q += x[j];
  return q;
}

function curly(x: number[], bandwidth: number): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) {
    const q = windowSum(x, i, bandwidth);
    sum += q * (q * (q * q - 20) - 0.1);
  }
  return sum;
}

function curlyGradient(x: number[], bandwidth: number): number[] {
  const g = zeros(x.length);
  for (let i = 0; i < x.length; i++) {
    const q = windowSum(x, i, bandwidth);
    const slope = q * (4 * q * q - 40) - 0.1;
    const end = Math.min(i + bandwidth + 1, x.length);
    for (let j = i; j < end; j++) g[j] += slope;
  }
  return g;
}

function curlyStart(n: number): number[] {
  return tabulate(n, (i) => 0.0001 * ((i + 1) / (n + 1)));
}

/**
 * A quartic of semi-bandwidth 10, with negative curvature at the start. Gould, for CUTE (1997).
 * @start curly10Start(1000)
 */
export function curly10(x: number[]): number {
  return curly(x, 10);
}

export function curly10Gradient(x: number[]): number[] {
  return curlyGradient(x, 10);
}

export function curly10Start(n: number): number[] {
  return curlyStart(n);
}

/**
 * A quartic of semi-bandwidth 20, with negative curvature at the start. Gould, for CUTE (1997).
 * @start curly20Start(1000)
 */
export function curly20(x: number[]): number {
  return curly(x, 20);
}

export function curly20Gradient(x: number[]): number[] {
  return curlyGradient(x, 20);
}

export function curly20Start(n: number): number[] {
  return curlyStart(n);
}

/**
 * A quartic of semi-bandwidth 30, with negative curvature at the start. Gould, for CUTE (1997).
 * @start curly30Start(1000)
 */
export function curly30(x: number[]): number {
  return curly(x, 30);
}

export function curly30Gradient(x: number[]): number[] {
  return curlyGradient(x, 30);
}

export function curly30Start(n: number): number[] {
  return curlyStart(n);
}
