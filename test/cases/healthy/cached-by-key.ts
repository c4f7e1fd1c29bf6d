const cache = new Map<string, number>();

/** @start [4, 4] */
export function cost([a, b]: number[]): number {
  const key = `${a},${b}`;
  if (!cache.has(key)) cache.set(key, Math.cosh(a - 1) + (a - b) ** 2);
  return cache.get(key)!;
}
