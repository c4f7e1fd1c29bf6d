const rows = [[0, 0.5, 0], [0, 1.5, 1], [0, 2.5, 0], [0, 3.0, 1], [0, 1.0, 0], [1, 1.0, 1], [1, 2.0, 1]];
const softplus = (z: number) => Math.max(z, 0) + Math.log1p(Math.exp(-Math.abs(z)));

/** @start { base: 0.1, promo: 0, visits: 0 } */
export function loss(p: { base: number; promo: number; visits: number }): number {
  let total = 0;
  for (const [promo, visits, bought] of rows) {
    const z = p.base + p.promo * promo + p.visits * visits;
    total += softplus(z) - bought * z;
  }
  return total;
}
