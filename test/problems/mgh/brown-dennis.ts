import { oneTo } from "./least-squares";

const SAMPLES = oneTo(20)
  .map((i) => i / 5)
  .map((t) => ({ t, exp: Math.exp(t), sin: Math.sin(t), cos: Math.cos(t) }));

/**
 * The Brown and Dennis function, with 20 large residuals. Moré, Garbow and Hillstrom (1981), problem 16.
 * @start brownDennisStart(4)
 */
export function brownDennis(x: number[]): number {
  let sum = 0;
  for (const { t, exp, sin, cos } of SAMPLES) {
    sum += ((x[0] + t * x[1] - exp) ** 2 + (x[2] + sin * x[3] - cos) ** 2) ** 2;
  }
  return sum;
}

export function brownDennisGradient(x: number[]): number[] {
  const g = [0, 0, 0, 0];
  for (const { t, exp, sin, cos } of SAMPLES) {
    const u = x[0] + t * x[1] - exp;
    const v = x[2] + sin * x[3] - cos;
    const w = 4 * (u * u + v * v);
    g[0] += w * u;
    g[1] += w * u * t;
    g[2] += w * v;
    g[3] += w * v * sin;
  }
  return g;
}

export function brownDennisStart(_n: number): number[] {
  return [25, 5, -5, -1];
}
