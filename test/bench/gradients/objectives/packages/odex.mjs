import odex from "odex";

function ends([birth, eaten, death, fed]) {
  const slopes = (_t, y) => [y[0] * (birth - eaten * y[1]), y[1] * (fed * y[0] - death)];
  return [1, 2, 3].flatMap((end) => new odex.Solver(2).solve(slopes, 0, [2, 1], end).y);
}

const observed = ends([1.1, 0.5, 0.9, 0.3]);

/**
 * The rates of a predator and its prey, with adaptive steps.
 * @start [1, 0.6, 1, 0.4]
 */
export function f(rates) {
  return ends(rates).reduce((sum, count, i) => sum + (count - observed[i]) ** 2, 0);
}
