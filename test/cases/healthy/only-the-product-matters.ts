const x = [1, 2, 3, 4];
const y = [6.1, 11.8, 18.3, 23.9];

/** @start { gain: 1, scale: 2 } */
export const sse = (p: { gain: number; scale: number }) => x.reduce((s, v, i) => s + (p.gain * p.scale * v - y[i]) ** 2, 0);
