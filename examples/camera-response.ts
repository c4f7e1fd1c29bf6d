// This one fails on purpose. Minimize it, read the squiggle, then start `black` at 0 and run again.
const exposure = [0.01, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8, 1.0];
const pixel = [0.09, 0.24, 0.34, 0.47, 0.65, 0.78, 0.9, 0.99];

/** @start { gain: 1, black: 0.02, gamma: 2.2 } */
export function misfit(p: { gain: number; black: number; gamma: number }): number {
  let sum = 0;
  for (let i = 0; i < exposure.length; i++) {
    const linear = exposure[i] - p.black;
    const encoded = Math.pow(linear, 1 / p.gamma);
    const error = p.gain * encoded - pixel[i];
    sum += error * error;
  }
  return sum;
}
