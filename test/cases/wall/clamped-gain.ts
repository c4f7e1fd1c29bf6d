const clamp = (v: number, low: number, high: number) => Math.min(high, Math.max(low, v));

/** @start { gain: 25, offset: 0 } */
export function error(p: { gain: number; offset: number }): number {
  return (clamp(p.gain, 0, 10) - 6) ** 2 + (p.offset - 1) ** 2;
}
