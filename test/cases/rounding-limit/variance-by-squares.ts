const stamps = [1700000001.2, 1700000003.9, 1700000002.4, 1700000007.7, 1700000005.1];

/**
 * @start [1700000000]
 * @gradient finite-difference
 */
export function spread([centre]: number[]): number {
  const squares = stamps.reduce((sum, t) => sum + t * t, 0);
  const total = stamps.reduce((sum, t) => sum + t, 0);
  return squares - 2 * centre * total + stamps.length * centre * centre;
}
