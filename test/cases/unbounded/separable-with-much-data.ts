const rows = Array.from({ length: 3000 }, (_, i) => [Math.sin(i), Math.cos(3 * i), i % 100 === 0 ? 1 : 0]);
const labels = rows.map(([a, b, vip], i) => (vip === 1 || a - b + 2 * Math.sin(i * i) > 0 ? 1 : 0));

/** @start { bias: 0, a: 0, b: 0, vip: 0 } */
export function loss(w: { bias: number; a: number; b: number; vip: number }): number {
  let sum = 0;
  rows.forEach(([a, b, vip], i) => {
    const z = w.bias + w.a * a + w.b * b + w.vip * vip;
    sum += Math.log(1 + Math.exp(z)) - labels[i] * z;
  });
  return sum / rows.length;
}
