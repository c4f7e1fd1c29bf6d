import { tabulate, total, zeros } from "./vectors";

// x holds the heights of a surface over a p × p grid on the unit square, column by column.

function side(n: number): number {
  return Math.round(Math.sqrt(n));
}

function area(x: number[]): number {
  const p = side(x.length);
  const cells = (p - 1) ** 2;
  let sum = 0;
  for (let j = 0; j < p - 1; j++) {
    for (let i = 0; i < p - 1; i++) {
      const k = j * p + i;
      const a = x[k] - x[k + p + 1];
      const b = x[k + 1] - x[k + p];
      sum += Math.sqrt(1 + 0.5 * cells * (a * a + b * b));
    }
  }
  return sum / cells;
}

function areaGradient(x: number[]): number[] {
  const p = side(x.length);
  const cells = (p - 1) ** 2;
  const g = zeros(x.length);
  for (let j = 0; j < p - 1; j++) {
    for (let i = 0; i < p - 1; i++) {
      const k = j * p + i;
      const a = x[k] - x[k + p + 1];
      const b = x[k + 1] - x[k + p];
      const w = 0.5 / Math.sqrt(1 + 0.5 * cells * (a * a + b * b));
      g[k] += w * a;
      g[k + p + 1] -= w * a;
      g[k + 1] += w * b;
      g[k + p] -= w * b;
    }
  }
  return g;
}

function centre(n: number): number {
  const p = side(n);
  return (Math.floor(p / 2) - 1) * (p + 1);
}

/** A tilted plane on the boundary, and zero inside. */
function tiltedRim(n: number): number[] {
  const p = side(n);
  return tabulate(n, (k) => {
    const i = k % p;
    const j = Math.floor(k / p);
    const onRim = i === 0 || j === 0 || i === p - 1 || j === p - 1;
    return onRim ? 1 + (8 * i + 4 * j) / (p - 1) : 0;
  });
}

/**
 * A minimal surface with a free boundary and its mean height drawn to zero, for n = p². After Griewank and
 * Toint (1982).
 * @start fminsurfStart(5625)
 */
export function fminsurf(x: number[]): number {
  return area(x) + (total(x) / x.length) ** 2;
}

export function fminsurfGradient(x: number[]): number[] {
  const g = areaGradient(x);
  const pull = (2 * total(x)) / x.length ** 2;
  for (let k = 0; k < g.length; k++) g[k] += pull;
  return g;
}

export function fminsurfStart(n: number): number[] {
  return tiltedRim(n);
}

/**
 * A minimal surface with a free boundary and its centre drawn to zero, for n = p². After Griewank and Toint
 * (1982).
 * @start fminsrf2Start(5625)
 */
export function fminsrf2(x: number[]): number {
  return area(x) + x[centre(x.length)] ** 2 / x.length;
}

export function fminsrf2Gradient(x: number[]): number[] {
  const g = areaGradient(x);
  const k = centre(x.length);
  g[k] += (2 * x[k]) / x.length;
  return g;
}

export function fminsrf2Start(n: number): number[] {
  return tiltedRim(n);
}
