const volts = [110, 120, 230, 240];
const label = [-0.5, -0.4, 0.4, 0.5];

/** @start [5, 0] */
export function loss([w, b]: number[]): number {
  return volts.reduce((s, v, i) => s + (Math.tanh(w * v + b) - label[i]) ** 2, 0);
}
