class Spring {
  constructor(private a: number, private b: number, private rest: number) {}

  energy(p: Float64Array): number {
    const dx = p[2 * this.a] - p[2 * this.b];
    const dy = p[2 * this.a + 1] - p[2 * this.b + 1];
    const length = Math.sqrt(dx * dx + dy * dy);
    return (length - this.rest) ** 2;
  }
}
const springs = [new Spring(0, 1, 1), new Spring(1, 2, 1), new Spring(0, 2, 1.5)];

/** @start new Float64Array(6) */
export function energy(p: Float64Array): number {
  let total = 0;
  for (const spring of springs) total += spring.energy(p);
  return total;
}
