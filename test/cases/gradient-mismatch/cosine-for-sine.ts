/** @start { angle: 0.3, length: 1 } */
export const miss = (p: { angle: number; length: number }) => (p.length * Math.cos(p.angle) - 1) ** 2 + (p.length - 2) ** 2;

export function missGradient(p: { angle: number; length: number }) {
  const r = p.length * Math.cos(p.angle) - 1;
  const byCos = 2 * r * p.length;
  return {
    length: 2 * r * Math.cos(p.angle) + 2 * (p.length - 2),
    angle: byCos * Math.sin(p.angle),
  };
}
