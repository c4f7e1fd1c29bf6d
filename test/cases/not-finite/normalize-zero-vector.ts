const wanted = [0.6, 0, 0.8];

/** @start [0, 0, 0] */
export function misalignment(v: number[]): number {
  const length = Math.sqrt(v.reduce((s, c) => s + c * c, 0));
  const unit = v.map((c) => c / length);
  return unit.reduce((s, c, i) => s + (c - wanted[i]) ** 2, 0);
}
