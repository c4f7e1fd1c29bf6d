/** @start [8, 8] */
export function weight([width, height]: number[]): number {
  if (width < 0 || height < 0) return Infinity;
  return Math.cosh(width - 2) + (height - 1) ** 2;
}
