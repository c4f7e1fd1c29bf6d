import { tabulate, zeros } from "./vectors";

function wood(a: number, b: number, c: number, d: number): number {
  const valleys = 100 * (b - a * a) ** 2 + (1 - a) ** 2 + 90 * (d - c * c) ** 2 + (1 - c) ** 2;
  return valleys + 10 * (b + d - 2) ** 2 + 0.1 * (b - d) ** 2;
}

/**
 * Wood's function, repeated, for n a multiple of 4. Moré, Garbow and Hillstrom (1981), problem 14.
 * @start woodsStart(4000)
 */
export function woods(x: number[]): number {
  let sum = 0;
  for (let i = 0; i < x.length; i += 4) sum += wood(x[i], x[i + 1], x[i + 2], x[i + 3]);
  return sum;
}

export function woodsGradient(x: number[]): number[] {
  const g = zeros(x.length);
  for (let i = 0; i < x.length; i += 4) {
    const a = x[i];
    const b = x[i + 1];
    const c = x[i + 2];
    const d = x[i + 3];
    g[i] = -400 * a * (b - a * a) - 2 * (1 - a);
    g[i + 1] = 200 * (b - a * a) + 20 * (b + d - 2) + 0.2 * (b - d);
    g[i + 2] = -360 * c * (d - c * c) - 2 * (1 - c);
    g[i + 3] = 180 * (d - c * c) + 20 * (b + d - 2) - 0.2 * (b - d);
  }
  return g;
}

export function woodsStart(n: number): number[] {
  return tabulate(n, (i) => (i % 2 === 0 ? -3 : -1));
}
