import { add, dot, multiply, subtract } from "mathjs";

const rows = Array.from({ length: 30 }, (_, i) => [1, 2, 3, 4, 5].map((k) => Math.sin(k * i + k)));
const observed = rows.map((_, i) => Math.cos(i));

/**
 * Ridge regression.
 * @start [0.1, 0.2, 0.3, 0.4, 0.5]
 */
export function f(weights) {
  const misses = subtract(multiply(rows, weights), observed);
  return add(dot(misses, misses), multiply(0.1, dot(weights, weights)));
}
