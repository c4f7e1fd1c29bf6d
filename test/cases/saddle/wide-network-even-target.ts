const width = 30;
const inputs = Array.from({ length: 33 }, (_, i) => i / 16 - 1);

/** @start { gain: Array(width).fill(0), shift: Array(width).fill(0), out: Array(width).fill(0), bias: 0 } */
export function loss(w: { gain: number[]; shift: number[]; out: number[]; bias: number }): number {
  let sum = 0;
  for (const x of inputs) {
    let y = w.bias;
    for (let k = 0; k < width; k++) y += w.out[k] * Math.tanh(w.gain[k] * x + w.shift[k]);
    sum += (y - x * x) ** 2;
  }
  return sum;
}
