/** @start [1e9, 1e-9] */
export const miss = (r: number, c: number) => 1e-12 * ((r / 2e9 - 1) ** 2 + (c / 3e-9 - 1) ** 2);

export function missGradient(r: number, c: number): number[] {
  const byR = 2e-12 * (r / 2e9 - 1) / 1e9;
  const byC = 2e-12 * (c / 3e-9 - 1) / 3e-9;
  return [byR, byC];
}
