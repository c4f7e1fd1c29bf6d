class Neuron {
  constructor(private weight: number, private bias: number) {}
  fire(input: number): number {
    return Math.max(0, this.weight * input + this.bias);
  }
}
const pairs = [[1, 2], [2, 4.1], [3, 5.9]];

/** @start [-1, -1] */
export function loss(w: Float64Array): number {
  const neuron = new Neuron(w[0], w[1]);
  return pairs.reduce((sum, [input, want]) => sum + (neuron.fire(input) - want) ** 2, 0);
}
