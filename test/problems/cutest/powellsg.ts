import { tabulate, zeros } from "./vectors";

/**
 * Powell's singular function, repeated, for n a multiple of 4. Moré, Garbow and Hillstrom (1981), problem
 * 13.
 * @start powellsgStart(5000)
 */
export function powellsg(x: number[]): number {
  let sum = 0;
  for (let i = 0; i < x.length; i += 4) {
    sum += (x[i] + 10 * x[i + 1]) ** 2;
    sum += 5 * (x[i + 2] - x[i + 3]) ** 2;
    sum += ((x[i + 1] - 2 * x[i + 2]) ** 2) ** 2;
    sum += 10 * ((x[i] - x[i + 3]) ** 2) ** 2;
  }
  return sum;
}

export function powellsgGradient(x: number[]): number[] {
  const g = zeros(x.length);
  for (let i = 0; i < x.length; i += 4) {
    const a = x[i] + 10 * x[i + 1];
    const b = x[i + 2] - x[i + 3];
    const c = x[i + 1] - 2 * x[i + 2];
    const d = x[i] - x[i + 3];
    g[i] = 2 * a + 40 * d * d * d;
    g[i + 1] = 20 * a + 4 * c * c * c;
    g[i + 2] = 10 * b - 8 * c * c * c;
    g[i + 3] = -10 * b - 40 * d * d * d;
  }
  return g;
}

export function powellsgStart(n: number): number[] {
  return tabulate(n, (i) => [3, -1, 0, 1][i % 4]);
}
