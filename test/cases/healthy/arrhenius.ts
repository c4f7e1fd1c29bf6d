const kelvin = [300, 320, 340, 360];
const rate = [0.0021, 0.0095, 0.037, 0.118];

/** @start { logA: 10, energy: 40000 } */
export const sse = (p: { logA: number; energy: number }) =>
  kelvin.reduce((s, t, i) => s + (Math.exp(p.logA) * Math.exp(-p.energy / (8.314 * t)) / rate[i] - 1) ** 2, 0);
