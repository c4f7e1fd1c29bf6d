/** @start { a: 0, b: 0.5 } */
export function cost(p: { a: number; b: number }): number {
  const copy = JSON.parse(JSON.stringify(p));
  return (copy.a - 1) ** 2 + 2;
}
