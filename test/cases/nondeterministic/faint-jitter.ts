/** @start Float64Array.of(3, -2) */
export function reading(v: Float64Array): number {
  const clean = (v[0] - 1) ** 2 + (v[1] - 2) ** 2;
  return clean + 1e-7 * Math.random();
}
