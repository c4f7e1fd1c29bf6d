/** @start new Float64Array(30000).fill(2) */
export function size(x: Float64Array): number {
  let f = 0;
  for (let i = 0; i < x.length; i++) f += (x[i] - 1) ** 2;
  return f;
}

export function sizeGradient(x: Float64Array): Float64Array {
  const g = new Float64Array(x.length);
  for (let i = 0; i < x.length - 1; i++) g[i] = 2 * (x[i] - 1);
  return g;
}
