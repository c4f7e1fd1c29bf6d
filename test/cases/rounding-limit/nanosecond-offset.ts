const sent = [0, 1, 2, 3, 4].map((k) => 1.7e18 + 4096 * k);
const received = [1024, 5376, 8960, 13568, 17408].map((t) => 1.7e18 + t);

/** @start [0] */
export function misfit([offset]: number[]): number {
  return sent.reduce((sum, t, i) => sum + (t + offset - received[i]) ** 2, 0);
}
