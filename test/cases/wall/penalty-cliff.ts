/** @start [3, 3] */
export function weight([width, height]: number[]): number {
  if (width < 1.5) return 1e6;
  return width * width + (height - 2) ** 2;
}
