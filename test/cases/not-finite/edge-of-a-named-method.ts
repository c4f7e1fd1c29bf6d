/** @start { flow: 2, pressure: 1 } @method cg-descent */
export function cost({ flow, pressure }: { flow: number; pressure: number }): number {
  const pumping = 3 * Math.sqrt(flow);
  return pumping + flow + (pressure - 4) ** 2;
}
