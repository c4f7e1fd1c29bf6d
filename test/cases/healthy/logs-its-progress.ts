const lines: string[] = [];

/** @start [5, 5] */
export function cost([a, b]: number[]): number {
  const total = (a - 1) ** 2 + Math.cosh(b - a);
  if (lines.length < 100) lines.push(`${Math.round(a)} ${b.toFixed(2)} -> ${total}`);
  return total;
}
