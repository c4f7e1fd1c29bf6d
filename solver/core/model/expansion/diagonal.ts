/** Sign patterns of period 1, 2 and 4. One of them adds up the entries of any tridiagonal row. */
const SIGN_MASKS = [0, 1, 2];

/** The size of each row of the Hessian, which stands in for its diagonal. `times` gives Hv. */
export function estimateDiagonal(
  times: (v: Float64Array) => Float64Array,
  sizes: Float64Array,
): Float64Array {
  const diagonal = new Float64Array(sizes.length);
  const v = new Float64Array(sizes.length);
  for (const mask of SIGN_MASKS) {
    for (let i = 0; i < v.length; i++) v[i] = i & mask ? -sizes[i] : sizes[i];
    const image = times(v);
    for (let i = 0; i < v.length; i++) diagonal[i] = Math.max(diagonal[i], Math.abs(image[i]) / sizes[i]);
  }
  return diagonal;
}
