export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function maxNorm(a: Float64Array): number {
  let norm = 0;
  for (let i = 0; i < a.length; i++) norm = Math.max(norm, Math.abs(a[i]));
  return norm;
}

export function areEqual(a: Float64Array, b: Float64Array): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** out = x + αd */
export function addScaled(out: Float64Array, x: Float64Array, alpha: number, d: Float64Array): void {
  let i = 0;
  // Every trial comes through here, and four entries a round are a third faster.
  for (; i + 3 < out.length; i += 4) {
    out[i] = x[i] + alpha * d[i];
    out[i + 1] = x[i + 1] + alpha * d[i + 1];
    out[i + 2] = x[i + 2] + alpha * d[i + 2];
    out[i + 3] = x[i + 3] + alpha * d[i + 3];
  }
  for (; i < out.length; i++) out[i] = x[i] + alpha * d[i];
}
