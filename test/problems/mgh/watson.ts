const POINTS = 29;

/** The polynomial with coefficients x, and its derivative, by Horner's rule. */
function polynomial(x: number[], t: number): { value: number; slope: number } {
  let value = 0;
  let slope = 0;
  for (let j = x.length - 1; j >= 0; j--) {
    slope = slope * t + value;
    value = value * t + x[j];
  }
  return { value, slope };
}

/**
 * Watson's polynomial fit to y′ = 1 + y², y(0) = 0, for 2 ≤ n ≤ 31. Moré, Garbow and Hillstrom (1981),
 * problem 20.
 * @start watsonStart(9)
 */
export function watson(x: number[]): number {
  let sum = x[0] ** 2 + (x[1] - x[0] ** 2 - 1) ** 2;
  for (let i = 1; i <= POINTS; i++) {
    const { value, slope } = polynomial(x, i / POINTS);
    sum += (slope - value ** 2 - 1) ** 2;
  }
  return sum;
}

export function watsonGradient(x: number[]): number[] {
  const g = new Array<number>(x.length).fill(0);
  g[1] = 2 * (x[1] - x[0] ** 2 - 1);
  g[0] = 2 * x[0] * (1 - g[1]);
  for (let i = 1; i <= POINTS; i++) {
    const t = i / POINTS;
    const { value, slope } = polynomial(x, t);
    const w = 2 * (slope - value ** 2 - 1);
    for (let j = 0, power = 1; j < x.length; j++, power *= t) g[j] += w * power * (j / t - 2 * value);
  }
  return g;
}

export function watsonStart(n: number): number[] {
  return new Array<number>(n).fill(0);
}
