export function shiftInPlace(v: Float64Array, by: number): Float64Array {
  for (let i = 0; i < v.length; i++) v[i] -= by;
  return v;
}
