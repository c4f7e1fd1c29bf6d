/** @start [1.234, 5.678] */
export function offset([a, b]: number[]): number {
  const shown = Number(a.toFixed(1));
  return (shown - 7) ** 2 + (b - 2) ** 2;
}
