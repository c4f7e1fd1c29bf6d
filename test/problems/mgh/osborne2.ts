const Y = [
  1.366, 1.191, 1.112, 1.013, 0.991, 0.885, 0.831, 0.847, 0.786, 0.725, 0.746, 0.679, 0.608, 0.655, 0.616,
  0.606, 0.602, 0.626, 0.651, 0.724, 0.649, 0.649, 0.694, 0.644, 0.624, 0.661, 0.612, 0.558, 0.533, 0.495,
  0.5, 0.423, 0.395, 0.375, 0.372, 0.391, 0.396, 0.405, 0.428, 0.429, 0.523, 0.562, 0.607, 0.653, 0.672,
  0.708, 0.633, 0.668, 0.645, 0.632, 0.591, 0.559, 0.597, 0.625, 0.739, 0.71, 0.729, 0.72, 0.636, 0.581,
  0.428, 0.292, 0.162, 0.098, 0.054,
];

/** Peak k, from 1 to 3, has height x[k], sharpness x[k + 4] and centre x[k + 7]. */
function model(x: number[], t: number): number {
  let y = x[0] * Math.exp(-t * x[4]);
  for (let k = 1; k <= 3; k++) y += x[k] * Math.exp(-x[k + 4] * (t - x[k + 7]) ** 2);
  return y;
}

/**
 * Osborne's fit of a decay and three Gaussian peaks. Moré, Garbow and Hillstrom (1981), problem 19.
 * @start osborne2Start(11)
 */
export function osborne2(x: number[]): number {
  return Y.reduce((sum, y, i) => sum + (model(x, i / 10) - y) ** 2, 0);
}

export function osborne2Gradient(x: number[]): number[] {
  const g = new Array<number>(x.length).fill(0);
  Y.forEach((y, i) => {
    const t = i / 10;
    const w = 2 * (model(x, t) - y);
    const decay = w * Math.exp(-t * x[4]);
    g[0] += decay;
    g[4] -= t * x[0] * decay;
    for (let k = 1; k <= 3; k++) {
      const d = t - x[k + 7];
      const peak = w * Math.exp(-x[k + 4] * d * d);
      g[k] += peak;
      g[k + 4] -= x[k] * d * d * peak;
      g[k + 7] += 2 * x[k] * x[k + 4] * d * peak;
    }
  });
  return g;
}

export function osborne2Start(_n: number): number[] {
  return [1.3, 0.65, 0.65, 0.7, 0.6, 3, 5, 7, 2, 4.5, 5.5];
}
