/** @start { mass: 2, length: 1 } */
export function miss({ mass, length }: { mass: number; length: number }): number {
  const period = 2 * Math.PI * Math.sqrt((mass * length * length) / (mass * 9.81 * length));
  return (period - 3) ** 2;
}
