const buffer = new Float32Array(4);
const y = [0.31, 1.77, 2.93, 4.4];

/** @start [1, 1] */
export function sse([a, b]: number[]): number {
  for (let i = 0; i < 4; i++) buffer[i] = a + b * i;
  return y.reduce((s, v, i) => s + (buffer[i] - v) ** 2, 0);
}
