const t = [0, 0.5, 1, 1.5, 2];
const y = [0.4, 1.3, 1.9, 2.0, 1.5];

/** @start [1, 1, 0] */
export function sse(
  amplitude: number,
  frequency: number,
  phase: number,
): number {
  return t.reduce((sum, ti, i) => sum + (amplitude * Math.sin(frequency * ti) - y[i]) ** 2, 0);
}
