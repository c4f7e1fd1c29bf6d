import rk4 from "ode-rk4";

function prey([birth, eaten, death, fed]) {
  const slopes = (slope, y) => {
    slope[0] = y[0] * (birth - eaten * y[1]);
    slope[1] = y[1] * (fed * y[0] - death);
  };
  const integrator = rk4([2, 1], slopes, 0, 0.02);
  return Array.from({ length: 20 }, () => integrator.steps(10).y[0]);
}

const observed = prey([1.1, 0.5, 0.9, 0.3]);

/**
 * The rates of a predator and its prey, with fixed steps.
 * @start [1, 0.6, 1, 0.4]
 */
export function f(rates) {
  return prey(rates).reduce((sum, count, i) => sum + (count - observed[i]) ** 2, 0);
}
