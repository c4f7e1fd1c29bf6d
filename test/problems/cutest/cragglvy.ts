import { tabulate, zeros } from "./vectors";

const cube = (t: number): number => t * t * t;
const fourth = (t: number): number => (t * t) ** 2;

/**
 * The extended Cragg and Levy function, for even n ≥ 4. Toint (1983), problem 32.
 * @start cragglvyStart(5000)
 */
export function cragglvy(x: number[]): number {
  let sum = 0;
  for (let i = 0; i + 3 < x.length; i += 2) {
    const a = x[i];
    const b = x[i + 1];
    const c = x[i + 2];
    const d = x[i + 3];
    sum += fourth(Math.exp(a) - b) + 100 * cube(b - c) ** 2 + fourth(Math.tan(c - d) + c - d);
    sum += fourth(a) ** 2 + (d - 1) ** 2;
  }
  return sum;
}

export function cragglvyGradient(x: number[]): number[] {
  const g = zeros(x.length);
  for (let i = 0; i + 3 < x.length; i += 2) {
    const a = x[i];
    const b = x[i + 1];
    const c = x[i + 2];
    const d = x[i + 3];
    const exp = Math.exp(a);
    const tan = Math.tan(c - d);
    const first = 4 * cube(exp - b);
    const second = 600 * fourth(b - c) * (b - c);
    const third = 4 * cube(tan + c - d) * (2 + tan * tan);
    g[i] += first * exp + 8 * fourth(a) * cube(a);
    g[i + 1] += second - first;
    g[i + 2] += third - second;
    g[i + 3] += 2 * (d - 1) - third;
  }
  return g;
}

export function cragglvyStart(n: number): number[] {
  return tabulate(n, (i) => (i === 0 ? 1 : 2));
}
