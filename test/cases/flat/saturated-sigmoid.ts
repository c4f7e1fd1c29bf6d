const income = [210, 480, 350, 900, 620, 150];
const bought = [0, 1, 0, 1, 0, 0];

function sigmoid(z: number): number {
  return 1 / (1 + Math.exp(-z));
}

/** @start [1, 1] */
export function loss(bias: number, weight: number): number {
  return income.reduce((sum, v, i) => sum + (sigmoid(bias + weight * v) - bought[i]) ** 2, 0);
}
