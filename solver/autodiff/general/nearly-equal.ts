/** The tiers compute the same f, but V8 may fold a `**` in optimized code and so move its last digit. */
export function nearlyEqual(a: number, b: number): boolean {
  return Object.is(a, b) || Math.abs(a - b) <= 1e-13 * Math.abs(b);
}
