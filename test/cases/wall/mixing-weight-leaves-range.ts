const counts = [40, 0];

/** @start { p: 0.5, q: 1 } */
export function nll({ p, q }: { p: number; q: number }): number {
  const heads = counts[0] * Math.log(p);
  const tails = counts[1] * Math.log(1 - p);
  return (q - 2) ** 2 - heads - tails;
}
