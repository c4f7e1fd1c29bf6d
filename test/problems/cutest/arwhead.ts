import { filled, zeros } from "./vectors";

/**
 * A quartic whose Hessian is an arrowhead. Conn, Gould, Lescrenier and Toint (1988), problem 55.
 * @start arwheadStart(500)
 */
export function arwhead(x: number[]): number {
  const last = x[x.length - 1];
  let sum = 0;
  for (let i = 0; i < x.length - 1; i++) {
    sum += (x[i] ** 2 + last ** 2) ** 2 - 4 * x[i] + 3;
  }
  return sum;
}

export function arwheadGradient(x: number[]): number[] {
  const g = zeros(x.length);
  const last = x.length - 1;
  for (let i = 0; i < last; i++) {
    const q = x[i] ** 2 + x[last] ** 2;
    g[i] = 4 * q * x[i] - 4;
    g[last] += 4 * q * x[last];
  }
  return g;
}

export function arwheadStart(n: number): number[] {
  return filled(n, 1);
}
