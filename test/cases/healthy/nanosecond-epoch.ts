const stamps = [300, 1100, 1900, 2300, 3900].map((t) => 1.7e18 + t);

/** @start [1.7e18] */
export function misfit([epoch]: number[]): number {
  return stamps.reduce((sum, t, i) => sum + (t - epoch - 700 * i) ** 2, 0);
}
