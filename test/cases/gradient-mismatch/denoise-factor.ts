const noisy = Float64Array.from({ length: 40 }, (_, i) => Math.sin(i / 5) + 0.2 * Math.cos(i * 7));
const weight = 4;

/** @start new Float64Array(40) */
export function energy(u: Float64Array): number {
  let e = 0;
  for (let i = 0; i < u.length; i++) e += (u[i] - noisy[i]) ** 2;
  for (let i = 1; i < u.length; i++) e += weight * (u[i] - u[i - 1]) ** 2;
  return e;
}

export function energyGradient(u: Float64Array): Float64Array {
  const g = new Float64Array(u.length);
  for (let i = 0; i < u.length; i++) g[i] = 2 * (u[i] - noisy[i]);
  for (let i = 1; i < u.length; i++) {
    const step = u[i] - u[i - 1];
    g[i] += 2 * weight * step;
    g[i - 1] -= weight * step;
  }
  return g;
}
