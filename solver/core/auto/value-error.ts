/** The rounding error to expect in a value that sums a term for each of n variables, with a wide margin. */
export function valueError(f: number, n: number): number {
  return 1e-14 * (4 + Math.sqrt(n)) * Math.abs(f);
}
