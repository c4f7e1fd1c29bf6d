/** @start { a: 1, b: 1 } */
export function cost({ a, b }: { a: number; b: number }) {
  const total = (a - 2) ** 2 + (b - 3) ** 2;
  return total.toFixed(4);
}
