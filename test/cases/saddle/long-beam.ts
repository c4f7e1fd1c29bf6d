const links = 150;

/** @start Array(links - 1).fill(0) */
export function energy(sag: number[]): number {
  let total = 0;
  for (let i = 0; i < links; i++) {
    const rise = (sag[i] ?? 0) - (sag[i - 1] ?? 0);
    total += (Math.sqrt(1 + rise * rise) - 1.1) ** 2;
  }
  return total;
}
