// A small neural network. With the rectifier, the units that are switched off change from point to point.
class Layer {
  constructor(weights, inputs, activation) {
    this.rows = [];
    for (let i = 0; i < weights.length; i += inputs + 1) this.rows.push(weights.slice(i, i + inputs + 1));
    this.activation = activation;
  }
  apply(input) {
    return this.rows.map((row) => this.activation(input.reduce((sum, v, i) => sum + v * row[i], row.at(-1))));
  }
}

const inputs = Array.from({ length: 60 }, (_, i) => [Math.sin(i), Math.cos(2.3 * i)]);
export const start = Array.from({ length: 33 }, (_, i) => 0.7 * Math.sin(5 * i + 1));

function loss(weights, activation) {
  const hidden = new Layer(weights.slice(0, 24), 2, activation);
  const output = new Layer(weights.slice(24), 8, (v) => v);
  let sum = 0;
  for (const input of inputs) sum += (output.apply(hidden.apply(input))[0] - input[0] * input[1]) ** 2;
  return sum;
}

/** @start start */
export function smooth(weights) {
  return loss(weights, Math.tanh);
}

/** @start start */
export function rectified(weights) {
  return loss(weights, (v) => Math.max(0, v));
}
