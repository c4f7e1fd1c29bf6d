const t = [0, 1, 2, 3, 4, 5];

/** @start { a: 1, k: 1, c: 1 } */
export const sse = (p: { a: number; k: number; c: number }) =>
  t.reduce((s, v) => s + (p.a * Math.exp(-p.k * v) + p.c - 3 * Math.exp(-0.5 * v)) ** 2, 0);
