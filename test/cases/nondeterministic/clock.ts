/** @start [0] */
export function lag([phase]: number[]): number {
  const now = performance.now();
  return (phase - Math.sin(now)) ** 2;
}
