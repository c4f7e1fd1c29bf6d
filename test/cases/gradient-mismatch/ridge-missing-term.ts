const hours = [1, 2, 3, 4, 5, 6];
const passed = [0, 0, 1, 0, 1, 1];
const sigmoid = (z: number) => 1 / (1 + Math.exp(-z));

/** @start [0, 0] */
export function nll(bias: number, weight: number): number {
  let total = 0.5 * weight * weight;
  hours.forEach((h, i) => {
    const p = sigmoid(bias + weight * h);
    total -= passed[i] * Math.log(p) + (1 - passed[i]) * Math.log(1 - p);
  });
  return total;
}

export function nllGradient(bias: number, weight: number): number[] {
  let dBias = 0;
  let dWeight = 0;
  hours.forEach((h, i) => {
    const error = sigmoid(bias + weight * h) - passed[i];
    dBias += error;
    dWeight += error * h;
  });
  return [dBias, dWeight];
}
