const nodes = 3000;

/** @start { x: Array.from({ length: nodes }, (_, i) => i + 1), y: Array(nodes).fill(0) } */
export function energy({ x, y }: { x: number[]; y: number[] }): number {
  let total = 0;
  for (let i = 0; i <= nodes; i++) {
    const dx = (x[i] ?? nodes + 1) - (x[i - 1] ?? 0);
    const dy = (y[i] ?? 0) - (y[i - 1] ?? 0);
    total += (Math.sqrt(dx * dx + dy * dy) - 1.05) ** 2;
  }
  return total;
}
