const cost = (x: number[]) => 0.4 * (x[0] / x[6]) ** 0.67 + 0.4 * (x[1] / x[7]) ** 0.67 + 10 - x[0] - x[1];
const reactor = (a: number, b: number, c: number) =>
  (4 * a) / b + 2 / (a ** 0.71 * b) + (0.0588 * c) / a ** 1.3;

/**
 * Problem 104 of Hock and Schittkowski.
 * @start [6, 3, 0.4, 0.2, 6, 6, 1, 0.5]
 * @lower [0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1]
 * @upper [10, 10, 10, 10, 10, 10, 10, 10]
 * @subjectTo 0.0588 * x[4] * x[6] + 0.1 * x[0] <= 1
 * @subjectTo 0.0588 * x[5] * x[7] + 0.1 * x[0] + 0.1 * x[1] <= 1
 * @subjectTo reactor(x[2], x[4], x[6]) <= 1
 * @subjectTo reactor(x[3], x[5], x[7]) <= 1
 * @subjectTo cost(x) >= 1
 * @subjectTo cost(x) <= 4.2
 */
export function objective(x: number[]): number {
  return cost(x);
}
