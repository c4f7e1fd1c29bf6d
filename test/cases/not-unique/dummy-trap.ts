const sales = [[0, 11], [0, 13], [1, 20], [1, 23], [2, 7], [2, 9]];

/** @start { base: 10, effects: [0, 0, 0] } */
export function sse({ base, effects }: { base: number; effects: number[] }): number {
  let sum = 0;
  for (const [shop, sold] of sales) {
    const expected = base + effects[shop];
    sum += (expected - sold) ** 2;
  }
  return sum;
}
