/**
 * Problem 110 of Hock and Schittkowski.
 * @start Array(10).fill(9)
 * @lower 2.001
 * @upper 9.999
 */
export function objective(x: number[]): number {
  return (
    x.reduce((sum, v) => sum + Math.log(v - 2) ** 2 + Math.log(10 - v) ** 2, 0) -
    x.reduce((product, v) => product * v, 1) ** 0.2
  );
}
