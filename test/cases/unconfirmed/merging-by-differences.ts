const level = [0.1, 6.2, 7.5, 6.8, 5.3, 4.0, 2.8, 1.9, 1.2, 0.8];

/** @start [10, 0.2, -10, 1] @gradient finite-difference */
function objective([a, slow, b, fast]: number[]): number {
  return level.reduce((s, y, t) => s + (a * Math.exp(-slow * t) + b * Math.exp(-fast * t) - y) ** 2, 0);
}
