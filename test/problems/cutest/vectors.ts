export function filled(n: number, value: number): number[] {
  return new Array<number>(n).fill(value);
}

export function zeros(n: number): number[] {
  return filled(n, 0);
}

export function tabulate(n: number, entry: (i: number) => number): number[] {
  return Array.from({ length: n }, (_, i) => entry(i));
}

export function total(values: number[]): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum;
}

/** Builds a problem's constants once for each size, instead of at every evaluation. */
export function cachedBySize<T>(build: (n: number) => T): (n: number) => T {
  const cache = new Map<number, T>();
  return (n) => {
    if (!cache.has(n)) cache.set(n, build(n));
    return cache.get(n)!;
  };
}
