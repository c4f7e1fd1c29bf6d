const data = [-3.1, -2.9, -3.3, 2.8, 3.0, 3.2];
const bell = (z: number) => Math.exp(-0.5 * z * z);

/** @start { left: 1, right: 1 } */
export const nll = (p: { left: number; right: number }) => -data.reduce((s, v) => s + Math.log(bell(v - p.left) + bell(v - p.right)), 0);
