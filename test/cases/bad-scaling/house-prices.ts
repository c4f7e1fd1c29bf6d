const houses = [[85000, 2, 210], [120000, 3, 305], [64000, 1, 150], [150000, 5, 420], [99000, 4, 290]];

/**
 * @start [0, 0, 0]
 * @direction steepest
 * @maxEvaluations 1000
 */
export function sse(perArea: number, perRoom: number, base: number): number {
  let sum = 0;
  for (const [area, rooms, price] of houses) sum += (base + perArea * area + perRoom * rooms - price) ** 2;
  return sum;
}
