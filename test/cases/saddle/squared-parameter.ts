const t = [1, 2, 3, 4];
const y = [2.1, 2.9, 4.2, 4.9];

/** @start { base: 0, root: 0 } */
export const sse = (p: { base: number; root: number }) => t.reduce((s, v, i) => s + (p.base + p.root ** 2 * v - y[i]) ** 2, 0);
