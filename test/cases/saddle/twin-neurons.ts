const inputs = [-2, -1.2, -0.5, 0, 0.4, 1.1, 2];
const outputs = inputs.map((v) => Math.tanh(2 * v + 2) + Math.tanh(2 * v - 2));

/** @start [0.5, 0.1, 0.5, 0.1] @method lbfgs */
export function loss(w: number[]): number {
  let sum = 0;
  inputs.forEach((v, i) => {
    sum += (Math.tanh(w[0] * v + w[1]) + Math.tanh(w[2] * v + w[3]) - outputs[i]) ** 2;
  });
  return sum;
}
